using LcdCosim.Findings;
using LcdCosim.Panels;

namespace LcdCosim.Devices.Sed1590;

/// <summary>The decoder and the outputs O1 to O160.</summary>
internal sealed class ColumnScan
{
    private readonly Sed1590Chip chip;
    private readonly Registers registers;
    private readonly DisplayRam ram;
    private readonly ScanInputs inputs;
    private bool isOn;
    private bool hasShownUnwritten;

    public ColumnScan(Sed1590Chip chip, Registers registers, DisplayRam ram)
    {
        this.chip = chip;
        this.registers = registers;
        this.ram = ram;
        inputs = new ScanInputs(chip.Simulation, pin => chip.Listen(pin), chip.Findings, Drive);
        Segments = new MultiLineSegments(
            index => $"O{index + 1}",
            DisplayRam.Columns,
            [.. MultiLineSegments.RailPins.Select(chip.Socket.Node)],
            chip.Assumed[Sed1590Model.OutputResistance]);
    }

    public MultiLineSegments Segments { get; }

    public void Evaluate() => inputs.Evaluate();

    public void ApplySettings()
    {
        var wasOn = isOn;
        isOn = registers.IsShowing && registers.ShowsChipAt(chip.Position);
        if (isOn != wasOn)
        {
            inputs.Refresh();
        }
    }

    public void Finish()
    {
        if (isOn && inputs.Count == 0 && !chip.IsSelfClocked)
        {
            var remedy = chip.IsMaster ? "Drive OSC1 from a clock, or give it the oscillator's R and C." : "Wire CL to the master's.";
            chip.Findings.Warning(Codes.NoClock, "The display is on, but CL has never fallen, so nothing is scanned.", remedy);
        }
        else if (isOn && inputs.HasAlwaysBeenBlanked)
        {
            var message = "The display is on, but DOFF has never been high, so the outputs rest at VC.";
            chip.Findings.Warning(Codes.NoDrive, message, "Wire DOFF to the master's.");
        }
    }

    private void Drive()
    {
        if (!isOn || inputs.Shown is not { } selection)
        {
            Segments.TurnOff();
            return;
        }

        var pixels = ram.Group(selection.Group);
        Segments.Drive(selection, pixels, registers.IsInverse);
        if (!hasShownUnwritten && pixels.ContainsAnyInRange(MultiLineSegments.UnknownPixels, byte.MaxValue))
        {
            hasShownUnwritten = true;
            chip.Findings.Warning(
                Codes.UnwrittenRam,
                "The display is on while it shows RAM that was never written, or was written with unknown bits.",
                "Fill every page that the duty shows before turning the display on.");
        }
    }
}
