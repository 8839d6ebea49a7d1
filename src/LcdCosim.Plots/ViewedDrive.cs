using LcdCosim.Benches;
using LcdCosim.Panels;
using LcdCosim.Plots.Drawing;

namespace LcdCosim.Plots;

/// <summary>A time for which a row is selected without a break.</summary>
internal readonly record struct RowPulse(Instant From, Instant To);

/// <summary>The pixel and the time that the drive figures show: those that the user asked for, or ones worth seeing.</summary>
internal sealed class ViewedDrive
{
    public ViewedDrive(Picture picture, ViewOptions view)
    {
        Picture = picture;
        (Row, Column) = view.Pixel is { } pixel ? new Position(pixel.Row, pixel.Column) : LitNearCentre(picture);
        var start = picture.Window[0].Start;
        var (from, to) = view.Window ?? (Duration.Zero, picture.Length);
        if (from >= picture.Length || to <= Duration.Zero)
        {
            Warning = $"The window {from} to {to} lies outside the measured frames, which last {Readings.Time(picture.Length)}. "
                + "They are shown whole.";
            from = Duration.Zero;
            to = picture.Length;
        }

        Axis = new TimeAxis(start, start + Duration.Max(from, Duration.Zero), start + Duration.Min(to, picture.Length));
    }

    public Picture Picture { get; }

    public int Row { get; }

    public int Column { get; }

    public TimeAxis Axis { get; }

    /// <summary>What the figure must say if the user's window could not be shown.</summary>
    public string? Warning { get; }

    public string RowPin => Picture.Glass.Rows.Pins[Row];

    public string ColumnPin => Picture.Glass.ColumnPin(Column);

    /// <summary>The pixel's state, RMS and DC, as a sentence.</summary>
    public string Summary
    {
        get
        {
            var state = Picture[Row, Column] switch
            {
                Picture.On => "is lit",
                Picture.Unknown => "rests on unknown RAM",
                _ when Picture.ScannedRows.Contains(Row) => "is not lit",
                _ => "is on a row that is not scanned",
            };
            var dc = Picture.Dc is { } worst && Picture.DcOf(Row, Column) is { } volts
                ? $"{Readings.Small(volts)} DC over the {worst.Frames}-frame polarity period"
                : "DC not checked";
            return $"The pixel {state}: {Readings.Rms(Picture.Rms(Row, Column))} RMS, {dc}.";
        }
    }

    public IReadOnlyList<RowPulse> Selections()
    {
        var pulses = new List<RowPulse>();
        Picture.Drive.ForEachInterval(interval =>
        {
            if (!interval.Selects(Row))
            {
                return;
            }

            if (pulses.Count > 0 && pulses[^1].To == interval.Start)
            {
                pulses[^1] = pulses[^1] with { To = interval.End };
            }
            else
            {
                pulses.Add(new RowPulse(interval.Start, interval.End));
            }
        });
        return pulses;
    }

    /// <summary>The rails of a bank, each at its mean over the measured frames.</summary>
    public IReadOnlyList<Tag> Levels(BankLayout bank)
    {
        var names = Picture.Glass.RailNames;
        var means = new double[names.Count];
        Picture.Drive.ForEachInterval(interval =>
        {
            for (var rail = 0; rail < means.Length; rail++)
            {
                means[rail] += interval.RailVolts[rail] * interval.Length.Seconds / Picture.Length.Seconds;
            }
        });

        Tag TagOf(int rail) => new(means[rail], $"{names[rail]}  {Readings.Level(means[rail])}", Theme.Muted);
        return [.. bank.Rails.Distinct().Order().Select(TagOf)];
    }

    /// <summary>The lit pixel that is nearest to the centre of the scanned rows, or the centre itself if none is lit.</summary>
    private static Position LitNearCentre(Picture picture)
    {
        var rows = picture.ScannedRows.DefaultIfEmpty().ToList();
        var centre = new Position(rows[rows.Count / 2], picture.Columns / 2);
        var lit =
            from row in rows
            from column in Enumerable.Range(0, picture.Columns)
            where picture[row, column] == Picture.On
            select new Position(row, column);
        return lit.DefaultIfEmpty(centre).MinBy(pixel => Math.Abs(pixel.Row - centre.Row) + Math.Abs(pixel.Column - centre.Column));
    }

    private readonly record struct Position(int Row, int Column);
}
