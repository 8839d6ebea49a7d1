using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace LcdCosim.Panels;

/// <summary>
/// The drive of one frame, interval by interval. A recorder clears its frames and uses them again, so that a long scan allocates little.
/// Whatever outlives the next frame therefore holds a <see cref="Copy"/>.
/// </summary>
internal sealed class Frame(int columns, int rails)
{
    private readonly List<Header> headers = [];
    private readonly List<byte> levels = [];
    private readonly List<double> volts = [];
    private readonly List<double> samples = [];
    private readonly double[] meanRailVolts = new double[rails];
    private bool areMeansKnown;
    private ulong? levelsHash;
    private FrameIntent? intent;
    private RowTimes? rowTimes;

    public int Count => headers.Count;

    public int Rows { get; private set; }

    public int Columns => columns;

    public Instant Start => headers[0].Start;

    public Instant End => headers[^1].Start + headers[^1].Length;

    public Duration Length => End - Start;

    public long Bytes => levels.Count + (sizeof(double) * (long)(volts.Count + samples.Count));

    /// <summary>What each rail would have settled at with no glass on it, as the frame ended.</summary>
    public double[] OpenCircuitVolts { get; } = new double[rails];

    public double[] MeanRailVolts
    {
        get
        {
            if (!areMeansKnown)
            {
                AverageRails();
            }

            return meanRailVolts;
        }
    }

    /// <summary>From the lowest rail to the highest.</summary>
    public double RailSpan => MeanRailVolts.Max() - MeanRailVolts.Min();

    public FrameIntent Intent => intent ??= new FrameIntent(this);

    public RowTimes RowTimes => rowTimes ??= RowTimes.Of(this);

    /// <summary>For how long some columns were driven in one polarity and the rows in the other.</summary>
    public Duration SplitPolarityTime
    {
        get
        {
            var time = Duration.Zero;
            foreach (var header in headers)
            {
                time += header.IsPolaritySplit ? header.Length : Duration.Zero;
            }

            return time;
        }
    }

    private ulong LevelsHash => levelsHash ??= XxHash3.HashToUInt64(CollectionsMarshal.AsSpan(levels));

    public DriveInterval this[int index]
    {
        get
        {
            var header = headers[index];
            var all = CollectionsMarshal.AsSpan(levels).Slice(index * (Rows + columns), Rows + columns);
            var railVolts = CollectionsMarshal.AsSpan(volts).Slice(index * rails, rails);
            return new DriveInterval(header.Start, header.Length, all[..Rows], all[Rows..], railVolts, header.RestRail)
            {
                IsPolaritySplit = header.IsPolaritySplit,
                Samples = CollectionsMarshal.AsSpan(samples)[header.Samples],
            };
        }
    }

    /// <summary>Every interval of a frame has the same number of rows.</summary>
    public void Add(in DriveInterval interval)
    {
        var ownSamples = samples.Count..(samples.Count + interval.Samples.Length);
        headers.Add(new Header(interval.Start, interval.Length, interval.RestRail, interval.IsPolaritySplit, ownSamples));
        Rows = interval.Rows.Length;
        levels.AddRange(interval.Rows);
        levels.AddRange(interval.Columns);
        volts.AddRange(interval.RailVolts);
        samples.AddRange(interval.Samples);
    }

    /// <summary>Drops whatever comes after the given time, which must be after the start.</summary>
    public void CutAt(Instant end)
    {
        headers.RemoveAll(header => header.Start >= end);
        headers[^1] = headers[^1] with { Length = Duration.Min(headers[^1].Length, end - headers[^1].Start) };
        CollectionsMarshal.SetCount(levels, Count * (Rows + columns));
        CollectionsMarshal.SetCount(volts, Count * rails);
    }

    public void Clear()
    {
        headers.Clear();
        levels.Clear();
        volts.Clear();
        samples.Clear();
        levelsHash = null;
        areMeansKnown = false;
        intent = null;
        rowTimes = null;
    }

    public Frame Copy()
    {
        var copy = new Frame(columns, rails) { Rows = Rows, intent = intent, rowTimes = rowTimes };
        OpenCircuitVolts.CopyTo(copy.OpenCircuitVolts, 0);
        copy.headers.AddRange(headers);
        copy.levels.AddRange(levels);
        copy.volts.AddRange(volts);
        copy.samples.AddRange(samples);
        return copy;
    }

    /// <summary>Whether each rail's mean is that of the other frame, to within a part of the rails' span.</summary>
    public bool HasRailsOf(Frame other, double tolerance)
    {
        var allowed = tolerance * RailSpan;
        for (var rail = 0; rail < rails; rail++)
        {
            if (Math.Abs(MeanRailVolts[rail] - other.MeanRailVolts[rail]) > allowed)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Whether it has the other's levels, and its rails and times to within that part of them.</summary>
    public bool Repeats(Frame other, double tolerance)
    {
        if (Count != other.Count || LevelsHash != other.LevelsHash || !HasRailsOf(other, tolerance))
        {
            return false;
        }

        var allowedSeconds = tolerance * Length.Seconds / Count;
        for (var index = 0; index < Count; index++)
        {
            if (Math.Abs((headers[index].Length - other.headers[index].Length).Seconds) > allowedSeconds)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Saves working out the intent and the rows' times of a frame that repeats another.</summary>
    public void ShareResultsOf(Frame other)
    {
        intent = other.Intent;
        rowTimes = other.RowTimes;
    }

    private void AverageRails()
    {
        Array.Clear(meanRailVolts);
        for (var index = 0; index < Count; index++)
        {
            var share = headers[index].Length.Seconds / Length.Seconds;
            for (var rail = 0; rail < rails; rail++)
            {
                meanRailVolts[rail] += share * volts[(index * rails) + rail];
            }
        }

        areMeansKnown = true;
    }

    private readonly record struct Header(Instant Start, Duration Length, byte RestRail, bool IsPolaritySplit, Range Samples);
}
