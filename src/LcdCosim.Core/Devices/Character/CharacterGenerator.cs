using LcdCosim.Chips.Blocks;
using LcdCosim.Devices.Sharp;
using LcdCosim.Findings;
using LcdCosim.Kernel;
using LcdCosim.Panels;

namespace LcdCosim.Devices.Character;

/// <summary>Makes a row of dots from the RAMs, the font, the cursor and the blink (LH1590, sections 2.9 and 5 to 8).</summary>
internal sealed class CharacterGenerator(CharacterChip chip)
{
    private const int CursorRow = Font.Height - 1;
    private const uint FirstRomCode = 0x10;

    private static readonly Logic AllLit = new(Logic.Mask(Font.Width));

    private bool hasShownUnwritten;
    private bool hasShownPlaceholder;

    /// <summary>Whether blinking dots are in their other state.</summary>
    public bool IsBlinked { get; set; }

    /// <summary>Fills in a line of the scan, from the left. The one after the characters has the markers.</summary>
    public void Draw(int line, Span<Dot> dots)
    {
        var registers = chip.Registers;
        if (!registers.DisplayOn || registers.Alon)
        {
            dots.Fill(registers.DisplayOn ? Dot.On : Dot.Off);
            return;
        }

        var row = registers.IsDoubleHeight ? line / 2 : line;
        for (var column = 0; column < chip.Design.Columns; column++)
        {
            var cell = line < registers.TextRows ? Character(row / Font.Height, column, row % Font.Height) : Markers(column);
            Spread(registers.Rev ? cell.Inverted(Font.Width) : cell, dots.Slice(column * Font.Width, Font.Width));
        }
    }

    /// <summary>In a byte of SEGRAM, D7 makes all five dots blink, and D6 the first.</summary>
    private static uint BlinkingDots(Logic cell)
    {
        if (cell.Slice(7, 1).IsHigh)
        {
            return 0b11111;
        }

        return cell.Slice(6, 1).IsHigh ? 0b10000u : 0;
    }

    private void Spread(Logic cell, Span<Dot> dots)
    {
        for (var x = 0; x < Font.Width; x++)
        {
            var bit = cell.Slice(Font.Width - 1 - x, 1);
            dots[x] = bit switch
            {
                { IsHigh: true } => Dot.On,
                { IsLow: true } => Dot.Off,
                _ => Dot.Unknown,
            };
        }

        if (!cell.IsKnown && !hasShownUnwritten)
        {
            hasShownUnwritten = true;
            chip.ReportUnwrittenRam();
        }
    }

    private Logic Character(int textLine, int column, int row)
    {
        var registers = chip.Registers;
        var ram = chip.Ram;
        var address = ((textLine * chip.Design.Columns) + column + registers.Shift) % ram.Ddram.Cells;
        var dots = GlyphRow(ram.Ddram[address], row);
        if (address != ram.Cursor)
        {
            return dots;
        }

        if (registers.CursorOn && row == CursorRow)
        {
            dots = AllLit;
        }

        if (registers.BlinkOn && IsBlinked)
        {
            return registers.BlinksBlack ? AllLit : dots.Inverted(Font.Width);
        }

        return dots;
    }

    private Logic GlyphRow(Logic code, int row)
    {
        if (!code.IsKnown)
        {
            return Logic.AllX(Font.Width);
        }

        if (code.Bits < FirstRomCode)
        {
            // CGRAM has eight glyphs, so 08h to 0Fh show those of 00h to 07h.
            var glyph = (int)(code.Bits & 7);
            return chip.Ram.Cgram[(glyph * Font.Height) + row].Slice(0, Font.Width);
        }

        if (!hasShownPlaceholder && !chip.Font.Has((int)code.Bits))
        {
            hasShownPlaceholder = true;
            chip.Findings.Note(
                Codes.NoGlyph,
                $"The code {code.ToByteText()} is not in the font ({chip.Font.Name}), so it is shown as a chequered placeholder.",
                "Give the chip's real glyphs in a BDF file, as 'font'.");
        }

        return new Logic(chip.Font.Row((int)code.Bits, row));
    }

    private Logic Markers(int column)
    {
        var cell = chip.Ram.Segram[(column + chip.Registers.MarkerShift) % chip.Design.Columns];
        var dots = cell.Slice(0, Font.Width);
        return chip.Registers.MarkersBlink && IsBlinked ? dots.Merged(Logic.Low, BlinkingDots(cell)) : dots;
    }
}
