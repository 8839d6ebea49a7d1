namespace LcdCosim.Kernel.Tracing;

/// <summary>One unknown of the board: a delay that is the same all through a run, and the same for every edge that meets it.</summary>
internal sealed class DelayFigure(Duration min, Duration value, Duration max)
{
    public static DelayFigure None { get; } = new(default, default, default);

    public Duration Min => min;

    /// <summary>What this run simulates.</summary>
    public Duration Value => value;

    public Duration Max => max;

    public Duration Spread => max - min;
}

/// <summary>A <see cref="Delay"/> in one run. A change to X or Z takes the shorter of the two times.</summary>
internal sealed class DelayFigures
{
    private readonly DelayFigure rise;
    private readonly DelayFigure fall;
    private readonly DelayFigure shorter;

    public DelayFigures(Simulation simulation, Delay delay)
    {
        IsInertial = delay.Mode == DelayMode.Inertial;
        rise = simulation.PickDelay(delay.Rise);
        fall = delay.Fall is { } own ? simulation.PickDelay(own) : rise;
        shorter = fall == rise
            ? rise
            : new(Duration.Min(rise.Min, fall.Min), Duration.Min(rise.Value, fall.Value), Duration.Min(rise.Max, fall.Max));
    }

    public bool IsInertial { get; }

    public DelayFigure To(Logic level) => level.IsHigh ? rise : level.IsLow ? fall : shorter;
}

/// <summary>One way through a part or a net, for one bit. Paths are made of these.</summary>
/// <param name="name">What a report calls it.</param>
/// <param name="line">The delay line that it feeds. All inputs of a gate feed the same one.</param>
internal sealed class Arc(string name, DelayLine? line = null)
{
    public string Name => name;

    public DelayLine? Line => line;

    /// <summary>For the output of a clock: its shortest and longest period, as multiples of the simulated one.</summary>
    public (double Min, double Max)? Stretch { get; init; }
}
