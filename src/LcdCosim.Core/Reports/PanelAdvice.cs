using LcdCosim.Chips;
using LcdCosim.Input;
using LcdCosim.Panels;
using LcdCosim.Running;
using static System.FormattableString;
using static LcdCosim.Running.PanelFindings;

namespace LcdCosim.Reports;

/// <summary>What could be done for a glass that is blank, or has less contrast than it might.</summary>
internal static class PanelAdvice
{
    /// <summary>Within this fraction of the best contrast, there is nothing to advise.</summary>
    private const double GoodEnough = 0.95;

    /// <summary>If a finding says why the glass is blank, nothing is added to that.</summary>
    public static IEnumerable<string> For(PanelResult panel, bool isBlankExplained)
    {
        // No voltage or bias gives contrast to a picture that has no lit pixel.
        if (isBlankExplained && panel.Picture.Lit is null)
        {
            return [];
        }

        return new[] { isBlankExplained ? null : OnBlank(panel), OnVoltage(panel), OnBias(panel) }.OfType<string>();
    }

    private static string? OnBlank(PanelResult panel)
    {
        if (panel is not { At: null, Picture: { IsBlank: true, Glass.IsSide: false }, Controller: { WasExercised: true } chip })
        {
            return null;
        }

        var lookUp = "If that is not meant, see in --log whether";
        if (panel.Picture.IsDriven)
        {
            return $"{panel.Name} ends with no pixel lit. {lookUp} the RAM is filled and the display turned on.";
        }

        return $"{panel.Name} ends undriven. {lookUp} the supply and the display are turned on: "
            + $"the {chip.TypeName} takes a command with register select {(chip.CommandLevel ? "high" : "low")}.";
    }

    private static string? OnVoltage(PanelResult panel)
    {
        var isVoltageUnknown = panel.IsV0Assumed || panel.Picture.Drive.AreRailsMoving;
        if (isVoltageUnknown || panel.Picture.IsBlank || panel.BestV0 is not { } best)
        {
            return null;
        }

        if (panel.Picture.Contrast >= GoodEnough * panel.ContrastAt(best))
        {
            return null;
        }

        var gain = Invariant($"Contrast on {panel.Name} is {panel.Picture.Contrast:0.0} at {panel.DriveName} = {Volts(panel.V0)}, ")
            + Invariant($"and would be {panel.ContrastAt(best):0.0} at {Volts(best)} on the assumed glass.");
        if (panel is not { Control: { } control, BestVolume: { } step })
        {
            return gain;
        }

        var low = control.V0ByVolume[0];
        var high = control.V0ByVolume[^1];
        var nearest = control.V0ByVolume[step];
        var isInReach = panel.ContrastAt(nearest) >= GoodEnough * panel.ContrastAt(best) || (best >= low && best <= high);
        return isInReach
            ? $"{gain} The best volume is {step} ({Volts(nearest)}), not {control.Volume}."
            : $"{gain} The volume reaches only {Volts(low)} to {Volts(high)}: {OnRange(control, best)}.";
    }

    private static string OnRange(ContrastControl control, double best) =>
        control.Upper is { } resistor && control.UpperOhmsFor(best) is { } ohms
            ? $"{resistor.Name} = {Quantity.Format(ohms, Unit.Ohms)} would bring the best within its reach"
            : control.RangeRemedy;

    private static string? OnBias(PanelResult panel)
    {
        if (panel.Control is not { } control || panel.Picture.SelectionRatio is null)
        {
            return null;
        }

        var lines = panel.Picture.ScannedRows.Count;
        double Ratio(int bias) => LineDriveFormulas.SelectionRatio(lines, bias);
        var best = control.Biases.MaxBy(Ratio);
        var gain = Invariant($"from {Ratio(control.Bias):0.000} to {Ratio(best):0.000}");
        return best == control.Bias ? null : $"At 1/{lines} duty, 1/{best} bias would raise the ideal selection ratio {gain}.";
    }
}
