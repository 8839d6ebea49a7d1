namespace LcdCosim.Kernel.Tracing;

/// <summary>
/// A change that a bit can make by one path, with the span of time in which it comes. A worst-case run has an arrival for every change
/// that any choice of delays can cause.
/// </summary>
/// <remarks>
/// A worked example, which WorkedBoundTests runs. A port sends data at 100 ns and a strobe at 150 ns. Its output delay is 5 to 15 ns for
/// both. The data's net adds 4 to 22 ns, and the strobe's net 3 to 20 ns.
/// <code>
///                        +-- net, 4 to 22 ns --> data      Earliest 100 + 5 + 4 = 109    Latest 100 + 15 + 22 = 137
///   port, 5 to 15 ns ----+
///                        +-- net, 3 to 20 ns --> strobe    Earliest 150 + 5 + 3 = 158    Latest 150 + 15 + 20 = 185
///
///               109           137        158           185 ns
///   data    _____///////////////^^^^^^^^^^^^^^^^^^^^^^^^^^^^^
///   strobe  ______________________________///////////////^^^^
///                               |-- 21 --|
/// </code>
/// From the latest data to the earliest strobe is 21 ns. No board is that bad, since the port would have to take 15 ns for the data and
/// 5 ns for the strobe. Its delay is in both paths, so its spread of 10 ns is given back. Static timing analysis calls this common path
/// pessimism removal. <see cref="Shortest"/> is then 158 - 137 + 10 = 31 ns, and <see cref="Longest"/> is 185 - 109 - 10 = 66 ns.
/// </remarks>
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
    /// Slow gates may swallow a pulse that fast ones pass. If this change starts such a pulse, the change that ends it may start as much
    /// as this after <see cref="Latest"/>.
    /// </summary>
    public Duration PulseTail { get; init; }

    /// <summary>The least time, over all choices of delays, from one change to another. It is negative if they can change order.</summary>
    public static Duration Shortest(PathTable paths, Arrival from, Arrival to)
    {
        var length = to.Earliest - from.Latest + paths.SharedSpread(from.Path, to.Path);
        var origin = paths[from.Path].Origin;
        if (origin == paths[to.Path].Origin && origin.PeriodTolerance is { } tolerance)
        {
            // Both edges are of one clock, so the time between them at the clock scales with its period. That time is negative if
            // the second edge was sent first, and then the longest period is the worst.
            var atClock = to.SentAt(paths) - from.SentAt(paths);
            var minAtClock = Duration.Min(atClock.Scaled(tolerance.Min), atClock.Scaled(tolerance.Max));
            return length - atClock + minAtClock;
        }

        // However fast its path, the second change cannot get through a gate before that gate opens.
        var untilGateOpens = to.NotBefore + to.Slope - from.Latest;
        return Duration.Max(length, untilGateOpens);
    }

    public static Duration Longest(PathTable paths, Arrival from, Arrival to) => -Shortest(paths, to, from);

    /// <summary>
    /// Whether two changes can be the two edges of a pulse. It follows both back through the gates that they passed together: before
    /// each, they must be in order, and far enough apart for that gate at its fastest not to swallow them.
    /// </summary>
    public static bool CanFormPulse(PathTable paths, Arrival start, Arrival end)
    {
        while (Longest(paths, start, end) > Duration.Zero)
        {
            var startHop = paths[start.Path];
            var endHop = paths[end.Path];
            if (start.Path == PathTable.Empty || !IsSameStage(startHop.Arc, endHop.Arc))
            {
                return true;
            }

            start = start.Before(startHop);
            end = end.Before(endHop);
            if (startHop.Arc.Line is { IsInertial: true } && Longest(paths, start, end) < startHop.Figure.Min)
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

    /// <summary>Whether two arcs are one, or are two inputs of one gate.</summary>
    private static bool IsSameStage(Arc first, Arc second) => first == second || (first.Line is not null && first.Line == second.Line);

    /// <summary>When the origin of its path sent it. A worst-case run simulates each delay at its most, as Latest takes it.</summary>
    private Instant SentAt(PathTable paths) => Latest - paths[Path].Total;

    /// <summary>The change one step further back.</summary>
    private Arrival Before(Hop last) => new(Value, last.Before, Earliest - last.Figure.Min, Latest - last.Figure.Max);
}
