using LcdCosim.Analog;
using LcdCosim.Chips;
using LcdCosim.Panels;

namespace LcdCosim.Running;

/// <summary>A glass at the end of a run, with the drive that would suit it best.</summary>
/// <param name="Picture">What it shows.</param>
/// <param name="Pixels">The picture as the user wants it mirrored.</param>
/// <param name="V0">The drive voltage: see <see cref="DriveName"/>.</param>
/// <param name="Driver">The chip that drives its rows, or else its first columns.</param>
/// <param name="Control">That chip's volume and bias, if it makes the rails itself.</param>
internal sealed record PanelResult(Picture Picture, IReadOnlyList<string> Pixels, double V0, Chip Driver, ContrastControl? Control)
{
    public string Name => Picture.Glass.Name;

    /// <summary>What <see cref="V0"/> is: the span of the rails, or under multi-line selection the rows' amplitude.</summary>
    public string DriveName => Picture.Glass.Rows is MultiLineCommons ? "V1 - VC" : "V0";

    public LiquidCrystal Crystal => Picture.Glass.Properties.Crystal;

    /// <summary>The V0 at which this glass has its highest contrast.</summary>
    public double? BestV0 => Picture.SelectionRatio is > 1 && !Picture.Glass.IsSide
        ? Enumerable.Range(-400, 801).Select(step => CentredV0 * (1 + (step / 2000.0))).MaxBy(ContrastAt)
        : null;

    public int? BestVolume => Control is { } control && BestV0 is not null
        ? Enumerable.Range(0, control.V0ByVolume.Count)
            .MaxBy(step => (ContrastAt(control.V0ByVolume[step]), -Math.Abs(step - control.Volume)))
        : null;

    /// <summary>
    /// Whether <see cref="V0"/> is only the model's default. A recording says nothing of the divider either, but a bench that asks for the
    /// recommended circuit has chosen it.
    /// </summary>
    public bool IsV0Assumed =>
        Driver.Socket.AssumedPins.Overlaps(["V0", "V1"]) && (Driver.Socket.IsCapture || Control is null);

    public bool IsBlank => !Pixels.Any(line => line.Any(pixel => pixel != Picture.Off));

    private double CentredV0 => V0 * 2 * Crystal.Midpoint / (Picture.OnRms + Picture.OffRms);

    public static PanelResult Of(Rig rig, Glass glass)
    {
        var picture = new Picture(glass);
        if (glass == rig.Glasses[0] && rig.Bench.View.Pixel is var (row, _, place) && row >= picture.Rows)
        {
            throw place.Error($"At its final duty the panel has no row {row}.", $"Give up to {picture.Rows - 1}.");
        }

        var driver = rig.Chips.FirstOrDefault(chip => chip.Commons == glass.Rows || chip.SideDisplays.Any(side => side.Rows == glass.Rows))
            ?? rig.Chips.First(chip => chip.Segments == glass.ColumnBanks[0]);
        var control = glass.IsSide ? null : driver.Contrast;
        var span = control?.V0 ?? DriveVolts(glass, rig.Circuit.Analog.Solver);
        var isCertain = !driver.Socket.IsCapture || driver.Socket.AssumedPins.Count == 0;
        PanelFindings.Report(picture, rig.Circuit.Findings.For(glass.Name), isCertain);
        return new PanelResult(picture, picture.Lines(glass.IsSide ? Mirror.None : rig.Bench.Mirror), span, driver, control);
    }

    /// <summary>The contrast if every rail were scaled to give this V0.</summary>
    public double ContrastAt(double v0) => Crystal.Contrast(Picture.OnRms * v0 / V0, Picture.OffRms * v0 / V0);

    private static double DriveVolts(Glass glass, Solver solver)
    {
        static double Span(List<double> volts) => volts.Max() - volts.Min();

        return glass.Rows is MultiLineCommons
            ? Span([.. glass.Rows.Rails.Select(solver.Volts)]) / 2
            : Span([.. glass.Rails.Select(solver.Volts)]);
    }
}
