namespace LcdCosim.Kernel.Tracing;

/// <summary>
/// The changes that one bit may be making, in a worst-case run. The bit's value follows the slowest delays. The window is open while any
/// <see cref="Arrival"/> that it has been told of may be under way, and a read of the bit then gives X.
/// </summary>
/// <remarks>
/// The data of the example at <see cref="Arrival"/> has one arrival, from 109 to 137 ns, and its value shows that change. Gates foresee
/// their changes, but the port makes its change known only when it makes it, at 115 ns. So the window cannot open before that. The rules
/// still judge the edge from 109 ns.
/// <code>
///               109  115      137 ns
///   arrival      [--- rise ----]
///   value   ___________________/^^^^^^
///   a read  0000000000XXXXXXXXXX111111
/// </code>
/// Arrivals that the value never shows may be a glitch. Say that a gate's output can rise from 110 to 130 ns by one path, and fall from
/// 120 to 125 ns by another. At the slowest delays the fall comes first, so the value stays low. But a rise at 110 ns and a fall at 125 ns
/// make a pulse. So when the window closes, the pins are shown a pulse of 1 ps, whose edges carry those arrivals for the rules to judge.
/// <code>
///               110       120  125  130 ns
///   arrivals     [------- rise ------]
///                          [fall]
///   value   _____________________________
///   pins    __________________________|__
/// </code>
/// WorkedBoundTests runs both.
/// </remarks>
internal sealed class ArrivalWindow(Simulation simulation, TracedBit tracedBit) : EventTarget(simulation)
{
    private const int MaxArrivals = 200;

    // Marks the event that ends a glitch. Any other event admits a planned arrival, or looks whether the window can close.
    private const uint EndOfGlitch = 1;

    private static readonly Duration Tick = new(1);

    // Arrivals that cannot have begun yet, by the sequence number of the event that will admit each.
    private readonly Dictionary<long, Arrival> planned = [];

    // Arrivals that have been admitted. Those that are over are dropped when the next is admitted.
    private readonly List<Arrival> recent = [];

    // Arrivals since the window opened that no change of the value has accounted for, and those that its last change stood for.
    private readonly List<Arrival> unshown = [];
    private Arrival[] lastShown = [];

    private Arrival[] glitchEnds = [];

    // A bit that comes out of X has no level from which to glitch.
    private bool wasUnknown;

    /// <summary>Raised when an arrival may begin, so that the gates on this bit can pass it on.</summary>
    public event Action<Arrival>? Opened;

    /// <summary>The changes that can happen now or later.</summary>
    public IEnumerable<Arrival> Pending => recent.Where(arrival => arrival.Latest >= Now);

    /// <summary>Whether the bit's value now depends on the choice of delays.</summary>
    public bool IsOpen => recent.Exists(arrival => arrival.Latest >= Now || AwaitsItsEnd(arrival));

    private Instant Now => Simulation.Now;

    /// <summary>Takes a possible change, which is admitted when its earliest time comes.</summary>
    public void Expect(Arrival arrival)
    {
        if (arrival.NotBefore > Now)
        {
            planned[Schedule(arrival.NotBefore - Now)] = arrival;
        }
        else
        {
            Admit(arrival);
        }
    }

    /// <summary>Gives the changes that the simulated change to this value stands for.</summary>
    public Arrival[] Explain(Logic value)
    {
        // A value that no arrival foresaw, such as the X of a contention, may be the work of any of them.
        var isForeseen = unshown.Exists(arrival => arrival.Value == value);
        lastShown = [.. unshown.Where(arrival => arrival.Value == value || !isForeseen)];
        unshown.RemoveAll(arrival => arrival.Value == value && arrival.Latest <= Now);
        return lastShown;
    }

    public override void Fire(in Event due)
    {
        if (planned.Remove(due.Sequence, out var arrival))
        {
            Admit(arrival);
        }
        else if (due.Bits == EndOfGlitch)
        {
            tracedBit.ShowGlitch(tracedBit.Value, glitchEnds);
        }
        else if (!IsOpen)
        {
            Close();
        }
    }

    /// <summary>A pulse that slow gates swallow and fast ones pass leaves the bit in doubt between its two edges too.</summary>
    private bool AwaitsItsEnd(Arrival start) => start.Value != tracedBit.Value
        && start.Latest + start.PulseTail >= Now
        && !recent.Exists(end => end.Value == tracedBit.Value && end.Latest >= start.Latest);

    private void Admit(Arrival arrival)
    {
        recent.RemoveAll(old => old.Latest + old.PulseTail < Now);
        if (recent.Contains(arrival))
        {
            return;
        }

        if (Math.Max(recent.Count, unshown.Count) >= MaxArrivals)
        {
            Simulation.ReportUnbounded(tracedBit.Net);
            return;
        }

        wasUnknown |= tracedBit.Value == Logic.X;
        recent.Add(arrival);
        unshown.Add(arrival);

        // Look again just after it is over, and once more after its tail.
        var untilOver = Duration.Max(arrival.Latest - Now, Duration.Zero) + Tick;
        Schedule(untilOver);
        if (arrival.PulseTail > Duration.Zero)
        {
            Schedule(untilOver + arrival.PulseTail);
        }

        Opened?.Invoke(arrival);
    }

    private void Close()
    {
        if (!wasUnknown && unshown.Exists(arrival => arrival.Value != tracedBit.Value))
        {
            LookForGlitch();
        }

        unshown.Clear();
        lastShown = [];
        wasUnknown = false;
    }

    /// <summary>A glitch starts with a change away from the bit's value, and ends with one back to it.</summary>
    private void LookForGlitch()
    {
        var changesAway = unshown.Where(arrival => arrival.Value != tracedBit.Value);
        var changesBack = unshown.Union(lastShown).Where(arrival => arrival.Value == tracedBit.Value).ToList();
        var starts = new List<Arrival>();
        var ends = new List<Arrival>();
        foreach (var start in changesAway)
        {
            foreach (var end in changesBack)
            {
                if (Arrival.CanFormPulse(Simulation.Paths, start, end))
                {
                    starts.Add(start);
                    ends.Add(end);
                }
            }
        }

        if (starts.Count > 0)
        {
            glitchEnds = [.. ends.Distinct()];
            tracedBit.ShowGlitch(starts[0].Value, [.. starts.Distinct()]);
            Schedule(Tick, bits: EndOfGlitch);
        }
    }
}
