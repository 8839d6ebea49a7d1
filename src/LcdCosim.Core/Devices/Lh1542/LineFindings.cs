using LcdCosim.Chips;
using LcdCosim.Findings;
using LcdCosim.Kernel;

namespace LcdCosim.Devices.Lh1542;

/// <summary>
/// Takes the faults of lines. Those that come while DISPOFF is low do no harm, and are usual as a controller starts, so they are held
/// back. If no line is ever shown they are all that there is to judge, and they are reported at the end.
/// </summary>
internal sealed class LineFindings(Chip chip, Pin displayOff)
{
    private readonly FindingLog held = new(chip.Simulation);
    private bool hasShownLine;

    public bool AreWanted => !displayOff.IsLow || !hasShownLine;

    public Reporter Reporter => displayOff.IsLow ? held.For(chip.Name) : chip.Findings;

    /// <summary>Call when a line with data is latched.</summary>
    public void NoteLine() => hasShownLine |= !displayOff.IsLow;

    public void Finish(bool reportsForAll)
    {
        if (hasShownLine)
        {
            return;
        }

        foreach (var finding in held.All)
        {
            for (var repeat = 0L; repeat < finding.Count; repeat++)
            {
                chip.Findings.Add(finding.Severity, finding.Code, finding.Message, finding.Remedy, finding.At);
            }
        }

        if (reportsForAll)
        {
            var invert = chip.Findings.IfRecorded(" If the recorded signal is high for off, map it as DISPOFF=!SIGNAL.");
            chip.Findings.Warning(
                Codes.NoDrive,
                "DISPOFF is low for every line, so the glass stays blank. The timing and the clocks of the lines were checked, "
                + "but not the picture and the DC that they would give.",
                $"Raise DISPOFF to turn the display on.{invert}");
        }
    }
}
