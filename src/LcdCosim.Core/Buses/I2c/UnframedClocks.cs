using LcdCosim.Findings;
using LcdCosim.Kernel;

namespace LcdCosim.Buses.I2c;

/// <summary>The pulses of SCL while the bus is idle. More than a bus clear has are traffic whose START was missed.</summary>
internal sealed class UnframedClocks(Reporter findings, Pin clock)
{
    private const int BusClearPulses = 9;
    private const string Remedy = "Begin each frame with a START. A capture must begin before it, while both lines are still high.";

    private long falls;
    private Instant firstFall;

    public void CountFall(Instant at) => firstFall = falls++ == 0 ? at : firstFall;

    /// <summary>Call at a START, at a STOP and when the run ends.</summary>
    public void Judge()
    {
        // The first fall only leaves the idle level.
        var pulses = falls - 1;
        falls = 0;
        if (pulses > BusClearPulses)
        {
            var message = $"{pulses} pulses of {clock.Name} come with no START before them. They were timed, but their address, "
                + "commands and data were not checked, and the picture lacks whatever they wrote.";
            findings.Add(Severity.Warning, Codes.PartialByte, message, Remedy, firstFall);
        }
        else if (pulses > 0)
        {
            var message = $"{clock.Name} pulses with no START, no more often than in a bus clear. Any byte in that was not checked.";
            findings.Add(Severity.Note, Codes.NotChecked, message, Remedy, firstFall);
        }
    }
}
