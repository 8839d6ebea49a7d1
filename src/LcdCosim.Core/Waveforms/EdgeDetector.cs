using LcdCosim.Findings;
using LcdCosim.Input;
using LcdCosim.Kernel;

namespace LcdCosim.Waveforms;

/// <summary>
/// Finds the edges of one analog signal. A level holds until the other is reached, so noise between the thresholds makes no edge. A signal
/// that comes to rest between them is X.
/// </summary>
internal sealed class EdgeDetector(double vdd, Thresholds thresholds, Duration samplePeriod = default, InputRating? rating = null)
{
    // Oscilloscopes write a clipped sample as infinity or 9.9e37.
    private const double ClippedVolts = 1000;

    // As parts of the supply: a swing that is more than noise, and a mean high level that is more than overshoot.
    private const double ClearSwing = 0.25;
    private const double ClearlyOver = 1.25;

    // No datasheet at hand lets an input go further below ground.
    private const double MinVolts = -0.3;
    private const double Rounding = 1e-6;

    // Rounded, so that 80 % of 3 V is the 2.4 V that a file may hold.
    private readonly double low = Math.Round(thresholds.Low * vdd, 9);
    private readonly double high = Math.Round(thresholds.High * vdd, 9);
    private readonly Plateau plateau = new(vdd);
    private readonly RuntFinder runts = new(vdd, thresholds.Low * vdd, thresholds.High * vdd);
    private readonly Excursion overMax = new();
    private readonly Excursion underMin = new();
    private Rest? firstRest;

    // Null before the first sample, and after a gap.
    private Logic? level;
    private Instant leftAt;
    private double previousVolts;
    private double minVolts = double.PositiveInfinity;
    private double maxVolts = double.NegativeInfinity;
    private double sumOfHighs;
    private long highSamples;
    private long lowSamples;

    private bool Swings => maxVolts - minVolts >= ClearSwing * vdd;

    /// <summary>Takes the next voltage. The first gives the starting value, which is X between the thresholds.</summary>
    public bool TryFindEdge(Instant from, Instant now, double volts, out Change edge)
    {
        volts = Math.Clamp(volts, -ClippedVolts, ClippedVolts);
        Tally(now, volts);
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
        if (Swings && (minVolts > low || maxVolts < high))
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

    /// <summary>The fault, if the signal's levels break the limits of the chip's inputs.</summary>
    public Remark? JudgeAsInput(string name)
    {
        if (rating is null || FindBreach(rating) is not { } breach)
        {
            return null;
        }

        var message = $"'{name}' {breach.Words} at a supply of {Volts(vdd)}.";
        return rating.IsSupplyGiven
            ? new Remark(Severity.Error, Codes.LogicLevel, message, breach.Remedy)
            : new Remark(Severity.Warning, Codes.LogicLevel, $"{message} That supply is only the default.", "Give the supply with --vdd.")
            {
                IsUncertain = true,
            };
    }

    private Breach? FindBreach(InputRating limits)
    {
        const string ForHigh = "Drive it from the chip's own supply, or through a level shifter. Also check the probe's attenuation.";
        const string ForLow = "Check the ground between the driver and the chip, and any pull-up. Also check the probe's offset.";
        if (overMax.Volts(highSamples) is { } over)
        {
            var assumed = limits.IsMaxAssumed ? "assumed " : "";
            return new Breach($"is high at {Volts(over)}, above the {assumed}absolute maximum of {Volts(limits.MaxVolts)}", ForHigh);
        }

        if (underMin.Volts(lowSamples) is { } under)
        {
            return new Breach($"is low at {Volts(under)}, below the absolute minimum of {Volts(MinVolts)}", ForLow);
        }

        if (Swings && maxVolts < high)
        {
            return new Breach($"never rises above {Volts(maxVolts)}, which is under the VIH of {Volts(high)}", ForHigh);
        }

        if (Swings && minVolts > low)
        {
            return new Breach($"never falls below {Volts(minVolts)}, which is above the VIL of {Volts(low)}", ForLow);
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

    private void Tally(Instant now, double volts)
    {
        // A clipped sample has no voltage to judge.
        if (rating is not null && Math.Abs(volts) < ClippedVolts)
        {
            overMax.Add(now, volts, isBeyond: volts > rating.MaxVolts + Rounding);
            underMin.Add(now, volts, isBeyond: volts < MinVolts - Rounding);
        }

        lowSamples += volts <= low ? 1 : 0;
        minVolts = Math.Min(minVolts, volts);
        maxVolts = Math.Max(maxVolts, volts);
        if (volts >= high)
        {
            sumOfHighs += volts;
            highSamples++;
        }
    }

    private sealed record Rest(double Volts, Instant Since);

    private sealed record Breach(string Words, string Remedy);
}
