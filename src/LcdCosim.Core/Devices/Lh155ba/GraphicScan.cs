using LcdCosim.Chips;
using LcdCosim.Devices.Sharp;
using LcdCosim.Findings;
using LcdCosim.Kernel;
using LcdCosim.Panels;

namespace LcdCosim.Devices.Lh155ba;

/// <summary>
/// The line counter, the latch and the COM and SEG outputs (sections 2.11 to 2.15). They follow the LP, FLM and M pins, whether the chip
/// drives those itself or not, so a master and its slaves switch together.
/// </summary>
internal sealed class GraphicScan
{
    private const int NoLine = DisplayRam.Rows;

    private readonly Chip chip;
    private readonly Registers registers;
    private readonly DisplayRam ram;
    private readonly DriveSupply supply;
    private int line = NoLine;
    private int startLine;
    private bool isHalted;
    private bool hasScanned;
    private bool hasShownUnwritten;

    public GraphicScan(Chip chip, Registers registers, DisplayRam ram, DriveSupply supply)
    {
        this.chip = chip;
        this.registers = registers;
        this.ram = ram;
        this.supply = supply;
        var ohms = chip.Assumed[Lh155baModel.OutputResistance];
        Commons = new LineCommons(index => $"COM{index}", DisplayRam.Rows, supply.Rails, ohms)
        {
            PolarityPin = "M",
            StopRemedy = "Send HALT before the display's clock, or a slave's LP, stops.",
        };
        Segments = new LineSegments(index => $"SEG{index}", DisplayRam.Columns, supply.Rails, ohms);
        Commons.IsPolarityKnown = !chip.Socket.UnprobedPins.Contains("M");
        Lp = chip.Listen("LP");
        Flm = chip.Listen("FLM");
        M = chip.Listen("M");
    }

    public Pin Lp { get; }

    public Pin Flm { get; }

    public Pin M { get; }

    public LineCommons Commons { get; }

    public LineSegments Segments { get; }

    public bool HasWork => (Lp.Changed || M.Changed) && !isHalted;

    public void ApplySettings(bool runs, int? polarityPeriod)
    {
        Commons.PolarityPeriod = polarityPeriod;
        isHalted = !runs;
        if (isHalted)
        {
            line = NoLine;
        }

        Commons.Run(!isHalted, Segments);
    }

    public void Evaluate()
    {
        if (Lp.Fell)
        {
            StartLine();
        }

        if (Lp.Fell || M.Changed)
        {
            Commons.Drive(SelectedCommon(), M.IsHigh);
            Segments.Drive(M.IsHigh);
        }
    }

    public void Finish()
    {
        if (!registers.DisplayOn || isHalted)
        {
            return;
        }

        if (!hasScanned && !chip.IsSelfClocked)
        {
            var remedy = chip.Socket.Strap("M/S") ? "Clock CK, or tie CKS low for the oscillator." : "Wire LP to the master's.";
            chip.Findings.Warning(Codes.NoClock, "The display is on, but LP has never fallen, so nothing is scanned.", remedy);
        }
        else if (!supply.HasDriveVoltage)
        {
            var remedy = registers.Pon
                ? "Check VEE, the pump's capacitors, the divider and PMODE. A slave needs its rails from outside."
                : "Send PON (B2h). If the module's rails are external, give V0 as a value of the circuit, or wire them.";
            chip.ReportNoDrive(remedy);
        }
    }

    /// <summary>SHIFT scans from COM63 down. A line beyond the duty selects none.</summary>
    private int SelectedCommon()
    {
        if (line >= registers.Lines)
        {
            return NoLine;
        }

        return registers.Shift ? DisplayRam.Rows - 1 - line : line;
    }

    private void StartLine()
    {
        if (!Flm.Before.IsKnown || !M.Before.IsKnown)
        {
            chip.Findings.Error(Codes.UnknownInput, "FLM or M is unknown at a fall of LP.", "Drive both from one master.");
        }

        hasScanned = true;
        var startsFrame = Flm.Before.IsHigh;
        if (startsFrame)
        {
            line = 0;
            startLine = registers.StartLine;
        }
        else if (line < NoLine)
        {
            line++;
        }

        Commons.StartLine(M.Before.IsHigh, startsFrame);
        supply.ChargeForTransfers();
        if (!registers.DisplayOn || registers.AllOn)
        {
            Array.Fill(Segments.Line, registers.DisplayOn ? Dot.On : Dot.Off);
        }
        else if (!ram.ReadLine((startLine + line) % DisplayRam.Rows, Segments.Line, registers.Rev))
        {
            ReportUnwritten();
        }
    }

    /// <summary>A line beyond the duty selects no common, so it shows nothing.</summary>
    private void ReportUnwritten()
    {
        if (line < registers.Lines && !hasShownUnwritten)
        {
            hasShownUnwritten = true;
            chip.ReportUnwrittenRam();
        }
    }
}
