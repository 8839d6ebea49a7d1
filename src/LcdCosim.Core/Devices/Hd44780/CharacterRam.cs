using LcdCosim.Chips.Blocks;
using LcdCosim.Kernel;

namespace LcdCosim.Devices.Hd44780;

/// <summary>DDRAM and CGRAM, the address counter that they share, and the shift of the display (pages 10 to 13, 19 and 29).</summary>
internal sealed class CharacterRam(Registers registers)
{
    public const int Cells = 80;

    private const int SecondLine = 0x40;
    private const int CgramCells = 64;

    private readonly Logic[] ddram = new Logic[Cells];
    private readonly Logic[] cgram = new Logic[CgramCells];

    // How many characters the display has moved to the left. It is kept within the longer of the two lengths of a line.
    private int shift;
    private (Logic[] Ram, int Index)? lastWritten;

    public bool IsInCgram { get; private set; }

    public int Address { get; private set; }

    public Logic Current => IsInCgram ? cgram[Address] : ddram[IndexOf(Address)];

    /// <summary>The counter's place in words.</summary>
    public string Where =>
        IsInCgram ? $"CGRAM {Address:X2}h, glyph {Address / GlyphBytes}, row {Address % GlyphBytes}" : $"DDRAM {Address:X2}h";

    private int LineLength => registers.HasTwoLines ? Cells / 2 : Cells;

    private int GlyphBytes => registers.HasTallFont ? 16 : Font.Height;

    public void Forget()
    {
        Array.Fill(ddram, Logic.AllX(8));
        Array.Fill(cgram, Logic.AllX(8));
    }

    public void Clear()
    {
        Array.Fill(ddram, new Logic(' '));
        GoHome();
    }

    public void GoHome()
    {
        SelectDdram(0);
        shift = 0;
    }

    /// <summary>An address that has no cell is taken as one that has: see <see cref="Address"/> afterwards.</summary>
    public void SelectDdram(int address)
    {
        IsInCgram = false;
        Address = AddressOf(IndexOf(address));
    }

    public void SelectCgram(int address)
    {
        IsInCgram = true;
        Address = address;
    }

    /// <summary>The end of the first line leads on to the second, and the end of that to the first.</summary>
    public void Move(int step) =>
        Address = IsInCgram ? Wrap(Address + step, CgramCells) : AddressOf(Wrap(IndexOf(Address) + step, Cells));

    public void ShiftLeft(int characters) => shift = Wrap(shift + characters, Cells);

    public void Store(Logic value)
    {
        lastWritten = IsInCgram ? (cgram, Address) : (ddram, IndexOf(Address));
        lastWritten.Value.Ram[lastWritten.Value.Index] = value;
    }

    /// <summary>The last transfer stored nothing, so <see cref="CorruptLastWrite"/> has nothing to act on.</summary>
    public void EndWrite() => lastWritten = null;

    public void CorruptLastWrite()
    {
        if (lastWritten is var (ram, index))
        {
            ram[index] = Logic.AllX(8);
        }
    }

    /// <summary>The code on show at a place of the display, and whether the cursor is there. Each line shifts within itself.</summary>
    public (Logic Code, bool HasCursor) Shown(int line, int column)
    {
        var index = (line * LineLength) + ((column + shift) % LineLength);
        return (ddram[index], index == IndexOf(Address));
    }

    /// <summary>Of a code under 10h, bit 3 is ignored, and in the 5x10 font bit 0 as well (table 5).</summary>
    public Logic GlyphRow(int code, int row) => cgram[(((code & 7) * Font.Height) & ~(GlyphBytes - 1)) + row].Slice(0, Font.Width);

    private static int Wrap(int value, int count) => ((value % count) + count) % count;

    private int IndexOf(int address) =>
        (registers.HasTwoLines && address >= SecondLine ? address - SecondLine + LineLength : address) % Cells;

    private int AddressOf(int index) => index < LineLength ? index : index - LineLength + SecondLine;
}
