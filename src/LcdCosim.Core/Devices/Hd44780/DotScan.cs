using System.Text;
using LcdCosim.Chips.Blocks;
using LcdCosim.Findings;
using LcdCosim.Kernel;
using LcdCosim.Panels;

namespace LcdCosim.Devices.Hd44780;

/// <summary>
/// The COM and SEG outputs. The polarity turns in the middle of every line (page 38), so each frame is free of DC by itself. The clock
/// is not simulated edge by edge, since nothing else uses it.
/// </summary>
internal sealed class DotScan
{
    private const int FirstRomCode = 0x10;

    private static readonly Logic AllLit = new(Logic.Mask(Font.Width));

    private readonly Hd44780Chip chip;
    private readonly Registers registers;
    private readonly Duration clockPeriod;
    private readonly Alarm nextHalf;
    private int line;
    private bool isFirstHalf;
    private long clocks;
    private bool isBlinkHeld;
    private bool isBlinked;
    private bool hasShownUnwritten;
    private bool hasShownPlaceholder;

    public DotScan(Hd44780Chip chip, Duration clockPeriod)
    {
        this.chip = chip;
        this.clockPeriod = clockPeriod;
        registers = chip.Registers;
        nextHalf = new Alarm(chip.Simulation, StartHalf);
        var ohms = chip.Assumed[Hd44780Model.OutputResistance];
        Commons = new LineCommons(index => $"COM{index + 1}", chip.Size.Commons, chip.Ladder.Rails, ohms)
        {
            TopPin = "VCC",
            DriveName = "VCC - V5",
            PolarityPeriod = 1,
            Mounting = new Mounting(Mirror.None, chip.Size.Fold),
        };
        Segments = new LineSegments(index => $"SEG{index + 1}", chip.Size.Segments, chip.Ladder.Rails, ohms);
    }

    public LineCommons Commons { get; }

    public LineSegments Segments { get; }

    /// <summary>Starts the scan at the top of a frame, or stops it.</summary>
    public void Run(bool runs)
    {
        Commons.Run(runs, Segments);
        nextHalf.Cancel();
        if (runs)
        {
            line = int.MaxValue - 1;
            isFirstHalf = false;
            nextHalf.RingAfter(clockPeriod);
        }
    }

    /// <summary>The frame under way has lines of two lengths, so the glass is told that it is not a whole one.</summary>
    public void ChangeDuty() => Commons.MarkFrameIncomplete();

    /// <summary>Stops the blink in its normal state, and has the glass forget the frames before.</summary>
    public void HoldBlink()
    {
        isBlinkHeld = true;
        isBlinked = false;
        if (registers.DisplayOn && registers.BlinkOn && Commons.IsScanning)
        {
            Commons.Stop();
            Commons.IsScanning = true;
            chip.Findings.Note(Codes.Blink, "The cursor blinks. The picture shows its character in the normal state.");
        }
    }

    /// <summary>The whole frame that the RAM and the registers give now.</summary>
    public PixelImage Draw()
    {
        var states = new StringBuilder();
        var drawn = new Dot[chip.Size.Segments];
        for (var common = 0; common < chip.Size.Commons; common++)
        {
            Fill(common, drawn);
            states.Append([.. drawn.Select(Symbol)]);
        }

        return new PixelImage(drawn.Length, states.ToString());
    }

    private static char Symbol(Dot dot) => dot switch
    {
        Dot.On => Picture.On,
        Dot.Off => Picture.Off,
        _ => Picture.Unknown,
    };

    private void StartHalf()
    {
        isFirstHalf = !isFirstHalf;
        if (isFirstHalf)
        {
            StartLine();
        }

        Commons.Drive(line, polarity: isFirstHalf);
        Segments.Drive(polarity: isFirstHalf);
        nextHalf.RingAfter(clockPeriod * (registers.ClocksPerLine / 2));
    }

    private void StartLine()
    {
        line = line + 1 < registers.Duty ? line + 1 : 0;
        Commons.StartLine(lastPolarity: false, startsFrame: line == 0);
        if (line == 0)
        {
            isBlinked = !isBlinkHeld && clocks / Hd44780Limits.BlinkClocks % 2 == 1;
            chip.Ladder.Sample();
        }

        clocks += registers.ClocksPerLine;
        Fill(line, Segments.Line);
    }

    private void Fill(int common, Span<Dot> dots)
    {
        var isShown = registers.DisplayOn && common < registers.Duty;
        for (var column = 0; column < chip.Size.Characters; column++)
        {
            Spread(isShown ? DotsOf(common, column) : Logic.Low, dots.Slice(column * Font.Width, Font.Width));
        }
    }

    private Logic DotsOf(int common, int column)
    {
        var row = common % registers.CellHeight;
        var (code, hasCursor) = chip.Ram.Shown(common / registers.CellHeight, column);
        var isUnderlined = registers.CursorOn && row == registers.CellHeight - 1;
        if (hasCursor && (isUnderlined || (registers.BlinkOn && isBlinked)))
        {
            return AllLit;
        }

        if (!code.IsKnown)
        {
            return Logic.AllX(Font.Width);
        }

        return code.Bits < FirstRomCode ? chip.Ram.GlyphRow((int)code.Bits, row) : RomRow((int)code.Bits, row);
    }

    private Logic RomRow(int code, int row)
    {
        if (!hasShownPlaceholder && !chip.Font.Has(code))
        {
            hasShownPlaceholder = true;
            chip.Findings.Note(
                Codes.NoGlyph,
                $"The code {code:X2}h is not in the font ({chip.Font.Name}), so it is shown as a chequered placeholder.",
                "Give the chip's real glyphs in a BDF file, as 'font'.");
        }

        return row < Font.Height ? new Logic(chip.Font.Row(code, row)) : Logic.Low;
    }

    private void Spread(Logic cell, Span<Dot> dots)
    {
        for (var x = 0; x < Font.Width; x++)
        {
            var bit = cell.Slice(Font.Width - 1 - x, 1);
            dots[x] = bit.IsKnown ? (Dot)bit.Bits : Dot.Unknown;
        }

        if (!cell.IsKnown && !hasShownUnwritten)
        {
            hasShownUnwritten = true;
            chip.Findings.Warning(
                Codes.UnwrittenRam,
                "The display shows a glyph of the CGRAM, or a cell of the DDRAM, that has not been written.",
                $"Define a glyph before showing it{chip.Findings.IfRecorded(", or record from before it is defined")}.");
        }
    }
}
