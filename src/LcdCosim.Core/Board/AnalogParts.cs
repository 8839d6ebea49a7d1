using LcdCosim.Analog;
using LcdCosim.Analog.Live;
using LcdCosim.Board.Power;
using LcdCosim.Input;
using LcdCosim.Kernel;

namespace LcdCosim.Board;

/// <summary>The parts of the analog network that a bench can wire freely.</summary>
internal static class AnalogParts
{
    public static readonly Key FaradsKey = Tolerances.ValueKey("farads", example: "1uF");

    private static readonly Key SwitchOhmsKey = Tolerances.OhmsKey with { Example = "200" };
    private static readonly Key FollowerOhmsKey = Tolerances.OhmsKey with { Example = "100" };
    private static readonly Key ClosedWhenKey = new("closedWhen", "The level of ON that closes it.", Shape.Choice("high", "low"));

    public static PartType Supply => Power.Supply.Type;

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
        socket.Circuit.Supplies.AddResistor(network.Resistors[^1]);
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

    /// <summary>A switch worked by a logic level. At X or Z it is open.</summary>
    private sealed class SwitchPart : Part
    {
        private readonly SupplyTree supplies;
        private readonly Branch branch;
        private readonly LiveNetwork analog;
        private readonly Switch contact;
        private readonly Pin control;
        private readonly Logic closedWhen;

        public SwitchPart(Socket socket)
            : base(socket.Simulation, socket.Name)
        {
            supplies = socket.Circuit.Supplies;
            analog = socket.Circuit.Analog;
            contact = analog.Network.AddSwitch(socket.Label, socket.Node("A"), socket.Node("B"), socket.Value(SwitchOhmsKey, Unit.Ohms));
            branch = analog.Network.Switches[^1];
            supplies.AddSwitch(branch);
            control = new Pin(this, "ON", socket.Wire("ON"));
            var level = socket.Settings[ClosedWhenKey]?.Choice([.. ClosedWhenKey.Shape.Words, "1", "0"]) ?? "high";
            closedWhen = Logic.Of(level is "high" or "1");
        }

        protected override void Evaluate()
        {
            analog.Solver.Set(contact, control.Value == closedWhen);
            supplies.SetSwitch(branch, control.Value == closedWhen);
        }
    }
}
