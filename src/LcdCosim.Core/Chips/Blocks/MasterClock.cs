using LcdCosim.Board;
using LcdCosim.Input;
using LcdCosim.Kernel;

namespace LcdCosim.Chips.Blocks;

/// <summary>A chip's clock: its RC oscillator, or a pin.</summary>
internal sealed class MasterClock
{
    public static readonly Setting Tolerance =
        new("oscillatorTolerance", null, 0.15, "spread of fOSC at the min and max corners") { Min = 0, Max = 0.9 };

    private readonly Simulation simulation;
    private readonly Action<bool> edge;
    private readonly Alarm? oscillator;
    private readonly Spread<double>? hertz;
    private bool level;
    private Instant? lastRise;

    public MasterClock(Simulation simulation, Spread<double> hertz, Action<bool> edge)
        : this(simulation, pin: null, PeriodAt(simulation.Pick(hertz)), edge)
    {
        this.hertz = hertz;
        oscillator = new Alarm(simulation, Toggle);
    }

    public MasterClock(Simulation simulation, Pin? pin, Duration period, Action<bool> edge)
    {
        this.simulation = simulation;
        this.edge = edge;
        Pin = pin;
        Period = period;
    }

    /// <summary>The pin, if the clock is external.</summary>
    public Pin? Pin { get; }

    public Duration Period { get; private set; }

    /// <summary>The period in the fastest chip that the oscillator's spread allows.</summary>
    public Duration ShortestPeriod => hertz is { } spread ? PeriodAt(spread.Max) : Period;

    public Duration LongestPeriod => hertz is { } spread ? PeriodAt(spread.Min) : Period;

    public bool IsRunning { get; private set; }

    /// <summary>The clock that CKS selects: the pin CK, or the oscillator with its resistor between OSCI and OSCO.</summary>
    /// <param name="chip">The chip.</param>
    /// <param name="typicalHertz">The oscillator's frequency with a given resistor.</param>
    /// <param name="tolerance">Its spread, as a fraction.</param>
    /// <param name="unmeasuredPeriod">Stands in until a period of CK has been measured.</param>
    /// <param name="edge">Called at each edge, with the new level.</param>
    public static MasterClock Of(
        Chip chip,
        Func<double, double> typicalHertz,
        double tolerance,
        Duration unmeasuredPeriod,
        Action<bool> edge)
    {
        if (chip.Socket.Strap("CKS"))
        {
            return new MasterClock(chip.Simulation, chip.Listen("CK"), unmeasuredPeriod, edge);
        }

        var typical = typicalHertz(FeedbackOhms(chip.Socket, "OSCI", "OSCO"));
        return new MasterClock(chip.Simulation, new Spread<double>(typical * (1 - tolerance), typical, typical * (1 + tolerance)), edge);
    }

    /// <summary>The resistor between two pins, which sets an oscillator's frequency in inverse proportion.</summary>
    public static double FeedbackOhms(Socket socket, string input, string output)
    {
        var ohms = socket.OhmsBetween(input, output);
        var found = double.IsFinite(ohms) ? Quantity.Format(ohms, Unit.Ohms) : "no resistor";
        return ohms is >= 1e4 and <= 1e8
            ? ohms
            : throw socket.Place.Error(
                $"The oscillator of {socket.Name} has {found} between {input} and {output}.",
                "Wire 10 kΩ to 100 MΩ there, use 'circuit: recommended', or select the external clock.");
    }

    public void Run(bool runs)
    {
        if (runs == IsRunning)
        {
            return;
        }

        (IsRunning, lastRise) = (runs, null);
        if (runs)
        {
            oscillator?.RingAfter(Period / 2);
        }
        else
        {
            oscillator?.Cancel();
        }
    }

    /// <summary>Call when the chip evaluates.</summary>
    public void Evaluate()
    {
        if (Pin is not { } pin || !IsRunning)
        {
            return;
        }

        if (!(pin.Rose || pin.Fell))
        {
            // No period is measured across a gap in a recording.
            lastRise = pin.Value.IsKnown ? lastRise : null;
            return;
        }

        if (pin.Rose)
        {
            Period = simulation.Now - lastRise ?? Period;
            lastRise = simulation.Now;
        }

        edge(pin.Rose);
    }

    private static Duration PeriodAt(double hertz) => Duration.FromSeconds(0.5 / hertz) * 2;

    private void Toggle()
    {
        level = !level;
        oscillator?.RingAfter(Period / 2);
        edge(level);
    }
}
