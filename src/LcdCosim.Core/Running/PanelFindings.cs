using LcdCosim.Findings;
using LcdCosim.Input;

namespace LcdCosim.Running;

/// <summary>What is wrong with the drive of a glass, or could not be checked.</summary>
internal static class PanelFindings
{
    private const string BalanceThePolarity =
        "Give every row both polarities equally, as turning the polarity once a frame does. "
        + "Turning it every n lines does so only if the pattern takes an even number of frames to repeat. "
        + "Also keep the rails symmetrical.";

    public static void Report(PanelResult panel, Reporter findings)
    {
        var picture = panel.Picture;
        if (picture.LacksFrame)
        {
            findings.Note(Codes.NotChecked, "No whole frame was scanned, so there is no picture, and RMS and DC were not checked.");
        }
        else if (picture.IsDriven)
        {
            ReportDc(panel, findings);
        }

        if (picture.Misread > 0)
        {
            findings.Warning(
                Codes.Crosstalk,
                $"{picture.Misread} pixels fall on the wrong side of the midpoint between the lit and the dark RMS.",
                "Lower the track resistance or the frame rate, or stiffen the rails with larger capacitors.");
        }
    }

    /// <summary>A drive voltage to 10 mV, and a small one, as DC is, to a tenth of a millivolt.</summary>
    public static string Volts(double volts) => Rounded.Volts(volts, decimals: volts < 1 ? 4 : 2);

    private static void ReportDc(PanelResult panel, Reporter findings)
    {
        var picture = panel.Picture;
        if (picture.Dc is not { } dc)
        {
            var why = picture.IsPolarityKnown ? "the waveform is too short to show the polarity repeat" : "the polarity was not recorded";
            findings.Note(Codes.NotChecked, $"DC was not checked: {why}.");
            return;
        }

        var limit = picture.Glass.Properties.DcLimitVolts;
        if (dc.Volts >= limit)
        {
            var message = $"Pixel {dc.Row},{dc.Column} sees {Volts(dc.Volts)} of DC over the {dc.Frames}-frame polarity period. "
                + $"The assumed limit is {Volts(limit)}.";
            findings.Add(findings.ErrorUnless(restsOnUnrecorded: panel.HasAssumedRails), Codes.DcBias, message, BalanceThePolarity);
        }
    }
}
