using LcdCosim.Chips;
using LcdCosim.Chips.Blocks;
using LcdCosim.Devices.Sharp;
using LcdCosim.Findings;
using LcdCosim.Kernel;
using LcdCosim.Panels;

namespace LcdCosim.Devices.Character;

/// <summary>The timing generator with LP, FLM and M, and the COM and SEG outputs (LH1590, sections 2.8 to 2.11).</summary>
internal sealed class CharacterScan
{
    private const int MarkerRow = CharacterDesign.TextRows;
    private const int FramesPerBlink = 32;

    private readonly CharacterChip chip;
    private readonly DriveSupply supply;
    private readonly CharacterGenerator generator;
    private readonly Annunciators? annunciators;
    private readonly Driver lp;
    private readonly Driver flm;
    private readonly Driver m;
    private readonly int clocksPerLine;
    private int halfClocks;
    private int line = MarkerRow;
    private long frames;
    private bool isBlinkHeld;

    public CharacterScan(CharacterChip chip, DriveSupply supply)
    {
        this.chip = chip;
        this.supply = supply;
        var ohms = chip.Assumed[CharacterModels.OutputResistance];
        Commons = new LineCommons(index => index == MarkerRow ? "COMI" : $"COM{index}", MarkerRow + 1, supply.Rails, ohms);
        Segments = new LineSegments(index => $"SEG{index}", chip.Design.Columns * Font.Width, supply.Rails, ohms);
        generator = new CharacterGenerator(chip);
        annunciators = chip.Design.Annunciators > 0 ? new Annunciators(chip, ohms) : null;
        clocksPerLine = (int)Math.Round(chip.Assumed[CharacterModels.ClocksPerLine]);
        (lp, flm, m) = (Output("LP"), Output("FLM"), Output("M"));
        Mirror = (IsStrapped("SHL0") ? Mirror.X : Mirror.None) | (IsStrapped("SHL1") ? Mirror.Y : Mirror.None);

        bool IsStrapped(string pin) => chip.Model.Straps.Any(strap => strap.Pin == pin) && chip.Socket.Strap(pin);
    }

    public LineCommons Commons { get; }

    public LineSegments Segments { get; }

    public Mirror Mirror { get; }

    public IReadOnlyList<SideDisplay> SideDisplays => annunciators is null ? [] : [annunciators.Display];

    public void ApplySettings()
    {
        var registers = chip.Registers;
        Commons.Run(!registers.Halt, Segments);
        annunciators?.ApplySettings();

        // The two frames about a blink do not cancel each other, so DC is then taken over the whole of a blink.
        Commons.PolarityPeriod = registers.Blinks && !isBlinkHeld ? 2 * FramesPerBlink : 2;
    }

    /// <summary>Stops the blink in its normal state, and has the glass forget the frames before.</summary>
    public void HoldBlink()
    {
        (isBlinkHeld, generator.IsBlinked) = (true, false);
        if (chip.Registers.Blinks && Commons.IsScanning)
        {
            Commons.Stop();
            ApplySettings();
            chip.Findings.Note(Codes.Blink, "Part of the display blinks. The picture shows it in its normal state.");
        }
    }

    public void ClockEdge()
    {
        // LP is high for the second half of a line, so it turns after as many half clocks as the line has clocks.
        if (++halfClocks < clocksPerLine * (chip.Registers.OneLine ? 2 : 1))
        {
            return;
        }

        halfClocks = 0;
        lp.Set(Logic.Of(lp.Value.IsLow));
        if (lp.Value.IsHigh)
        {
            flm.Set(Logic.Of(line >= chip.Registers.Duty - 1));
        }
        else
        {
            StartLine(startsFrame: flm.Value.IsHigh);
        }
    }

    /// <summary>The chip listens to its own output, so that the VCD has it.</summary>
    private Driver Output(string pin)
    {
        var driver = chip.Socket.Output(pin);
        driver.Set(Logic.Low);
        chip.Listen(pin);
        return driver;
    }

    private void StartLine(bool startsFrame)
    {
        Commons.StartLine(m.Value.IsHigh, startsFrame);
        supply.ChargeForTransfers();
        line = startsFrame ? 0 : line + 1;
        if (startsFrame)
        {
            m.Set(Logic.Of(m.Value.IsLow));
            generator.IsBlinked = !isBlinkHeld && frames++ / FramesPerBlink % 2 == 1;
            annunciators?.StartFrame(m.Value.IsHigh);
        }

        // SHL0 and SHL1 leave the markers where they are (APU0594, configuration of SEGRAM).
        var isText = line < chip.Registers.TextRows;
        generator.Draw(line, Segments.Line);
        if (isText && (Mirror & Mirror.X) != 0)
        {
            Array.Reverse(Segments.Line);
        }

        var textRow = (Mirror & Mirror.Y) != 0 ? MarkerRow - 1 - line : line;
        Commons.Drive(isText ? textRow : chip.Registers.Plus ? MarkerRow : -1, m.Value.IsHigh);
        Segments.Drive(m.Value.IsHigh);
    }
}
