using System.Text.Json.Nodes;
using LcdCosim.Sweeps;
using static LcdCosim.Reports.Json;

namespace LcdCosim.Reports.Sweeps;

/// <summary>A sweep for scripts. A point has the keys of a run's report, as far as they are kept.</summary>
internal static class SweepJson
{
    public static void Write(Stream stream, SweepResult result) => Json.Write(stream, Head(result), "points", result.Points.Select(Of));

    private static JsonObject Head(SweepResult result) => new()
    {
        ["format"] = Format,
        ["verdict"] = Words.Lower(result.Verdict),
        ["summary"] = SweepWords.Summary(result),
        ["interrupted"] = result.IsInterrupted,
        ["shard"] = new JsonObject { ["number"] = result.Plan.Shard.Number, ["count"] = result.Plan.Shard.Count },
        ["pointsInAllShards"] = result.Searches is null ? result.Plan.Count : result.Points.Count,
        ["seed"] = result.Plan.Samples?.Seed,
        ["parameters"] = Array(result.Plan.Axes, axis => new JsonObject { ["name"] = axis.Name, ["unit"] = axis.Notation?.DataUnit.Name }),
        ["yields"] = Array(result.Yields, Of),
        ["searches"] = Array(result.Searches ?? [], Of),
    };

    private static JsonNode Of(Choice choice) => choice.Datum is { } number ? number : choice.Value.Label;

    private static JsonObject Of(IEnumerable<Choice> choices) => Object(choices, choice => choice.Axis.Name, Of);

    private static JsonObject Of(Yield yield) => new()
    {
        ["values"] = Of(yield.Choices),
        ["samples"] = yield.Count,
        ["passed"] = yield.Passed,
        ["yield"] = Number(yield.Fraction),
        ["low95"] = Number(yield.Interval.Low),
        ["high95"] = Number(yield.Interval.High),
    };

    private static JsonObject Of(Search search) => new()
    {
        ["name"] = search.Sought.Name,
        ["values"] = Of(search.Others),
        ["summary"] = SweepWords.Answer(search),
        ["boundaries"] = Array(search.Boundaries, boundary => new JsonObject
        {
            ["kind"] = boundary.IsLeast ? "min" : "max",
            ["passes"] = Of(new Choice(search.Sought, boundary.Passing.Value)),
            ["fails"] = Of(new Choice(search.Sought, boundary.Failing.Value)),
            ["text"] = boundary.Passing.Value.Text,
            ["corner"] = Words.Lower(boundary.Failing.Result.Point.Corner),
            ["faults"] = Array(boundary.Failing.Result.Faults, fault => fault),
        }),
    };

    private static JsonObject Of(PointResult result) => new()
    {
        ["point"] = result.Point.Number,
        ["values"] = Of(result.Point.Choices),
        ["corner"] = result.Point.Seed is null ? Words.Lower(result.Point.Corner) : null,
        ["seed"] = result.Point.Seed,
        ["verdict"] = Words.Lower(result.Verdict),
        ["error"] = result.Error,
        ["faults"] = Array(result.Faults, fault => fault),
        ["timing"] = Array(result.Summary?.Rules ?? [], Of),
        ["findings"] = Array(result.Summary?.Findings ?? [], finding => new JsonObject
        {
            ["part"] = finding.Part,
            ["code"] = finding.Code,
            ["severity"] = Words.Lower(finding.Severity),
            ["waived"] = finding.IsWaived,
        }),
        ["rails"] = Object(result.Summary?.Rails ?? [], rail => rail.Name, rail =>
            new JsonObject { ["finalV"] = Number(rail.FinalVolts), ["rippleV"] = Number(rail.RippleVolts) }),
        ["panel"] = result.Summary?.Panel is { } panel
            ? new JsonObject { ["contrast"] = Number(panel.Contrast), ["selectionRatio"] = Number(panel.SelectionRatio) }
            : null,
    };

    private static JsonObject Of(RuleSummary rule) => new()
    {
        ["part"] = rule.Part,
        ["rule"] = rule.Limit.Symbol,
        ["kind"] = rule.Limit.IsMaximum ? "max" : "min",
        ["limitNs"] = Ns(rule.Required),
        ["assumed"] = rule.Limit.IsAssumed,
        ["checked"] = rule.Checked,
        ["violations"] = rule.Violations,
        ["marginNs"] = Ns(rule.Margin),
        ["waived"] = rule.IsWaived,
    };
}
