using LcdCosim.Input;

namespace LcdCosim.Waveforms;

/// <summary>The errors in times that every format can have.</summary>
internal static class TimeFaults
{
    public const string GiveSamplePeriod = "Give its sample period, such as --resolution 1us for 1 MHz.";

    public static string Limit => $"the limit of {TimeSpan.FromSeconds(Instant.Horizon.Seconds).Days} days";

    /// <summary>For a capture whose samples are counted, and which states no rate or one that is only a placeholder.</summary>
    public static InputException NoSampleRate(Place place, SampleClock? stated) => place.Error(
        stated is null
            ? "The capture states no sample rate that can be used."
            : $"The capture states a sample period of {stated.AsStated.Period}, which cannot be that of a bus.",
        GiveSamplePeriod);

    public static InputException Backwards(Place place, Instant from, Instant to) =>
        place.Error($"Time runs backwards, from {from} to {to}.", "If the file was sorted, or joined from two, export it again.");

    public static InputException BeyondHorizon(Place place, ReadOnlySpan<byte> time) => place.Error(
        $"The time {Decoding.Quote(time)} is beyond {Limit}.",
        "Check this line. If the file's unit of time is wrong, give the true one, such as --timescale 1ns.");
}
