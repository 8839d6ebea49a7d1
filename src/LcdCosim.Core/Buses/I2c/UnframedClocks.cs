using LcdCosim.Findings;
using LcdCosim.Kernel;

namespace LcdCosim.Buses.I2c;

/// <summary>The pulses of SCL while the bus is idle. More than a bus clear has are traffic whose START was missed.</summary>
internal sealed class UnframedClocks(Reporter findings, Pin clock)
{
    private const int BusClearPulses = 9;

    private long falls;
    private Instant firstFall;

    /// <summary>Whether a gap in the recording has come since the last START or STOP, and so may explain them.</summary>
    public bool FollowGap { get; set; }

    public void CountFall(Instant at)
    {
        if (falls == 0)
        {
            firstFall = at;
        }

        falls++;
    }

    /// <summary>Call at a START, at a STOP and when the run ends.</summary>
    public void Judge()
    {
        // The first fall only leaves the idle level.
        var pulses = falls - 1;
        var when = FollowGap ? "after a gap in the recording" : "with no START before them";
        var remedy = FollowGap
            ? "Record without gaps."
            : "Begin each frame with a START. A capture must begin before it, while both lines are still high.";
        falls = 0;
        FollowGap = false;

        if (pulses > BusClearPulses)
        {
            var message = $"{pulses} pulses of {clock.Name} come {when}. They were timed, but their address, "
                + "commands and data were not checked, and the picture lacks whatever they wrote.";
            findings.Add(Severity.Warning, Codes.PartialByte, message, remedy, firstFall);
        }
        else if (pulses > 0)
        {
            var message = $"{clock.Name} pulses with no START, no more often than in a bus clear. Any byte in that was not checked.";
            findings.Add(Severity.Note, Codes.NotChecked, message, remedy, firstFall);
        }
    }
}
