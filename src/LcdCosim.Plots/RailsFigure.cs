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
        // A steady supply is of no interest beside other rails, and one alone makes no figure.
        bool IsSteadySupply(RailResult rail) => !Moves(rail) && result.Supplies.Any(supply => supply.Rail == rail.Name);
        var others = result.Rails.Where(rail => !IsSteadySupply(rail)).ToList();
        if (result.End <= Instant.Zero || (others.Count == 0 && result.Rails.Count <= 1))
        {
            yield break;
        }

        var shown = others.Count > 0 ? others : result.Rails;
        var rails = shown.OrderByDescending(rail => rail.FinalVolts).ToList();
        if (rails.Exists(rail => Moves(rail) || Math.Abs(rail.FinalVolts) >= StillVolts))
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

        var begins = moving.Min(StartOfMovement);
        var settled = moving.Max(rail => rail.SettledAt ?? end);

        // The envelope of a long run is coarse: always show some points of it.
        var tenth = moving[0].Envelope.Where(point => point.At > begins).Take(10).LastOrDefault().At;
        var length = Instant.Max(settled, tenth) - begins;
        var from = begins - Instant.Zero > length ? begins - (length / 10) : Instant.Zero;
        var to = end - begins > length * 2 ? begins + (length * 3 / 2) : end;
        return new TimeAxis(Instant.Zero, from, to);
    }

    /// <summary>
    /// The whole tail, unless its last few samples show all the ripple there is: hundreds of pump cycles are a solid block.
    /// </summary>
    public static TimeAxis Ripple(IReadOnlyList<RailResult> rails)
    {
        var tail = rails[0].Tail;
        var end = tail[^1].At;
        var startOfLastFew = tail.TakeLast(SamplesOfFastRipple).First().At;
        var from = rails.All(HasFastRipple) && startOfLastFew < end ? startOfLastFew : tail[0].At;
        return new TimeAxis(from, from, end);
    }

    private static bool HasFastRipple(RailResult rail)
    {
        var lastFew = rail.Tail.TakeLast(SamplesOfFastRipple).Select(sample => sample.Volts);
        return Extent.Around(lastFew, minLength: 0, margin: 0).Length > 0.7 * rail.RippleVolts;
    }

    private static bool HasRipple(RailResult rail) => rail.RippleVolts >= MinRippleVolts && rail.Tail[^1].At > rail.Tail[0].At;

    /// <summary>The last time at which the rail is still at its first level.</summary>
    private static Instant StartOfMovement(RailResult rail) =>
        rail.Envelope.TakeWhile(point => IsAt(point, rail.Envelope[0].Low)).LastOrDefault().At;

    /// <summary>The first point does not count, since it holds the instant before the supplies come on.</summary>
    private static bool Moves(RailResult rail) => rail.Envelope.Skip(1).Any(point => !IsAt(point, rail.FinalVolts));

    private static bool IsAt(EnvelopePoint point, double volts) => point.High - volts < StillVolts && volts - point.Low < StillVolts;

    private static Figure Draw(RunResult result, List<RailResult> rails)
    {
        using var sheet = new Sheet($"Rails of {result.Bench.Name}", Width);
        var axis = StartUp(rails, result.End);
        var cut = axis.To < result.End ? $" The run goes on to {Readings.Time(result.End)}." : "";
        sheet.Write($"{Settling(rails)}{cut} The labels give the final values.");

        var coloured = rails.Select((rail, index) => new RailLine(rail, Theme.Series(index))).ToList();
        var rippling = coloured.Where(line => HasRipple(line.Rail))
            .OrderByDescending(line => line.Rail.RippleVolts)
            .Take(MaxRipples)
            .OrderByDescending(line => line.Rail.FinalVolts)
            .ToList();
        var top = sheet.Bottom + 30;
        var height = Math.Max(MinHeight, rails.Count * Theme.LineHeight);
        var width = rippling.Count > 0 ? MainWidth : Width - Theme.LeftMargin - TagRoom;
        var stack = new TimeStack(sheet, axis, "the start of the run", new Pixel(Theme.LeftMargin, top), width);
        var volts = rails.SelectMany(rail => rail.Envelope).SelectMany(point => new[] { point.Low, point.High, 0 });
        var chart = stack.Add(height, Extent.Around(volts, minLength: 1, margin: 0.03));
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

    private static string Settling(List<RailResult> rails)
    {
        var moving = rails.FindAll(rail => rail.SettledAt is null);
        return moving.Count > 0
            ? $"Still moving at the end: {string.Join(", ", moving.Select(rail => rail.Name))}."
            : $"Ripple apart, all have settled to 1 % from {Readings.Time(rails.Max(rail => rail.SettledAt ?? default))}.";
    }

    private static void DrawEnvelope(Chart chart, TimeAxis axis, RailResult rail, Color colour)
    {
        Coordinates[] Line(Func<EnvelopePoint, double> volts) =>
            [.. rail.Envelope.Select(point => new Coordinates(axis.Of(point.At), volts(point)))];

        var band = chart.Plot.Add.Polygon([.. Line(point => point.High), .. Line(point => point.Low).Reverse()]);
        band.FillColor = colour.WithAlpha(0.3);
        band.LineWidth = 0;
        chart.Trace(Line(point => (point.Low + point.High) / 2), colour, 2);
    }

    private static void DrawRipples(Chart main, List<RailLine> lines)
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
            var chart = stack.Add(MathF.Floor(height), Extent.Around(points.Select(point => point.Y), minLength: 0.01));
            chart.Trace(points, colour, 1);
            chart.TitleUp("mV");
            var x = chart.Area.Right + 10;
            var y = chart.Area.VerticalCenter;
            var style = Lettering.Strong(colour);
            chart.Text(style.Fit(rail.Name, NameRoom - 20), new Pixel(x, y - 4), Alignment.LowerLeft, style);
            chart.Text($"{Readings.Small(rail.RippleVolts)} p-p", new Pixel(x, y + 5), Alignment.UpperLeft, new(colour, Theme.TickSize));
        }

        stack.Charts[0].Head("Ripple about the final value");
    }

    private sealed record RailLine(RailResult Rail, Color Colour);
}
