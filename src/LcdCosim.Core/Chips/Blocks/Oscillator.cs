using LcdCosim.Board;
using LcdCosim.Input;
using LcdCosim.Kernel;

namespace LcdCosim.Chips.Blocks;

/// <summary>A chip's RC oscillator, or the clock pin that takes its place. It calls the chip at each edge, with the new level.</summary>
internal sealed class Oscillator
{
    public static readonly Setting Tolerance =
        new("oscillatorTolerance", null, 0.15, "spread of fOSC at the min and max corners") { Min = 0, Max = 0.9 };

    private readonly Simulation simulation;
    private readonly Action<bool> edge;
    private readonly Alarm? nextEdge;
    private readonly Spread<double>? hertz;
    private bool level;
    private Instant? lastRise;

    /// <summary>Runs by itself, at the frequency that the run's corner or seed picks from the spread.</summary>
    public Oscillator(Simulation simulation, Spread<double> hertz, Action<bool> edge)
        : this(simulation, pin: null, PeriodAt(simulation.Pick(hertz)), edge)
    {
        this.hertz = hertz;
        nextEdge = new Alarm(simulation, Toggle);
    }

    /// <summary>Follows a pin. <paramref name="period"/> stands in until one has been measured there.</summary>
    public Oscillator(Simulation simulation, Pin? pin, Duration period, Action<bool> edge)
    {
        this.simulation = simulation;
        this.edge = edge;
        Pin = pin;
        Period = period;
    }

    /// <summary>The pin, if the clock is external.</summary>
    public Pin? Pin { get; }

    public Duration Period { get; private set; }

    /// <summary>The period in the fastest chip that the spread allows.</summary>
    public Duration ShortestPeriod => hertz is { } spread ? PeriodAt(spread.Max) : Period;

    public Duration LongestPeriod => hertz is { } spread ? PeriodAt(spread.Min) : Period;

    public bool IsRunning { get; private set; }

    /// <summary>The resistor between two pins, which sets an oscillator's frequency in inverse proportion.</summary>
    public static double FeedbackOhms(Socket socket, string input, string output)
    {
        var ohms = socket.OhmsBetween(input, output);
        if (ohms is >= 1e4 and <= 1e8)
        {
            return ohms;
        }

        var found = double.IsFinite(ohms) ? Quantity.Format(ohms, Unit.Ohms) : "no resistor";
        throw socket.Place.Error(
            $"The oscillator of {socket.Name} has {found} between {input} and {output}.",
            "Wire 10 kΩ to 100 MΩ there, use 'circuit: recommended', or select the external clock.");
    }

    public void Run(bool runs)
    {
        if (runs == IsRunning)
        {
            return;
        }

        IsRunning = runs;
        lastRise = null;
        if (runs)
        {
            nextEdge?.RingAfter(Period / 2);
        }
        else
        {
            nextEdge?.Cancel();
        }
    }

    /// <summary>Follows the pin, if there is one. Call when the chip evaluates.</summary>
    public void Evaluate()
    {
        if (Pin is not { } pin || !IsRunning)
        {
            return;
        }

        if (pin.Rose)
        {
            if (lastRise is { } before)
            {
                Period = simulation.Now - before;
            }

            lastRise = simulation.Now;
            edge(true);
        }
        else if (pin.Fell)
        {
            edge(false);
        }
        else if (!pin.Value.IsKnown)
        {
            // No period is measured across a gap in a recording.
            lastRise = null;
        }
    }

    /// <summary>It is the half period that is rounded to the simulation's step, so that the two halves are equal.</summary>
    private static Duration PeriodAt(double hertz) => Duration.FromSeconds(0.5 / hertz) * 2;

    private void Toggle()
    {
        level = !level;
        nextEdge?.RingAfter(Period / 2);
        edge(level);
    }
}
