using LcdCosim.Analog.Live;
using LcdCosim.Plots.Drawing;
using LcdCosim.Running;
using ScottPlot;

namespace LcdCosim.Plots;

/// <summary>The rails as they start up, and beside them their ripple at the end of the run.</summary>
internal static class RailsFigure
{
    private const int Width = 1500;
    private const float MainWidth = 760;
    private const float TagRoom = 180;
    private const float MinHeight = 560;
    private const int MaxRipples = 6;
    private const int SamplesOfFastRipple = 13;
    private const double StillVolts = 1e-3;
    private const double MinRippleVolts = 1e-5;

    public static IEnumerable<Figure> Of(RunResult result)
    {
        var others = result.Rails.Where(rail => Moves(rail) || !result.Supplies.Any(supply => supply.Rail == rail.Name)).ToList();
        var rails = (others.Count > 0 ? others : result.Rails).OrderByDescending(rail => rail.FinalVolts).ToList();
        var isLive = rails.Exists(rail => Moves(rail) || Math.Abs(rail.FinalVolts) >= StillVolts);
        if (result.End > Instant.Zero && isLive && (others.Count > 0 || rails.Count > 1))
        {
            yield return Draw(result, rails);
        }
    }

    /// <summary>The whole run, or just the start-up if that is a small part of it.</summary>
    public static TimeAxis StartUp(IReadOnlyList<RailResult> rails, Instant end)
    {
        var moving = rails.Where(Moves).ToList();
        if (moving.Count == 0)
        {
            return new TimeAxis(Instant.Zero, Instant.Zero, end);
        }

        var begins = moving.Min(rail => rail.Envelope.TakeWhile(point => IsAt(point, rail.Envelope[0].Low)).LastOrDefault().At);
        var settled = moving.Max(rail => rail.SettledAt ?? end);

        // The envelope of a long run is coarse: always show some points of it.
        var tenth = moving[0].Envelope.Where(point => point.At > begins).Take(10).LastOrDefault().At;
        var length = Instant.Max(settled, tenth) - begins;
        var from = begins - Instant.Zero > length ? begins - (length / 10) : Instant.Zero;
        return new TimeAxis(Instant.Zero, from, end - begins > length * 2 ? begins + (length * 3 / 2) : end);
    }

    /// <summary>
    /// The whole tail, unless its last few samples show all the ripple there is: hundreds of pump cycles are a solid block.
    /// </summary>
    public static TimeAxis Ripple(IReadOnlyList<RailResult> rails)
    {
        static bool IsFast(RailResult rail) =>
            Extent.Around(rail.Tail.TakeLast(SamplesOfFastRipple).Select(sample =>
                sample.Volts), least: 0, margin: 0).Length > 0.7 * rail.RippleVolts;

        var tail = rails[0].Tail;
        var from = rails.All(IsFast) ? tail.TakeLast(SamplesOfFastRipple).First().At : tail[0].At;
        return from < tail[^1].At ? new TimeAxis(from, from, tail[^1].At) : new TimeAxis(tail[0].At, tail[0].At, tail[^1].At);
    }

    /// <summary>The first point holds the instant before the supplies come on.</summary>
    private static bool Moves(RailResult rail) => rail.Envelope.Skip(1).Any(point => !IsAt(point, rail.FinalVolts));

    private static bool IsAt(EnvelopePoint point, double volts) => point.High - volts < StillVolts && volts - point.Low < StillVolts;

    private static Figure Draw(RunResult result, List<RailResult> rails)
    {
        using var sheet = new Sheet($"Rails of {result.Bench.Name}", Width);
        var axis = StartUp(rails, result.End);
        var cut = axis.To < result.End ? $" The run goes on to {Readings.Time(result.End)}." : "";
        sheet.Write($"{Settling(rails)}{cut} The labels give the final values.");

        var coloured = rails.Select((rail, index) => (Rail: rail, Colour: Theme.Series(index))).ToList();
        var rippling = coloured.Where(line => line.Rail.RippleVolts >= MinRippleVolts && line.Rail.Tail[^1].At > line.Rail.Tail[0].At)
            .OrderByDescending(line => line.Rail.RippleVolts).Take(MaxRipples).OrderByDescending(line => line.Rail.FinalVolts).ToList();
        var (top, height) = (sheet.Bottom + 30, Math.Max(MinHeight, rails.Count * Theme.LineHeight));
        var width = rippling.Count > 0 ? MainWidth : Width - Theme.LeftMargin - TagRoom;
        var stack = new TimeStack(sheet, axis, "the start of the run", new Pixel(Theme.LeftMargin, top), width);
        var volts = rails.SelectMany(rail => rail.Envelope).SelectMany(point => new[] { point.Low, point.High, 0 });
        var chart = stack.Add(height, Extent.Around(volts, least: 1, margin: 0.03));
        chart.Head("Start-up");
        chart.TitleUp("Voltage (V)");
        coloured.ForEach(line => DrawEnvelope(chart, axis, line.Rail, line.Colour));
        chart.TagRight(coloured.Select(line => Label(line.Rail, line.Colour)), TagRoom);
        if (rippling.Count > 0)
        {
            DrawRipples(chart, rippling);
        }

        return sheet.ToFigure("rails", "The rails as they start up, with their final values and any ripple at the end of the run.");
    }

    private static Tag Label(RailResult rail, Color colour) =>
        new(rail.FinalVolts, $"{rail.Name}  {Readings.Level(rail.FinalVolts)}", colour);

    private static string Settling(List<RailResult> rails) => rails.Where(rail => rail.SettledAt is null).ToList() is [_, ..] moving
        ? $"Still moving at the end: {string.Join(", ", moving.Select(rail => rail.Name))}."
        : $"All are within 1 % of their final values from {Readings.Time(rails.Max(rail => rail.SettledAt ?? default))}.";

    private static void DrawEnvelope(Chart chart, TimeAxis axis, RailResult rail, Color colour)
    {
        Coordinates[] Line(Func<EnvelopePoint, double> volts) =>
            [.. rail.Envelope.Select(point => new Coordinates(axis.Of(point.At), volts(point)))];

        var band = chart.Plot.Add.Polygon([.. Line(point => point.High), .. Line(point => point.Low).Reverse()]);
        (band.FillColor, band.LineWidth) = (colour.WithAlpha(0.3), 0);
        chart.Trace(Line(point => (point.Low + point.High) / 2), colour, 2);
    }

    private static void DrawRipples(Chart main, List<(RailResult Rail, Color Colour)> lines)
    {
        const float NameRoom = 130;
        var axis = Ripple([.. lines.Select(line => line.Rail)]);
        var corner = main.Area.TopRight.MovedRight(TagRoom + 70);
        var stack = new TimeStack(main.Sheet, axis, Readings.Time(axis.From), corner, Width - corner.X - NameRoom);
        foreach (var (rail, colour) in lines)
        {
            Coordinates[] points =
                [.. rail.Tail.Select(sample => new Coordinates(axis.Of(sample.At), (sample.Volts - rail.FinalVolts) * 1e3))];
            var height = ((main.Area.Height + TimeStack.Gap) / Math.Max(lines.Count, 2)) - TimeStack.Gap;
            var chart = stack.Add(MathF.Floor(height), Extent.Around(points.Select(point => point.Y), least: 0.01));
            chart.Trace(points, colour, 1);
            chart.TitleUp("mV");
            var (x, y, style) = (chart.Area.Right + 10, chart.Area.VerticalCenter, Lettering.Strong(colour));
            chart.Text(style.Fit(rail.Name, NameRoom - 20), new Pixel(x, y - 4), Alignment.LowerLeft, style);
            chart.Text($"{Readings.Small(rail.RippleVolts)} p-p", new Pixel(x, y + 5), Alignment.UpperLeft, new(colour, Theme.TickSize));
        }

        stack.Charts[0].Head("Ripple about the final value");
    }
}
