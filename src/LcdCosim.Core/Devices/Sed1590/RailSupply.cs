using LcdCosim.Analog;
using LcdCosim.Analog.Live;
using LcdCosim.Board;
using LcdCosim.Findings;
using LcdCosim.Input;
using LcdCosim.Kernel;
using LcdCosim.Panels;

namespace LcdCosim.Devices.Sed1590;

/// <summary>
/// A stand-in for the SCI7500, whose datasheet is not at hand. Its ideal sources hang from VDD: five equally spaced column rails with V3
/// at VDD and VEE at -V3, and ±V1 about VC. Unless SLP is high, all are at VDD.
/// </summary>
internal sealed class RailSupply : Part
{
    public static readonly Setting Step =
        new("step", Unit.Volts, 1.5, "V2 - VC: the spacing of the column rails") { Min = 0.1, Max = 10 };
    public static readonly Setting V1 =
        new("V1", Unit.Volts, null, "V1 - VC; if not given, the best for the duty: step x sqrt(lines) / 2") { Min = 0.1, Max = 100 };

    /// <summary>Each output above VDD, as so many steps and so many times V1 - VC.</summary>
    private static readonly (string Pin, int Steps, int Selects)[] Outputs =
        [("V1", -2, +1), ("V3", 0, 0), ("V2", -1, 0), ("VC", -2, 0), ("-V2", -3, 0), ("-V3", -4, 0), ("VEE", -4, 0), ("-V1", -2, -1)];

    private readonly Socket socket;
    private readonly LiveNetwork analog;
    private readonly Pin slp;
    private readonly (Source Source, int Steps, int Selects)[] sources;
    private readonly double step;
    private readonly double? givenV1;
    private double v1;

    private RailSupply(Socket socket)
        : base(socket.Simulation, socket.Name)
    {
        this.socket = socket;
        analog = socket.Circuit.Analog;
        slp = new Pin(this, "SLP", socket.Wire("SLP"));
        (step, givenV1) = (Step.ValueIn(socket.Settings), V1.FindIn(socket.Settings));

        // Outputs of one voltage may share a net, as V3 may with VDD.
        var vdd = socket.Node("VDD");
        var needed = Outputs.Select(output => (Node: socket.NodeOrOpen(output.Pin), output.Steps, output.Selects, output.Pin))
            .DistinctBy(output => (output.Node, output.Steps, output.Selects))
            .Where(output => (output.Node, output.Steps) != (vdd, 0));
        sources = [.. needed.Select(output => (AddSource(output.Pin, output.Node, vdd), output.Steps, output.Selects))];
    }

    public static PartType Type { get; } = new(
        "mls-supply",
        [PinSpec.Analog("VDD"), PinSpec.Input("SLP"), .. Outputs.Select(output => PinSpec.Analog(output.Pin) with { MayFloat = true })],
        [Key.Of(Step), Key.Of(V1), Duty.Key],
        socket => new RailSupply(socket));

    public override void Start()
    {
        socket.Findings.Note(Codes.StandIn, "The drive voltages come from ideal sources, not from a model of the SCI7500.");
        if (givenV1 is { } volts)
        {
            SetV1(volts);
        }
        else
        {
            Duty.Follow(socket, "SLP", lines => SetV1(MultiLine.BestV1(lines, step)));
        }
    }

    protected override void Evaluate() => Apply();

    private Source AddSource(string pin, Node node, Node vdd)
    {
        analog.RailOf(node);
        return analog.Network.AddSource(socket.LabelOf(pin), node, vdd, 0);
    }

    private void SetV1(double volts)
    {
        if (volts != v1)
        {
            v1 = volts;
            Apply();
        }
    }

    private void Apply()
    {
        foreach (var (source, steps, selects) in sources)
        {
            analog.Solver.Set(source, slp.IsHigh ? (steps * step) + (selects * v1) : 0);
        }

        analog.Disturb();
    }
}
