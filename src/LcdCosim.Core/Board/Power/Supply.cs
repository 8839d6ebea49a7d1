using LcdCosim.Analog;
using LcdCosim.Analog.Live;
using LcdCosim.Input;
using LcdCosim.Kernel;

namespace LcdCosim.Board.Power;

/// <summary>An ideal source, which is at 0 V before it comes on and after it goes off. In between it may step to other voltages.</summary>
internal sealed class Supply : Part
{
    public const string OutputPin = "OUT";

    public static readonly Key VoltsKey = Tolerances.ValueKey("volts", example: "3V3");

    private static readonly Key OnKey = new("on", "When it leaves 0 V.");
    private static readonly Key OffKey = new("off", "When it goes back to 0 V.");
    private static readonly Key StepsKey =
        new("steps", "Other voltages by time, for a dip or a restart: {30ms: 1.5V, 31ms: 3V}.", Shape.ByName(Shape.Value));

    private readonly LiveNetwork analog;
    private readonly Source source;
    private readonly Instant on;
    private readonly Instant off;
    private readonly SortedList<Instant, double> steps = [];

    private Supply(Socket socket)
        : base(socket.Simulation, socket.Name)
    {
        analog = socket.Circuit.Analog;
        Plus = socket.Node(OutputPin);
        Minus = socket.Nodes.GetValueOrDefault("REF", Node.Ground);
        Range = socket.Range(VoltsKey, Unit.Volts);
        Volts = Simulation.Pick(Range);
        on = Instant.Zero + (socket.Settings[OnKey]?.Time ?? Duration.Zero);
        off = Instant.Zero + socket.Settings[OffKey]?.Time ?? Instant.Never;
        if (off <= on)
        {
            throw socket.Place.Error($"{Name} goes off at {off}, which is not after it comes on at {on}.", "Make 'off' the later time.");
        }

        PlanSteps(socket.Settings.Section(StepsKey));
        VoltsNow = steps.GetValueOrDefault(Instant.Zero);
        source = analog.AddSupply(socket.Label, Plus, Minus, VoltsNow);
        socket.Circuit.Supplies.Add(this);
    }

    public event Action? Stepped;

    public static PartType Type { get; } = new(
        "supply",
        [PinSpec.Analog(OutputPin), PinSpec.Analog("REF")],
        [VoltsKey, Tolerances.ToleranceKey, OnKey, OffKey, StepsKey],
        socket => new Supply(socket));

    public Node Plus { get; }

    public Node Minus { get; }

    public Spread<double> Range { get; }

    /// <summary>The figure of <see cref="Range"/> that this run uses.</summary>
    public double Volts { get; }

    public double VoltsNow { get; private set; }

    public bool IsSteady => LastStep == Instant.Zero;

    public Instant LastStep => steps.Keys[^1];

    /// <summary>The times at which it comes on and goes off.</summary>
    public IEnumerable<Instant> SwitchingTimes => off == Instant.Never ? [on] : [on, off];

    public bool IsOnAt(Instant time) => time >= on && time < off;

    public override void Start()
    {
        foreach (var (time, volts) in steps.Where(step => step.Key > Instant.Zero))
        {
            new Alarm(Simulation, () => Set(volts)).RingAfter(time - Instant.Zero);
        }

        analog.PlanChange(LastStep);
    }

    private void PlanSteps(FieldMap given)
    {
        foreach (var entry in given.Entries)
        {
            var time = Instant.Zero + new Scalar(entry.Place, entry.Key).Time;
            if (!IsOnAt(time) || steps.ContainsKey(time))
            {
                throw entry.Place.Error(
                    $"{Name} cannot step at {time}.",
                    "Give each step a time of its own, from when the supply comes on and before it goes off.");
            }

            // A step is off its figure by the same part as the supply is, so that a step back to 'volts' gives the same voltage.
            var volts = Network.Bounded(new Label(Name, entry.Place), "voltage", entry.Value.Amount(Unit.Volts));
            steps[time] = Range.Typ == 0 ? volts : volts * Volts / Range.Typ;
        }

        // A step at the time that it comes on is the start of a ramp.
        steps.TryAdd(on, Volts);
        if (off != Instant.Never)
        {
            steps[off] = 0;
        }
    }

    private void Set(double volts)
    {
        analog.Solver.Set(source, volts);
        analog.Disturb();
        VoltsNow = volts;
        Stepped?.Invoke();
    }
}
