namespace LcdCosim.Kernel.Tracing;

/// <summary>
/// A change that a bit makes under some choice of delays, by one path. In a worst-case run, every change under every choice is one
/// of these.
/// </summary>
/// <param name="Value">The level that it changes to.</param>
/// <param name="Path">The way that it comes.</param>
/// <param name="Earliest">When it reaches that level, with every delay of the path at its least.</param>
/// <param name="Latest">The same with every delay at its most.</param>
internal readonly record struct Arrival(Logic Value, int Path, Instant Earliest, Instant Latest)
{
    /// <summary>It cannot leave the old level before this. A gate that opens late makes it later than the path alone would.</summary>
    public Instant NotBefore { get; init; } = Earliest;

    /// <summary>How long the earliest edge takes between valid levels.</summary>
    public Duration Slope { get; init; }

    /// <summary>
    /// If the simulated delays swallow this change with the next, how long after <see cref="Latest"/> that one may start.
    /// </summary>
    public Duration PulseTail { get; init; }

    /// <summary>The least time, over all choices of delays, from one change to another.</summary>
    public static Duration Shortest(PathTable paths, Arrival from, Arrival to)
    {
        var length = to.Earliest - from.Latest + paths.SharedSpread(from.Path, to.Path);
        var (first, second) = (paths[from.Path], paths[to.Path]);
        if (first.Origin != second.Origin || first.Origin.Stretch is not var (least, most))
        {
            return Duration.Max(length, to.NotBefore + to.Slope - from.Latest);
        }

        var atClock = to.Latest - second.Total - (from.Latest - first.Total);
        return length + Duration.Min(atClock.Scaled(least), atClock.Scaled(most)) - atClock;
    }

    public static Duration Longest(PathTable paths, Arrival from, Arrival to) => -Shortest(paths, to, from);

    /// <summary>Whether two changes can be far enough apart to get through the gates that both have passed last.</summary>
    public static bool CanFormPulse(PathTable paths, Arrival start, Arrival end)
    {
        while (Longest(paths, start, end) > Duration.Zero)
        {
            var (first, second) = (paths[start.Path], paths[end.Path]);
            if (start.Path == PathTable.Empty
                || (first.Arc != second.Arc && (first.Arc.Line is null || first.Arc.Line != second.Arc.Line)))
            {
                return true;
            }

            (start, end) = (start.Before(first), end.Before(second));
            if (first.Arc.Line is { IsInertial: true } && Longest(paths, start, end) < first.Figure.Min)
            {
                return false;
            }
        }

        return false;
    }

    /// <summary>The change one step further on.</summary>
    public Arrival Through(PathTable paths, Arc arc, DelayFigure figure) =>
        new(Value, paths.Extend(Path, arc, figure), Earliest + figure.Min, Latest + figure.Max)
        {
            NotBefore = NotBefore + Slope + figure.Min,
            PulseTail = PulseTail,
        };

    private Arrival Before(Hop last) => new(Value, last.Before, Earliest - last.Figure.Min, Latest - last.Figure.Max);
}
