using LcdCosim.Benches;
using LcdCosim.Board;
using LcdCosim.Input;

namespace LcdCosim.Sweeps;

internal enum SweepCorner
{
    Min,
    Typ,
    Max,

    /// <summary>Each rule with its two paths at opposite extremes.</summary>
    Worst,
}

/// <summary>A parameter with one of its values.</summary>
internal sealed record Choice(Axis Axis, Value Value)
{
    public Entry Entry => new(Axis.Name, Value.Text, Axis.Place);

    /// <summary>The value as a number for CSV and JSON, or null for a word.</summary>
    public decimal? Datum => Value.Number / Axis.Notation?.DataUnit.Size is { } scaled ? Notation.Trimmed(scaled) : null;
}

/// <summary>One run of a sweep.</summary>
/// <param name="Number">Its place in the whole sweep, from 1, whichever shard runs it.</param>
/// <param name="Choices">A value for each axis.</param>
/// <param name="Corner">The corner, which a sample has no use for.</param>
/// <param name="Seed">What the tolerances are drawn with, for a sample.</param>
internal sealed record Point(int Number, IReadOnlyList<Choice> Choices, SweepCorner Corner, int? Seed = null)
{
    public Bench BenchOf(SweptBench sweptBench) => sweptBench.With(Choices.Select(choice => choice.Entry));

    public RunOptions Applied(RunOptions options) => options with
    {
        Corner = Corner switch
        {
            SweepCorner.Min => LcdCosim.Corner.Min,
            SweepCorner.Max => LcdCosim.Corner.Max,
            _ => LcdCosim.Corner.Typ,
        },
        BoundsWorstCase = Corner == SweepCorner.Worst,
        SampleSeed = Seed,
    };
}
