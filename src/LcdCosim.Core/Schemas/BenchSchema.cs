using System.Text.Json.Nodes;
using LcdCosim.Benches;
using LcdCosim.Buses.Hosting;
using static LcdCosim.Schemas.Shapes;

namespace LcdCosim.Schemas;

internal static class BenchSchema
{
    public static JsonObject Build() => Document(
        "LcdCosim bench",
        Keys(
            "Parts, the nets that join their pins, and what is expected.",
            ("format", new JsonObject { ["const"] = BenchFile.Format }),
            ("params", ByName("Values for $name, which --set and sweep change.", Values())),
            ("parts", ByName("The parts, by name.", PartSchema.AnyPart())),
            ("nets", ByName("The delay and the load of logic nets, by name.", Net())),
            ("expect", Expectations()),
            ("waive", AnyOf("Faults to accept: each a rule or a finding's code, with the reason.", ByName("", Value()), Values())),
            ("until", Until()),
            ("mirror", Choice("Flips the picture.", "none", "x", "y", "xy")),
            ("watch", ViewKeys())).Needing("format", "parts"),
        [
            ("step", Step()),
            ("steps", OneOrMore("What the host does, in order.", AnyOf("", Defined("step"), Parameter()))),
            .. PartSchema.Definitions,
            .. YamlDefinitions,
        ]);

    /// <summary>One of some words, or a parameter that gives it.</summary>
    public static JsonObject Choice(string meaning, params IEnumerable<string> words) => AnyOf(meaning, Among("", words), Parameter());

    private static JsonObject Parameter() => Matching(@"\$");

    private static JsonObject Until() =>
        Value("When to stop. Default: once the programs have ended, the rails have settled and the picture has been shown.");

    private static JsonObject Net() => Keys(
        "",
        ("delay", Defined("delay")),
        ("capacitance", Value("Of each bit, such as 50pF. It makes the edges real.")),
        ("ohms", Value("The resistance of the drivers that state none.")),
        ("tolerance", Value("Of the capacitance.")));

    private static JsonObject ViewKeys() => Keys(
        "What to show of the drive.",
        ("pixel", Values("ROW,COLUMN of the pixel to plot.")),
        ("window", Values("FROM..TO, from the start of the last two frames.")),
        ("outputs", Values("More drive outputs for the VCD, such as SEG5.")));

    private static JsonObject Expectations() => Keys(
        "What the run must show, or it fails.",
        ("picture", AnyOf("An image, or one for each panel by name.", Value(), ByName("", Value()))),
        ("text", AnyOf("The lines of a character display, or those of each by name.", Values(), ByName("", Values()))),
        ("contrast", AnyOf("The least contrast, or that of each panel by name.", Value(), ByName("", Value()))),
        ("rails", OneOrMore("Voltages.", Keys(
            "",
            ("rail", Value("An analog net.")),
            ("volts", Value("Its final voltage, or that at the time given.")),
            ("at", Value("A time.")),
            ("ripple", Value("The most that it may have.")),
            ("tolerance", Value("A percentage or a voltage. Default: 1%."))).Needing("rail"))),
        ("supplies", OneOrMore("Currents.", Keys(
            "",
            ("supply", Value("A part of type supply.")),
            ("amperes", Value("Its mean current.")),
            ("tolerance", Value("A percentage or a current. Default: 1%."))).Needing("supply", "amperes"))));

    private static JsonObject Step() => Keys(
        "",
        ("reset", Value("Holds RES low for this long.")),
        ("command", Bytes("Writes commands.")),
        ("data", Bytes("Writes data.")),
        ("text", Value("Writes ASCII to a character controller.")),
        ("image", AnyOf("Writes an image, in which dark is lit.", Value(), Keys(
            "",
            ("file", Value("The image.")),
            ("x", Value("The left edge of the part to send.")),
            ("y", Value("Its top edge."))).Needing("file"))),
        ("read", AnyOf("Reads, and expects these bytes. 'any' expects nothing.", Values(), Keys(
            "",
            ("from", Choice("What to read.", "data", "register", "status")),
            ("expect", Values("The bytes, or 'any'.")),
            ("mask", Value("The bits to compare."))))),
        ("poll", Value("Reads the busy flag until it is clear, for at most this long.")),
        ("wait", Value("Waits for this long.")),
        ("repeat", Keys("Repeats steps.", ("times", Value("How often.")), ("steps", Defined("steps"))).Needing("times", "steps")),
        ("set", ByName("Sets pins at once, to a number, X or Z.", Value())),
        ("select", OneOrMore("Picks the chip selects for later transfers.", Choice("", Host.SelectPins))),
        ("address", Value("On I2C, picks the 7-bit address.")),
        ("frame", Values("On I2C, sends raw bytes between a START and a STOP."))).With("maxProperties", 1);

    private static JsonObject Bytes(string meaning) => AnyOf(meaning, OneOrMore("", Values()), Keys(
        "A run of bytes.",
        ("count", Value("How many.")),
        ("first", Value("Default: 0.")),
        ("increment", Value("Default: 0."))).Needing("count"));
}
