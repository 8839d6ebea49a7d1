namespace LcdCosim.Waveforms.Csv;

/// <summary>How the rows of a table get their times.</summary>
/// <param name="Column">The column that holds them, or <see cref="NoColumn"/> where each row is the next sample.</param>
/// <param name="Unit">The picoseconds in a time that has no unit of its own.</param>
/// <param name="Clock">Set where samples are counted, by the rows or by the column, rather than timed.</param>
internal sealed record CsvTime(int Column, long? Unit = null, SampleClock? Clock = null)
{
    public const int NoColumn = -1;

    /// <summary>In picoseconds.</summary>
    public const long Second = 1_000_000_000_000;

    /// <summary>What the column holds at sample 0.</summary>
    public long FirstCount { get; init; }

    /// <summary>What the column gains with each sample, before it is rounded down.</summary>
    public decimal Step { get; init; } = 1;

    /// <summary>The file's time of sample 0, in picoseconds.</summary>
    public Int128 Start { get; init; }

    /// <summary>The file's time at a count, in picoseconds. One too large for any time is still too large.</summary>
    public Int128 AtCount(Int128 count)
    {
        var sample = Step == 1 ? count - FirstCount : SampleAt(count);
        var distance = Int128.Abs(sample) <= Clock!.MaxSamples ? Clock.At(Math.Abs((long)sample)) : Instant.Never;
        return Start + ((Int128)Int128.Sign(sample) * distance.Picoseconds);
    }

    /// <summary>The slack is for a step like 41.666..., which a decimal cannot hold.</summary>
    private Int128 SampleAt(Int128 count) => (Int128)decimal.Ceiling((long.CreateSaturating(count - FirstCount) / Step) - 1e-6m);
}
