using LcdCosim.Findings;
using LcdCosim.Input;
using LcdCosim.Panels;
using static LcdCosim.Running.PanelFindings;

namespace LcdCosim.Running;

/// <summary>Reports, as a run ends, the DC and the stops of the scan that one glass has had at any time in it.</summary>
internal sealed class StressFindings(Glass glass, GlassLog log, PanelResult end, Reporter findings)
{
    private const string BalanceThePolarity =
        "Give every row both polarities equally, as turning the polarity once a frame does. "
        + "Turning it every n lines does so only if the pattern takes an even number of frames to repeat. "
        + "Also keep the rails symmetrical.";

    private GlassStress Stress => glass.Stress;

    private double Limit => glass.Properties.DcLimitVolts;

    /// <summary>A side display holds its whole drive for a frame, and no user can change that. So that much is let pass.</summary>
    private double SwingByDesign => glass.IsSide ? log.DcOfOneFrame : 0;

    /// <summary>Whether the DC that the filter found came with a stop of the scan, whose own finding then tells of it.</summary>
    private bool IsDcOfStop => Stress is { Stops: { } stops, DcOnset: { IsLineHeld: true } onset } && onset.At >= stops.From;

    private bool CouldEndRepeat => end.Picture.Drive.CouldRepeat;

    public void Report(bool hasFixedEnd)
    {
        if (Stress.Stops is { } stops)
        {
            ReportStops(stops);
        }

        if ((Stress.SteadyDc ?? DcAtEnd()) is { } steady)
        {
            ReportSteadyDc(steady);
        }
        else if (Stress is { DcOnset: { } onset, PeakDc: { } peak } && peak.Volts >= Limit + SwingByDesign && !IsDcOfStop)
        {
            ReportFilteredDc(onset, peak);
        }

        if (hasFixedEnd && !glass.IsSide && Stress.UnjudgedFrom is { } from)
        {
            findings.Note(
                Codes.NotChecked,
                $"The scan ends with the stimulus at {Rounded.Time(from - Instant.Zero)}, and leaves a voltage on the glass. "
                + "The rest of the run was not checked for DC.");
        }

        ReportUnchecked();
    }

    /// <summary>A waveform that ends after a single period cannot be seen to repeat, but nothing says that it would not.</summary>
    private SteadyDc? DcAtEnd()
    {
        if (end.Picture is not { IsDriven: true, Dc: { } dc } picture || dc.Volts < Limit || !CouldEndRepeat)
        {
            return null;
        }

        var length = picture.Length * dc.Frames / picture.Window.Count;
        return new SteadyDc(dc, glass.PolarityPeriod ?? dc.Frames, picture.Drive.Cycle, picture.Window[^1].End - length, length);
    }

    private void ReportStops(ScanStops stops)
    {
        var isUnrecorded = end.HasAssumedRails || !glass.Rows.IsEnableKnown;
        var severity = findings.ErrorUnless(isUnrecorded);
        var often = stops.Count > 1 ? $" {stops.Count} times, in all" : "";
        var dc = IsDcOfStop && Stress.PeakDc is { } peak ? $"up to {Volts(peak.Volts)} of DC" : "DC";
        var doubt = severity == Severity.Error ? "" : " The recording does not show that both the outputs and the drive voltage were on.";
        findings.Add(
            severity,
            Codes.ScanStopped,
            $"The scan stops{often} for {Rounded.Time(stops.Length)} with up to {Volts(stops.Volts)} held across some pixels, "
            + $"which puts {dc} on the glass. The assumed limit of a line is {Rounded.Time(glass.Properties.MaxLine)}.{doubt}",
            glass.Rows.StopRemedy,
            Instant.Max(Instant.Zero, stops.From - glass.Rows.OutputDelay));
    }

    private void ReportSteadyDc(SteadyDc steady)
    {
        var dc = steady.Worst;
        var period = steady.Cycle > 1 ? "period of its grey and the polarity" : "polarity period";
        var began = Instant.Min(steady.From, Stress.DcOnset?.At ?? Instant.Never);
        findings.Add(
            findings.ErrorUnless(end.HasAssumedRails),
            Codes.DcBias,
            $"Pixel {dc.Row},{dc.Column} sees {Volts(dc.Volts)} of DC over the {dc.Frames}-frame {period}, "
            + $"from {Rounded.Time(steady.From - Instant.Zero)} for {Rounded.Time(steady.Length)}. The assumed limit is {Volts(Limit)}.",
            WiringRemedy() ?? AsymmetryRemedy(dc.Volts) ?? RemedyFor(steady),
            began);
    }

    private void ReportFilteredDc(DcOnset onset, DcPeak peak)
    {
        var isUnrecorded = end.HasAssumedRails || !glass.Rows.IsEnableKnown;
        var filter = Rounded.Time(Duration.FromSeconds(glass.Properties.DcSeconds));
        findings.Add(
            findings.ErrorUnless(isUnrecorded),
            Codes.DcBias,
            $"Pixel {peak.Row},{peak.Column} sees up to {Volts(peak.Volts)} of DC, averaged over an assumed {filter}. "
            + $"Some pixel is past the assumed limit of {Volts(Limit)} from {Rounded.Time(onset.At - Instant.Zero)}, "
            + $"for {Rounded.Time(Stress.TimeOverDcLimit)} in all.",
            WiringRemedy() ?? RemedyAt(onset, peak),
            onset.At);
    }

    private string? WiringRemedy() => log.Findings.WiringFault is { } code ? $"It follows from '{code}': mend that first." : null;

    /// <summary>Null unless the bias levels alone would leave at least half of this DC.</summary>
    private string? AsymmetryRemedy(double volts)
    {
        if (log.Findings.Asymmetry is not { } steps || steps.DcVolts < volts / 2)
        {
            return null;
        }

        return $"The bias levels are not symmetrical: {Describe(steps.Upper)}, but {Describe(steps.Lower)}. "
            + "Make those two steps equal, with closer resistors in the ladder.";
    }

    private string RemedyFor(SteadyDc steady)
    {
        // A period with an odd number of frames cannot give a row both polarities equally, whatever the picture is.
        if (steady.PolarityPeriod % 2 == 1)
        {
            return BalanceThePolarity;
        }

        var isGreyInStep = steady.Worst.Frames < steady.PolarityPeriod * steady.Cycle;
        if (isGreyInStep)
        {
            var cycle = steady.PolarityPeriod == 2
                ? "an odd number of frames"
                : $"a number of frames that shares no factor with the polarity's period of {steady.PolarityPeriod}";
            return $"A grey with a cycle of {steady.Cycle} frames is lit more often in one polarity than in the other. "
                + $"Give the cycle {cycle}, or shift the polarity by a frame after each cycle.";
        }

        return steady.Worst.Row == log.Findings.UnevenRow
            ? $"That row is selected for longer in one polarity than in the other: mend '{Codes.UnevenLine}' first."
            : BalanceThePolarity;
    }

    private string RemedyAt(DcOnset onset, DcPeak peak)
    {
        if (onset.IsLineHeld)
        {
            return $"The scan stood still on one line. {glass.Rows.StopRemedy}";
        }

        // The first frame starts from no DC, and so reaches twice the swing of those that follow.
        if (log.DcOfOneFrame >= Limit)
        {
            return "One frame in one polarity is long enough to pass the limit. Raise the frame rate.";
        }

        if (Stress.WereRailsMovingAtOnset != false)
        {
            return "The rails were not at their working levels. Scan the glass only once they have settled, and stop before they fall.";
        }

        if (AsymmetryRemedy(peak.Volts) is { } symmetry)
        {
            return symmetry;
        }

        // A column's mean is that of all its pixels, so it holds still if they take turns.
        if (log.Findings.HadGreysAt(onset.At))
        {
            return "The greys take too many frames to balance. Light the grey pixels of each column in turns, or raise the frame rate.";
        }

        return "Some pixels are lit more often in one polarity than in the other, or the polarity turns too seldom. "
            + "Turn it at least once a frame, and do not change the picture in step with it.";
    }

    private void ReportUnchecked()
    {
        var picture = end.Picture;
        if (picture.LacksFrame)
        {
            findings.Note(Codes.NotChecked, "No whole frame was scanned, so there is no picture, and RMS and DC were not checked.");
        }
        else if (picture.IsDriven && !picture.IsPolarityKnown)
        {
            findings.Note(Codes.NotChecked, "DC was not checked: the polarity was not recorded.");
        }
        else if (picture.IsDriven && Stress.SteadyDc is null && (picture.Dc is null || (picture.Dc.Volts >= Limit && !CouldEndRepeat)))
        {
            findings.Note(
                Codes.NotChecked,
                "DC was not checked over a whole period, as the drive is not seen to repeat at the end. "
                + "Only DC that builds up within the run would be found.");
        }
    }
}
