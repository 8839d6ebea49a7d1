using LcdCosim.Analog;
using LcdCosim.Board;

namespace LcdCosim.Chips.Blocks;

/// <summary>The pairs of pins that a pump joins during one half of a clock.</summary>
internal sealed record PumpPhase(params (string A, string B)[] Joined);

/// <summary>The switches of a charge pump, stepped through their phases. Its capacitors are whatever the board has.</summary>
internal sealed class ChargePump
{
    private readonly Socket socket;
    private readonly double switchOhms;
    private readonly Dictionary<(string A, string B), Switch> switches = [];
    private readonly Dictionary<int, Switch[][]> phasesByMultiple = [];
    private Switch[][] phases = [];
    private Switch[] closed = [];
    private int nextPhase;

    /// <summary><paramref name="plans"/> has the phases of each multiple that the chip offers.</summary>
    public ChargePump(Socket socket, IReadOnlyDictionary<int, PumpPhase[]> plans, double switchOhms)
    {
        this.socket = socket;
        this.switchOhms = switchOhms;
        foreach (var (multiple, plan) in plans)
        {
            phasesByMultiple[multiple] = [.. plan.Select(SwitchesOf)];
        }
    }

    public bool IsOn => phases.Length > 0;

    /// <summary>Changes to the given multiple, from its first phase, or stops if there is none.</summary>
    public void Select(int? multiple)
    {
        var selected = multiple is { } times ? phasesByMultiple[times] : [];
        if (selected != phases)
        {
            phases = selected;
            nextPhase = 0;
            CloseOnly([]);
        }
    }

    public void ClockEdge()
    {
        if (IsOn)
        {
            CloseOnly(phases[nextPhase]);
            nextPhase = (nextPhase + 1) % phases.Length;
        }
    }

    private Switch[] SwitchesOf(PumpPhase phase) => [.. phase.Joined.Select(pair => SwitchBetween(pair.A, pair.B))];

    /// <summary>Phases that join the same two pins share a switch.</summary>
    private Switch SwitchBetween(string a, string b)
    {
        if (!switches.TryGetValue((a, b), out var found))
        {
            var network = socket.Circuit.Analog.Network;
            found = network.AddSwitch(socket.LabelOf($"{a}/{b}"), socket.NodeOrOpen(a), socket.NodeOrOpen(b), switchOhms);
            switches.Add((a, b), found);
        }

        return found;
    }

    private void CloseOnly(Switch[] wanted)
    {
        var solver = socket.Circuit.Analog.Solver;
        foreach (var part in closed)
        {
            solver.Set(part, closed: false);
        }

        foreach (var part in wanted)
        {
            solver.Set(part, closed: true);
        }

        closed = wanted;
    }
}
