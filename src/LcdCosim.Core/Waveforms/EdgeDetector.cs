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
    // Scopes write a clipped sample as infinity or 9.9e37.
    private const double MaxVolts = 1000;

    // As parts of the supply: a swing that is more than noise, and a mean high level that is more than overshoot.
    private const double ClearSwing = 0.25;
    private const double ClearlyOver = 1.25;

    private readonly double low = thresholds.Low * vdd;
    private readonly double high = thresholds.High * vdd;
    private readonly Plateau plateau = new(vdd);
    private readonly RuntFinder runts = new(vdd, thresholds.Low * vdd, thresholds.High * vdd);
    private (double Volts, Instant At)? firstRest;

    private Logic? level;
    private Instant leftAt;
    private double previous;
    private double least = double.PositiveInfinity;
    private double most = double.NegativeInfinity;
    private double sumOfHighs;
    private long highs;

    /// <summary>Takes the next voltage. The first gives the starting value, which is X between the thresholds.</summary>
    public bool TryFindEdge(Instant from, Instant now, double volts, out Change edge)
    {
        volts = Math.Clamp(volts, -MaxVolts, MaxVolts);
        Tally(volts);
        var (old, before) = (level, previous);
        var reached = LevelOf(volts);
        previous = volts;
        runts.Add(now, volts, reached);
        var rests = plateau.Add(now, volts, isValid: reached.IsKnown);
        if (rests && old is { IsKnown: true })
        {
            firstRest ??= (plateau.Volts, plateau.Since);
            old = null;
        }

        if (old is not { } held)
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
        level = reached;
        edge = new Change(at, held.IsKnown && isResolved ? at - leftAt : Duration.Zero, 0, reached);
        return true;

        Instant Crossing(Logic of) =>
            Instant.Min(now, from + (now - from).Scaled(((of.IsHigh ? high : low) - before) / (volts - before)));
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
        const string Remedy = "Give the supply with --vdd, or the thresholds with --vil and --vih, and check the probe's attenuation.";
        if (most - least >= ClearSwing * vdd && (least > low || most < high))
        {
            var message = $"'{name}' swings from {Volts(least)} to {Volts(most)}, but has no edges: "
                + $"with a supply of {Volts(vdd)} it must go under {Volts(low)} and over {Volts(high)}.";
            return new(Severity.Warning, Codes.AnalogLevels, message, Remedy);
        }

        if (sumOfHighs > ClearlyOver * vdd * highs)
        {
            var message = $"'{name}' is high at about {Volts(sumOfHighs / highs)}, but its edges were timed for a supply of {Volts(vdd)}.";
            return new(Severity.Warning, Codes.AnalogLevels, message, Remedy);
        }

        if (firstRest is var (volts, at))
        {
            var message = $"'{name}' rests at {Volts(volts)} from {at}, which is neither low (under {Volts(low)}) nor high "
                + $"(over {Volts(high)}). It is X there.";
            const string Cure = "If it is read there, drive it harder. If the part accepts that level, give --vil or --vih.";
            return new(Severity.Warning, Codes.AnalogLevels, message, Cure);
        }

        if (runts.First is { } runt)
        {
            var message = $"'{name}' has a runt pulse at {runt.At}: it goes to {Volts(runt.PeakVolts)} and back, which is neither low "
                + $"(under {Volts(low)}) nor high (over {Volts(high)}). It was not counted as a pulse, but the part may see one.";
            const string Cure = "Look for a weak driver, two drivers or crosstalk. If the part accepts that level, give --vil or --vih.";
            return new(Severity.Warning, Codes.AnalogLevels, message, Cure);
        }

        return null;
    }

    private static string Volts(double volts) => Quantity.Format(Math.Round(volts, 2), Unit.Volts);

    private Logic LevelOf(double volts) => volts <= low ? Logic.Low : volts >= high ? Logic.High : Logic.X;

    private void Tally(double volts)
    {
        least = Math.Min(least, volts);
        most = Math.Max(most, volts);
        if (volts >= high)
        {
            sumOfHighs += volts;
            highs++;
        }
    }
}
