namespace LcdCosim.Analog.Live;

/// <summary>The lowest and highest voltage of a rail since the point before.</summary>
internal readonly record struct EnvelopePoint(Instant At, double Low, double High);

/// <summary>What a rail did. The final value and the ripple are taken over a window at the end of the run.</summary>
/// <param name="Name">The net.</param>
/// <param name="FinalVolts">The exact mean over the window.</param>
/// <param name="RippleVolts">Peak to peak over the window.</param>
/// <param name="SettledAt">From when it stays within 1 % of its final value, ripple apart. Null if it is still moving at the end.</param>
/// <param name="Envelope">The whole run, in a bounded number of points.</param>
/// <param name="Tail">Every sample in the window.</param>
internal sealed record RailResult(
    string Name,
    double FinalVolts,
    double RippleVolts,
    Instant? SettledAt,
    IReadOnlyList<EnvelopePoint> Envelope,
    IReadOnlyList<(Instant At, double Volts)> Tail);

/// <summary>The mean current out of a supply, over the same window as the rails.</summary>
internal sealed record FeedResult(string Name, string Rail, double Volts, double Amperes);

/// <summary>
/// Remembers the rails in bounded memory: the last samples in full, and the whole run as an envelope that coarsens as it grows.
/// </summary>
internal sealed class RailRecorder
{
    private const int TailLength = 4096;
    private const int MaxPoints = 2048;
    private const double SettlingBand = 0.01;

    private readonly Rail[] rails;
    private readonly Feed[] feeds;
    private readonly Solver solver;

    // A row of the tail holds each rail's volts, then each rail's volt-seconds, then each feed's coulombs.
    private readonly int rowLength;
    private readonly Instant[] tailTimes = new Instant[TailLength];
    private readonly double[] tail;
    private readonly Instant[] pointTimes = new Instant[MaxPoints];
    private readonly Point[][] points;
    private long samples;
    private long? keptEnd;
    private (Instant At, double[] Row, Point[] Since)? keptStart;
    private int pointCount;
    private Duration pointSpan = Duration.FromNanoseconds(100);
    private Instant pointDue;

    public RailRecorder(IEnumerable<Rail> rails, IEnumerable<Feed> feeds, Solver solver)
    {
        this.rails = [.. rails];
        this.feeds = [.. feeds];
        this.solver = solver;
        rowLength = (2 * this.rails.Length) + this.feeds.Length;
        tail = new double[TailLength * rowLength];
        points = [.. this.rails.Select(_ => new Point[MaxPoints])];
        Sample(Instant.Zero);
    }

    private Instant End => TimeOf(samples - 1);

    /// <summary>The last sample of the window: the one that was marked, unless most of the tail has been written over since.</summary>
    private long WindowEnd => keptEnd is { } kept && samples - kept < TailLength / 2 ? kept : samples - 1;

    /// <summary>Ends the window of the results here, because the load ends here.</summary>
    public void EndWindow() => keptEnd = samples - 1;

    /// <summary>Starts the window of the results at the last sample, however many more are to come.</summary>
    public void StartWindow() => keptStart = (End, [.. Row(samples - 1)], [.. rails.Select(rail => new Point(rail.Volts, rail.Volts, 0))]);

    public void Sample(Instant now)
    {
        var isNewPoint = now >= pointDue;
        if (isNewPoint)
        {
            AddPoint(now);
        }

        pointTimes[pointCount - 1] = now;
        tailTimes[samples % TailLength] = now;
        var row = Row(samples++);
        for (var index = 0; index < rails.Length; index++)
        {
            var volts = row[index] = rails[index].Volts = solver.Volts(rails[index].Node);
            var integral = row[rails.Length + index] = solver.VoltSeconds(rails[index].Node);
            ref var point = ref points[index][pointCount - 1];
            var sample = new Point(volts, volts, integral);
            point = isNewPoint ? sample : point.Joined(sample);
            if (keptStart is { Since: var since })
            {
                since[index] = since[index].Joined(sample);
            }
        }

        for (var index = 0; index < feeds.Length; index++)
        {
            row[(2 * rails.Length) + index] = solver.Coulombs(feeds[index].Source);
        }
    }

    /// <summary>The rails whose mean has more than 0.1 % still to go, judging by how it has moved since the given time.</summary>
    public IEnumerable<Rail> Moving(Instant since) => rails.Where((_, index) => !IsSettled(index, since));

    public RailResult Result(Rail rail, Duration window, bool isSettled)
    {
        var index = Array.IndexOf(rails, rail);
        var first = WindowStart(window);
        var recent = Enumerable.Range(0, (int)(WindowEnd + 1 - first))
            .Select(step => (At: TimeOf(first + step), Volts: Row(first + step)[index]))
            .ToList();
        var final = Rate(first, rails.Length + index) ?? recent[^1].Volts;
        var (low, high, _) = keptStart?.Since[index] ?? new(recent.Min(sample => sample.Volts), recent.Max(sample => sample.Volts), 0);
        var envelope =
            points[index].Take(pointCount).Select((point, at) => new EnvelopePoint(pointTimes[at], point.Low, point.High)).ToList();

        var band = SettlingBand * Math.Max(Math.Abs(final), 0.1);
        var lastOutside = envelope.FindLast(point => point.Low < low - band || point.High > high + band);
        return new RailResult(rail.Name, final, high - low, isSettled ? lastOutside.At : null, envelope, recent);
    }

    public FeedResult Result(Feed feed, Duration window)
    {
        var amperes = Rate(WindowStart(window), (2 * rails.Length) + Array.IndexOf(feeds, feed)) ?? 0;
        var rail = rails.First(watched => watched.Node == feed.Plus);
        return new FeedResult(feed.Name, rail.Name, solver.Volts(feed.Plus) - solver.Volts(feed.Minus), amperes);
    }

    private Span<double> Row(long sample) => tail.AsSpan((int)(sample % TailLength) * rowLength, rowLength);

    private Instant TimeOf(long sample) => tailTimes[sample % TailLength];

    private long WindowStart(Duration window)
    {
        var first = WindowEnd;
        while (first > Math.Max(0, samples - TailLength) && TimeOf(WindowEnd) - TimeOf(first) < window)
        {
            first--;
        }

        return first;
    }

    private double? Rate(long first, int column)
    {
        var (start, before) = keptStart is var (at, row, _) ? (at, row[column]) : (TimeOf(first), Row(first)[column]);
        return (TimeOf(WindowEnd) - start).Seconds is > 0 and var seconds ? (Row(WindowEnd)[column] - before) / seconds : null;
    }

    private void AddPoint(Instant now)
    {
        if (pointCount == MaxPoints)
        {
            pointCount /= 2;
            pointSpan = Duration.Max(pointSpan * 2, (now - Instant.Zero) / MaxPoints);
            for (var pair = 0; pair < pointCount; pair++)
            {
                pointTimes[pair] = pointTimes[(2 * pair) + 1];
                foreach (var line in points)
                {
                    line[pair] = line[2 * pair].Joined(line[(2 * pair) + 1]);
                }
            }
        }

        pointCount++;
        pointDue = now + pointSpan;
    }

    /// <summary>Judges by the means of the last three quarters of the time.</summary>
    private bool IsSettled(int rail, Instant since)
    {
        var quarter = (End - since) / 4;
        var marks = Enumerable.Range(0, 4).Select(mark => PointAt(End - (quarter * (3 - mark)))).ToList();
        if (marks.Distinct().Count() < marks.Count || pointTimes[marks[0]] < since)
        {
            return false;
        }

        double Mean(int part) => (points[rail][marks[part + 1]].VoltSeconds - points[rail][marks[part]].VoltSeconds)
            / (pointTimes[marks[part + 1]] - pointTimes[marks[part]]).Seconds;

        return Settling.IsShownBy(Mean(0), Mean(1), Mean(2), quarter);
    }

    private int PointAt(Instant time)
    {
        var found = Array.BinarySearch(pointTimes, 0, pointCount, time);
        return found >= 0 ? found : Math.Max(~found - 1, 0);
    }

    private readonly record struct Point(double Low, double High, double VoltSeconds)
    {
        public Point Joined(Point later) => new(Math.Min(Low, later.Low), Math.Max(High, later.High), later.VoltSeconds);
    }
}
