namespace LcdCosim.Kernel.Tracing;

/// <summary>
/// One delay of the board, such as a buffer's 5 to 15 ns. A real part has one value in that range, and every edge through it is delayed
/// by that same value. So figures are compared by reference: two paths share a delay only if they hold the same object.
/// </summary>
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

    public DelayFigure To(Logic level) => level switch
    {
        { IsHigh: true } => rise,
        { IsLow: true } => fall,
        _ => shorter,
    };
}
