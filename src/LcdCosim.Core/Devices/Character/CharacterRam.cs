using LcdCosim.Chips.Blocks;
using LcdCosim.Kernel;

namespace LcdCosim.Devices.Character;

/// <summary>One of the three RAMs. It powers up unknown, and the bits that it lacks stay so.</summary>
/// <param name="name">As in the datasheet.</param>
/// <param name="cells">How many of its addresses hold anything.</param>
/// <param name="addresses">Where the address counter wraps.</param>
/// <param name="storedBits">The bits of a byte that it holds.</param>
internal sealed class Ram(string name, int cells, int addresses, uint storedBits)
{
    private static readonly Logic Unknown = Logic.AllX(8);

    private readonly Logic[] bytes = [.. Enumerable.Repeat(Unknown, cells)];

    public string Name => name;

    public int Cells => cells;

    public int Addresses => addresses;

    public Logic this[int address]
    {
        get => address < cells ? bytes[address] : Unknown;
        set
        {
            if (address < cells)
            {
                bytes[address] = Unknown.Merged(value, storedBits);
            }
        }
    }

    public void Fill(Logic value) => Array.Fill(bytes, value);
}

/// <summary>DDRAM, CGRAM and SEGRAM, and the address counter that they share (LH1590, sections 2.3 and 6 to 8).</summary>
internal sealed class CharacterRam
{
    private const int CounterValues = 32;

    private readonly int columns;
    private (Ram Ram, int Address)? lastWritten;

    public CharacterRam(int columns)
    {
        this.columns = columns;
        Ddram = new Ram("DDRAM", CharacterDesign.Lines * columns, CharacterDesign.Lines * columns, storedBits: 0xFF);
        Segram = new Ram("SEGRAM", columns, addresses: 16, storedBits: 0xDF);
        Selected = Ddram;
    }

    public Ram Ddram { get; }

    public Ram Cgram { get; } = new("CGRAM", cells: 64, addresses: 64, storedBits: 0x1F);

    public Ram Segram { get; }

    public Ram Selected { get; private set; }

    public int Address { get; private set; }

    /// <summary>The counter's last DDRAM address.</summary>
    public int Cursor { get; private set; }

    public Logic Current => Selected[Address];

    /// <summary>The remainder that is never negative.</summary>
    public static int Wrap(int value, int count) => ((value % count) + count) % count;

    public void Select(Ram ram, int address)
    {
        Selected = ram;
        Address = address;
        if (ram == Ddram)
        {
            Cursor = address;
        }
    }

    /// <summary>From an address beyond DDRAM, the counter runs on through its five bits.</summary>
    public void Move(int step)
    {
        var wrapsAt = Address < Selected.Addresses ? Selected.Addresses : CounterValues;
        Select(Selected, Wrap(Address + step, wrapsAt));
    }

    public void Store(Logic value)
    {
        Selected[Address] = value;
        lastWritten = (Selected, Address);
    }

    /// <summary>The last transfer stored nothing, so <see cref="CorruptLastWrite"/> has nothing to act on.</summary>
    public void EndWrite() => lastWritten = null;

    public void Forget()
    {
        foreach (var ram in new[] { Ddram, Cgram, Segram })
        {
            ram.Fill(Logic.AllX(8));
        }
    }

    public void CorruptLastWrite()
    {
        if (lastWritten is var (ram, address))
        {
            ram[address] = Logic.AllX(8);
        }
    }

    /// <summary>The counter's place in words, such as "CGRAM 2, row 5", with the character that the byte is there.</summary>
    public string Describe(Logic value)
    {
        if (Address >= Selected.Cells)
        {
            return $"{Selected.Name} {Address:X2}h, which holds nothing";
        }

        if (Selected == Cgram)
        {
            return $"CGRAM {Address / Font.Height}, row {Address % Font.Height}";
        }

        if (Selected == Segram)
        {
            return $"SEGRAM {Address:X2}h, SEG{Address * Font.Width} to SEG{((Address + 1) * Font.Width) - 1}";
        }

        return $"DDRAM {Address:X2}h, line {(Address / columns) + 1}, column {(Address % columns) + 1}{Quote(value)}";
    }

    private static string Quote(Logic code) => code.IsKnown && Font.IsAscii((int)code.Bits) ? $", '{(char)code.Bits}'" : "";
}
