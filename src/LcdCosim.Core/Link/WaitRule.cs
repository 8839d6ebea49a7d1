using LcdCosim.Board;
using LcdCosim.Buses.Hosting;
using LcdCosim.Chips;
using LcdCosim.Kernel;

namespace LcdCosim.Link;

/// <summary>
/// When a peer must stop and ask, because the bench may start to drive a port. It rests only on ports that reach a chip's pins directly
/// and without delay. Where that leaves nothing to go by, the peer asks after every change.
/// </summary>
internal sealed class WaitRule
{
    private readonly HashSet<(Net Net, int Bit, bool Level)> needed;

    public WaitRule(Circuit circuit, IReadOnlyList<Junction> junctions)
    {
        var drivers = junctions.SelectMany(junction => junction.Net.DriverNames(Strength.Strong).Except([junction.DriverName])).ToList();
        var direct = junctions.Select(junction => junction.Net).Where(net => net is { Delay: null, Load: null }).ToHashSet();
        var conditions = drivers.Select(driver => ConditionOf(circuit, driver).Where(level => direct.Contains(level.Net))).ToList();
        EverAsks = drivers.Count > 0;
        needed = EverAsks ? [.. conditions.Aggregate(Enumerable.Intersect)] : [];

        var hasOwnPace = circuit.Parts.Exists(part => part is Clock or (IStimulus and not LinkPart));
        RunsFreely = junctions.Any(junction => junction.Port.Direction == Direction.Out) || (EverAsks && needed.Count == 0 && hasOwnPace);
    }

    public bool EverAsks { get; }

    /// <summary>Whether a port can change with no cause from the peer, so that the peer must follow every event of the bench.</summary>
    public bool RunsFreely { get; }

    /// <summary>The bits of a port that the rule looks at.</summary>
    public Logic Watched(Junction junction) => new(Bits(junction, level: false) | Bits(junction, level: true));

    /// <summary>The levels at which those bits let the bench drive.</summary>
    public Logic Levels(Junction junction) => new(Bits(junction, level: true));

    private static IEnumerable<(Net Net, int Bit, bool Level)> ConditionOf(Circuit circuit, string driver) =>
        from chip in circuit.Parts.OfType<Chip>()
        where chip.Bus.CapturePins.Any(probe => driver == $"{chip.Name}.{probe.Pin}")
        from need in chip.Bus.DrivesOnlyIf
        let slice = chip.Socket.Wire(need.Pin).Layout.First().Slice
        select (slice.Net, slice.Offset, need.Level);

    private uint Bits(Junction junction, bool level) =>
        needed.Where(need => need.Net == junction.Net && need.Level == level).Aggregate(0u, (bits, need) => bits | (1u << need.Bit));
}
