using LcdCosim.Analog;
using LcdCosim.Analog.Live;
using LcdCosim.Input;
using LcdCosim.Kernel;

namespace LcdCosim.Board;

/// <summary>The parts of the analog network that a bench can wire freely.</summary>
internal static class AnalogParts
{
    public static readonly PartType Supply =
        new("supply", Pins("OUT", "REF"), ["volts", "tolerance", "on", "off"], socket => new SupplyPart(socket));

    public static readonly PartType Resistor = new("resistor", Pins("A", "B"), ["ohms", "tolerance"], AddResistor);

    public static readonly PartType Capacitor = new("capacitor", Pins("A", "B"), ["farads", "tolerance"], AddCapacitor);

    public static readonly PartType Switch =
        new("switch", [.. Pins("A", "B"), PinSpec.Input("ON")], ["ohms", "tolerance", "closedWhen"], socket => new SwitchPart(socket));

    public static readonly PartType Follower = new("follower", Pins("IN", "OUT", "SUPPLY"), ["ohms", "tolerance"], AddFollower);

    private static PinSpec[] Pins(params string[] names) => [.. names.Select(name => PinSpec.Analog(name))];

    private static Part? AddResistor(Socket socket)
    {
        var (a, b, ohms) = (socket.Node("A"), socket.Node("B"), socket.Value("ohms", Unit.Ohms, "4k7"));
        socket.Circuit.Analog.Network.AddResistor(socket.Label, a, b, ohms);
        return null;
    }

    private static Part? AddCapacitor(Socket socket)
    {
        socket.Circuit.Analog.AddCapacitor(socket.Label, socket.Node("A"), socket.Node("B"), socket.Value("farads", Unit.Farads, "1uF"));
        return null;
    }

    private static Part? AddFollower(Socket socket)
    {
        var (analog, input, output) = (socket.Circuit.Analog, socket.Node("IN"), socket.Node("OUT"));
        analog.Network.AddFollower(socket.Label, input, input, output, socket.Node("SUPPLY"), socket.Value("ohms", Unit.Ohms, "100"));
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
            var (plus, minus) = (socket.Node("OUT"), socket.Nodes.GetValueOrDefault("REF"));
            analog = socket.Circuit.Analog;
            volts = socket.Value("volts", Unit.Volts, "3V3");
            on = socket.Settings["on"]?.Time ?? Duration.Zero;
            off = socket.Settings["off"]?.Time;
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
            contact = analog.Network.AddSwitch(socket.Label, socket.Node("A"), socket.Node("B"), socket.Value("ohms", Unit.Ohms, "200"));
            control = new Pin(this, "ON", socket.Wire("ON"));
            closedWhen = Logic.Of(socket.Settings["closedWhen"]?.Choice("high", "low", "1", "0") is null or "high" or "1");
        }

        protected override void Evaluate() => analog.Solver.Set(contact, control.Value == closedWhen);
    }
}
