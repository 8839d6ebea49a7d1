namespace LcdCosim.Waveforms;

/// <summary>Tells a level that lies beyond a limit from the overshoot and the noise that only reach past it.</summary>
internal sealed class Excursion
{
    // Noise does not stay out for so many samples, and ringing on a logic line does not for so long (assumed).
    private const int LastingSamples = 8;
    private static readonly Duration LastingTime = Duration.FromNanoseconds(100);

    private Instant since;
    private int samplesInRun;
    private double sumInRun;
    private double? lastingVolts;
    private long samples;
    private double sum;

    /// <summary>Takes the next sample, with whether it is beyond the limit.</summary>
    public void Add(Instant now, double volts, bool isBeyond)
    {
        if (!isBeyond)
        {
            samplesInRun = 0;
            sumInRun = 0;
            return;
        }

        since = samplesInRun == 0 ? now : since;
        samplesInRun++;
        sumInRun += volts;
        samples++;
        sum += volts;
        if (samplesInRun >= LastingSamples && now - since >= LastingTime)
        {
            lastingVolts = sumInRun / samplesInRun;
        }
    }

    /// <summary>
    /// The voltage beyond the limit, if the signal stayed there once, or was there for most of the samples at that level.
    /// </summary>
    public double? Volts(long samplesAtLevel) => 2 * samples > samplesAtLevel ? sum / samples : lastingVolts;
}
