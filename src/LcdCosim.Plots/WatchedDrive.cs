using LcdCosim.Benches;
using LcdCosim.Panels;
using LcdCosim.Plots.Drawing;

namespace LcdCosim.Plots;

/// <summary>The pixel and the time that the drive figures show: those that the user asked for, or ones worth seeing.</summary>
internal sealed class WatchedDrive
{
    public WatchedDrive(Picture picture, ViewOptions watch)
    {
        Picture = picture;
        (Row, Column) = watch.Pixel is { } pixel ? (pixel.Row, pixel.Column) : LitNearCentre(picture);
        var start = picture.Window[0].Start;
        var (from, to) = watch.Window ?? (Duration.Zero, picture.Length);
        if (from >= picture.Length || to <= Duration.Zero)
        {
            Warning = $"The window {from} to {to} lies outside the measured frames, which last {Readings.Time(picture.Length)}. "
                + "They are shown whole.";
            (from, to) = (Duration.Zero, picture.Length);
        }

        Axis = new TimeAxis(start, start + Duration.Max(from, Duration.Zero), start + Duration.Min(to, picture.Length));
    }

    public Picture Picture { get; }

    public int Row { get; }

    public int Column { get; }

    public TimeAxis Axis { get; }

    /// <summary>What the figure must say if the user's window could not be shown.</summary>
    public string? Warning { get; }

    public string RowPin => Picture.Glass.Rows.PinName(Row);

    public string ColumnPin
    {
        get
        {
            var (bank, index) = Picture.Glass.Column(Column);
            return bank.PinName(index);
        }
    }

    /// <summary>The pixel's state, RMS and DC, as a sentence.</summary>
    public string Summary
    {
        get
        {
            var state = Picture[Row, Column] switch
            {
                Picture.On => "is lit",
                Picture.Unknown => "rests on unknown RAM",
                _ => Picture.ScannedRows.Contains(Row) ? "is not lit" : "is on a row that is not scanned",
            };
            var dc = Picture.Dc is { Frames: var frames }
                ? $"{Readings.Small(Picture.Glass.DcOf(Row, Column, frames))} DC over the {frames}-frame polarity period"
                : "DC not checked";
            return $"The pixel {state}: {Readings.Rms(Picture.Rms(Row, Column))} RMS, {dc}.";
        }
    }

    /// <summary>The times for which the row is selected without a break.</summary>
    public IReadOnlyList<(Instant From, Instant To)> Selections()
    {
        var pulses = new List<(Instant From, Instant To)>();
        Picture.Replay(0, 0, (stretch, _) =>
        {
            if (stretch.Rows[Row] == stretch.RestRail)
            {
                return;
            }

            if (pulses.Count == 0 || pulses[^1].To != stretch.Start)
            {
                pulses.Add((stretch.Start, stretch.Start));
            }

            pulses[^1] = (pulses[^1].From, stretch.Start + stretch.Length);
        });
        return pulses;
    }

    /// <summary>The rails of a bank, each at its mean over the measured frames.</summary>
    public IReadOnlyList<Tag> Levels(Electrodes bank)
    {
        var glass = Picture.Glass;
        var means = new double[glass.Rails.Count];
        Picture.Replay(0, 0, (stretch, _) =>
        {
            for (var rail = 0; rail < means.Length; rail++)
            {
                means[rail] += stretch.RailVolts[rail] * stretch.Length.Seconds / Picture.Length.Seconds;
            }
        });
        return
        [
            .. glass.Rails.Zip(means).Where(rail => bank.Rails.Contains(rail.First))
                .Select(rail => new Tag(rail.Second, $"{glass.NameOf(rail.First)}  {Readings.Level(rail.Second)}", Theme.Muted)),
        ];
    }

    private static (int Row, int Column) LitNearCentre(Picture picture)
    {
        var rows = picture.ScannedRows.DefaultIfEmpty().ToList();
        var (middleRow, middleColumn) = (rows[rows.Count / 2], picture.Columns / 2);
        return rows.SelectMany(row => Enumerable.Range(0, picture.Columns).Select(column => (Row: row, Column: column))).MinBy(pixel =>
            (picture[pixel.Row, pixel.Column] != Picture.On, Math.Abs(pixel.Row - middleRow) + Math.Abs(pixel.Column - middleColumn)));
    }
}
