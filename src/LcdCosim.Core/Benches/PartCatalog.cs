using LcdCosim.Board;
using LcdCosim.Board.Glue;
using LcdCosim.Chips;
using LcdCosim.Devices;
using LcdCosim.Devices.Lh1542;
using LcdCosim.Devices.Sed1590;
using LcdCosim.Hosts;
using LcdCosim.Input;
using LcdCosim.Link;

namespace LcdCosim.Benches;

/// <summary>Every type of part that a bench can name.</summary>
internal static class PartCatalog
{
    public static IReadOnlyList<PartType> All { get; } =
    [
        .. ChipCatalog.All.Select(model => model.Type),
        .. HostTypes.All,
        StnHostType.Type,
        LineCommonDriver.Type,
        LinkBench.Type,
        Glasses.Type,
        MlsCommonDriver.Type, RailSupply.Type,
        AnalogParts.Supply, AnalogParts.Resistor, AnalogParts.Capacitor, AnalogParts.Switch, AnalogParts.Follower,
        Clock.Type, Pulls.Up, Pulls.Down, .. Gates.All, .. Buffers.All, Decoder.Type, .. ClockedParts.All,
    ];

    public static PartType Get(Field name) =>
        All.FirstOrDefault(type => type.Name.Equals(name.Text.Trim(), StringComparison.OrdinalIgnoreCase))
        ?? throw name.Place.Error($"Unknown type of part: '{name.Text}'.", Spelling.Suggest(name.Text, All.Select(type => type.Name)));
}
