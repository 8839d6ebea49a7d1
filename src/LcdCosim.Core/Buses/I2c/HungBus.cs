using LcdCosim.Findings;
using LcdCosim.Input;

namespace LcdCosim.Buses.I2c;

/// <summary>Finds a line that is held low while nothing moves, which keeps every other chip off the bus.</summary>
internal sealed class HungBus(OpenDrainLine clock, OpenDrainLine data, Journal journal, Reporter findings)
{
    /// <summary>I2C sets no limit. This is the time after which SMBus devices give up.</summary>
    private static readonly Duration AssumedLimit = Duration.FromMilliseconds(25);

    private Instant stillSince;

    /// <summary>Call before the lines take a change, and when they end.</summary>
    public void Check(Instant now, bool hasHadTraffic)
    {
        if (hasHadTraffic && now - stillSince >= AssumedLimit && (clock.Value.IsLow || data.Value.IsLow))
        {
            Report(now - stillSince);
        }

        stillSince = now;
    }

    private void Report(Duration length)
    {
        var held = clock.Value.IsLow ? clock : data;
        var both = clock.Value.IsLow && data.Value.IsLow ? $", and {data.Pin.Name} too" : "";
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
