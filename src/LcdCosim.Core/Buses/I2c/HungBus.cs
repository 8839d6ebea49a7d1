using LcdCosim.Findings;
using LcdCosim.Input;

namespace LcdCosim.Buses.I2c;

/// <summary>Finds a line that is held low while nothing moves, which keeps every other chip off the bus.</summary>
internal sealed class HungBus(OpenDrainLine clock, OpenDrainLine data, Journal journal, Reporter findings)
{
    /// <summary>I2C sets no limit. This is the time after which SMBus devices give up.</summary>
    private static readonly Duration AssumedLimit = Duration.FromMilliseconds(25);

    /// <summary>No working bus clocks this slowly, so a clock after such a pause is a host's attempt to free SDA.</summary>
    private static readonly Duration LongPause = Duration.FromMilliseconds(2);

    private int quickChanges;
    private Instant lastChange;
    private Instant stillSince;

    /// <summary>Call before the lines take a change.</summary>
    public void NoteChange(Instant now, bool movesData, bool hasHadTraffic)
    {
        quickChanges = now - lastChange < LongPause ? quickChanges + 1 : 0;
        lastChange = now;

        // A lone pulse of SCL that leaves SDA low does not end the hang. A run of them is traffic that sends zeros.
        if (data.Value.IsLow && !movesData && quickChanges < 2 && now - stillSince >= LongPause)
        {
            return;
        }

        if (hasHadTraffic)
        {
            Judge(now);
        }

        stillSince = now;
    }

    /// <summary>Call when the lines end. One that is low to the very end has hung, even if it never carried anything.</summary>
    public void Judge(Instant now)
    {
        if (now - stillSince >= AssumedLimit && (clock.Value.IsLow || data.Value.IsLow))
        {
            Report(now - stillSince);
        }

        stillSince = now;
    }

    private void Report(Duration length)
    {
        var hasClockMoved = clock.Edge.Reached > stillSince;
        var held = data.Value.IsLow && (hasClockMoved || !clock.Value.IsLow) ? data : clock;
        var both = held == clock && data.Value.IsLow ? $", and {data.Pin.Name} too" : "";
        var after = journal.DescribeLast() is { Length: > 0 } last ? $", after the {last}" : "";
        var remedy = held == clock
            ? "End each frame with a STOP, and look for a controller that has stalled, or a chip that stretches the clock without end."
            : "End each frame with a STOP. If a chip holds SDA, free it with up to nine clocks and a STOP.";
        findings.Add(
            Severity.Warning,
            Codes.BusHung,
            $"{held.Pin.Name} is held low for {Rounded.Time(length)}{both}{after}. The assumed limit is {AssumedLimit}.",
            remedy,
            stillSince);
    }
}
