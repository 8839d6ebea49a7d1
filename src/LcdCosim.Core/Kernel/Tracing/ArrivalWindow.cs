namespace LcdCosim.Kernel.Tracing;

/// <summary>
/// The changes that one bit may be making, in a worst-case run. Each is taken in at its earliest time, while the bit's value follows the
/// slowest delays. When the last is over, those that the value did not show are searched for a glitch.
/// </summary>
internal sealed class ArrivalWindow(Simulation simulation, TracedBit tracedBit) : EventTarget(simulation)
{
    private const int MaxArrivals = 200;

    private static readonly Duration Tick = new(1);

    private readonly Dictionary<long, Arrival> planned = [];
    private readonly List<Arrival> recent = [];
    private readonly List<Arrival> unseen = [];
    private Arrival[] seen = [];
    private Arrival[]? glitchEnds;
    private bool wasUnknown;

    public event Action<Arrival>? Opened;

    /// <summary>The changes that can happen now or later.</summary>
    public IEnumerable<Arrival> Pending => recent.Where(arrival => arrival.Latest >= Now);

    /// <summary>Whether the bit's value now depends on the choice of delays.</summary>
    public bool IsOpen => recent.Exists(arrival => arrival.Latest >= Now || AwaitsItsEnd(arrival));

    private Instant Now => Simulation.Now;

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
        var isForeseen = unseen.Exists(arrival => arrival.Value == value);
        seen = [.. unseen.Where(arrival => arrival.Value == value || !isForeseen)];
        unseen.RemoveAll(arrival => arrival.Value == value && arrival.Latest <= Now);
        return seen;
    }

    public override void Fire(in Event due)
    {
        if (planned.Remove(due.Sequence, out var arrival))
        {
            Admit(arrival);
        }
        else if (due.Bits != 0)
        {
            tracedBit.ShowGlitch(tracedBit.Value, glitchEnds ?? []);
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

        if (Math.Max(recent.Count, unseen.Count) >= MaxArrivals)
        {
            Simulation.ReportUnbounded(tracedBit.Net);
            return;
        }

        wasUnknown |= tracedBit.Value == Logic.X;
        recent.Add(arrival);
        unseen.Add(arrival);
        var rest = Duration.Max(arrival.Latest - Now, Duration.Zero) + Tick;
        Schedule(rest);
        if (arrival.PulseTail > Duration.Zero)
        {
            Schedule(rest + arrival.PulseTail);
        }

        Opened?.Invoke(arrival);
    }

    private void Close()
    {
        if (!wasUnknown && unseen.Exists(arrival => arrival.Value != tracedBit.Value))
        {
            LookForGlitch();
        }

        unseen.Clear();
        (seen, wasUnknown) = ([], false);
    }

    private void LookForGlitch()
    {
        var pulses = (
            from start in unseen
            from end in unseen.Union(seen)
            where start.Value != tracedBit.Value && end.Value == tracedBit.Value && Arrival.CanFormPulse(Simulation.Paths, start, end)
            select (Start: start, End: end)).ToList();
        if (pulses.Count > 0)
        {
            glitchEnds = [.. pulses.Select(pulse => pulse.End).Distinct()];
            tracedBit.ShowGlitch(pulses[0].Start.Value, [.. pulses.Select(pulse => pulse.Start).Distinct()]);
            Schedule(Tick, bits: 1);
        }
    }
}
