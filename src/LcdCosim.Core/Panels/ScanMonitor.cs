namespace LcdCosim.Panels;

/// <summary>The times that a scan stood still for too long with a voltage on the glass.</summary>
/// <param name="From">When the first began.</param>
/// <param name="Length">For how long they lasted, in all.</param>
/// <param name="Volts">The most that they held across a pixel.</param>
/// <param name="Count">How many there were.</param>
internal sealed record ScanStops(Instant From, Duration Length, double Volts, int Count);

/// <summary>Notices when no new line comes while some pixel has a voltage across it.</summary>
internal sealed class ScanMonitor(Duration maxLine)
{
    /// <summary>Below this the drive counts as off.</summary>
    public const double LiveVolts = 1;

    /// <summary>A line counts as held once it has lasted so many times as long as the one before it.</summary>
    private const int HeldRatio = 4;

    // The last time at which nothing was amiss: a line began, or the glass had no voltage.
    private Instant calmAt;
    private Duration lastLine;

    public Instant LineAt { get; private set; }

    public bool IsStopped { get; private set; }

    public ScanStops? Stops { get; private set; }

    public bool IsLineHeld(Instant now) => now - LineAt > lastLine * HeldRatio;

    public void StartLine(Instant now)
    {
        lastLine = now - LineAt;
        LineAt = now;
        Rest(now);
    }

    /// <summary>Nothing up to this time counts as a stop.</summary>
    public void Rest(Instant now)
    {
        calmAt = now;
        IsStopped = false;
    }

    public void Add(in DriveInterval interval, bool endsLine)
    {
        var isTooLong = interval.End - calmAt >= maxLine;

        // Nearly every interval ends its line in good time, and then its voltage does not matter.
        if (endsLine && !isTooLong)
        {
            return;
        }

        var volts = interval.PeakVolts();
        if (volts <= LiveVolts)
        {
            Rest(interval.End);
        }
        else if (isTooLong)
        {
            var stops = Stops ?? new ScanStops(calmAt, Duration.Zero, volts, Count: 0);
            var added = IsStopped ? interval.Length : interval.End - calmAt;
            Stops = new ScanStops(stops.From, stops.Length + added, Math.Max(stops.Volts, volts), stops.Count + (IsStopped ? 0 : 1));
            IsStopped = true;
        }
    }
}
