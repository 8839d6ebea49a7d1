namespace LcdCosim.Panels;

/// <summary>
/// What a whole run does that can harm a glass: DC, and a scan that stops. It judges only the time for which the drive is known. A
/// recording does not show what came before its first line, or what its gaps hide.
/// </summary>
internal sealed class GlassStress(GlassLayout glass, Commons rows, DcMeter meter)
{
    /// <summary>Rails that move by this part of their span in two frames are on their way up or down.</summary>
    private const double MovingRails = 3e-3;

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

    /// <summary>As the first frame after the onset shows. Null if there were too few frames to tell.</summary>
    public bool? WereRailsMovingAtOnset { get; private set; }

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

    /// <summary>Call with the last whole frames, each time there is another.</summary>
    public void EndFrame(IReadOnlyList<Frame> frames, Showing showing)
    {
        var frame = frames[^1];
        if (DcOnset is not null && frames is [.., var samePolarity, _, _])
        {
            WereRailsMovingAtOnset ??= !frame.HasRailsOf(samePolarity, MovingRails);
        }

        if (rows.IsPolarityKnown && frame.Intent.Id != FrameIntent.Undriven)
        {
            steady.Review(frame, rows.PolarityPeriod, showing);
        }
    }
}
