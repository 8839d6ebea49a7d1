using LcdCosim.Analog;
using LcdCosim.Analog.Live;
using LcdCosim.Input;
using LcdCosim.Kernel;

namespace LcdCosim.Board;

/// <summary>The parts of the analog network that a bench can wire freely.</summary>
internal static class AnalogParts
{
    public static readonly Key VoltsKey = Tolerances.ValueKey("volts", example: "3V3");
    public static readonly Key FaradsKey = Tolerances.ValueKey("farads", example: "1uF");

    private static readonly Key OnKey = new("on", "When it leaves 0 V.");
    private static readonly Key OffKey = new("off", "When it goes back to 0 V.");
    private static readonly Key SwitchOhmsKey = Tolerances.OhmsKey with { Example = "200" };
    private static readonly Key FollowerOhmsKey = Tolerances.OhmsKey with { Example = "100" };
    private static readonly Key ClosedWhenKey = new("closedWhen", "The level of ON that closes it.", Shape.Choice("high", "low"));

    public static PartType Supply { get; } =
        new("supply", Pins("OUT", "REF"), [VoltsKey, Tolerances.ToleranceKey, OnKey, OffKey], socket => new SupplyPart(socket));

    public static PartType Resistor { get; } = new("resistor", Pins("A", "B"), [Tolerances.OhmsKey, Tolerances.ToleranceKey], AddResistor);

    public static PartType Capacitor { get; } = new("capacitor", Pins("A", "B"), [FaradsKey, Tolerances.ToleranceKey], AddCapacitor);

    public static PartType Switch { get; } = new(
        "switch",
        [.. Pins("A", "B"), PinSpec.Input("ON")],
        [SwitchOhmsKey, Tolerances.ToleranceKey, ClosedWhenKey],
        socket => new SwitchPart(socket));

    public static PartType Follower { get; } =
        new("follower", Pins("IN", "OUT", "SUPPLY"), [FollowerOhmsKey, Tolerances.ToleranceKey], AddFollower);

    private static PinSpec[] Pins(params string[] names) => [.. names.Select(name => PinSpec.Analog(name))];

    private static Part? AddResistor(Socket socket)
    {
        var network = socket.Circuit.Analog.Network;
        network.AddResistor(socket.Label, socket.Node("A"), socket.Node("B"), socket.Value(Tolerances.OhmsKey, Unit.Ohms));
        return null;
    }

    private static Part? AddCapacitor(Socket socket)
    {
        socket.Circuit.Analog.AddCapacitor(socket.Label, socket.Node("A"), socket.Node("B"), socket.Value(FaradsKey, Unit.Farads));
        return null;
    }

    private static Part? AddFollower(Socket socket)
    {
        var analog = socket.Circuit.Analog;
        var input = socket.Node("IN");
        var output = socket.Node("OUT");
        analog.Network.AddFollower(socket.Label, input, input, output, socket.Node("SUPPLY"), socket.Value(FollowerOhmsKey, Unit.Ohms));
        analog.RailOf(output);
        return null;
    }

    /// <summary>An ideal source, which is at 0 V before it comes on and after it goes off.</summary>
    private sealed class SupplyPart : Part
    {
        private readonly LiveNetwork analog;
        private readonly Source source;
        private readonly double volts;
        private readonly Duration on;
        private readonly Duration? off;

        public SupplyPart(Socket socket)
            : base(socket.Simulation, socket.Name)
        {
            var plus = socket.Node("OUT");
            var minus = socket.Nodes.GetValueOrDefault("REF", Node.Ground);
            analog = socket.Circuit.Analog;
            volts = socket.Value(VoltsKey, Unit.Volts);
            on = socket.Settings[OnKey]?.Time ?? Duration.Zero;
            off = socket.Settings[OffKey]?.Time;
            if (off <= on)
            {
                throw socket.Place.Error(
                    $"{Name} goes off at {off}, which is not after it comes on at {on}.",
                    "Make 'off' the later time.");
            }

            source = analog.AddSupply(socket.Label, plus, minus, on == Duration.Zero ? volts : 0);
            if (socket.Circuit.SupplyVolts.TryGetValue(minus, out var below))
            {
                socket.Circuit.SupplyVolts.TryAdd(plus, below + volts);
            }
        }

        public override void Start()
        {
            if (on > Duration.Zero)
            {
                new Alarm(Simulation, () => Set(volts)).RingAfter(on);
            }

            if (off is { } time)
            {
                new Alarm(Simulation, () => Set(0)).RingAfter(time);
            }

            analog.PlanChange(Instant.Zero + (off ?? on));
        }

        private void Set(double to)
        {
            analog.Solver.Set(source, to);
            analog.Disturb();
        }
    }

    /// <summary>A switch worked by a logic level. At X or Z it is open.</summary>
    private sealed class SwitchPart : Part
    {
        private readonly LiveNetwork analog;
        private readonly Switch contact;
        private readonly Pin control;
        private readonly Logic closedWhen;

        public SwitchPart(Socket socket)
            : base(socket.Simulation, socket.Name)
        {
            analog = socket.Circuit.Analog;
            contact = analog.Network.AddSwitch(socket.Label, socket.Node("A"), socket.Node("B"), socket.Value(SwitchOhmsKey, Unit.Ohms));
            control = new Pin(this, "ON", socket.Wire("ON"));
            var level = socket.Settings[ClosedWhenKey]?.Choice([.. ClosedWhenKey.Shape.Words, "1", "0"]) ?? "high";
            closedWhen = Logic.Of(level is "high" or "1");
        }

        protected override void Evaluate() => analog.Solver.Set(contact, control.Value == closedWhen);
    }
}
