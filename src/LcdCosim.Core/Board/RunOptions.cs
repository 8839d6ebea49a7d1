using LcdCosim.Findings;
using LcdCosim.Kernel;

namespace LcdCosim.Board;

/// <summary>How to run a bench.</summary>
internal sealed record RunOptions
{
    public Corner Corner { get; init; } = Corner.Typ;

    /// <summary>Whether each rule is judged with the paths of its two edges at opposite extremes, and not as simulated.</summary>
    public bool BoundsWorstCase { get; init; }

    /// <summary>If given, every min:typ:max and tolerance is drawn uniformly from this seed, and the corner is not used.</summary>
    public int? SampleSeed { get; init; }

    /// <summary>Whether a violation makes its byte unknown.</summary>
    public bool Corrupts { get; init; }

    /// <summary>The faults that the user accepts, beside those that the bench lists.</summary>
    public IReadOnlyList<Waiver> Waivers { get; init; } = [];

    /// <summary>Whether the pins come from a recording, which need not start at power-up.</summary>
    public bool IsCapture { get; init; }


    /// <summary>What the user says came before that recording.</summary>
    public EarlierBytes? EarlierBytes { get; init; }

    /// <summary>The sample period of that recording, or zero where times are exact.</summary>
    public Duration Resolution { get; init; }

    /// <summary>The thresholds at which that recording's analog channels are read.</summary>
    public Thresholds? Thresholds { get; init; }

    /// <summary>Whether to keep the pins' edges around each rule's worst violation, for a timing diagram.</summary>
    public bool KeepsViolationTraces { get; init; }
}
