using LcdCosim.Findings;
using LcdCosim.Input;
using LcdCosim.Panels;
using static System.FormattableString;

namespace LcdCosim.Running;

/// <summary>
/// What is wrong with the pictures on one glass. Every screen is judged, and each kind of fault is reported for the first that has it.
/// Where a cause is found, what follows from it is not reported as well.
/// </summary>
internal sealed class PanelFindings(Reporter findings)
{
    /// <summary>
    /// A rail that is off its level by this part of an unlit pixel's RMS, or an edge of this part of a line, can be seen.
    /// </summary>
    private const double Noticeable = 0.02;

    private readonly HashSet<string> reported = [];
    private Instant greysFrom = Instant.Never;
    private Instant greysTo;

    /// <summary>The code of a fault of wiring that has been found, which explains any DC and any loss of contrast.</summary>
    public string? WiringFault { get; set; }

    /// <summary>The row that was reported as uneven.</summary>
    public int? UnevenRow { get; private set; }

    /// <summary>The least symmetrical bias steps that settled rails have had.</summary>
    public MirroredSteps? Asymmetry { get; private set; }

    /// <summary>A drive voltage to 10 mV, and a small one, as DC is, to a tenth of a millivolt.</summary>
    public static string Volts(double volts) => Rounded.Volts(volts, decimals: Math.Abs(volts) < 1 ? 4 : 2);

    public static string Describe(MeasuredStep step) => $"{step.Upper.Name} to {step.Lower.Name} is {Volts(step.Volts)}";

    /// <summary>Whether the time lies between the first greys and the last.</summary>
    public bool HadGreysAt(Instant time) => time >= greysFrom && time <= greysTo;

    /// <summary>Judges a driven picture that has been on show since the given time.</summary>
    public void Judge(Picture picture, Instant since)
    {
        if (!picture.Glass.IsSide && (FindSplitPolarity(picture, since) || FindWrongSteps(picture, since)))
        {
            return;
        }

        NoteCausesOfDc(picture, since);
        if (DriveFaults.FindUnevenRow(picture.Window) is { } row)
        {
            ReportUnevenRow(row);
        }
        else if (picture.Misread > 0)
        {
            var message = $"{picture.Misread} pixels fall on the wrong side of the midpoint between the lit and the dark RMS.";
            Report(Severity.Warning, Codes.Crosstalk, message, CrosstalkRemedy(picture), since);
        }

        if (!picture.Glass.IsSide && !reported.Contains(Codes.Flicker))
        {
            FindFlicker(picture, since);
        }
    }

    private static string CrosstalkRemedy(Picture picture)
    {
        var remedies = new List<string>();
        if (picture.Drive.AreRailsMoving)
        {
            remedies.Add("The rails are still moving. Let them settle, or run for longer.");
        }

        var sag = DriveFaults.RailSag(picture);

        // Stiff rails that are still on their way are far from their levels too, but the glass is not to blame.
        var isPulledByGlass = picture.Glass.IsSolved || !picture.Drive.AreRailsMoving;
        if (isPulledByGlass && sag > Noticeable * picture.OffRms)
        {
            remedies.Add($"The rails give way by up to {Volts(sag)}: use smaller ladder resistors, or add capacitors or followers.");
        }

        var edge = picture.Glass.TimesWith(picture.Rows).Common;
        var line = picture.Length.Seconds / picture.Window.Count / picture.ScannedRows.Count;
        if (edge > Noticeable * line)
        {
            remedies.Add($"An edge takes {Seconds(edge)} of a line of {Seconds(line)}: lower the track resistance or the frame rate.");
        }

        return remedies.Count > 0 ? string.Join(' ', remedies) : "Make the steps between the bias levels equal.";
    }

    private static string Seconds(double seconds) => Quantity.Format(seconds, Unit.Seconds);

    private void NoteCausesOfDc(Picture picture, Instant since)
    {
        if (picture.Greys.Count > 0)
        {
            greysFrom = Instant.Min(greysFrom, since);
            greysTo = picture.Window[^1].End;
        }

        if (!picture.Glass.IsSide && !picture.Drive.AreRailsMoving)
        {
            var pairs = BiasSteps.Of(picture).Select(steps => steps.LeastSymmetrical);
            Asymmetry = pairs.Append(Asymmetry).MaxBy(pair => pair?.DcVolts);
        }
    }

    private bool FindSplitPolarity(Picture picture, Instant since)
    {
        if (DriveFaults.SplitPolarity(picture.Window) is not { } part)
        {
            return false;
        }

        var pin = picture.Glass.PolarityPin;
        var cause = part switch
        {
            > 0.95 => $"{pin} is inverted at one of the drivers",
            >= 0.45 and <= 0.55 => $"{pin} does not reach one of the drivers, or comes from two sources",
            _ => $"{pin} reaches the drivers at different times",
        };
        WiringFault = Codes.Polarity;
        Report(
            Severity.Error,
            Codes.Polarity,
            Invariant($"The rows and some columns are driven in opposite polarities for {part * 100:0.#} % of the time: {cause}."),
            $"Give the row driver and every column driver the same {pin}, with no gate or flip-flop between them.",
            since);
        return true;
    }

    private bool FindWrongSteps(Picture picture, Instant since)
    {
        if (picture.Drive.AreRailsMoving || BiasSteps.Of(picture).FirstOrDefault(steps => steps.AreWrong) is not { } steps)
        {
            return false;
        }

        var measured = string.Join(", ", steps.All.Select(Describe));
        var suspects = steps.Suspects();
        var named = suspects.Count > 1 ? $"each of {string.Join(", ", suspects[..^1])} and {suspects[^1]}" : suspects[0];
        WiringFault = Codes.BiasLevels;
        Report(
            Severity.Error,
            Codes.BiasLevels,
            $"The bias levels should fall in equal steps, but with no load {measured}.",
            $"Check which tap of the bias ladder is wired to {named}, and the ladder's values.",
            since);
        return true;
    }

    private void ReportUnevenRow(UnevenRow row)
    {
        UnevenRow ??= row.Row;
        var others = row.Count > 1 ? $" In all, {row.Count} rows differ by more than a tenth." : "";
        var look = row.Seconds > row.UsualSeconds ? "darker" : "fainter";
        Report(
            Severity.Warning,
            Codes.UnevenLine,
            $"Row {row.Row} is selected for {Seconds(row.Seconds)} in a frame, against {Seconds(row.UsualSeconds)} for most, "
            + $"so it is {look} than the rest.{others}",
            "Give every line the same time. Put any pause into extra lines that select no row.",
            row.From);
    }

    private void FindFlicker(Picture picture, Instant since)
    {
        var flicker = Flicker.Of(picture);
        var limit = picture.Glass.Properties.MaxFlicker;
        if (flicker.Swing < limit)
        {
            return;
        }

        var what = flicker.Grey is { } grey ? $"a grey that is lit in {grey.LitFrames} of {grey.Cycle} frames" : "a pixel";
        var remedy = flicker.Grey is null
            ? "Raise the frame rate to 60 Hz or more."
            : "Light neighbouring grey pixels in different frames, or use a shorter cycle or a higher frame rate.";
        Report(
            Severity.Warning,
            Codes.Flicker,
            Invariant($"The light of {what} swings at {flicker.Hertz:0.0} Hz by {flicker.Swing * 100:0} %, as an eye weighs it. ")
            + Invariant($"The assumed limit is {limit * 100:0.#} %."),
            remedy,
            since);
    }

    private void Report(Severity severity, string code, string message, string remedy, Instant at)
    {
        if (reported.Add(code))
        {
            findings.Add(severity, code, message, remedy, at);
        }
    }
}
