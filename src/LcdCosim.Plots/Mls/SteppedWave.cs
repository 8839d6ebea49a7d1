using LcdCosim.Panels;
using LcdCosim.Plots.Drawing;
using ScottPlot;
using static System.FormattableString;

namespace LcdCosim.Plots.Mls;

/// <summary>One voltage of the waveform figure, measured from VC.</summary>
/// <param name="Names">Its name, and any smaller lines under that.</param>
/// <param name="Colour">Its colour.</param>
/// <param name="Height">The height of its chart.</param>
/// <param name="Points">Its waveform.</param>
/// <param name="Levels">The voltages that get a dotted line.</param>
/// <param name="VoltsIn">Its level during a selection of the viewed rows.</param>
internal sealed record SteppedWave(
    IReadOnlyList<string> Names,
    Color Colour,
    float Height,
    IReadOnlyList<(Instant At, double Volts)> Points,
    IReadOnlyList<Tag> Levels,
    Func<Slot, double> VoltsIn)
{
    private const float RowHeight = 72;
    private const float ColumnHeight = 140;
    private const float PixelHeight = 210;

    /// <summary>The levels that are named at the right.</summary>
    public IReadOnlyList<Tag> Tags { get; private init; } = Levels;

    /// <summary>How to say its level during a selection. Without it, the level gets a dot.</summary>
    public Func<double, string>? Words { get; private init; }

    public static List<SteppedWave> AllOf(MlsScan scan)
    {
        var points = DriveTrace.Of(scan.Picture, scan.Drive.Row, scan.Drive.Column);
        return [.. scan.Rows.Select(row => Row(scan, row)), Column(scan, points), Pixel(scan, points)];
    }

    private static SteppedWave Row(MlsScan scan, int row)
    {
        var rails = Rails(scan, scan.Picture.Glass.Rows, MultiLineCommons.RailPins);
        return new SteppedWave(
            [scan.Picture.Glass.Rows.Pins[row], scan.StateOf(row)],
            Theme.Blue,
            RowHeight,
            [.. DriveTrace.Of(scan.Picture, row, scan.Drive.Column).Select(point => (point.At, point.Row - scan.CentreVolts))],
            rails,
            slot => MultiLine.RowSign(slot.Selection.Pattern, slot.Selection.Polarity, row % MultiLine.RowsAtOnce) * rails[0].Value)
        {
            Tags = row == scan.Rows.First() ? rails : [],
            Words = volts => volts > 0 ? "+" : "−",
        };
    }

    private static SteppedWave Column(MlsScan scan, IReadOnlyList<DrivePoint> points) => new(
        [scan.Drive.ColumnPin, "column"],
        Theme.Orange,
        ColumnHeight,
        [.. points.Select(point => (point.At, point.Column - scan.CentreVolts))],
        Rails(scan, scan.Picture.Glass.BankOf(scan.Drive.Column), MultiLineSegments.RailPins),
        slot => slot.ColumnVolts);

    private static SteppedWave Pixel(MlsScan scan, IReadOnlyList<DrivePoint> points)
    {
        var rms = scan.Picture.Rms(scan.Drive.Row, scan.Drive.Column);
        return new SteppedWave(
            ["Pixel", scan.Drive.RowPin, $"− {scan.Drive.ColumnPin}"],
            Theme.Purple,
            PixelHeight,
            [.. points.Select(point => (point.At, point.Pixel))],
            [new(rms, $"RMS  {Readings.Rms(rms)}", Theme.Purple)],
            slot => slot.RowVolts - slot.ColumnVolts)
        {
            Words = volts => Invariant($"{volts:+0.0;−0.0} V"),
        };
    }

    /// <summary>Under the pins' names, which the datasheet's tables use, whatever the bench calls the nets.</summary>
    private static List<Tag> Rails(MlsScan scan, BankLayout bank, string[] pins) =>
    [
        .. bank.Rails.Zip(pins, (rail, pin) =>
        {
            var volts = scan.Picture.Drive.VoltsOf(rail) - scan.CentreVolts;
            return new Tag(volts, $"{pin.Replace('-', '−')} = {Readings.Level(volts)}", Theme.Muted);
        }),
    ];
}
