using LcdCosim.Analog;
using LcdCosim.Board;

namespace LcdCosim.Chips.Blocks;

/// <summary>The pairs of pins that a pump joins during one half of a clock.</summary>
internal sealed record PumpPhase(params (string A, string B)[] Joined);

/// <summary>The switches of a charge pump, stepped through their phases. Its capacitors are whatever the board has.</summary>
internal sealed class ChargePump
{
    private readonly Socket socket;
    private readonly Dictionary<int, Switch[][]> phasesByMultiple;
    private Switch[][] phases = [];
    private Switch[] closed = [];
    private int next;

    public ChargePump(Socket socket, IReadOnlyDictionary<int, PumpPhase[]> plans, double switchOhms)
    {
        this.socket = socket;
        var switches = plans.Values.SelectMany(plan => plan).SelectMany(phase => phase.Joined).Distinct().ToDictionary(pair => pair, Add);
        phasesByMultiple = plans.ToDictionary(
            plan => plan.Key,
            plan => plan.Value.Select(phase => phase.Joined.Select(pair => switches[pair]).ToArray()).ToArray());

        Switch Add((string A, string B) pair) => socket.Circuit.Analog.Network.AddSwitch(
            socket.LabelOf($"{pair.A}/{pair.B}"),
            socket.NodeOrOpen(pair.A),
            socket.NodeOrOpen(pair.B),
            switchOhms);
    }

    public bool IsOn => phases.Length > 0;

    /// <summary>Starts again with the given multiple, or stops if there is none.</summary>
    public void Select(int? multiple)
    {
        var selected = multiple is { } times ? phasesByMultiple[times] : [];
        if (selected != phases)
        {
            (phases, next) = (selected, 0);
            Close([]);
        }
    }

    public void ClockEdge()
    {
        if (IsOn)
        {
            Close(phases[next]);
            next = (next + 1) % phases.Length;
        }
    }

    private void Close(Switch[] wanted)
    {
        var solver = socket.Circuit.Analog.Solver;
        foreach (var part in closed)
        {
            solver.Set(part, closed: false);
        }

        foreach (var part in closed = wanted)
        {
            solver.Set(part, closed: true);
        }
    }
}
