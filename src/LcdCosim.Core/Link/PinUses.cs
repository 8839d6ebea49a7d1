using LcdCosim.Benches;
using LcdCosim.Board;
using LcdCosim.Board.Glue;
using LcdCosim.Board.Numbers;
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
internal sealed class PinUses
{
    private readonly Dictionary<NetBit, PinUse> uses = [];
    private readonly List<ClockedBit> clockedBits = [];

    // The nets that are wider than one bit.
    private readonly HashSet<string> buses;

    public PinUses(IReadOnlyList<PartSpec> parts)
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
            else if (PartNumbers.Of(part.Type) is { Limits.Count: > 0 } number)
            {
                AddClockedNumber(part, number);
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
            known = uses.Count;
            gates.ForEach(PassBack);
        }
        while (uses.Count > known);
    }

    /// <summary>Those whose clock and data are straight on a part's pins.</summary>
    public IReadOnlyList<ClockedBit> ClockedBits => clockedBits;

    public PinUse this[NetBit bit] => uses.GetValueOrDefault(bit);

    private static List<Contact> Contacts(PartSpec part)
    {
        var contacts = new List<Contact>();
        foreach (var entry in part.Pins.Entries)
        {
            var key = PinKey.Parse(part.Type, entry);
            var pinBit = key.Offset;
            foreach (var reference in NetReference.Parse(entry.Value, key.Width))
            {
                for (var bit = 0; bit < reference.Width && reference.Net is { } net; bit++)
                {
                    contacts.Add(new Contact(key.Pin, pinBit + bit, NetBit.Of(net, reference.Offset + bit)));
                }

                pinBit += reference.Width;
            }
        }

        return contacts;
    }

    /// <summary>The pins of a panel's own interface have no role on a processor's bus, so their usual names tell what they do.</summary>
    private static bool GoesBy(CapturePin pin, string[] names) => names.All(pin.Aliases.Contains);

    private static bool IsDataOrAddress(CapturePin pin) =>
        pin.Role == PinRole.DataBus || pin.Role == PinRole.DataLine || pin.Role == PinRole.Register || pin.Role == PinRole.Direction
        || GoesBy(pin, Aliases.PanelData) || GoesBy(pin, Aliases.FrameMarker) || GoesBy(pin, Aliases.Polarity);

    /// <summary>A chip file's own rule for a change of the pin, with none for its rise or its fall, is a setup or a hold time.</summary>
    private static bool IsOnlySampled(CapturePin pin, ChipModel model)
    {
        var limits = model.AllTables.SelectMany(table => table.Limits);
        var moments = limits.SelectMany(limit => new[] { limit.From.ToString(), limit.To.ToString() }).ToHashSet();
        return HasRule("change") && !HasRule("rise") && !HasRule("fall");

        bool HasRule(string edge) => moments.Contains($"{pin.Pin} {edge}");
    }

    private static PinUse UseOf(CapturePin pin, ChipModel model)
    {
        if (pin.Role == PinRole.Select)
        {
            return PinUse.Select;
        }

        if (pin.Role == PinRole.Reset)
        {
            return PinUse.ResetWhenLow;
        }

        return IsDataOrAddress(pin) || IsOnlySampled(pin, model) ? PinUse.Level : PinUse.Strobe;
    }

    private static PinUse Inverted(PinUse use) => use switch
    {
        PinUse.ResetWhenLow => PinUse.ResetWhenHigh,
        PinUse.ResetWhenHigh => PinUse.ResetWhenLow,
        _ => use,
    };

    private void AddChip(PartSpec part, ChipModel model)
    {
        if (NetUses.BusOf(part, model) is not { } bus)
        {
            return;
        }

        var contacts = Contacts(part);
        var clocks = new List<ClockEdge>();
        var data = new List<NetBit>();
        foreach (var pin in bus.CapturePins.Concat(model.CapturePins))
        {
            var use = UseOf(pin, model);
            var takesAtRise = pin.Role == PinRole.Write || pin.Role == PinRole.Clock;
            var takesAtFall = pin.Role == PinRole.Enable || GoesBy(pin, Aliases.ShiftClock);
            foreach (var contact in contacts.Where(contact => contact.Pin.Name == pin.Pin))
            {
                if (use != PinUse.Level && contact.Pin.Width == 1)
                {
                    uses.TryAdd(contact.Net, use);
                }
                else if (bus.CapturePins.Contains(pin))
                {
                    data.Add(contact.Net);
                }

                if (takesAtRise || takesAtFall)
                {
                    clocks.Add(new ClockEdge(contact.Net, takesAtRise));
                }
            }
        }

        AddCascadeEnables(model, contacts);
        foreach (var clock in clocks)
        {
            clockedBits.AddRange(data.Select(bit => new ClockedBit(clock.Net, clock.IsRise, bit, IsI2c: bus.Kind == BusKind.I2c)));
        }
    }

    /// <summary>A two-way pin that no recording needs is the enable of a cascade, whose direction a mode pin sets.</summary>
    private void AddCascadeEnables(ChipModel model, List<Contact> contacts)
    {
        var recorded = model.Buses.SelectMany(bus => bus.CapturePins).Concat(model.CapturePins).Select(pin => pin.Pin).ToHashSet();
        foreach (var contact in contacts)
        {
            if (contact.Pin is { Kind: PinKind.InOut, Width: 1 } && !recorded.Contains(contact.Pin.Name))
            {
                uses.TryAdd(contact.Net, PinUse.Select);
            }
        }
    }

    private void AddClockedGlue(PartSpec part)
    {
        var contacts = Contacts(part);
        foreach (var control in contacts.Where(contact => contact.Pin.Name is "CLK" or "LE" or "CLRB" or "PREB"))
        {
            uses.TryAdd(control.Net, PinUse.Strobe);
        }

        foreach (var clock in contacts.Where(contact => contact.Pin.Name is "CLK" or "LE"))
        {
            // A flip-flop takes its data as its clock rises, and a latch keeps its data as its enable falls.
            var takesAtRise = clock.Pin.Name == "CLK";
            var data = contacts.Where(contact => contact.Pin.Name == "D");
            clockedBits.AddRange(data.Select(bit => new ClockedBit(clock.Net, takesAtRise, bit.Net, IsI2c: false)));
        }
    }

    /// <summary>Its limits tell its clocks and clears, which have one on their edges, and the data that each clock takes.</summary>
    private void AddClockedNumber(PartSpec part, PartNumber number)
    {
        var contacts = Contacts(part).ToLookup(contact => contact.Pin.Name, contact => contact.Net);
        foreach (var (from, to, _) in number.Limits)
        {
            foreach (var net in contacts[from.Pin])
            {
                if (from.Kind == EdgeKind.Change)
                {
                    var takesAtRise = to.Kind == EdgeKind.Rise;
                    clockedBits.AddRange(contacts[to.Pin].Select(clock => new ClockedBit(clock, takesAtRise, net, IsI2c: false)));
                }
                else
                {
                    uses.TryAdd(net, PinUse.Strobe);
                }
            }
        }
    }

    /// <summary>Gives the use of a gate's output to the inputs that can pulse it.</summary>
    private void PassBack(PartSpec gate)
    {
        var contacts = Contacts(gate);
        var inverts = gate.Type.Name is "inverter" or "nand" or "nor" || PartNumbers.Of(gate.Type) is { Function.Inverts: true };
        foreach (var output in contacts.Where(contact => contact.IsOutput && uses.ContainsKey(contact.Net)))
        {
            var use = uses[output.Net];
            foreach (var input in contacts.Where(contact => contact.IsInput && Pulses(gate, contact, output)))
            {
                uses.TryAdd(input.Net, inverts ? Inverted(use) : use);
            }
        }
    }

    private bool Pulses(PartSpec gate, Contact input, Contact output)
    {
        if (Buffers.All.Any(type => type.Name == gate.Type.Name) || (gate.Type.Stage == Stage.Logic && output.Pin.Kind == PinKind.InOut))
        {
            return input.Pin.Name is not ("A" or "B") || input.PinBit == output.PinBit;
        }

        // The gates of one package share nothing. Their pins begin with the gate's number, as 2A and 2Y do.
        var gateNumber = output.Pin.Name[0];
        if (char.IsAsciiDigit(gateNumber) && input.Pin.Name[0] != gateNumber)
        {
            return false;
        }

        // An address that changes bit by bit may select the chip for an instant on its way to another. That is no fault.
        var isDecoder = gate.Type.Name == Decoder.Type.Name || PartNumbers.Of(gate.Type)?.Function == LogicFunctions.ThreeToEight;
        var isAddress = isDecoder ? input.Pin.Name is "A" or "B" or "C" : buses.Contains(input.Net.Net);
        return !isAddress || uses[output.Net] != PinUse.Select;
    }

    private readonly record struct ClockEdge(NetBit Net, bool IsRise);

    /// <summary>One bit of a part's pin, on a net.</summary>
    private sealed record Contact(PinSpec Pin, int PinBit, NetBit Net)
    {
        public bool IsInput => Pin.Kind is PinKind.Input or PinKind.InOut;

        public bool IsOutput => Pin.Kind is PinKind.Output or PinKind.InOut;
    }
}
