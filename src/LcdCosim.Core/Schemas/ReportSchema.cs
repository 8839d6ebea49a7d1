using System.Text.Json.Nodes;
using LcdCosim.Reports;
using static LcdCosim.Schemas.Shapes;

namespace LcdCosim.Schemas;

/// <summary>What <c>--json</c> writes. Every key is always there, and a later version may add more.</summary>
internal static class ReportSchema
{
    /// <summary>The first reports of format 1 lack these keys and must stay valid, so they are not required.</summary>
    private static readonly string[] LaterKeys = ["mirror", "waivers", "waived", "vilV", "vihV"];
    public static JsonObject OfRun() => Document(
        "LcdCosim report",
        Record(
            "The outcome of run, check or cosim. Times are in nanoseconds, and what was not measured is null.",
            ("format", new JsonObject { ["const"] = Json.Format }),
            ("verdict", Among("", "pass", "fail", "inconclusive")),
            ("summary", Text("The verdict in a sentence.")),
            ("endNs", Number("When the run ended.")),
            ("corner", Text("The corner, or the sample.")),
            ("mirror", Among("How the pixels were flipped from pin order.", "none", "x", "y", "xy")),
            ("chips", List("", Chip())),
            ("capture", Capture().OrNull()),
            ("timing", List("A row for every rule in force.", Rule())),
            ("findings", List("", Finding())),
            ("waivers", List("", Record("", ("name", Text()), ("reason", Text()), ("used", Flag("Whether it covers a fault."))))),
            ("expectations", List("", Record("", ("name", Text()), ("met", Flag()), ("message", Text())))),
            ("transfers", Count("The bytes taken or given.")),
            ("rails", Map("", Record("", [.. RailKeys(), ("settleNs", Number("When it came to rest.").OrNull())]))),
            ("supplies", Map("", Record("", ("volts", Number().OrNull()), ("amperes", Number("The mean current.").OrNull())))),
            ("panel", AnyOf("The first panel.", Defined("panel"), OfType("", "null"))),
            ("otherPanels", List("", Defined("panel"))),
            ("advice", List("What to change.", Text()))),
        ("panel", Panel()));

    public static JsonObject OfSweep() => Document("LcdCosim sweep report", Record(
        "The outcome of sweep. Times are in nanoseconds, and what was not measured is null.",
        ("format", new JsonObject { ["const"] = Json.Format }),
        ("verdict", Verdict()),
        ("summary", Text("The verdict in a sentence.")),
        ("interrupted", Flag("Whether points are missing because of Ctrl-C.")),
        ("shard", Record("", ("number", Count()), ("count", Count()))),
        ("pointsInAllShards", Count()),
        ("seed", Count("That of --samples.").OrNull()),
        ("parameters", List("", Record("", ("name", Text()), ("unit", Text("That of its values here.").OrNull())))),
        ("yields", List("One for each set of values, with --samples.", Yield())),
        ("searches", List("One for each set of the other values, with --find.", Search())),
        ("points", List("", Point()))));

    private static JsonObject Chip() => Record(
        "",
        ("part", Text()),
        ("type", Text()),
        ("bus", Text()),
        ("vddV", Number()),
        ("table", Text("The supply band whose limits apply.")),
        ("transfers", Count()),
        ("commands", Count()),
        ("i2c", Record(
            "",
            ("address", Count("The chip's own.").OrNull()),
            ("addressesSeen", List("", Record("", ("address", Count()), ("count", Count()), ("acknowledged", Count()))))).OrNull()),
        ("assumed", Figures("Those that are in no datasheet.")),
        ("circuit", Figures("Those of the recommended circuit.").OrNull()));

    private static JsonObject Figures(string meaning) =>
        Map(meaning, Record("", ("value", Number("In SI units.")), ("given", Flag("Whether the user gave it."))));

    private static JsonObject Capture() => Record(
        "How check read the recording.",
        ("resolutionNs", Number("The sample period, or null if times are exact.").OrNull()),
        ("resolutionOrigin", Text().OrNull()),
        ("vilV", Number("An analog channel is low under this. Null if no pin is on one.").OrNull()),
        ("vihV", Number("An analog channel is high over this.").OrNull()),
        ("mapping", List("", Record("", ("pin", Text()), ("signal", Text()), ("by", Text("How it was chosen."))))));

    private static JsonObject Rule() => Record("", [
        .. RuleKeys(),
        ("meaning", Text()),
        ("uncertain", Count("The intervals that are too close to the limit for the sample rate.")),
        ("worstNs", Number("The worst interval.").OrNull()),
        ("worstAtNs", Number("When it ended.").OrNull()),
        ("message", Text("The worst violation in a sentence.").OrNull()),
        ("paths", Record("The delays of the worst interval's two edges.", ("from", Path()), ("to", Path())).OrNull())]);

    private static IEnumerable<(string, JsonObject)> RuleKeys() =>
    [
        ("part", Text()),
        ("rule", Text("Its symbol in the datasheet.")),
        ("kind", Among("", "min", "max")),
        ("limitNs", Number()),
        ("assumed", Flag("Whether the limit is in no datasheet.")),
        ("checked", Count("The intervals measured.")),
        ("violations", Count()),
        ("marginNs", Number("Negative past the limit.").OrNull()),
        ("waived", Waived()),
    ];

    private static JsonObject Path() => List("", Record("", ("name", Text()), ("delayNs", Number()), ("shared", Flag())));

    private static JsonObject Finding() => Record(
        "",
        [.. FindingKeys(), ("atNs", Number("When it first occurred.")), ("count", Count()), ("message", Text()), ("remedy", Text())])
        .AlsoMaybe("uncertain", Flag("Whether a recording cannot settle it, which makes the run inconclusive."));

    private static JsonObject AlsoMaybe(this JsonObject record, string key, JsonObject shape)
    {
        record["properties"]![key] = shape;
        return record;
    }

    private static IEnumerable<(string, JsonObject)> FindingKeys() =>
    [
        ("part", Text()),
        ("code", Text("See docs/findings.md.")),
        ("severity", Among("", "note", "warning", "error")),
        ("waived", Waived()),
    ];

    private static JsonObject Waived() => Flag("Whether the user accepts the fault, so that it does not decide the verdict.");

    private static IEnumerable<(string, JsonObject)> RailKeys() => [("finalV", Number().OrNull()), ("rippleV", Number().OrNull())];

    private static JsonObject Panel() => Record(
        "",
        ("name", Text()),
        ("columns", Count()),
        ("rows", Count()),
        ("scannedRows", Count()),
        ("frameHz", Number().OrNull()),
        ("onRmsV", Number("The mean of the lit pixels.").OrNull()),
        ("offRmsV", Number("The mean of the dark pixels.").OrNull()),
        ("selectionRatio", Number().OrNull()),
        ("worstDcV", Number().OrNull()),
        ("contrast", Number("It rests on the assumed glass.").OrNull()),
        ("bestV0V", Number().OrNull()),
        ("bestVolume", Count().OrNull()),
        ("text", List("The lines of a character display.", Text()).OrNull()),
        ("font", Text().OrNull()),
        ("pixels", List("A string for each row: # is lit, . is dark and ? is unknown.", Matching("^[#.?]*$"))));

    private static JsonObject Yield() => Record(
        "",
        ("values", Choices()),
        ("samples", Count()),
        ("passed", Count()),
        ("yield", Number("From 0 to 1.").OrNull()),
        ("low95", Number().OrNull()),
        ("high95", Number().OrNull()));

    private static JsonObject Search() =>
        Record("", ("name", Text()), ("values", Choices()), ("summary", Text()), ("boundaries", List("", Boundary())));

    private static JsonObject Boundary() => Record(
        "",
        ("kind", Among("", "min", "max")),
        ("passes", Choice()),
        ("fails", Choice()),
        ("text", Text("The passing value, as --set takes it.")),
        ("corner", Text()),
        ("faults", List("", Text())));

    private static JsonObject Point() => Record(
        "",
        ("point", Count()),
        ("values", Choices()),
        ("corner", Text().OrNull()),
        ("seed", Count("For run --sample.").OrNull()),
        ("verdict", Verdict()),
        ("error", Text("Why the bench was refused at this point.").OrNull()),
        ("faults", List("", Text())),
        ("timing", List("", Record("", RuleKeys()))),
        ("findings", List("", Record("", FindingKeys()))),
        ("rails", Map("", Record("", RailKeys()))),
        ("panel", Record("", ("contrast", Number().OrNull()), ("selectionRatio", Number().OrNull())).OrNull()));

    private static JsonObject Verdict() => Among("", "pass", "fail", "inconclusive", "error");

    private static JsonObject Choices() => Map("The varied parameters.", Choice());

    private static JsonObject Choice() => OfType("", "number", "string");

    private static JsonObject Record(string meaning, params IEnumerable<(string Key, JsonObject Shape)> keys)
    {
        var record = Keys(meaning, keys).With("type", "object").Needing(keys.Select(named => named.Key).Except(LaterKeys));
        record.Remove("additionalProperties");
        return record;
    }

    private static JsonObject Map(string meaning, JsonObject shape) => ByName(meaning, shape).With("type", "object");

    private static JsonObject OrNull(this JsonObject shape) => shape.With("type", new JsonArray(shape["type"]?.DeepClone(), "null"));

    private static JsonObject Text(string meaning = "") => OfType(meaning, "string");

    private static JsonObject Number(string meaning = "") => OfType(meaning, "number");

    private static JsonObject Count(string meaning = "") => OfType(meaning, "integer");

    private static JsonObject Flag(string meaning = "") => OfType(meaning, "boolean");
}
