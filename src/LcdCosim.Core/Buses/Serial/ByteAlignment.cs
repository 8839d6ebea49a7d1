using LcdCosim.Findings;
using LcdCosim.Timing;

namespace LcdCosim.Buses.Serial;

/// <summary>
/// Whether a serial port knows where its bytes begin. It does not if a recording begins or resumes while the chip is selected and the
/// clock is running. It then counts from the first clock that it sees, and what rests on that count is in doubt.
/// </summary>
/// <param name="findings">The chip's findings.</param>
/// <param name="counted">The moments that are found by counting clocks.</param>
internal sealed class ByteAlignment(Reporter findings, params Marker[] counted)
{
    private static readonly Doubt Unaligned = new(
        "the recording begins or resumes in the middle of a selection, so the bytes may be counted from the wrong clock.",
        "Record from before chip select falls, without gaps.");

    private Instant? restingSince;
    private Duration firstRest;
    private Duration? shortestPeriod;
    private long clocks;

    public bool IsKnown { get; private set; } = true;

    public void Lose()
    {
        IsKnown = false;
        restingSince = null;
        shortestPeriod = null;
        clocks = 0;
    }

    /// <summary>The clock has a level from now on.</summary>
    public void NoteRecorded(Instant now) => restingSince ??= now;

    /// <summary>A rest of the clock shows the start of a byte, if it comes just where the count has one.</summary>
    public void NoteRise(Instant now, bool startsByte)
    {
        var rest = now - (restingSince ?? now);
        restingSince = now;
        clocks++;
        if (clocks == 1)
        {
            firstRest = rest;
            SetDoubt(Unaligned);
            return;
        }

        var period = Duration.Min(shortestPeriod ?? rest, rest);
        shortestPeriod = period;
        var restedBeforeFirstClock = firstRest > period * 2;
        var restedBeforeThisByte = startsByte && rest > period + (period / 2);
        if (restedBeforeFirstClock || restedBeforeThisByte)
        {
            Confirm();
        }
    }

    /// <summary>The next clock is certainly the first of a byte.</summary>
    public void Confirm()
    {
        if (!IsKnown && clocks > 0)
        {
            SetDoubt(null);
        }

        IsKnown = true;
    }

    /// <summary>Call if bits are left over, which shows that the count may have been wrong.</summary>
    public void ReportMisread(int wordBits)
    {
        var bytes = clocks / wordBits;
        if (!IsKnown && bytes > 0)
        {
            findings.Uncertain(Codes.PartialByte, $"The last {bytes} of the bytes may be misread: {Unaligned.Reason}", Unaligned.Remedy);
            findings.Doubts.OnTraffic = Unaligned;
        }
    }

    private void SetDoubt(Doubt? doubt)
    {
        findings.Doubts.OnEdges = doubt;
        foreach (var marker in counted)
        {
            marker.Doubt = doubt;
        }
    }
}
