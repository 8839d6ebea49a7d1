using LcdCosim.Kernel;
using LcdCosim.Panels;

namespace LcdCosim.Devices.Lh155ba;

/// <summary>The graphic and segment RAM, with the addressing of sections 2.6, 4.10 and 4.11. It powers up unknown.</summary>
internal sealed class DisplayRam(Registers registers)
{
    public const int Columns = 128;
    public const int Rows = 64;
    public const int SegmentRows = 3;

    private const int RowBytes = Columns / 8;

    // Bit n of a row's byte X drives SEG(8X + n).
    private readonly Logic[] cells = [.. Enumerable.Repeat(Logic.AllX(8), (Rows + SegmentRows) * RowBytes)];
    private int? lastWritten;

    /// <summary>Whether X and Y point at a cell that exists.</summary>
    public bool IsAddressValid => registers.Y < Rows || (registers.Y < Rows + SegmentRows && InternalX < 2);

    private bool IsGraphic => registers.Y < Rows;

    private int InternalX => registers.Ref ? RowBytes - 1 - registers.X : registers.X;

    private int Address => (registers.Y * RowBytes) + InternalX;

    public void Write(Logic value)
    {
        var address = Address;
        cells[address] = IsGraphic && (registers.Ref ^ registers.Swap) ? value.ReversedByte() : value;
        lastWritten = address;
        Advance();
    }

    public Logic Read()
    {
        var value = IsGraphic && registers.Ref ? cells[Address].ReversedByte() : cells[Address];
        if (!registers.Aim)
        {
            Advance();
        }

        return value;
    }

    /// <summary>The last transfer was no write, so <see cref="CorruptLastWrite"/> has nothing to act on.</summary>
    public void EndWrite() => lastWritten = null;

    public void Fill(Logic value) => Array.Fill(cells, value);

    public void CorruptLastWrite()
    {
        if (lastWritten is { } address)
        {
            cells[address] = Logic.AllX(8);
        }
    }

    /// <summary>Fills a line from a row, and tells whether all of it had been written.</summary>
    public bool ReadLine(int row, Span<Dot> line, bool reversed)
    {
        var isKnown = true;
        for (var column = 0; column < line.Length; column++)
        {
            var bit = cells[(row * RowBytes) + (column >> 3)].Slice(column & 7, 1);
            if (bit.IsKnown)
            {
                line[column] = bit.IsHigh != reversed ? Dot.On : Dot.Off;
            }
            else
            {
                line[column] = Dot.Unknown;
                isKnown = false;
            }
        }

        return isKnown;
    }

    private void Advance()
    {
        if (!IsGraphic)
        {
            return;
        }

        if (registers.Axi)
        {
            registers.X = (registers.X + 1) % RowBytes;
        }

        // If both count, Y does so when X wraps.
        if (registers.Ayi && (!registers.Axi || registers.X == 0))
        {
            registers.Y = (registers.Y + 1) % Rows;
        }
    }
}
