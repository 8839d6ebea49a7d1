using LcdCosim.Analog.Live;
using LcdCosim.Benches;
using LcdCosim.Buses.I2c;
using LcdCosim.Input;
using LcdCosim.Running;
using LcdCosim.Timing;
using static LcdCosim.Reports.JsonShapes;
using static LcdCosim.Reports.KeyTraits;

namespace LcdCosim.Reports;

/// <summary>The report for scripts, and its schema. Keys may be added, but never removed or changed.</summary>
/// <remarks>A record must come before those that hold it, since static members are made in this order.</remarks>
internal static class JsonReport
{
    public const string PanelDefinition = "panel";

    private const string WaivedMeaning = "Whether the user accepts the fault, so that it does not decide the verdict.";

    /// <summary>The keys of a rule that a sweep's points have too.</summary>
    public static JsonRecord<RuleTally> Tally { get; } = new()
    {
        { "part", Text, rule => rule.Part },
        { "rule", Text, rule => rule.Limit.Symbol, "Its symbol in the datasheet." },
        { "kind", OneOf("min", "max"), rule => rule.Limit.IsMaximum ? "max" : "min" },
        { "limitNs", LengthNs, rule => rule.Required },
        { "assumed", Flag, rule => rule.Limit.IsAssumed, "Whether the limit is in no datasheet." },
        { "checked", Count, rule => rule.Checked, "The intervals measured." },
        { "violations", Count, rule => rule.Violations },
        { "marginNs", LengthNs.OrNull(), rule => rule.Margin, "Negative past the limit." },
        { "waived", Flag, rule => rule.IsWaived, WaivedMeaning, AddedLater },
    };

    /// <summary>The keys of a finding that a sweep's points have too.</summary>
    public static JsonRecord<Finding> BriefFinding { get; } = new()
    {
        { "part", Text, finding => finding.Part },
        { "code", Text, finding => finding.Code, "See docs/findings.md." },
        { "severity", OneOf("note", "warning", "error"), finding => Words.Lower(finding.Severity) },
        { "waived", Flag, finding => finding.IsWaived, WaivedMeaning, AddedLater },
    };

    private static JsonRecord<AddressSeen> Address { get; } = new()
    {
        { "address", Count, seen => seen.Address },
        { "count", Count, seen => seen.Sent },
        { "acknowledged", Count, seen => seen.Acknowledged },
    };

    private static JsonRecord<I2cResult> I2c { get; } = new()
    {
        { "address", Count.OrNull(), i2c => i2c.Address, "The chip's own." },
        { "addressesSeen", ListOf(Address), i2c => i2c.Seen },
    };

    private static JsonRecord<SettingValue> Value { get; } = new()
    {
        { "value", ExactNumber, setting => setting.Value, "In SI units." },
        { "given", Flag, setting => setting.IsGiven, "Whether the user gave it." },
    };

    private static JsonShape<IEnumerable<SettingValue>> Values { get; } = MapOf(Value, setting => setting.Name);

    private static JsonRecord<ChipResult> Chip { get; } = new()
    {
        { "part", Text, chip => chip.Name },
        { "type", Text, chip => chip.TypeName },
        { "bus", Text, chip => chip.BusName },
        { "vddV", Number, chip => chip.Vdd },
        { "table", Text, chip => chip.Band.ToString(), "The supply band whose limits apply." },
        { "transfers", Count, chip => chip.Transfers },
        { "commands", Count, chip => chip.Commands },
        { "i2c", I2c.OrNull(), chip => chip.I2c },
        { "assumed", Values, chip => ValuesOf(chip.Assumed), "Those that are in no datasheet." },
        { "circuit", Values.OrNull(), chip => ValuesOf(chip.Circuit), "Those of the recommended circuit." },
    };

    private static JsonRecord<MappedPin> Mapping { get; } = new()
    {
        { "pin", Text, mapping => mapping.Pin },
        { "signal", Text, mapping => mapping.Signal },
        { "by", Text, mapping => Words.Lower(mapping.By), "How it was chosen." },
    };

    private static JsonRecord<CaptureInfo> Capture { get; } = new()
    {
        { "resolutionNs", LengthNs.OrNull(), capture => capture.Sampling?.Period, "The sample period, or null if times are exact." },
        { "resolutionOrigin", Text.OrNull(), capture => capture.Sampling?.Origin },
        {
            "vilV", Number.OrNull(), capture => capture.Levels?.LowVolts,
            "An analog channel is low under this. Null if no pin is on one.", AddedLater
        },
        { "vihV", Number.OrNull(), capture => capture.Levels?.HighVolts, "An analog channel is high over this.", AddedLater },
        { "mapping", ListOf(Mapping), capture => capture.Pins },
    };

    private static JsonRecord<PathStep> Step { get; } = new()
    {
        { "name", Text, step => step.Name },
        { "delayNs", LengthNs, step => step.Delay },
        { "shared", Flag, step => step.IsShared },
    };

    private static JsonRecord<Blame> Paths { get; } = new()
    {
        { "from", ListOf(Step), paths => paths.From },
        { "to", ListOf(Step), paths => paths.To },
    };

    private static JsonRecord<RuleResult> Rule { get; } = new()
    {
        { Tally["part"], rule => rule },
        { Tally["rule"], rule => rule },
        { "meaning", Text, rule => rule.Limit.Meaning },
        { Tally["kind"], rule => rule },
        { Tally["limitNs"], rule => rule },
        { Tally["assumed"], rule => rule },
        { Tally["checked"], rule => rule },
        { Tally["violations"], rule => rule },
        { "uncertain", Count, rule => rule.Uncertain, "The intervals that are too close to the limit for the sample rate." },
        { "worstNs", LengthNs.OrNull(), rule => rule.Worst?.Length, "The worst interval." },
        { "worstAtNs", TimeNs.OrNull(), rule => rule.Worst?.End, "When it ended." },
        { Tally["marginNs"], rule => rule },
        { Tally["waived"], rule => rule },
        { "message", Text.OrNull(), rule => rule.Violations > 0 ? RuleWords.Violation(rule) : null, "The worst violation in a sentence." },
        { "paths", Paths.OrNull(), DelayedPaths, "The delays of the worst interval's two edges." },
    };

    private static JsonRecord<Finding> FullFinding { get; } = new()
    {
        { BriefFinding["part"], finding => finding },
        { BriefFinding["code"], finding => finding },
        { BriefFinding["severity"], finding => finding },
        {
            "uncertain", Flag, finding => finding.IsUncertain,
            "Whether a recording cannot settle it, which makes the run inconclusive.", AddedLater | ListedLast
        },
        { BriefFinding["waived"], finding => finding },
        { "atNs", TimeNs, finding => finding.At, "When it first occurred." },
        { "count", Count, finding => finding.Count },
        { "message", Text, finding => finding.Message },
        { "remedy", Text, finding => finding.Remedy },
    };

    private static JsonRecord<WaiverUse> Waiver { get; } = new()
    {
        { "name", Text, use => use.Waiver.Name },
        { "reason", Text, use => use.Waiver.Reason },
        { "used", Flag, use => use.IsUsed, "Whether it covers a fault." },
    };

    private static JsonRecord<Outcome> Expectation { get; } = new()
    {
        { "name", Text, outcome => outcome.Name },
        { "met", Flag, outcome => outcome.IsMet },
        { "message", Text, outcome => outcome.Message },
    };

    private static JsonRecord<RailResult> Rail { get; } = new()
    {
        { "finalV", Number.OrNull(), rail => rail.FinalVolts },
        { "rippleV", Number.OrNull(), rail => rail.RippleVolts },
        { "settleNs", TimeNs.OrNull(), rail => rail.SettledAt, "When it came to rest." },
    };

    private static JsonRecord<FeedResult> Supply { get; } = new()
    {
        { "volts", Number.OrNull(), supply => supply.Volts },
        { "amperes", Number.OrNull(), supply => supply.Amperes, "The mean current as the run ends." },
        { "chargeC", Number.OrNull(), supply => supply.Coulombs, "The charge that it gave over the whole run.", AddedLater },
        { "meanAmperes", Number.OrNull(), supply => supply.MeanAmperes, "The mean current over the whole run.", AddedLater },
    };

    public static JsonRecord<RunResult> Run { get; } = new()
    {
        { "format", FormatNumber, _ => Json.Format },
        { "verdict", OneOf("pass", "fail", "inconclusive"), run => Words.Lower(run.Verdict) },
        { "summary", Text, Words.Summary, "The verdict in a sentence." },
        { "endNs", TimeNs, run => run.End, "When the run ended." },
        { "corner", Text, Words.Corner, "The corner, or the sample." },
        {
            "mirror", OneOf("none", "x", "y", "xy"), run => Words.Lower(run.Bench.Mirror),
            "How the pixels were flipped from pin order.", AddedLater
        },
        { "chips", ListOf(Chip), run => run.Chips },
        { "capture", Capture.OrNull(), run => run.Capture, "How check read the recording." },
        { "timing", ListOf(Rule), run => run.Rules, "A row for every rule in force." },
        { "findings", ListOf(FullFinding), run => run.Findings },
        { "waivers", ListOf(Waiver), run => run.Waivers, "", AddedLater },
        { "expectations", ListOf(Expectation), run => run.Expectations },
        { "transfers", Count, run => run.Transfers, "The bytes taken or given." },
        { "rails", MapOf(Rail, rail => rail.Name), run => run.Rails },
        { "supplies", MapOf(Supply, supply => supply.Name), run => run.Supplies },
        { "chargeLeavesOut", ListOf(Text), SupplyText.LeftOut, "What the supplies' currents do not include.", AddedLater },
        { "panel", PanelJson.Panel.DefinedAs(PanelDefinition).OrNull(), run => run.FirstPanel, "The first panel." },
        { "otherPanels", ListOf(PanelJson.Panel.DefinedAs(PanelDefinition)), run => run.Panels.Skip(1) },
        { "screens", ListOf(PanelJson.Screen), run => run.Screens.Kept, "Each picture that stayed on the first panel.", AddedLater },
        { "screensLeftOut", Count, run => run.Screens.LeftOut, "Past their limit, those missing before the last.", AddedLater },
        { "advice", ListOf(Text), Advice.For, "What to change." },
    };

    public static void Write(Stream stream, RunResult result) => Json.Write(stream, Run, result);


    private static Blame? DelayedPaths(RuleResult rule) => rule.Worst?.Paths is { HasDelays: true } paths ? paths : null;

    private static IEnumerable<SettingValue>? ValuesOf(Settings? settings) => settings?.Known
        .Where(setting => settings.Find(setting) is not null)
        .Select(setting => new SettingValue(setting.Name, settings[setting], settings.IsGiven(setting)));

    private sealed record SettingValue(string Name, double Value, bool IsGiven);
}
