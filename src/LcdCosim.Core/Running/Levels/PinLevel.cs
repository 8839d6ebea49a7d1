using LcdCosim.Board.Power;
using LcdCosim.Kernel;

namespace LcdCosim.Running.Levels;

/// <summary>
/// One voltage that an input can be at: while a certain driver is high, or low, or while nothing but the pulls holds it.
/// </summary>
internal sealed class PinLevel
{
    public PinLevel(Receiver receiver, string pin, NetGroup group, NetBit bit, Contact? holder, bool isHigh)
    {
        Receiver = receiver;
        Pin = pin;
        Group = group;
        Bit = bit;
        Holder = holder;
        IsHigh = isHigh;
        Contributions = group.Divide(bit, holder);

        // What is at 0 V adds nothing. A tie is at its rail's voltage, whichever level that makes.
        bool IsUp(Contact contact) => contact == holder ? isHigh || contact.Source.IsTie : !contact.Source.IsPullDown;
        Raising = [.. Contributions.Where(each => each.Weight > 0 && IsUp(each.Contact))];
    }

    public Receiver Receiver { get; }

    public string Pin { get; }

    public NetGroup Group { get; }

    public NetBit Bit { get; }

    /// <summary>Null for the level at rest.</summary>
    public Contact? Holder { get; }

    /// <summary>What the holder drives. It means nothing at rest.</summary>
    public bool IsHigh { get; }

    public IReadOnlyList<Contribution> Contributions { get; }

    /// <summary>Those of them that come from a supply, and not from ground.</summary>
    public IReadOnlyList<Contribution> Raising { get; }

    /// <summary>Those that would be needed to work out the voltage, but have no supply.</summary>
    public IEnumerable<Contact> Unsupplied => Raising.Select(each => each.Contact).Where(contact => contact.Source.Rail is null);

    /// <summary>The driver or pull that makes the level. Of several pulls, one to another rail than the input's is to blame.</summary>
    public Contact Cause => Holder ?? (Raising.Count > 0 ? Raising : Contributions)
        .OrderBy(each => each.Contact.Source.Rail == Receiver.Rail)
        .ThenByDescending(each => each.Weight)
        .First().Contact;

    public IEnumerable<LogicRail> Rails => Raising.Select(each => each.Contact.Source.Rail).OfType<LogicRail>().Append(Receiver.Rail);

    /// <summary>Whether the pin is at this level now.</summary>
    public bool IsPresent => Holder is { } holder
        ? holder.Driver.OutputOn(holder.Bit) == Logic.Of(IsHigh)
        : Group.Drivers.All(contact => contact.Driver.OutputOn(contact.Bit) == Logic.Z);

    /// <summary>The voltage with the rails at these voltages. Null if it rests on a part with no supply.</summary>
    public double? Volts(Func<LogicRail, double> voltsOf)
    {
        var volts = 0.0;
        foreach (var (contact, weight) in Raising)
        {
            if (contact.Source.Rail is not { } rail)
            {
                return null;
            }

            volts += weight * voltsOf(rail);
        }

        return volts;
    }
}
