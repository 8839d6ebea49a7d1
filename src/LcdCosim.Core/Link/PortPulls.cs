using LcdCosim.Board;
using LcdCosim.Kernel;
using LcdCosim.Running.Levels;

namespace LcdCosim.Link;

/// <summary>The pulls on a port's net and beyond its series resistors. An exported module repeats them on the design's wire.</summary>
internal sealed class PortPulls
{
    private readonly int width;
    private readonly List<PulledBit> bits = [];

    public PortPulls(Net net, IReadOnlyList<SeriesResistor> resistors)
    {
        width = net.Width;
        var resistorEnds = resistors.SelectMany(resistor => resistor.Drivers).ToHashSet();
        foreach (var bit in new Wire(net).NetBits)
        {
            var drivers = NetGroup.Reach(bit, resistors)
                .SelectMany(reached => reached.Drivers.Select(driver => new Placed(driver, reached)))
                .Where(placed => !resistorEnds.Contains(placed.Driver))
                .ToList();
            var pulls = drivers.FindAll(placed => placed.Driver.Strength == Strength.Weak && placed.Intent != Logic.Z);
            var farDrivers = drivers.FindAll(placed => placed.Driver.Strength == Strength.Strong && placed.Bit != bit);
            if (pulls.Count > 0)
            {
                bits.Add(new PulledBit(bit.Bit, pulls, farDrivers));
            }
        }
    }

    /// <summary>What they give each bit once their supplies are on.</summary>
    public Logic Level => bits.Aggregate(Logic.AllZ(width), (level, bit) => level.With(bit.Index, 1, bit.Level));

    /// <summary>The nets beyond the resistors on which an output can override a pull.</summary>
    public IEnumerable<Net> FarNets => bits.SelectMany(bit => bit.FarDrivers).Select(placed => placed.Bit.Net).Distinct();

    /// <summary>The bits of a design's wire that are at the level of a pull which no longer holds them in the bench.</summary>
    public uint StaleBitsOf(Logic wire)
    {
        var stale = 0u;
        foreach (var bit in bits)
        {
            if (bit.IsOverridden && wire.Slice(bit.Index, 1) == bit.Level)
            {
                stale |= 1u << bit.Index;
            }
        }

        return stale;
    }

    private readonly record struct Placed(Driver Driver, Kernel.NetBit Bit)
    {
        public Logic Output => Driver.OutputOn(Bit);

        /// <summary>What it would put on the bit with its supply on.</summary>
        public Logic Intent => Driver.Value.Slice(Driver.BitOn(Bit.Net, Bit.Bit), 1);
    }

    private sealed record PulledBit(int Index, List<Placed> Pulls, List<Placed> FarDrivers)
    {
        /// <summary>Of a pull-up and a pull-down, the one that loses has let go by the time of the run.</summary>
        public Logic Level => Pulls.Select(pull => pull.Intent).Where(level => level != Logic.Z).Distinct().ToList() switch
        {
            [var only] => only,
            _ => Logic.X,
        };

        /// <summary>Whether a pull's supply is off, or an output beyond a resistor drives.</summary>
        public bool IsOverridden => Pulls.Exists(pull => pull.Output != pull.Intent) || FarDrivers.Exists(far => far.Output != Logic.Z);
    }
}
