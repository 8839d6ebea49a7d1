using LcdCosim.Board;
using LcdCosim.Kernel;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;

namespace LcdCosim.Running.Levels;

/// <summary>A driver on one bit of a group.</summary>
internal sealed record Contact(LevelSource Source, NetBit Bit)
{
    public Driver Driver => Source.Driver;

    public string Name => Source.Owner.Name;

    /// <summary>Null if neither it nor its net states one.</summary>
    public Spread<double>? Ohms => Bit.Net.Load is { } load ? load.OhmsOf(Driver) : Driver.Ohms;
}

/// <summary>The part of a bit's voltage that comes from one driver or pull.</summary>
internal readonly record struct Contribution(Contact Contact, double Weight);

/// <summary>Bits of nets that series resistors join, with what drives and pulls them. Most groups are one bit.</summary>
internal sealed class NetGroup
{
    // These stand in for a driver with no resistance, and for a pull that states none and so yields to everything.
    private const double IdealOhms = 1e-6;
    private const double IdealPullOhms = 1e12;

    private readonly List<NetBit> bits;
    private readonly List<SeriesResistor> resistors = [];

    public NetGroup(NetBit first, IReadOnlyList<SeriesResistor> allResistors, IReadOnlyDictionary<Driver, LevelSource> sources)
    {
        bits = Reach(first, allResistors);
        resistors.AddRange(allResistors.Where(resistor => bits.Contains(resistor.A.Bit)));
        if (resistors.Find(resistor => resistor.A.Bit == resistor.B.Bit) is { } shorted)
        {
            throw shorted.Place.Error($"Both ends of {shorted.Name} are on '{shorted.A.Bit}'.", "Give one end a net of its own.");
        }

        if (resistors.Count >= bits.Count)
        {
            throw resistors[^1].Place.Error(
                $"The levels on '{first}' cannot be worked out: {string.Join(", ", resistors.Select(each => each.Name))} make a loop.",
                "Replace resistors in parallel by one.");
        }

        var contacts = bits.SelectMany(bit => bit.Drivers.Where(sources.ContainsKey).Select(driver => new Contact(sources[driver], bit)));
        var byStrength = contacts.ToLookup(contact => contact.Driver.Strength);
        Drivers = [.. byStrength[Strength.Strong]];
        Pulls = [.. byStrength[Strength.Weak].Where(contact => !contact.Driver.IsOpenDrain)];
    }

    public IReadOnlyList<NetBit> Bits => bits;

    public IReadOnlyList<SeriesResistor> Resistors => resistors;

    public IReadOnlyList<Contact> Drivers { get; }

    public IReadOnlyList<Contact> Pulls { get; }

    /// <summary>The bits that the resistors join to one, with it first.</summary>
    public static List<NetBit> Reach(NetBit first, IEnumerable<SeriesResistor> resistors)
    {
        List<NetBit> found = [first];
        for (var next = 0; next < found.Count; next++)
        {
            foreach (var resistor in resistors.Where(resistor => resistor.A.Bit == found[next] || resistor.B.Bit == found[next]))
            {
                found.AddRange([.. new[] { resistor.A.Bit, resistor.B.Bit }.Except(found)]);
            }
        }

        return found;
    }

    /// <summary>What makes up the voltage of a bit while one driver holds the group, or while only its pulls do.</summary>
    public List<Contribution> Divide(NetBit at, Contact? holder)
    {
        if (holder is not null && Pulls.Count == 0)
        {
            return [new Contribution(holder, 1)];
        }

        var impedances = Impedances(holder, Corner.Typ);
        return [.. Active(holder).Select(contact => new Contribution(contact, WeightOf(contact)))];

        // As a Norton source, a contact's voltage puts a current of V / R into its bit.
        double WeightOf(Contact contact) =>
            Math.Round(impedances[bits.IndexOf(at), bits.IndexOf(contact.Bit)] / OhmsOf(contact, Corner.Typ), 9);
    }

    /// <summary>The Thevenin resistance at a bit, through which its capacitance charges.</summary>
    public Spread<double> OhmsAt(NetBit at, Contact? holder)
    {
        double At(Corner corner) => Impedances(holder, corner)[bits.IndexOf(at), bits.IndexOf(at)];
        return new Spread<double>(At(Corner.Min), At(Corner.Typ), At(Corner.Max));
    }

    private static double OhmsOf(Contact contact, Corner corner) =>
        Math.Max(contact.Ohms?.At(corner) ?? (contact.Source.IsPull ? IdealPullOhms : IdealOhms), IdealOhms);

    private IEnumerable<Contact> Active(Contact? holder) => holder is null ? Pulls : Pulls.Prepend(holder);

    private Matrix<double> Impedances(Contact? holder, Corner corner)
    {
        var conductances = new DenseMatrix(bits.Count);
        foreach (var contact in Active(holder))
        {
            var index = bits.IndexOf(contact.Bit);
            conductances[index, index] += 1 / OhmsOf(contact, corner);
        }

        foreach (var resistor in resistors)
        {
            var a = bits.IndexOf(resistor.A.Bit);
            var b = bits.IndexOf(resistor.B.Bit);
            var siemens = 1 / Math.Max(resistor.Ohms.At(corner), IdealOhms);
            conductances[a, a] += siemens;
            conductances[b, b] += siemens;
            conductances[a, b] -= siemens;
            conductances[b, a] -= siemens;
        }

        return conductances.Inverse();
    }
}
