namespace LcdCosim.Analog.Live;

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
    private long samples;

    // The envelope has a line of points for each rail. A point takes in samples for a span, which doubles each time the lines are full.
    private readonly Instant[] pointTimes = new Instant[MaxPoints];
    private readonly Point[][] points;
    private int pointCount;
    private Duration pointSpan = Duration.FromNanoseconds(100);
    private Instant pointDue;

    // The ends of the window over which results are taken, where the run has marked them.
    private MarkedStart? markedStart;
    private long? markedEnd;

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
    private long WindowEnd => markedEnd is { } marked && samples - marked < TailLength / 2 ? marked : samples - 1;

    /// <summary>Ends the window of the results here, because the load ends here.</summary>
    public void EndWindow() => markedEnd = samples - 1;

    /// <summary>Starts the window of the results at the last sample, however many more are to come.</summary>
    public void StartWindow() =>
        markedStart = new MarkedStart(End, [.. Row(samples - 1)], [.. rails.Select(rail => new Point(rail.Volts, rail.Volts, 0))]);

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
            var volts = solver.Volts(rails[index].Node);
            var integral = solver.VoltSeconds(rails[index].Node);
            rails[index].Volts = volts;
            row[index] = volts;
            row[VoltSecondsColumn(index)] = integral;

            ref var point = ref points[index][pointCount - 1];
            var sample = new Point(volts, volts, integral);
            point = isNewPoint ? sample : point.Joined(sample);
            if (markedStart is not null)
            {
                markedStart.Extremes[index] = markedStart.Extremes[index].Joined(sample);
            }
        }

        for (var index = 0; index < feeds.Length; index++)
        {
            row[CoulombsColumn(index)] = solver.Coulombs(feeds[index].Source);
        }
    }

    /// <summary>The rails whose mean has more than 0.1 % still to go, judging by how it has moved since the given time.</summary>
    public IEnumerable<Rail> Moving(Instant since) => rails.Where((_, index) => !IsSettled(index, since));

    public RailResult Result(Rail rail, Duration window, bool isSettled)
    {
        var index = Array.IndexOf(rails, rail);
        var first = WindowStart(window);
        var recent = new List<RailSample>();
        for (var sample = first; sample <= WindowEnd; sample++)
        {
            if (rail.IsKicked && sample > first && EndOfKick(index, sample) is { } end)
            {
                recent.Add(new RailSample(end, Row(sample)[index]));
            }

            recent.Add(new RailSample(TimeOf(sample), Row(sample)[index]));
        }

        var final = Rate(first, VoltSecondsColumn(index)) ?? recent[^1].Volts;
        var low = markedStart?.Extremes[index].Low ?? recent.Min(sample => sample.Volts);
        var high = markedStart?.Extremes[index].High ?? recent.Max(sample => sample.Volts);
        var envelope =
            points[index].Take(pointCount).Select((point, at) => new EnvelopePoint(pointTimes[at], point.Low, point.High)).ToList();

        // A rail that was never outside the band finds the default point, and so settled at time zero.
        var band = SettlingBand * Math.Max(Math.Abs(final), 0.1);
        var lastOutside = envelope.FindLast(point => point.Low < low - band || point.High > high + band);
        var settledAt = isSettled ? lastOutside.At : (Instant?)null;
        return new RailResult(rail.Name, final, high - low, settledAt, rail.IsKicked ? MeansOf(index) : envelope, recent);
    }

    public FeedResult Result(Feed feed, Duration window)
    {
        var amperes = Rate(WindowStart(window), CoulombsColumn(Array.IndexOf(feeds, feed))) ?? 0;
        var rail = rails.First(known => known.Node == feed.Plus);
        var volts = solver.Volts(feed.Plus) - solver.Volts(feed.Minus);
        var coulombs = solver.Coulombs(feed.Source);
        return new FeedResult(feed.Name, rail.Name, volts, amperes, coulombs, End > Instant.Zero ? coulombs / End.Seconds : 0);
    }

    /// <summary>A kick dies away long before the next sample. This is the end of a straight one that has the same area.</summary>
    private Instant? EndOfKick(int rail, long sample)
    {
        var span = TimeOf(sample) - TimeOf(sample - 1);
        var rest = Row(sample)[rail];
        var height = Row(sample - 1)[rail] - rest;
        var area = Row(sample)[VoltSecondsColumn(rail)] - Row(sample - 1)[VoltSecondsColumn(rail)] - (rest * span.Seconds);
        var part = Math.Abs(2 * area / height / span.Seconds);
        return part is > 0 and < 1 ? TimeOf(sample - 1) + span.Scaled(part) : null;
    }

    /// <summary>An envelope of the rail's means, each over a 100th of the run. Its kicks would hide its level.</summary>
    private List<EnvelopePoint> MeansOf(int rail)
    {
        var line = points[rail];
        var shortest = (End - Instant.Zero) / 100;
        List<EnvelopePoint> means = [new(pointTimes[0], line[0].Low, line[0].High)];
        var from = 0;
        for (var to = 1; to < pointCount; to++)
        {
            var span = pointTimes[to] - pointTimes[from];
            if (span > shortest)
            {
                var mean = (line[to].VoltSeconds - line[from].VoltSeconds) / span.Seconds;
                means.Add(new EnvelopePoint(pointTimes[to], mean, mean));
                from = to;
            }
        }

        return means;
    }

    private Span<double> Row(long sample) => tail.AsSpan((int)(sample % TailLength) * rowLength, rowLength);

    private int VoltSecondsColumn(int rail) => rails.Length + rail;

    private int CoulombsColumn(int feed) => (2 * rails.Length) + feed;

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

    /// <summary>How fast a running total grew over the window: mean volts, or mean amperes. Null if the window has no length.</summary>
    private double? Rate(long first, int column)
    {
        var start = markedStart?.At ?? TimeOf(first);
        var totalAtStart = markedStart?.Row[column] ?? Row(first)[column];
        var seconds = (TimeOf(WindowEnd) - start).Seconds;
        return seconds > 0 ? (Row(WindowEnd)[column] - totalAtStart) / seconds : null;
    }

    private void AddPoint(Instant now)
    {
        if (pointCount == MaxPoints)
        {
            JoinPointsInPairs();
            pointSpan = Duration.Max(pointSpan * 2, (now - Instant.Zero) / MaxPoints);
        }

        pointCount++;
        pointDue = now + pointSpan;
    }

    private void JoinPointsInPairs()
    {
        pointCount /= 2;
        for (var pair = 0; pair < pointCount; pair++)
        {
            pointTimes[pair] = pointTimes[(2 * pair) + 1];
            foreach (var line in points)
            {
                line[pair] = line[2 * pair].Joined(line[(2 * pair) + 1]);
            }
        }
    }

    /// <summary>Judges by the means of the last three quarters of the time.</summary>
    private bool IsSettled(int rail, Instant since)
    {
        var quarter = (End - since) / 4;
        var marks = Enumerable.Range(0, 4).Select(mark => PointAt(End - (quarter * (3 - mark)))).ToList();
        var isTooCoarse = marks.Distinct().Count() < marks.Count || pointTimes[marks[0]] < since;
        if (isTooCoarse)
        {
            return false;
        }

        double Mean(int part) => (points[rail][marks[part + 1]].VoltSeconds - points[rail][marks[part]].VoltSeconds)
            / (pointTimes[marks[part + 1]] - pointTimes[marks[part]]).Seconds;

        return Settling.IsShownBy(Mean(0), Mean(1), Mean(2), quarter);
    }

    /// <summary>The last point at or before a time, or else the first.</summary>
    private int PointAt(Instant time)
    {
        var found = Array.BinarySearch(pointTimes, 0, pointCount, time);
        return found >= 0 ? found : Math.Max(~found - 1, 0);
    }

    private readonly record struct Point(double Low, double High, double VoltSeconds)
    {
        public Point Joined(Point later) => new(Math.Min(Low, later.Low), Math.Max(High, later.High), later.VoltSeconds);
    }

    /// <summary>A copy of the window's first row, which the tail may write over, and each rail's extremes since then.</summary>
    private sealed record MarkedStart(Instant At, double[] Row, Point[] Extremes);
}
