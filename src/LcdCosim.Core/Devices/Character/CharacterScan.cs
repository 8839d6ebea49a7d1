using LcdCosim.Chips;
using LcdCosim.Chips.Blocks;
using LcdCosim.Devices.Sharp;
using LcdCosim.Findings;
using LcdCosim.Panels;

namespace LcdCosim.Devices.Character;

/// <summary>The scan of the COM and SEG outputs, with LP, FLM and M (LH1590, sections 2.8 to 2.11).</summary>
internal sealed class CharacterScan
{
    private const int MarkerRow = CharacterDesign.TextRows;
    private const int NoRow = -1;
    private const int FramesPerBlink = 32;

    private readonly CharacterChip chip;
    private readonly DriveSupply supply;
    private readonly CharacterGenerator generator;
    private readonly Annunciators? annunciators;
    private readonly LineTimer timer;
    private readonly int clocksPerLine;
    private bool polarity;
    private long frames;
    private bool isBlinkHeld;

    public CharacterScan(CharacterChip chip, DriveSupply supply)
    {
        this.chip = chip;
        this.supply = supply;
        var ohms = chip.Assumed[CharacterModels.OutputResistance];
        Commons = new LineCommons(index => index == MarkerRow ? "COMI" : $"COM{index}", MarkerRow + 1, supply.Rails, ohms)
        {
            PolarityPeriod = 2,
            StopRemedy = "Send HALT before the clock on CK stops.",
        };
        Segments = new LineSegments(index => $"SEG{index}", chip.Design.Columns * Font.Width, supply.Rails, ohms);
        generator = new CharacterGenerator(chip);
        annunciators = chip.Design.Annunciators > 0 ? new Annunciators(chip, ohms) : null;
        clocksPerLine = (int)Math.Round(chip.Assumed[CharacterModels.ClocksPerLine]);
        timer = new LineTimer(new LineOutputs(chip.Socket.Output("LP"), chip.Socket.Output("FLM"), chip.Socket.Output("M")));

        // The chip listens to its own outputs, so that the VCD has them.
        chip.Listen("LP");
        chip.Listen("FLM");
        chip.Listen("M");
        if (IsStrapped("SHL0"))
        {
            Mirror |= Mirror.X;
        }

        if (IsStrapped("SHL1"))
        {
            Mirror |= Mirror.Y;
        }

        bool IsStrapped(string pin) => chip.Model.Straps.Any(strap => strap.Pin == pin) && chip.Socket.Strap(pin);
    }

    public LineCommons Commons { get; }

    public LineSegments Segments { get; }

    public Mirror Mirror { get; }

    public IReadOnlyList<SideDisplay> SideDisplays => annunciators is null ? [] : [annunciators.Display];

    public void ApplySettings()
    {
        var registers = chip.Registers;
        timer.Timing = new LineTiming(registers.OneLine ? 2 * clocksPerLine : clocksPerLine, registers.Duty);
        Commons.Run(chip.Power.IsOn && !registers.Halt, Segments);
        annunciators?.ApplySettings();
    }

    /// <summary>Stops the blink in its normal state, and has the glass forget the frames before.</summary>
    public void HoldBlink()
    {
        isBlinkHeld = true;
        generator.IsBlinked = false;
        if (chip.Registers.Blinks && Commons.IsScanning)
        {
            Commons.Stop();
            ApplySettings();
            chip.Findings.Note(Codes.Blink, "Part of the display blinks. The picture shows it in its normal state.");
        }
    }

    public void ClockEdge()
    {
        if (timer.CountEdge())
        {
            StartLine(timer.Line);
        }
    }

    private void StartLine(int line)
    {
        // The commons are given the polarity of the line that has just ended.
        Commons.StartLine(polarity, startsFrame: line == 0);
        polarity = timer.Polarity;
        supply.ChargeForTransfers();
        if (line == 0)
        {
            StartFrame();
        }

        // SHL0 and SHL1 leave the markers where they are (APU0594, configuration of SEGRAM).
        generator.Draw(line, Segments.Line);
        if (line < chip.Registers.TextRows && (Mirror & Mirror.X) != 0)
        {
            Array.Reverse(Segments.Line);
        }

        Commons.Drive(RowOf(line), polarity);
        Segments.Drive(polarity);
    }

    private void StartFrame()
    {
        if (!isBlinkHeld)
        {
            generator.IsBlinked = frames / FramesPerBlink % 2 == 1;
            frames++;
        }

        annunciators?.StartFrame(polarity);
    }

    /// <summary>The COM output that a line selects.</summary>
    private int RowOf(int line)
    {
        if (line >= chip.Registers.TextRows)
        {
            return chip.Registers.Plus ? MarkerRow : NoRow;
        }

        return (Mirror & Mirror.Y) != 0 ? CharacterDesign.TextRows - 1 - line : line;
    }
}
