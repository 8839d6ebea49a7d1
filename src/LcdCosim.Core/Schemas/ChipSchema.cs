using System.Text.Json.Nodes;
using LcdCosim.Devices.Files;
using LcdCosim.Reports;
using static LcdCosim.Schemas.Shapes;

namespace LcdCosim.Schemas;

internal static class ChipSchema
{
    public static JsonObject Build() => Document("LcdCosim chip file", Root(), YamlDefinitions);

    private static JsonObject Root() => Keys(
            "A part that is described by its timing alone.",
            ("format", new JsonObject { ["const"] = ChipFile.Format }),
            ("name", Value("Shown in reports. Default: the file's.")),
            ("summary", Value("What it is, in a line.")),
            ("source", Value("Where the figures come from.")),
            ("bus", Words("With none, it has free rules alone.", BusTemplate.All.Select(bus => bus.Kind.Name))),
            ("address", Value("On I2C, the only address whose bytes count as transfers.")),
            ("commandLevel", Words("The level of the register pin that means a command.", "low", "high", "0", "1")),
            ("pins", ByName("Each pin's role.", AnyOf("", Value(), Pin()))),
            ("supply", Values("The bands of supply voltage, such as 2.7V..3.6V.")),
            ("thresholds", Keys(
                "Where an analog level is valid. Default: 20% and 80%.",
                ("low", Values("VIL, in volts or as a percentage of the supply: one figure, or one for each band.")),
                ("high", Values("VIH, likewise.")))),
            ("spikes", Value("On I2C, the longest pulse that the inputs ignore.")),
            ("busy", AnyOf("The execution time of data, and of each command that has none of its own.", Value(), Keys(
                "",
                [.. ExecutionTimeKeys(), ("selects", Values("Pins that pick one of several chips, each of which is busy by itself."))]))),
            ("unchecked", Values("What the datasheet asks and this file does not check. The report lists it.")),
            ("limits", OneOrMore("Each is on an interval of the bus, or from one edge to another.", Limit())),
            ("commands", ByName("Names for the log, by a pattern such as 0000 1---.", AnyOf("", Value(), Command()))))
        .Needing("format", "bus", "pins", "limits")
        .With("allOf", Json.Array(BusTemplate.All, bus => When("bus", Words("", bus.Kind.Name), NamesOn(bus))));

    /// <summary>YAML takes 68 for a number.</summary>
    private static JsonObject Words(string meaning, params IEnumerable<string> words)
    {
        var numbers = words.Where(word => word.All(char.IsAsciiDigit)).Select(word => JsonNode.Parse(word));
        return Among(meaning).With("enum", new JsonArray([.. words.Select(word => (JsonNode)word), .. numbers]));
    }

    private static JsonObject Command() => Keys("", [("name", Value("Its name in the log.")), .. ExecutionTimeKeys()]).Needing("name");

    private static IEnumerable<(string, JsonObject)> ExecutionTimeKeys() =>
    [
        ("time", Value("How long the chip is busy after it: one figure, or min:typ:max.")),
        ("assumed", Value("true if the time is in no datasheet.")),
        ("beaten", Value("true if widely used drivers wait less and work. Too short a wait is then a warning.")),
    ];

    private static JsonObject Pin() => Keys(
        "",
        ("role", Value("What it does on the bus.")),
        ("aliases", Values("Other names that its signal may have.")),
        ("bits", Among("Those of a parallel bus that it has.", "7:0", "7:4", "3:0")));

    private static JsonObject Limit() => Keys(
        "",
        ("rule", Value("Its symbol in the datasheet.")),
        ("meaning", Value("The same in words.")),
        ("interval", Value("An interval of the bus.")),
        ("pin", Value("The one pin that a rise or fall time is for. Default: all of the bus.")),
        ("from", Value("A pin, then rise, fall or change.")),
        ("to", Value("A pin, then rise, fall or change.")),
        ("while", ByName("Levels that other pins must hold throughout.", Value())),
        ("min", Values("One figure, or one for each band.")),
        ("max", Values("One figure, or one for each band.")),
        ("assumed", Value("true if the figure is in no datasheet."))).Needing("rule");

    private static JsonObject NamesOn(BusTemplate bus)
    {
        JsonObject Role() => Among("", bus.Roles.Select(role => role.Name));
        var pin = AnyOf("", Role(), Having(("role", Role())).With("type", "object"));
        var interval = Having(("interval", Among("", bus.Intervals.Select(known => known.Name))));
        return Having(("pins", ByName("", pin)), ("limits", bus.Intervals.Count > 0 ? new JsonObject { ["items"] = interval } : []));
    }
}
