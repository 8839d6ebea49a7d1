namespace LcdCosim.Kernel.Tracing;

/// <summary>One way through a part or a net, for one bit. Paths are made of these.</summary>
/// <param name="name">What a report calls it.</param>
/// <param name="line">The delay line that it feeds. All inputs of a gate feed the same one.</param>
internal sealed class Arc(string name, DelayLine? line = null)
{
    public string Name => name;

    public DelayLine? Line => line;

    /// <summary>Set if this way has a delay of its own, in place of that of its line.</summary>
    public DelayFigures? Delay { get; init; }

    /// <summary>Set for the output of a clock whose frequency is a range.</summary>
    public PeriodTolerance? PeriodTolerance { get; init; }
}

/// <summary>A clock's shortest and longest period, as multiples of the simulated one.</summary>
internal readonly record struct PeriodTolerance(double Min, double Max);
