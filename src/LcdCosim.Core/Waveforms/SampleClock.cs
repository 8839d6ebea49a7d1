using System.Globalization;
using System.Text.RegularExpressions;

namespace LcdCosim.Waveforms;

/// <summary>The times of evenly spaced samples. The period keeps its fraction of a picosecond, so 24 MHz does not drift.</summary>
internal sealed partial class SampleClock
{
    private const decimal PicosecondsInSecond = 1e12m;
    private const string Figure = @"(?<figure>[0-9]{1,15}(?:[.,][0-9]{1,20})?(?:e[+-]?[0-9]{1,3})?)(?![.,]?[0-9])";
    private const string Gap = @"[\s:=+]*";

    private readonly long whole;

    // In units of 2^-64 ps.
    private readonly ulong fraction;

    private SampleClock(decimal picoseconds)
    {
        Picoseconds = picoseconds;
        whole = (long)picoseconds;
        fraction = (ulong)((picoseconds - whole) * ulong.MaxValue);
        MaxSamples = (long)(Instant.Horizon.Picoseconds / picoseconds);
    }

    public decimal Picoseconds { get; }

    /// <summary>The number of the last sample before <see cref="Instant.Horizon"/>.</summary>
    public long MaxSamples { get; }

    /// <summary>A capture on an outside clock is marked 1 Hz for want of a rate. No bus is sampled so slowly.</summary>
    public bool IsPlaceholder => Picoseconds >= PicosecondsInSecond;

    public Sampling AsStated => new(At(1) - Instant.Zero, "stated in the file");

    public Sampling AsGiven => AsStated with { Origin = "given with --timescale" };

    /// <summary>Null unless the period lies between a picosecond and a million seconds.</summary>
    public static SampleClock? Of(decimal picoseconds) => picoseconds is >= 1 and <= 1e18m ? new(picoseconds) : null;

    public static SampleClock? Of(Duration? period) => Of(period?.Picoseconds ?? 0);

    /// <summary>Where samples are counted, the unit of time is the sample period, so either option gives it.</summary>
    public static SampleClock? GivenIn(ReadOptions options) => Of(options.Timescale ?? options.Resolution);

    /// <summary>The rate or period that a comment states, as in "Samplerate: 24 MHz" or "Sample Interval 2e-08".</summary>
    public static SampleClock? StatedIn(string text)
    {
        if (Rate().Match(text) is { Success: true } rate)
        {
            // Nobody samples in millihertz, so here m is mega too.
            var hertz = Value(rate, rate.Groups["prefix"].Value.ToUpperInvariant());
            return hertz > 1e-6m ? Of(PicosecondsInSecond / hertz) : null;
        }

        var period = Period().Match(text);
        return period.Success ? Of(Value(period, period.Groups["prefix"].Value.ToLowerInvariant()) * PicosecondsInSecond) : null;
    }

    public Instant At(long sample)
    {
        var carried = Math.BigMul((ulong)sample, fraction, out var rest);
        var roundingUp = rest >> 63;
        return new Instant((sample * whole) + (long)(carried + roundingUp));
    }

    private static decimal Value(Match match, string prefix)
    {
        var figure = match.Groups["figure"].Value.Replace(',', '.');
        var scale = prefix switch
        {
            "G" => 1e9m,
            "M" => 1e6m,
            "K" => 1e3m,
            "m" => 1e-3m,
            "u" or "µ" or "\u03BC" => 1e-6m,
            "n" => 1e-9m,
            "p" => 1e-12m,
            _ => 1,
        };
        var valid = decimal.TryParse(figure, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && value < 1e15m;
        return valid ? value * scale : 0;
    }

    [GeneratedRegex(
        @"(?:sampl(?:e|ing)[ _]?(?:rate|frequency)|channels at)(?: ?[(\[](?<prefix>[kmg]?)[a-z/]{2,4}[)\]])?" + Gap + Figure
            + @"(?:\s?(?<prefix>[kmg])(?:hz|sa?/s|sps|\b))?",
        RegexOptions.IgnoreCase)]
    private static partial Regex Rate();

    [GeneratedRegex(
        @"sampl(?:e|ing)[ _]?(?:interval|period)(?: ?[(\[](?<prefix>[muµ\u03BCnp]?)s[)\]])?(?:\s*\w+:)?" + Gap + Figure
            + @"(?:\s?(?<prefix>[muµ\u03BCnp])s)?",
        RegexOptions.IgnoreCase)]
    private static partial Regex Period();
}
