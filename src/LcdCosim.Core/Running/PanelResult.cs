using LcdCosim.Chips;
using LcdCosim.Panels;
using LcdCosim.Timing;

namespace LcdCosim.Running;

/// <summary>The controller behind a glass, for advice on what to send it.</summary>
/// <param name="TypeName">Its type.</param>
/// <param name="CommandLevel">The level of register select that means a command.</param>
/// <param name="WasExercised">Whether anything has reached it.</param>
internal sealed record PanelController(string TypeName, bool CommandLevel, bool WasExercised);

/// <summary>A glass at one moment, with the drive that would suit it best.</summary>
internal sealed record PanelResult
{
    // The best V0 is sought within 20 % of the centred one, in steps of 0.05 %.
    private const int SearchSteps = 400;
    private const double StepsInWhole = 2000;

    public required Picture Picture { get; init; }

    /// <summary>How the user wants the picture flipped.</summary>
    public required Mirror Mirror { get; init; }

    /// <summary>The drive voltage, which the scheme may have another name for: see <see cref="DriveName"/>.</summary>
    public required double V0 { get; init; }

    /// <summary>Whether <see cref="V0"/> is only the model's default.</summary>
    public required bool IsV0Assumed { get; init; }

    /// <summary>Whether any rail rests on a default value of the recommended circuit.</summary>
    public required bool HasAssumedRails { get; init; }

    /// <summary>The driver's volume and bias, if it makes the rails itself.</summary>
    public required ContrastControl? Control { get; init; }

    /// <summary>Null if the driver takes no commands.</summary>
    public required PanelController? Controller { get; init; }

    /// <summary>Null unless it is a character display.</summary>
    public required TextLayout? TextLayout { get; init; }

    /// <summary>The pins that told the row driver what to select, where the scheme has any worth drawing.</summary>
    public required IReadOnlyList<PinWaveform> ControlPins { get; init; }

    /// <summary>The time at which it was taken, or null for the end of the run.</summary>
    public Instant? At { get; init; }

    /// <summary>Whether at that time the scan stands still with a voltage on the glass.</summary>
    public bool IsScanStopped { get; init; }

    /// <summary>See <see cref="CrystalState.Squares"/>. Null where the crystal is taken as settled.</summary>
    public IReadOnlyList<double>? FeltSquares { get; init; }

    /// <summary>Over the whole run. Null if DC was not followed, or there was none.</summary>
    public DcPeak? PeakDc { get; init; }

    /// <summary>Whether a fault of its wiring has been found, so that no advice on its contrast could help.</summary>
    public bool IsMiswired { get; init; }

    /// <summary>The contrast that frame response leaves on this crystal. Null unless it has both lit and unlit pixels.</summary>
    public double? ContrastAfterResponse => FrameResponse.Of(Picture)?.ContrastAt(Picture.Glass.Properties.ResponseSeconds);

    /// <summary>What line-by-line drive would leave in its place. Null unless several rows are selected at once.</summary>
    public double? LineByLineContrast => Picture is { Glass.Scheme.RowsAtOnce: > 1, IsDriven: true, Lit: not null, Unlit: not null }
        ? FrameResponse.LineByLine(Picture).ContrastAt(Picture.Glass.Properties.ResponseSeconds)
        : null;

    public string Name => Picture.Glass.Name;

    public string DriveName => Picture.Glass.Scheme.DriveName;

    public LiquidCrystal Crystal => Picture.Glass.Properties.Crystal;

    /// <summary>The mirrored picture, a string for each row. It is made anew each time, as a sweep has no use for it.</summary>
    public IReadOnlyList<string> Pixels => Picture.Glass.Mounting.Show(Picture.Image).Lines(Mirror);

    /// <summary>The dots that a character display is drawing, if it was written during the picture's frames.</summary>
    public PixelImage? Drawing { get; init; }

    /// <summary>The lines of a character display.</summary>
    public IReadOnlyList<string>? Text => TextLayout?.Read(Picture.Glass.Mounting.Show(Drawing ?? Picture.Image));

    /// <summary>The V0 at which this glass has its highest contrast.</summary>
    public double? BestV0
    {
        get
        {
            if (Picture.SelectionRatio is not > 1 || Picture.Glass.IsSide || IsMiswired)
            {
                return null;
            }

            // This V0 puts the middle of the crystal's curve half way between the two RMS.
            var centred = V0 * 2 * Crystal.Midpoint / (Picture.OnRms + Picture.OffRms);
            var steps = Enumerable.Range(-SearchSteps, (2 * SearchSteps) + 1);
            return steps.Select(step => centred * (1 + (step / StepsInWhole))).MaxBy(ContrastAt);
        }
    }

    /// <summary>The step with the highest contrast. Of equals, it is the nearest to the step in use.</summary>
    public int? BestVolume
    {
        get
        {
            if (Control is not { } control || BestV0 is null)
            {
                return null;
            }

            return Enumerable.Range(0, control.V0ByVolume.Count)
                .OrderByDescending(step => ContrastAt(control.V0ByVolume[step]))
                .ThenBy(step => Math.Abs(step - control.Volume))
                .First();
        }
    }

    /// <summary>How dark a pixel is, from 0 to 1. At a chosen time it may still be on its way from an earlier picture.</summary>
    public double Opacity(int row, int column) =>
        Crystal.Opacity(FeltSquares is { } squares ? Math.Sqrt(squares[(row * Picture.Columns) + column]) : Picture.Rms(row, column));

    /// <summary>The contrast if every rail were scaled to give this V0.</summary>
    public double ContrastAt(double v0) => Crystal.Contrast(Picture.OnRms * v0 / V0, Picture.OffRms * v0 / V0);
}
