using System.Text.Json.Nodes;
using LcdCosim.Benches;
using LcdCosim.Board;
using LcdCosim.Buses.I2c;
using LcdCosim.Buses.Parallel;
using LcdCosim.Buses.Serial;
using LcdCosim.Buses.Stn;
using LcdCosim.Chips;
using LcdCosim.Devices;
using LcdCosim.Devices.Lh1542;
using LcdCosim.Devices.Sed1590;
using LcdCosim.Input;
using LcdCosim.Panels;
using static LcdCosim.Schemas.BenchSchema;
using static LcdCosim.Schemas.Shapes;

namespace LcdCosim.Schemas;

/// <summary>The parts of a bench. Their types, pins and keys come from the catalogue, so a new key needs only its meaning here.</summary>
internal static class PartSchema
{
    private const string ChipFilePattern = @"\.ya?ml$|[/\\]";

    public static IEnumerable<(string Name, JsonObject Shape)> Definitions =>
    [
        ("connection", OneOrMore("A net, bits such as \"d[7:4]\", a list from the top bit down, 0, 1 or NC.", Value())),
        ("delay", AnyOf("One time, min:typ:max, or one for each edge.", Value(), Keys(
            "",
            ("rise", Value("One time, or min:typ:max.")),
            ("fall", Value("One time, or min:typ:max.")),
            ("mode", Choice("An inertial delay swallows a shorter pulse.", "inertial", "transport"))).Needing("rise", "fall"))),
    ];

    public static JsonObject AnyPart()
    {
        var names = PartCatalog.Shipped.Types.Select(type => type.Name);
        var type = AnyOf("What the part is, or the path of a chip file.", Choice("", names), Matching(ChipFilePattern));
        var cases = PartCatalog.Shipped.Types.Select(known => When("type", Among("", known.Name), Part(known)));
        return Having(("type", type)).With("type", "object").Needing("type").With("allOf", new JsonArray([.. cases]));
    }

    private static JsonObject Part(PartType type) =>
        Keys("", [("type", []), ("pins", Pins(type)), .. type.Keys.Select(key => (key, Key(type, key)))]);

    /// <summary>Any other key may be a piece of a bus, such as D7.</summary>
    private static JsonObject Pins(PartType type) =>
        Keys("What each pin is wired to.", type.Pins.Select(pin => (pin.Name, Defined("connection", pin.Meaning))))
            .With("additionalProperties", Defined("connection"));

    private static JsonObject Key(PartType type, string key) => key switch
    {
        ChipModel.CircuitKey => AnyOf(
            "Adds the datasheet's parts around the chip, with these values.",
            Choice("", "recommended"),
            Figures("", PartCatalog.Shipped.GetChip(type.Name, Place.Nowhere).CircuitValues)),
        ChipModel.AssumeKey => Figures("Other figures for what the datasheet leaves open.", Assumed(type)),
        "timing" => Keys("Default: the chip's limits with a margin.", TimingKeys(type).Select(time => (time, Value()))),
        "program" => Defined("steps"),
        "delay" => Defined("delay"),
        "closedWhen" => Choice("The level of ON that closes it.", "high", "low"),
        "columns" => Values("The column drivers, from left to right."),
        "inout" => Values("The ports to make two-way."),
        _ => Value(Meaning(type, key)),
    };

    private static JsonObject Figures(string meaning, IEnumerable<Setting> settings) =>
        Keys(meaning, settings.Select(setting => (setting.Name, Value(setting.Meaning))));

    private static IEnumerable<Setting> Assumed(PartType type) => type == Glasses.Type
        ? GlassProperties.Settings(0, 0)
        : (ChipCatalog.All.FirstOrDefault(model => model.Name == type.Name) ?? LineCommonDriver.StandIn).Assumed;

    private static string[] TimingKeys(PartType type) => type.Name switch
    {
        "host-serial" or "host-serial9" => SerialHost.TimingKeys,
        "host-i2c" => I2cHostTiming.Keys,
        "host-stn" => StnHostTiming.Keys,
        _ => ParallelHostTiming.Keys,
    };

    private static string Meaning(PartType type, string key) => key switch
    {
        "volts" or "farads" or "frequency" => "One figure, or min:typ:max.",
        "ohms" => "The resistance: one figure, or min:typ:max.",
        "tolerance" => "Widens the value, as in 5%.",
        "on" => "When it leaves 0 V.",
        "off" => "When it goes back to 0 V.",
        "duty" when type == Clock.Type => "The part of a period that is high.",
        "duty" => "The lines in a frame. Default: those of the chip.",
        "width" => "The number of bits, from 1 to 32.",
        "enable" => "The time until the outputs drive.",
        "disable" => "The time until the outputs float.",
        "setup" or "hold" => "The part's own limit on its data.",
        "pulse" => "The part's own limit on the width of its clock.",
        "chip" => "The part whose limits it follows. Default: the first on its kind of bus.",
        "font" => "A BDF file that stands for the character ROM.",
        "rows" when type == Glasses.Type => "The row driver.",
        "rows" => "The lines in a frame.",
        "clocks" => "The clocks in a line.",
        "image" => "The image to scan, in which dark is lit.",
        "frames" or "time" => "How long it scans. Default: long enough to show DC.",
        "frameRate" => "Default: 70Hz.",
        "alternation" => "frame, none, or the lines after which FR turns.",
        "start" => "When the first line is sent.",
        "outputResistance" => "Of each row.",
        "step" => RailSupply.Step.Meaning,
        "V1" => RailSupply.V1.Meaning,
        _ => throw new InvalidOperationException($"The key '{key}' of a {type.Name} has no meaning in the schema."),
    };
}
