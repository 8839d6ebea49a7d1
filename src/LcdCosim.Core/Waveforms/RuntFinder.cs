using LcdCosim.Kernel;

namespace LcdCosim.Waveforms;

/// <summary>A pulse that left a level and came back to it without reaching the other.</summary>
/// <param name="At">Its first sample between the thresholds.</param>
/// <param name="PeakVolts">The furthest that it got.</param>
internal sealed record Runt(Instant At, double PeakVolts);

/// <summary>
/// Finds the first runt of an analog signal. Two other things also cross one threshold twice, and must not count:
/// <code>
/// high ----------------------------------------------------------
///           ____                      /\/         \
/// low  ----/----\------        ---/\/\/-----      --\----/\-------
///      ___/      \_____        _/\/                  \  /  \_____
///                                                     \/
///           a runt           noise on a slow edge      ringing
/// </code>
/// Noise is shallow, and leaves the signal no time at its level in between. Ringing comes right after an overshoot.
/// </summary>
internal sealed class RuntFinder(double vdd, double lowVolts, double highVolts)
{
    private const int MinSamplesInPulse = 5;
    private const int MinSamplesAtLevel = 8;

    // Ringing that is deep enough to pass for a runt has been at the level for under three times its own length.
    private const int MaxRatioOfLevelToRinging = 4;

    // How far past the threshold a runt is on average, and how far the noise on its own edges may go.
    private readonly double minDepth = 0.1 * vdd;
    private readonly double maxNoiseDepth = 0.05 * vdd;
    private readonly double minOvershoot = 0.1 * vdd;

    // The latest stay at a valid level.
    private Logic level = Logic.X;
    private long samplesAtLevel;
    private bool hasOvershot;

    // The pulse that has left that level.
    private Instant pulseStart;
    private long samplesInPulse;
    private double sumOfDepths;
    private double peakDepth;

    // It counts once the signal has stayed back at its level.
    private Runt? candidate;

    public Runt? First { get; private set; }

    /// <summary>Takes the next sample, with its level, which is X between the thresholds.</summary>
    public void Add(Instant now, double volts, Logic reached)
    {
        if (!reached.IsKnown)
        {
            AddToPulse(now, volts);
            return;
        }

        if (reached != level)
        {
            StartStay(reached, runtBefore: null);
        }
        else if (samplesInPulse > 0 && peakDepth > maxNoiseDepth)
        {
            StartStay(reached, PulseAsRunt());
        }

        samplesInPulse = 0;
        samplesAtLevel++;
        hasOvershot |= volts < -minOvershoot || volts > vdd + minOvershoot;
        if (samplesAtLevel == MinSamplesAtLevel)
        {
            First ??= candidate;
        }
    }

    /// <summary>Starts afresh after a gap in the recording.</summary>
    public void Forget() => level = Logic.X;

    private void AddToPulse(Instant now, double volts)
    {
        if (samplesInPulse == 0)
        {
            pulseStart = now;
            sumOfDepths = 0;
            peakDepth = 0;
        }

        var depth = level.IsHigh ? highVolts - volts : volts - lowVolts;
        samplesInPulse++;
        sumOfDepths += depth;
        peakDepth = Math.Max(peakDepth, depth);
    }

    private void StartStay(Logic reached, Runt? runtBefore)
    {
        level = reached;
        samplesAtLevel = 0;
        hasOvershot = false;
        candidate = runtBefore;
    }

    private Runt? PulseAsRunt()
    {
        var isBrief = samplesInPulse < MinSamplesInPulse;
        var isNoise = samplesAtLevel < MinSamplesAtLevel || sumOfDepths / samplesInPulse < minDepth;
        var isRinging = hasOvershot && samplesAtLevel < MaxRatioOfLevelToRinging * samplesInPulse;
        if (isBrief || isNoise || isRinging)
        {
            return null;
        }

        return new Runt(pulseStart, level.IsHigh ? highVolts - peakDepth : lowVolts + peakDepth);
    }
}
