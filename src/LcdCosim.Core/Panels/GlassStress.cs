namespace LcdCosim.Panels;

/// <summary>
/// What a whole run does that can harm a glass: DC, and a scan that stops. It judges only the time for which the drive is known. A
/// recording does not show what came before its first line, or what its gaps hide.
/// </summary>
internal sealed class GlassStress(GlassLayout glass, Commons rows, DcMeter meter)
{
    private readonly DcFilter filter = new(rows.Count, glass.ColumnCount, glass.Properties);
    private readonly SteadyDcMonitor steady = new(meter, glass.Properties);
    private readonly ScanMonitor scan = new(glass.Properties.MaxLine);
    private Knowledge knowledge = Knowledge.Whole;

    private enum Knowledge
    {
        Ended,
        None,
        AwaitingLine,

        /// <summary>Lines are known to come, but not yet which row each selects.</summary>
        Lines,
        Whole,
    }

    public Instant LineAt => scan.LineAt;

    public bool IsStopped => scan.IsStopped;

    /// <summary>A side display has lines as long as the main one's frames, and stops only when that does.</summary>
    public ScanStops? Stops => glass.IsSide ? null : scan.Stops;

    /// <summary>From when a voltage was left on the glass after whatever made its scan had ended.</summary>
    public Instant? UnjudgedFrom { get; private set; }

    public DcPeak? PeakDc => filter.Peak;

    public DcOnset? DcOnset => filter.Onset;

    public Duration TimeOverDcLimit => filter.TimeOverLimit;

    public SteadyDc? SteadyDc => steady.Found;

    /// <summary>Nothing is judged during a gap, nor after it until a line has come.</summary>
    public void FollowGap(bool isInGap)
    {
        knowledge = isInGap ? Knowledge.None : Knowledge.AwaitingLine;
        filter.Clear();
    }

    /// <summary>What made the scan has ended. Nothing is judged from now on.</summary>
    public void LoseTrackForGood() => knowledge = Knowledge.Ended;

    public void Add(in DriveInterval interval, bool endsLine)
    {
        if (knowledge < Knowledge.Lines)
        {
            if (knowledge == Knowledge.Ended && UnjudgedFrom is null && interval.PeakVolts() > ScanMonitor.LiveVolts)
            {
                UnjudgedFrom = interval.Start;
            }

            scan.Rest(interval.End);
            return;
        }

        scan.Add(interval, endsLine);
        if (knowledge == Knowledge.Whole && rows.IsPolarityKnown)
        {
            filter.Add(interval, scan.IsLineHeld(interval.End));
        }
    }

    public void StartLine(Instant now, bool startsFrame)
    {
        scan.StartLine(now);
        if (knowledge is Knowledge.AwaitingLine or Knowledge.Lines)
        {
            knowledge = startsFrame ? Knowledge.Whole : Knowledge.Lines;
        }
    }

    public void EndFrame(Frame frame, Showing showing)
    {
        if (rows.IsPolarityKnown && frame.Intent.Id != FrameIntent.Undriven)
        {
            steady.Review(frame, rows.PolarityPeriod, showing);
        }
    }
}
