namespace LcdCosim.Waveforms;

/// <summary>
/// Tells a signal that has come to rest between the thresholds from one that is crossing them slowly. It rests if it stays within a narrow
/// band for much longer than it took to get there.
/// </summary>
/// <param name="vdd">The supply.</param>
internal sealed class Plateau(double vdd)
{
    private const int MinSamples = 8;
    private const int MinRatioOfRestToArrival = 20;

    // Wide enough for an oscilloscope's noise.
    private readonly double halfBand = 0.12 * vdd;

    // The middle of the band that the signal is in, and how long it took to get there from the middle of the band before.
    private double middle = double.PositiveInfinity;
    private Duration lastStep;

    private Instant lastNearMiddle;
    private Instant lastValid;
    private double sum;
    private int samples;

    /// <summary>The mean voltage since it came to rest.</summary>
    public double Volts => sum / samples;

    public Instant Since { get; private set; }

    /// <summary>Takes the next sample, and tells whether the signal rests between the thresholds.</summary>
    public bool Add(Instant now, double volts, bool isValid)
    {
        if (Math.Abs(volts - middle) > halfBand)
        {
            lastStep = double.IsFinite(middle) ? now - lastNearMiddle : Duration.Zero;
            middle = volts;
            samples = 0;
        }

        if (Math.Abs(volts - middle) < halfBand / 4)
        {
            lastNearMiddle = now;
        }

        if (isValid)
        {
            lastValid = now;
            samples = 0;
            return false;
        }

        if (samples == 0)
        {
            Since = now;
            sum = 0;
        }

        samples++;
        sum += volts;

        // A slow edge also stays long in one band, but it was as slow in crossing the band before, or in leaving its level.
        var arrival = Duration.Max(lastStep, Since - lastValid);
        return samples >= MinSamples && now - Since > arrival * MinRatioOfRestToArrival;
    }
}
