using LcdCosim.Kernel;

namespace LcdCosim.Board.Power;

/// <summary>Whether a part has the supply to work: from when its rail reaches one voltage until it falls under another.</summary>
internal sealed class PowerState
{
    /// <summary>A voltage within this of a threshold is on it.</summary>
    private const double Rounding = 1e-6;

    /// <summary>
    /// A part whose own load pulls its rail down stops, and starts again, for ever. After so many stops on an unchanged supply it is left
    /// off, or the rest of the run would be spent on that.
    /// </summary>
    private const int MaxStops = 16;

    private static readonly Duration ShortestWait = Duration.FromNanoseconds(1);

    /// <summary>The analog network is sampled at least this often, so a later crossing needs no sample of its own yet.</summary>
    private static readonly Duration LongestWait = Duration.FromMilliseconds(2);

    private readonly double offVolts;
    private readonly Alarm switching;
    private readonly Alarm sampling;
    private Instant lastAt;
    private double lastVolts;
    private double fedVolts;
    private int stops;

    public PowerState(LogicRail rail, double onVolts, double offVolts)
    {
        Rail = rail;
        OnVolts = onVolts;
        this.offVolts = offVolts;
        switching = new Alarm(rail.Simulation, Switch);
        sampling = new Alarm(rail.Simulation, rail.CatchUp);
        IsOn = ShouldBeOn;
        rail.Changed += Follow;
    }

    /// <summary>Raised once all the supplies that step in this instant have done so, and before any net changes.</summary>
    public event Action? Changed;

    public LogicRail Rail { get; }

    public double OnVolts { get; }

    public bool IsOn { get; private set; }

    private double Threshold => IsOn ? offVolts : OnVolts;

    private bool ShouldBeOn => Rail.VoltsNow >= Threshold - Rounding && stops < MaxStops;

    /// <summary>Holds each driver at a level while the power is off.</summary>
    public void Feed(IReadOnlyList<Driver> drivers, Func<Driver, Logic> levelWhenOff)
    {
        void Apply()
        {
            foreach (var driver in drivers)
            {
                if (IsOn)
                {
                    driver.Restore();
                }
                else
                {
                    driver.Cut(levelWhenOff(driver));
                }
            }
        }

        Changed += Apply;
        if (!IsOn)
        {
            Apply();
        }
    }

    private void Follow()
    {
        if (Rail.FedVolts != fedVolts)
        {
            fedVolts = Rail.FedVolts;
            stops = 0;
        }

        if (ShouldBeOn != IsOn)
        {
            switching.RingAfter(Duration.Zero);
        }
        else if (Rail.Feeding != Feeding.Direct)
        {
            SampleAtCrossing();
        }
    }

    /// <summary>
    /// A rail behind a filter crosses the threshold between two samples. An exponential slows down, so the straight line through the
    /// last two samples gets there first. Sampling at that time, again and again, closes in on the crossing from before.
    /// </summary>
    private void SampleAtCrossing()
    {
        var now = Rail.Simulation.Now;
        var volts = Rail.VoltsNow;
        var seconds = (Threshold - volts) / (volts - lastVolts) * (now - lastAt).Seconds;
        if (seconds > 0 && seconds < LongestWait.Seconds)
        {
            sampling.RingAfter(Duration.Max(Duration.FromSeconds(seconds), ShortestWait));
        }

        lastAt = now;
        lastVolts = volts;
    }

    private void Switch()
    {
        if (ShouldBeOn != IsOn)
        {
            IsOn = !IsOn;
            stops += IsOn ? 0 : 1;
            Changed?.Invoke();
        }
    }
}
