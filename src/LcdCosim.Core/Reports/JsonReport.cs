using System.Text.Json.Nodes;
using LcdCosim.Benches;
using LcdCosim.Buses.I2c;
using LcdCosim.Chips;
using LcdCosim.Devices.Character;
using LcdCosim.Input;
using LcdCosim.Running;
using LcdCosim.Timing;
using static LcdCosim.Reports.Json;

namespace LcdCosim.Reports;

/// <summary>The report for scripts. Keys may be added, but never removed or changed.</summary>
internal static class JsonReport
{
    public static JsonObject Of(RunResult result) => new()
    {
        ["format"] = Format,
        ["verdict"] = Words.Lower(result.Verdict),
        ["summary"] = Words.Summary(result),
        ["endNs"] = Ns(result.End),
        ["corner"] = Words.Corner(result),
        ["mirror"] = Words.Lower(result.Bench.Mirror),
        ["chips"] = Array(result.Chips, chip => Of(chip, result.Bench)),
        ["capture"] = result.Capture is { } capture ? Of(capture) : null,
        ["timing"] = Array(result.Rules, Of),
        ["findings"] = Array(result.Findings, Of),
        ["waivers"] = Array(result.Waivers, use =>
            new JsonObject { ["name"] = use.Waiver.Name, ["reason"] = use.Waiver.Reason, ["used"] = use.IsUsed }),
        ["expectations"] = Array(result.Expectations, outcome =>
            new JsonObject { ["name"] = outcome.Name, ["met"] = outcome.IsMet, ["message"] = outcome.Message }),
        ["transfers"] = result.Transfers,
        ["rails"] = Object(result.Rails, rail => rail.Name, rail => new JsonObject
        {
            ["finalV"] = Number(rail.FinalVolts),
            ["rippleV"] = Number(rail.RippleVolts),
            ["settleNs"] = Ns(rail.SettledAt),
        }),
        ["supplies"] = Object(result.Supplies, supply => supply.Name, supply =>
            new JsonObject { ["volts"] = Number(supply.Volts), ["amperes"] = Number(supply.Amperes) }),
        ["panel"] = result.Panels is [var first, ..] ? Of(first, result) : null,
        ["otherPanels"] = Array(result.Panels.Skip(1), panel => Of(panel, result)),
        ["advice"] = Array(Advice.For(result), advice => advice),
    };

    private static JsonObject Of(Chip chip, Bench bench) => new()
    {
        ["part"] = chip.Name,
        ["type"] = chip.Model.Name,
        ["bus"] = chip.Bus.Kind.Name,
        ["vddV"] = Number(chip.Vdd),
        ["table"] = chip.Bus.Table.Bands[chip.BusBand].ToString(),
        ["transfers"] = chip.Journal.Count,
        ["commands"] = chip.Journal.Commands,
        ["i2c"] = chip.I2cPort is { } port ? Of(port) : null,
        ["assumed"] = Of(chip.Assumed),
        ["circuit"] = bench.Parts.First(part => part.Name == chip.Name).CircuitValues is { } values ? Of(values) : null,
    };

    private static JsonObject Of(I2cPort port) => new()
    {
        ["address"] = port.Address,
        ["addressesSeen"] = Array(port.Addresses.Seen, seen =>
            new JsonObject { ["address"] = seen.Address, ["count"] = seen.Sent, ["acknowledged"] = seen.Acknowledged }),
    };

    private static JsonObject Of(Settings settings) => Object(
        settings.Known.Where(setting => settings.Find(setting) is not null),
        setting => setting.Name,
        setting => new JsonObject { ["value"] = settings[setting], ["given"] = settings.IsGiven(setting) });

    private static JsonObject Of(CaptureInfo capture) => new()
    {
        ["resolutionNs"] = Ns(capture.Sampling?.Period),
        ["resolutionOrigin"] = capture.Sampling?.Origin,
        ["vilV"] = Number(capture.Levels?.LowVolts),
        ["vihV"] = Number(capture.Levels?.HighVolts),
        ["mapping"] = Array(capture.Pins, mapping =>
            new JsonObject { ["pin"] = mapping.Pin, ["signal"] = mapping.Signal, ["by"] = Words.Lower(mapping.By) }),
    };

    private static JsonObject Of(Rule rule) => new()
    {
        ["part"] = rule.Part,
        ["rule"] = rule.Limit.Symbol,
        ["meaning"] = rule.Limit.Meaning,
        ["kind"] = rule.Limit.IsMaximum ? "max" : "min",
        ["limitNs"] = Ns(rule.Required),
        ["assumed"] = rule.Limit.IsAssumed,
        ["checked"] = rule.Checked,
        ["violations"] = rule.Violations,
        ["uncertain"] = rule.Uncertain,
        ["worstNs"] = Ns(rule.Worst?.Length),
        ["worstAtNs"] = Ns(rule.Worst?.End),
        ["marginNs"] = Ns(rule.Margin),
        ["waived"] = rule.IsWaived,
        ["message"] = rule.Violations > 0 ? RuleWords.Violation(rule) : null,
        ["paths"] = rule.Worst?.Paths is { HasDelays: true } paths
            ? new JsonObject { ["from"] = Array(paths.From, Of), ["to"] = Array(paths.To, Of) }
            : null,
    };

    private static JsonObject Of(PathStep step) =>
        new() { ["name"] = step.Name, ["delayNs"] = Ns(step.Delay), ["shared"] = step.IsShared };

    private static JsonObject Of(Finding finding) => new()
    {
        ["part"] = finding.Part,
        ["code"] = finding.Code,
        ["severity"] = Words.Lower(finding.Severity),
        ["uncertain"] = finding.IsUncertain,
        ["waived"] = finding.IsWaived,
        ["atNs"] = Ns(finding.At),
        ["count"] = finding.Count,
        ["message"] = finding.Message,
        ["remedy"] = finding.Remedy,
    };

    private static JsonObject Of(PanelResult panel, RunResult result) => Of(panel, GlassText.Of(result.Chips, panel.Picture));

    private static JsonObject Of(PanelResult panel, GlassText? text) => new()
    {
        ["name"] = panel.Name,
        ["columns"] = panel.Picture.Columns,
        ["rows"] = panel.Picture.Rows,
        ["scannedRows"] = panel.Picture.ScannedRows.Count,
        ["frameHz"] = Number(panel.Picture.FrameHertz),
        ["onRmsV"] = Number(panel.Picture.LacksFrame ? null : panel.Picture.OnRms),
        ["offRmsV"] = Number(panel.Picture.LacksFrame ? null : panel.Picture.OffRms),
        ["selectionRatio"] = Number(panel.Picture.SelectionRatio),
        ["worstDcV"] = Number(panel.Picture.Dc?.Volts),
        ["contrast"] = Number(panel.Picture.LacksFrame ? null : panel.Picture.Contrast),
        ["bestV0V"] = Number(panel.BestV0),
        ["bestVolume"] = panel.BestVolume,
        ["text"] = text is null ? null : Array(text.Lines, line => line),
        ["font"] = text?.FontName,
        ["pixels"] = Array(panel.Pixels, line => line),
    };
}
