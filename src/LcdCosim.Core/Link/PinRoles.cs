using LcdCosim.Benches;
using LcdCosim.Board;
using LcdCosim.Board.Glue;
using LcdCosim.Buses;
using LcdCosim.Chips;

namespace LcdCosim.Link;

/// <summary>What a pulse on a pin means to the part that it reaches.</summary>
internal enum PinUse
{
    /// <summary>Data or an address: only its level at another pin's edge counts.</summary>
    Level,

    /// <summary>A strobe or a clock.</summary>
    Strobe,

    Select,

    ResetWhenLow,

    /// <summary>A reset behind an inverter.</summary>
    ResetWhenHigh,
}

/// <summary>One bit of a net, by its name in upper case.</summary>
internal readonly record struct NetBit(string Net, int Bit)
{
    public static NetBit Of(string net, int bit) => new(net.ToUpperInvariant(), bit);
}

/// <summary>A clock or a strobe, the edge at which it takes data, and one bit of that data.</summary>
internal sealed record ClockedBit(NetBit Clock, bool TakesAtRise, NetBit Data, bool IsI2c);

/// <summary>Finds the nets on which a pulse matters, from the pins of the chips and of the clocked glue back through the gates.</summary>
internal sealed class PinRoles
{
    private static readonly string[][] LevelNames =
    [
        Aliases.Data, Aliases.SerialData, Aliases.Register, Aliases.ReadNotWrite, Aliases.FrameMarker, Aliases.Polarity,
    ];

    private readonly Dictionary<NetBit, PinUse> roles = [];
    private readonly List<ClockedBit> samplings = [];
    private readonly HashSet<string> buses;

    public PinRoles(IReadOnlyList<PartSpec> parts)
    {
        buses = [.. parts.SelectMany(Contacts).Where(contact => contact.Net.Bit > 0).Select(contact => contact.Net.Net)];
        var gates = new List<PartSpec>();
        foreach (var part in parts)
        {
            if (part.Model is { } model)
            {
                AddChip(part, model);
            }
            else if (ClockedParts.All.Any(type => type.Name == part.Type.Name))
            {
                AddClockedGlue(part);
            }
            else
            {
                gates.Add(part);
            }
        }

        // Each round goes one gate further back.
        int known;
        do
        {
            known = roles.Count;
            gates.ForEach(PassBack);
        }
        while (roles.Count > known);
    }

    /// <summary>Those whose clock and data are straight on a part's pins.</summary>
    public IReadOnlyList<ClockedBit> Samplings => samplings;

    public PinUse this[NetBit bit] => roles.GetValueOrDefault(bit);

    private static List<Contact> Contacts(PartSpec part)
    {
        var contacts = new List<Contact>();
        foreach (var entry in part.Pins.Entries)
        {
            var key = PinKey.Parse(part.Type, entry);
            var pinBit = key.Offset;
            foreach (var terminal in NetReference.Parse(entry.Value, key.Width))
            {
                for (var bit = 0; bit < terminal.Width && terminal.Net is { } net; bit++)
                {
                    contacts.Add(new Contact(key.Pin, pinBit + bit, NetBit.Of(net, terminal.Offset + bit)));
                }

                pinBit += terminal.Width;
            }
        }

        return contacts;
    }

    /// <summary>A pin's usual names tell what it does, in a built-in chip and in a chip file alike.</summary>
    private static bool GoesBy(CapturePin probe, string[] names) => names.All(probe.Aliases.Contains);

    private static PinUse RoleOf(CapturePin probe, ChipModel model)
    {
        if (GoesBy(probe, Aliases.ChipSelect))
        {
            return PinUse.Select;
        }

        if (GoesBy(probe, Aliases.Reset))
        {
            return PinUse.ResetWhenLow;
        }

        // A chip file's own rule for a change of the pin, with none for its rise or its fall, is a setup or a hold time.
        var limits = model.AllTables.SelectMany(table => table.Limits);
        var moments = limits.SelectMany(limit => new[] { limit.From.ToString(), limit.To.ToString() }).ToHashSet();
        bool HasRule(string edge) => moments.Contains($"{probe.Pin} {edge}");

        var isOnlySampled = HasRule("change") && !HasRule("rise") && !HasRule("fall");
        return isOnlySampled || LevelNames.Any(names => GoesBy(probe, names)) ? PinUse.Level : PinUse.Strobe;
    }

    private static PinUse Inverted(PinUse role) => role switch
    {
        PinUse.ResetWhenLow => PinUse.ResetWhenHigh,
        PinUse.ResetWhenHigh => PinUse.ResetWhenLow,
        _ => role,
    };

    private void AddChip(PartSpec part, ChipModel model)
    {
        if (NetUses.BusOf(part, model) is not { } bus)
        {
            return;
        }

        var contacts = Contacts(part);
        var clocks = new List<(NetBit Net, bool TakesAtRise)>();
        var data = new List<NetBit>();
        foreach (var probe in bus.CapturePins.Concat(model.CapturePins))
        {
            var role = RoleOf(probe, model);
            var takesAtRise = GoesBy(probe, Aliases.WriteStrobe) || GoesBy(probe, Aliases.SerialClock);
            var takesAtFall = GoesBy(probe, Aliases.Enable) || GoesBy(probe, Aliases.ShiftClock);
            foreach (var contact in contacts.Where(contact => contact.Pin.Name == probe.Pin))
            {
                if (role != PinUse.Level && contact.Pin.Width == 1)
                {
                    roles.TryAdd(contact.Net, role);
                }
                else if (bus.CapturePins.Contains(probe))
                {
                    data.Add(contact.Net);
                }

                if (takesAtRise || takesAtFall)
                {
                    clocks.Add((contact.Net, takesAtRise));
                }
            }
        }

        // A two-way pin that no recording needs is the enable of a cascade, whose direction a mode pin sets.
        var probed = model.Buses.SelectMany(other => other.CapturePins).Concat(model.CapturePins).Select(probe => probe.Pin).ToHashSet();
        foreach (var enable in contacts.Where(contact => contact.Pin is { Kind: PinKind.InOut, Width: 1 }))
        {
            if (!probed.Contains(enable.Pin.Name))
            {
                roles.TryAdd(enable.Net, PinUse.Select);
            }
        }

        foreach (var (clock, takesAtRise) in clocks)
        {
            samplings.AddRange(data.Select(bit => new ClockedBit(clock, takesAtRise, bit, IsI2c: bus.Kind == BusKind.I2c)));
        }
    }

    private void AddClockedGlue(PartSpec part)
    {
        var contacts = Contacts(part);
        foreach (var control in contacts.Where(contact => contact.Pin.Name is "CLK" or "LE" or "CLRB" or "PREB"))
        {
            roles.TryAdd(control.Net, PinUse.Strobe);
        }

        samplings.AddRange(
            from clock in contacts
            where clock.Pin.Name is "CLK" or "LE"
            from data in contacts
            where data.Pin.Name == "D"
            select new ClockedBit(clock.Net, TakesAtRise: clock.Pin.Name == "CLK", data.Net, IsI2c: false));
    }

    /// <summary>Gives the role of a gate's output to the inputs that can pulse it.</summary>
    private void PassBack(PartSpec gate)
    {
        var contacts = Contacts(gate);
        var inverts = gate.Type.Name is "inverter" or "nand" or "nor";
        foreach (var output in contacts.Where(contact => contact.IsOutput && roles.ContainsKey(contact.Net)))
        {
            var role = roles[output.Net];
            foreach (var input in contacts.Where(contact => contact.IsInput && Pulses(gate, contact, output)))
            {
                roles.TryAdd(input.Net, inverts ? Inverted(role) : role);
            }
        }
    }

    private bool Pulses(PartSpec gate, Contact input, Contact output)
    {
        if (Buffers.All.Any(type => type.Name == gate.Type.Name))
        {
            return input.Pin.Name is not ("A" or "B") || input.PinBit == output.PinBit;
        }

        // An address may pass through the chip's own on its way to another.
        var isAddress = gate.Type.Name == Decoder.Type.Name ? input.Pin.Name == "A" : buses.Contains(input.Net.Net);
        return !isAddress || roles[output.Net] != PinUse.Select;
    }

    /// <summary>One bit of a part's pin, on a net.</summary>
    private sealed record Contact(PinSpec Pin, int PinBit, NetBit Net)
    {
        public bool IsInput => Pin.Kind is PinKind.Input or PinKind.InOut;

        public bool IsOutput => Pin.Kind is PinKind.Output or PinKind.InOut;
    }
}
