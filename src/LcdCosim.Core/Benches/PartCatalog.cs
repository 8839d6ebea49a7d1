using LcdCosim.Benches.Hosts;
using LcdCosim.Board;
using LcdCosim.Board.Glue;
using LcdCosim.Chips;
using LcdCosim.Chips.Lh1542;
using LcdCosim.Input;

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
        Link.LinkBench.Type,
        Glasses.Type,
        Chips.Sed1590.MlsCommonDriver.Type, Chips.Sed1590.RailSupply.Type,
        AnalogParts.Supply, AnalogParts.Resistor, AnalogParts.Capacitor, AnalogParts.Switch, AnalogParts.Follower,
        Clock.Type, Pulls.Up, Pulls.Down, .. Gates.All, .. Buffers.All, Decoder.Type, .. ClockedParts.All,
    ];

    public static PartType Get(Field name) =>
        All.FirstOrDefault(type => type.Name.Equals(name.Text.Trim(), StringComparison.OrdinalIgnoreCase))
        ?? throw name.Place.Error($"Unknown type of part: '{name.Text}'.", Spelling.Suggest(name.Text, All.Select(type => type.Name)));
}
