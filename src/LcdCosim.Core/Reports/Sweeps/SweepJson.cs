using System.Text.Json.Nodes;
using LcdCosim.Sweeps;
using static LcdCosim.Reports.JsonShapes;
using static LcdCosim.Reports.KeyTraits;

namespace LcdCosim.Reports.Sweeps;

/// <summary>A sweep for scripts, and its schema. A point has the keys of a run's report, as far as they are kept.</summary>
/// <remarks>A record must come before those that hold it, since static members are made in this order.</remarks>
internal static class SweepJson
{
    private const string ChoicesMeaning = "The varied parameters.";

    private static JsonShape<string> Verdict { get; } = OneOf("pass", "fail", "inconclusive", "error");

    private static JsonShape<Choice> Choice { get; } =
        Leaf<Choice>(NumberOrWord, () => new JsonObject { ["type"] = new JsonArray("number", "string") });

    private static JsonShape<IEnumerable<Choice>> Choices { get; } = MapOf(Choice, choice => choice.Axis.Name);

    private static JsonRecord<Shard> Shard { get; } = new()
    {
        { "number", Count, shard => shard.Number },
        { "count", Count, shard => shard.Count },
    };

    private static JsonRecord<Axis> Parameter { get; } = new()
    {
        { "name", Text, axis => axis.Name },
        { "unit", Text.OrNull(), axis => axis.Notation?.DataUnit.Name, "That of its values here." },
    };

    private static JsonRecord<Yield> Yield { get; } = new()
    {
        { "values", Choices, yield => yield.Choices, ChoicesMeaning },
        { "samples", Count, yield => yield.Count },
        { "passed", Count, yield => yield.Passed },
        { "yield", Number.OrNull(), yield => yield.Fraction, "From 0 to 1." },
        { "low95", Number.OrNull(), yield => yield.Interval.Low },
        { "high95", Number.OrNull(), yield => yield.Interval.High },
    };

    private static JsonRecord<BoundaryOfAxis> Boundary { get; } = new()
    {
        { "kind", OneOf("min", "max"), found => found.Boundary.IsMinimum ? "min" : "max" },
        { "passes", Choice, found => new Choice(found.Axis, found.Boundary.Passing.Value) },
        { "fails", Choice, found => new Choice(found.Axis, found.Boundary.Failing.Value) },
        { "text", Text, found => found.Boundary.Passing.Value.Text, "The passing value, as --set takes it." },
        { "corner", Text, found => Words.Lower(found.Boundary.Failing.Result.Point.Corner) },
        { "faults", ListOf(Text), found => found.Boundary.Failing.Result.Faults },
    };

    private static JsonRecord<Search> Search { get; } = new()
    {
        { "name", Text, search => search.Sought.Name },
        { "values", Choices, search => search.Others, ChoicesMeaning },
        { "summary", Text, search => SweepWords.Answer(search) },
        { "boundaries", ListOf(Boundary), search => search.Boundaries.Select(boundary => new BoundaryOfAxis(search.Sought, boundary)) },
    };

    private static JsonRecord<RailSummary> Rail { get; } = new()
    {
        { "finalV", Number.OrNull(), rail => rail.FinalVolts },
        { "rippleV", Number.OrNull(), rail => rail.RippleVolts },
    };

    private static JsonRecord<PanelSummary> Panel { get; } = new()
    {
        { "contrast", Number.OrNull(), panel => panel.Contrast },
        { "selectionRatio", Number.OrNull(), panel => panel.SelectionRatio },
    };

    private static JsonRecord<PointResult> Point { get; } = new()
    {
        { "point", Count, result => result.Point.Number },
        { "values", Choices, result => result.Point.Choices, ChoicesMeaning },
        { "corner", Text.OrNull(), result => result.Point.Seed is null ? Words.Lower(result.Point.Corner) : null },
        { "seed", Count.OrNull(), result => result.Point.Seed, "For run --sample." },
        { "verdict", Verdict, result => Words.Lower(result.Verdict) },
        { "error", Text.OrNull(), result => result.Error, "Why the bench was refused at this point." },
        { "faults", ListOf(Text), result => result.Faults },
        { "timing", ListOf(JsonReport.Tally), result => result.Summary?.Rules ?? [] },
        { "findings", ListOf(JsonReport.BriefFinding), result => result.Summary?.Findings ?? [] },
        { "rails", MapOf(Rail, rail => rail.Name), result => result.Summary?.Rails ?? [] },
        { "panel", Panel.OrNull(), result => result.Summary?.Panel },
    };

    public static JsonRecord<SweepResult> Sweep { get; } = new()
    {
        { "format", FormatNumber, _ => Json.Format },
        { "verdict", Verdict, sweep => Words.Lower(sweep.Verdict) },
        { "summary", Text, SweepWords.Summary, "The verdict in a sentence." },
        { "interrupted", Flag, sweep => sweep.IsInterrupted, "Whether points are missing because of Ctrl-C." },
        { "shard", Shard, sweep => sweep.Plan.Shard },
        { "pointsInAllShards", Count, sweep => sweep.Searches is null ? sweep.Plan.Count : sweep.Points.Count },
        { "seed", Count.OrNull(), sweep => sweep.Plan.Samples?.Seed, "That of --samples." },
        { "parameters", ListOf(Parameter), sweep => sweep.Plan.Axes },
        { "yields", ListOf(Yield), sweep => sweep.Yields, "One for each set of values, with --samples." },
        { "searches", ListOf(Search), sweep => sweep.Searches ?? [], "One for each set of the other values, with --find." },
        { "notCovered", ListOf(Text), SweepLimits.Of, "The limits of the verdict, each in a sentence or two.", AddedLater },
        { "points", ListOf(Point), sweep => sweep.Points },
    };

    public static void Write(Stream stream, SweepResult result) => Json.Write(stream, Sweep, result);

    private static JsonNode NumberOrWord(Choice choice) => choice.Datum is { } number ? number : choice.Value.Label;

    private sealed record BoundaryOfAxis(Axis Axis, Boundary Boundary);
}
