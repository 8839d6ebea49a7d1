using LcdCosim.Analog;
using LcdCosim.Chips;
using LcdCosim.Findings;
using LcdCosim.Kernel;
using LcdCosim.Panels;

namespace LcdCosim.Devices.Lh155ba;

/// <summary>The 3x12 segment display and the icon (sections 2.4.2 and 2.4.3), clocked by the master clock or by EXA.</summary>
internal sealed class SideScan
{
    private const int SegmentColumns = 12;

    // Assumed: they come near the 500 Hz and 120 Hz that the datasheet asks of EXA.
    private const int ClocksPerSegmentLine = 64;
    private const int ClocksPerIconTurn = 128;

    private readonly Chip chip;
    private readonly Registers registers;
    private readonly DisplayRam ram;
    private readonly Pin? exa;
    private readonly LineCommons segmentRows;
    private readonly LineSegments segmentColumns;
    private readonly LineCommons iconRow;
    private readonly LineSegments iconColumn;
    private long clocks;
    private int segmentLine = DisplayRam.SegmentRows - 1;
    private bool segmentPolarity;
    private bool iconPolarity;
    private bool hasShownUnwritten;

    public SideScan(Chip chip, Registers registers, DisplayRam ram)
    {
        this.chip = chip;
        this.registers = registers;
        this.ram = ram;
        var socket = chip.Socket;
        exa = socket.IsWired("EXA") ? chip.Listen("EXA") : null;
        var ohms = chip.Assumed[Lh155baModel.OutputResistance];

        // At 1/3 bias the six levels fold onto four rails. The seventh is where outputs that are off rest.
        Node[] Rails(params string[] pins) => [.. pins.Append("VSS").Select(socket.NodeOrOpen)];
        var segmentRails = Rails("VA", "VB", "VC", "VB", "VC", "VD");
        var iconRails = Rails("VDD", "VSS", "VSS", "VSS", "VSS", "VSS");
        segmentRows = new LineCommons(index => $"COMS{index}", DisplayRam.SegmentRows, segmentRails, ohms) { PolarityPeriod = 2 };
        segmentColumns = new LineSegments(index => $"SEGS{index}", SegmentColumns, segmentRails, ohms);
        iconRow = new LineCommons(_ => "ICON1", 1, iconRails, ohms) { PolarityPeriod = 2 };
        iconColumn = new LineSegments(_ => "ICON2", 1, iconRails, ohms) { Line = { [0] = Dot.On } };
        Displays = [new("segments", segmentRows, segmentColumns), new("icon", iconRow, iconColumn)];
    }

    public IReadOnlyList<SideDisplay> Displays { get; }

    public void ApplySettings(bool hasClock)
    {
        var isClocked = registers.Exa ? exa is not null : hasClock;
        segmentRows.Run(registers.SegmentsOn && isClocked, segmentColumns);
        iconRow.Run(registers.Icon && isClocked, iconColumn);
    }

    public void CountClock()
    {
        clocks++;
        if (!registers.Exa)
        {
            Step(segments: clocks % ClocksPerSegmentLine == 0, icon: clocks % ClocksPerIconTurn == 0);
        }
    }

    public void Evaluate()
    {
        if (exa is { Changed: true } && registers.Exa)
        {
            Step(segments: exa.Fell, icon: exa.Rose || exa.Fell);
        }
    }

    public void Finish()
    {
        if (registers.SegmentsOn && !registers.Er)
        {
            chip.Findings.Warning(
                Codes.SegmentSource,
                "The segment display is on with ER = 0.",
                "Set ER (F1h, 82h, F0h), as section 4.9 asks.");
        }

        if (segmentRows.IsScanning && chip.Socket.Circuit.Analog.Solver.Volts(segmentRows.Rails[0]) <= RatingMonitor.LiveVolts)
        {
            chip.Findings.Warning(Codes.NoDrive, "The segment display is on, but VA has no voltage.", "Supply VA to VD from outside.");
        }

        var segmentsLackClock = registers.SegmentsOn && !segmentRows.IsScanning;
        var iconLacksClock = registers.Icon && !iconRow.IsScanning;
        if (!registers.Halt && (segmentsLackClock || iconLacksClock))
        {
            chip.Findings.Warning(
                Codes.NoDrive,
                "The segments or the icon are on, but have no clock.",
                "Set the EXA flag, and clock the EXA pin.");
        }
    }

    private void Step(bool segments, bool icon)
    {
        if (segments && segmentRows.IsScanning)
        {
            StartSegmentLine();
        }

        if (icon && iconRow.IsScanning)
        {
            TurnIcon();
        }
    }

    private void StartSegmentLine()
    {
        segmentLine = (segmentLine + 1) % DisplayRam.SegmentRows;
        var startsFrame = segmentLine == 0;
        segmentRows.StartLine(segmentPolarity, startsFrame);
        if (startsFrame)
        {
            segmentPolarity = !segmentPolarity;
        }

        var isWritten = ram.ReadLine(DisplayRam.Rows + segmentLine, segmentColumns.Line, reversed: false);
        if (!isWritten && !hasShownUnwritten)
        {
            hasShownUnwritten = true;
            chip.Findings.Warning(
                Codes.UnwrittenRam,
                "The segment display is on while it shows RAM that was never written.",
                "Fill X = 00h and 01h at Y = 40h to 42h before SEGON. The address does not count there.");
        }

        segmentRows.Drive(segmentLine, segmentPolarity);
        segmentColumns.Drive(segmentPolarity);
    }

    private void TurnIcon()
    {
        iconRow.StartLine(iconPolarity, startsFrame: true);
        iconPolarity = !iconPolarity;
        iconRow.Drive(0, iconPolarity);
        iconColumn.Drive(iconPolarity);
    }
}
