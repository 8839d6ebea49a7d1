using LcdCosim.Findings;
using LcdCosim.Input;
using LcdCosim.Kernel;

namespace LcdCosim.Waveforms;

/// <summary>
/// Finds the edges of one analog signal. A level holds until the other is reached, so noise between the thresholds makes no edge. A signal
/// that comes to rest between them is X.
/// </summary>
internal sealed class EdgeDetector(double vdd, Thresholds thresholds, Duration samplePeriod = default)
{
    // Oscilloscopes write a clipped sample as infinity or 9.9e37.
    private const double ClippedVolts = 1000;

    // As parts of the supply: a swing that is more than noise, and a mean high level that is more than overshoot.
    private const double ClearSwing = 0.25;
    private const double ClearlyOver = 1.25;

    private readonly double low = thresholds.Low * vdd;
    private readonly double high = thresholds.High * vdd;
    private readonly Plateau plateau = new(vdd);
    private readonly RuntFinder runts = new(vdd, thresholds.Low * vdd, thresholds.High * vdd);
    private Rest? firstRest;

    // Null before the first sample, and after a gap.
    private Logic? level;
    private Instant leftAt;
    private double previousVolts;
    private double minVolts = double.PositiveInfinity;
    private double maxVolts = double.NegativeInfinity;
    private double sumOfHighs;
    private long highSamples;

    /// <summary>Takes the next voltage. The first gives the starting value, which is X between the thresholds.</summary>
    public bool TryFindEdge(Instant from, Instant now, double volts, out Change edge)
    {
        volts = Math.Clamp(volts, -ClippedVolts, ClippedVolts);
        Tally(volts);
        var before = previousVolts;
        previousVolts = volts;
        var reached = LevelOf(volts);
        runts.Add(now, volts, reached);
        var isAtRest = plateau.Add(now, volts, isValid: reached.IsKnown);
        if (isAtRest && level is { IsKnown: true })
        {
            firstRest ??= new Rest(plateau.Volts, plateau.Since);

            // The level holds no longer, so this sample gives X as a first one would.
            level = null;
        }

        if (level is not { } held)
        {
            level = reached;
            edge = new Change(now, Duration.Zero, 0, reached);
            return true;
        }

        if (held.IsKnown && LevelOf(before) == held && reached != held)
        {
            leftAt = Crossing(held);
        }

        if (!reached.IsKnown || reached == held)
        {
            edge = default;
            return false;
        }

        // An edge between two neighbouring samples has no slope that can be measured, so it counts as a logic analyser would count it.
        // Points further apart are the corners of a ramp, as a circuit simulator writes them.
        var isResolved = LevelOf(before) != held || !held.IsKnown || now - from > samplePeriod + (samplePeriod / 2);
        var at = isResolved ? Crossing(reached) : now;
        var slope = held.IsKnown && isResolved ? at - leftAt : Duration.Zero;
        level = reached;
        edge = new Change(at, slope, 0, reached);
        return true;

        // When the straight line between the two samples passes the threshold of a level.
        Instant Crossing(Logic of)
        {
            var threshold = of.IsHigh ? high : low;
            var part = (threshold - before) / (volts - before);
            return Instant.Min(now, from + (now - from).Scaled(part));
        }
    }

    /// <summary>Starts afresh after a gap in the recording.</summary>
    public void Forget()
    {
        level = null;
        runts.Forget();
    }

    /// <summary>A warning if the voltages seen so far belong to another supply, or are not clean levels.</summary>
    public Remark? Judge(string name)
    {
        const string CheckSupply =
            "Give the supply with --vdd, or the thresholds with --vil and --vih, and check the probe's attenuation.";
        const string OrAccept = "If the part accepts that level, give --vil or --vih.";
        var swings = maxVolts - minVolts >= ClearSwing * vdd;
        if (swings && (minVolts > low || maxVolts < high))
        {
            return Warning(
                $"'{name}' swings from {Volts(minVolts)} to {Volts(maxVolts)}, but has no edges: "
                    + $"with a supply of {Volts(vdd)} it must go under {Volts(low)} and over {Volts(high)}.",
                CheckSupply);
        }

        if (sumOfHighs > ClearlyOver * vdd * highSamples)
        {
            var meanHigh = sumOfHighs / highSamples;
            return Warning(
                $"'{name}' is high at about {Volts(meanHigh)}, but its edges were timed for a supply of {Volts(vdd)}.",
                CheckSupply);
        }

        var invalid = $"neither low (under {Volts(low)}) nor high (over {Volts(high)})";
        if (firstRest is { } rest)
        {
            return Warning(
                $"'{name}' rests at {Volts(rest.Volts)} from {rest.Since}, which is {invalid}. It is X there.",
                $"If it is read there, drive it harder. {OrAccept}");
        }

        if (runts.First is { } runt)
        {
            return Warning(
                $"'{name}' has a runt pulse at {runt.At}: it goes to {Volts(runt.PeakVolts)} and back, which is {invalid}. "
                    + "It was not counted as a pulse, but the part may see one.",
                $"Look for a weak driver, two drivers or crosstalk. {OrAccept}");
        }

        return null;
    }

    private static Remark Warning(string message, string remedy) => new(Severity.Warning, Codes.AnalogLevels, message, remedy);

    private static string Volts(double volts) => Quantity.Format(Math.Round(volts, 2), Unit.Volts);

    private Logic LevelOf(double volts)
    {
        if (volts <= low)
        {
            return Logic.Low;
        }

        return volts >= high ? Logic.High : Logic.X;
    }

    private void Tally(double volts)
    {
        minVolts = Math.Min(minVolts, volts);
        maxVolts = Math.Max(maxVolts, volts);
        if (volts >= high)
        {
            sumOfHighs += volts;
            highSamples++;
        }
    }

    private sealed record Rest(double Volts, Instant Since);
}
