namespace LcdCosim.Tests.Chips.Lh1542;

/// <summary>A controller's waveform, written edge by edge. Each line is its clocks, then the LP that shows them.</summary>
internal sealed record Scan(string[] Picture)
{
    public const double LineNs = 40_000;

    public int Rows => Picture.Length;

    public int FirstLine { get; init; }

    public int Lines { get; init; } = (4 * Picture.Length) + 1;

    /// <summary>The clocks of a line, if not those of the picture.</summary>
    public Func<int, int?> Clocks { get; init; } = _ => null;

    /// <summary>The clocks of the first line that the recording misses.</summary>
    public int MissedClocks { get; init; }

    public Func<int, int> Polarity { get; init; } = line => line / Picture.Length % 2;

    /// <summary>How long FLM is high before and after the fall of LP.</summary>
    public double MarkerNs { get; init; } = 200;

    /// <summary>A pause before the line with this number.</summary>
    public (int Line, double Ns) Gap { get; init; }

    /// <summary>The picture of each frame, if they are not all the same.</summary>
    public Func<int, string[]> PictureOf { get; init; } = _ => Picture;

    /// <summary>From one LP to the next. The clocks take only the last <see cref="LineNs"/> of it.</summary>
    public double PeriodNs { get; init; } = LineNs;

    /// <summary>For how much longer than usual each line is on show, if any is.</summary>
    public Func<int, double> ExtraNs { get; init; }

    public double LatchOf(int line)
    {
        var extra = ExtraNs is null ? 0 : Enumerable.Range(0, line).Sum(ExtraNs);
        return ((line - FirstLine + 1) * PeriodNs) + (line >= Gap.Line ? Gap.Ns : 0) + extra;
    }

    /// <summary>A scan of so many whole frames.</summary>
    public static Scan Of(int frames, Func<int, string[]> pictureOf) =>
        new(pictureOf(0)) { PictureOf = frame => pictureOf(Math.Min(frame, frames - 1)), Lines = (frames * pictureOf(0).Length) + 1 };

    public Trace ToTrace()
    {
        var trace = new Trace().Start(("XCK", 0), ("LP", 0), ("FLM", 0), ("FR", 0), ("DISPOFF", 1)).Set(0, "DI", 0, 4);
        for (var line = FirstLine; line < FirstLine + Lines; line++)
        {
            var (row, latch) = (PictureOf(line / Rows)[line % Rows], LatchOf(line));
            for (var clock = line == FirstLine ? MissedClocks : 0; clock < (Clocks(line) ?? row.Length / 4); clock++)
            {
                var rise = latch - LineNs + 1000 + (clock * 400);
                var pixels = (row + new string('.', 320)).Substring(4 * clock, 4);
                trace.Set(rise, "DI", pixels.Replace('#', '1').Replace('.', '0')).Pulse("XCK", rise, rise + 200, level: 1);
            }

            trace.Pulse("LP", latch - 300, latch, level: 1).Set(latch, "FR", Polarity(line));
            if (line % Rows == 0)
            {
                trace.Pulse("FLM", latch - MarkerNs, latch + MarkerNs, level: 1);
            }
        }

        return trace;
    }

    public Report Check(params string[] options) => Tool.Check(ToTrace(), "LH1542", options);
}
