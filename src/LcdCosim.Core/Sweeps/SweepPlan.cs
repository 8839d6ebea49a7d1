using System.Buffers.Binary;
using System.IO.Hashing;
using LcdCosim.Input;
using LcdCosim.Running;
using static System.FormattableString;

namespace LcdCosim.Sweeps;

/// <summary>How many times to draw the tolerances at each set of values.</summary>
internal sealed record Draws(int Count, long Seed)
{
    /// <summary>A hash, so that sweeps with neighbouring seeds share no samples.</summary>
    public int SeedOf(int pointNumber)
    {
        Span<byte> bytes = stackalloc byte[sizeof(int)];
        BinaryPrimitives.WriteInt32LittleEndian(bytes, pointNumber);
        return (int)(XxHash64.HashToUInt64(bytes, Seed) & int.MaxValue);
    }
}

/// <summary>The points of a sweep: every combination of the axes' values, each at every corner or for every sample.</summary>
internal sealed record SweepPlan(SweptBench Bench, IReadOnlyList<Axis> Axes, IReadOnlyList<SweepCorner> Corners)
{
    public const int MaxPoints = 100_000;

    public Draws? Samples { get; init; }

    public Shard Shard { get; init; } = Shard.Whole;

    public int Count => (int)Product;

    /// <summary>Those of this shard. The first axis changes most slowly.</summary>
    public IReadOnlyList<Point> Points => [.. Enumerable.Range(1, Count).Where(Shard.Holds).Select(PointAt)];

    /// <summary>The files that the bench may read, none of which an output may replace.</summary>
    public IReadOnlyList<string> InputFiles => [Bench.Source, .. FilesOfOneBuild(), .. FilesThatValuesMayName()];

    private int RunsPerSetting => Samples?.Count ?? Corners.Count;

    private IEnumerable<int> Factors => Axes.Select(axis => axis.Values.Count).Append(RunsPerSetting);

    private double Product => Factors.Aggregate(1.0, (product, factor) => product * factor);

    /// <summary>The first, the middle and the last values, and the bench's own.</summary>
    private IEnumerable<IEnumerable<Entry>> TypicalSettings =>
        new[] { 1, (Count + 1) / 2, Count }.Select(number => PointAt(number).Choices.Select(choice => choice.Entry)).Append([]);

    /// <summary>Refuses at once what would only waste time: too many points, or a fault of the bench that no value mends.</summary>
    public SweepPlan Checked()
    {
        if (Axes.GroupBy(axis => axis.Name).FirstOrDefault(same => same.Count() > 1) is { } repeated)
        {
            throw repeated.Last().Place.Error($"'{repeated.Key}' is varied twice.", "Give all its values in one --vary.");
        }

        if (Product > MaxPoints)
        {
            var factors = string.Join(" × ", Factors.Where(factor => factor > 1).Select(factor => Invariant($"{factor:N0}")));
            throw Place.Nowhere.Error(
                Invariant($"The sweep has {Product:N0} points ({factors}), and the limit is {MaxPoints:N0}."),
                "Give larger steps or fewer samples, or use --find.");
        }

        // The same refusal at every setting has nothing to do with the values.
        var own = Bench.Refusal([]);
        if (own is not null && TypicalSettings.All(values => Bench.Refusal(values)?.Message == own.Message))
        {
            throw own;
        }

        return this;
    }

    private List<string> FilesOfOneBuild()
    {
        var buildable = TypicalSettings.FirstOrDefault(values => Bench.Refusal(values) is null);
        return buildable is null ? [] : new Rig(Bench.With(buildable), Bench.Options).Circuit.InputFiles;
    }

    private IEnumerable<string> FilesThatValuesMayName()
    {
        var folder = Path.GetDirectoryName(Bench.Source) ?? "";
        var words = Axes.SelectMany(axis => axis.Values).Where(value => value.Number is null);
        return words.Select(word => Path.Combine(folder, word.Text));
    }

    private Point PointAt(int number)
    {
        // The number is counted like an odometer, whose fastest wheel is the run and whose slowest is the first axis.
        var (setting, run) = Math.DivRem(number - 1, RunsPerSetting);
        var choices = new Choice[Axes.Count];
        for (var index = Axes.Count - 1; index >= 0; index--)
        {
            var axis = Axes[index];
            choices[index] = new Choice(axis, axis.Values[setting % axis.Values.Count]);
            setting /= axis.Values.Count;
        }

        return new Point(number, choices, Samples is null ? Corners[run] : SweepCorner.Typ, Samples?.SeedOf(number));
    }
}
