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
    // What must hold before any of the bench's drivers can drive a port, such as a low RD.
    private readonly HashSet<NetLevel> needed = [];

    public WaitRule(Circuit circuit, IReadOnlyList<Junction> junctions)
    {
        var drivers = junctions.SelectMany(junction => junction.Net.DriverNames(Strength.Strong).Except([junction.DriverName])).ToList();
        EverAsks = drivers.Count > 0;
        if (EverAsks)
        {
            var direct = junctions.Select(junction => junction.Net).Where(net => net is { Delay: null, Load: null }).ToHashSet();
            needed.UnionWith(ConditionOf(circuit, drivers[0]).Where(level => direct.Contains(level.Net)));
            foreach (var driver in drivers.Skip(1))
            {
                needed.IntersectWith(ConditionOf(circuit, driver));
            }
        }

        var hasOutput = junctions.Any(junction => junction.Port.Direction == Direction.Out);
        var mayDriveAtAnyTime = EverAsks && needed.Count == 0;
        var hasOwnPace = circuit.Parts.Exists(part => part is Clock or (IStimulus and not LinkPart));
        RunsFreely = hasOutput || (mayDriveAtAnyTime && hasOwnPace);
    }

    public bool EverAsks { get; }

    /// <summary>Whether a port can change with no cause from the peer, so that the peer must follow every event of the bench.</summary>
    public bool RunsFreely { get; }

    /// <summary>The bits of a port that the rule looks at.</summary>
    public Logic Mask(Junction junction) => new(Bits(junction, level: false) | Bits(junction, level: true));

    /// <summary>The levels at which those bits let the bench drive.</summary>
    public Logic Levels(Junction junction) => new(Bits(junction, level: true));

    /// <summary>The levels without which a driver stays off. They are known only for a pin of a chip's bus.</summary>
    private static IEnumerable<NetLevel> ConditionOf(Circuit circuit, string driver)
    {
        var owners = circuit.Parts.OfType<Chip>().Where(chip => chip.Bus.CapturePins.Any(pin => driver == $"{chip.Name}.{pin.Pin}"));
        foreach (var chip in owners)
        {
            foreach (var need in chip.Bus.DrivesOnlyIf)
            {
                var slice = chip.Socket.Wire(need.Pin).Layout.First().Slice;
                yield return new NetLevel(slice.Net, slice.Offset, need.Level);
            }
        }
    }

    private uint Bits(Junction junction, bool level)
    {
        var bits = 0u;
        foreach (var need in needed.Where(need => need.Net == junction.Net && need.Level == level))
        {
            bits |= 1u << need.Bit;
        }

        return bits;
    }

    private readonly record struct NetLevel(Net Net, int Bit, bool Level);
}
