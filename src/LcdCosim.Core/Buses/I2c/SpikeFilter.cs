using LcdCosim.Findings;
using LcdCosim.Kernel;
using LcdCosim.Timing;

namespace LcdCosim.Buses.I2c;

/// <summary>
/// The input filter of SCL and SDA. It holds each change back until it has lasted longer than a spike, and then passes it on with its own
/// time, so no interval is altered.
/// </summary>
internal sealed class SpikeFilter
{
    private readonly Line clock;
    private readonly Line data;
    private readonly Duration width;
    private readonly Duration wait;
    private readonly Reporter findings;
    private readonly Action<Edge?, Edge?> pass;
    private readonly Alarm due;

    /// <summary><paramref name="pass"/> is given the changes of SCL and SDA in one instant.</summary>
    public SpikeFilter(I2cPins pins, Checker checker, Reporter findings, Action<Edge?, Edge?> pass)
    {
        clock = new Line(pins.Clock);
        data = new Line(pins.Data);
        width = pins.SpikeWidth;
        this.findings = findings;
        this.pass = pass;
        due = new Alarm(pins.Clock.Simulation, () => PassUpTo(Now - wait));

        // A sampled spike can measure up to a sample more than it is. Such a pulse is held too, if it cannot be a legal one.
        var sample = checker.Resolution;
        var couldBeAClock = width + (sample * 2) > checker.LongestMinimum(I2cMoments.PulseStart, I2cMoments.ClockFall);
        var tick = new Duration(1);
        wait = sample == Duration.Zero || couldBeAClock ? width + tick : width + sample;
    }

    private Instant Now => clock.Pin.Simulation.Now;

    /// <summary>Call when either pin has changed.</summary>
    public void Evaluate()
    {
        Take(clock);
        Take(data);
        PassUpTo(Now - wait);
    }

    /// <summary>Passes on what is still held, as no more is coming.</summary>
    public void Flush() => PassUpTo(Now);

    private void Take(Line line)
    {
        if (!line.Pin.Changed)
        {
            return;
        }

        if (line.Held is { } first)
        {
            if (line.Passed.IsKnown && OpenDrainLine.Sensing(line.Pin.Value) == line.Passed)
            {
                line.Held = null;
                ReportSpike(line, first);
                return;
            }

            PassUpTo(first.Reached);
        }

        line.Held = line.Pin.Edge;
    }

    private void PassUpTo(Instant limit)
    {
        while (Earliest() is { } next && next <= limit)
        {
            pass(clock.Release(next), data.Release(next));
        }

        if (Earliest() is { } held)
        {
            due.RingAfter(held + wait - Now);
        }
    }

    private Instant? Earliest() => (clock.Held, data.Held) switch
    {
        ({ } first, { } second) => Instant.Min(first.Reached, second.Reached),
        (var first, var second) => (first ?? second)?.Reached,
    };

    /// <summary>SDA may do as it likes while SCL is low, and often jumps as one chip hands it to the other.</summary>
    private void ReportSpike(Line line, Edge first)
    {
        if (line == data && clock.Passed.IsLow)
        {
            return;
        }

        var length = Now - first.Reached;
        var seen = $"{line.Pin.Name} has a spike of {length}";
        if (length <= width)
        {
            var message = $"{seen}, which the chip ignores: its filter takes out pulses of up to {width}.";
            const string Remedy = "Look for crosstalk or ringing: a longer spike would count.";
            findings.Add(Severity.Warning, Codes.Spike, message, Remedy, first.Reached);
        }
        else
        {
            var message = $"{seen}. The samples are too far apart to tell whether it is within the {width} that the chip ignores.";
            findings.Uncertain(Codes.Spike, message, "Sample faster, and look for crosstalk or ringing.", first.Reached);
        }
    }

    private sealed class Line(Pin pin)
    {
        public Pin Pin => pin;

        public Edge? Held { get; set; }

        /// <summary>The level that the chip sees.</summary>
        public Logic Passed { get; private set; } = Logic.X;

        /// <summary>Gives up the change that is held, if it came at this time.</summary>
        public Edge? Release(Instant at)
        {
            if (Held is not { } edge || edge.Reached != at)
            {
                return null;
            }

            Held = null;
            Passed = OpenDrainLine.Sensing(edge.Value);
            return edge;
        }
    }
}
