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

    private static readonly Output[] Outputs =
    [
        new("V1", Steps: -2, V1Sign: +1),
        new("V3", Steps: 0),
        new("V2", Steps: -1),
        new("VC", Steps: -2),
        new("-V2", Steps: -3),
        new("-V3", Steps: -4),
        new("VEE", Steps: -4),
        new("-V1", Steps: -2, V1Sign: -1),
    ];

    private readonly Socket socket;
    private readonly LiveNetwork analog;
    private readonly Pin slp;
    private readonly List<(Source Source, Output Output)> sources = [];
    private readonly double step;
    private readonly double? givenV1;
    private double v1;

    private RailSupply(Socket socket)
        : base(socket.Simulation, socket.Name)
    {
        this.socket = socket;
        analog = socket.Circuit.Analog;
        slp = new Pin(this, "SLP", socket.Wire("SLP"));
        step = Step.ValueIn(socket.Settings);
        givenV1 = V1.FindIn(socket.Settings);
        AddSources();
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

    /// <summary>Outputs of one voltage may share a net, as V3 may with VDD. Such a net must have only one source.</summary>
    private void AddSources()
    {
        var vdd = socket.Node("VDD");
        HashSet<(Node Node, int Steps, int V1Sign)> driven = [(vdd, 0, 0)];
        foreach (var output in Outputs)
        {
            var node = socket.NodeOrOpen(output.Pin);
            if (driven.Add((node, output.Steps, output.V1Sign)))
            {
                analog.RailOf(node);
                sources.Add((analog.Network.AddSource(socket.LabelOf(output.Pin), node, vdd, 0), output));
            }
        }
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
        foreach (var (source, output) in sources)
        {
            analog.Solver.Set(source, slp.IsHigh ? (output.Steps * step) + (output.V1Sign * v1) : 0);
        }

        analog.Disturb();
    }

    /// <summary>An output is at VDD + Steps x step + V1Sign x (V1 - VC).</summary>
    private sealed record Output(string Pin, int Steps, int V1Sign = 0);
}
