using LcdCosim.Kernel;

namespace LcdCosim.Running.Levels;

/// <summary>
/// Tells the kernel what a group's resistors do to its logic: the level at rest, and how fast and how far each edge goes.
/// </summary>
internal static class GroupEdges
{
    /// <summary>The levels are those of the inputs on the group.</summary>
    public static void Apply(NetGroup group, IReadOnlyList<PinLevel> levels)
    {
        var hasOpposedPulls = SettleOpposedPulls(group, levels);
        SetSeriesOhms(group);
        foreach (var bit in group.Bits)
        {
            if (bit.Net.Load is not { } load)
            {
                continue;
            }

            if (group.Pulls.Count > 0 && (hasOpposedPulls || group.Resistors.Count > 0))
            {
                load[bit.Bit].PullOhms = group.OhmsAt(bit, holder: null);
            }

            load[bit.Bit].Thresholds = ThresholdsOf(group, bit, levels) ?? Thresholds.Usual;
        }
    }

    /// <summary>A pull-up and a pull-down make a divider. Those that lose let go, or the kernel would take the net for X.</summary>
    private static bool SettleOpposedPulls(NetGroup group, IReadOnlyList<PinLevel> levels)
    {
        var isOpposed = group.Pulls.Any(pull => pull.Source.IsPullDown) && group.Pulls.Any(pull => !pull.Source.IsPullDown);
        var isKnown = group.Pulls.All(pull => pull.Ohms is not null && pull.Driver.Width == 1);
        if (!isOpposed || !isKnown || levels.FirstOrDefault(level => level.Holder is null) is not { } rest)
        {
            return false;
        }

        if (rest.Volts(rail => rail.Volts) is not { } volts)
        {
            return false;
        }

        var vdd = rest.Receiver.Rail.Volts;
        var isHigh = volts > (rest.Receiver.Limits.Low?.VoltsAt(vdd) ?? vdd / 2);
        foreach (var loser in group.Pulls.Where(pull => pull.Source.IsPullDown == isHigh))
        {
            loser.Driver.Set(Logic.Z);
        }

        return true;
    }

    /// <summary>
    /// Each end of a resistor charges its net through everything between it and the driver. Of several, the slowest counts.
    /// </summary>
    private static void SetSeriesOhms(NetGroup group)
    {
        foreach (var resistor in group.Resistors)
        {
            foreach (var (end, otherEnd) in new[] { (resistor.A, resistor.B), (resistor.B, resistor.A) })
            {
                var beyond = NetGroup.Reach(otherEnd.Bit, group.Resistors.Except([resistor]));
                var ohms = group.Drivers.Where(driver => beyond.Contains(driver.Bit)).Select(driver => group.OhmsAt(end.Bit, driver));
                end.Driver.Ohms = ohms.DefaultIfEmpty(resistor.Ohms).MaxBy(spread => spread.Typ);
            }
        }
    }

    /// <summary>Where the first input's edges are timed, as fractions of the bit's own swing. Null where the usual ones must do.</summary>
    private static Thresholds? ThresholdsOf(NetGroup group, NetBit bit, IReadOnlyList<PinLevel> levels)
    {
        if (levels is not [{ Receiver: var receiver }, ..])
        {
            return null;
        }

        // On a plain net, the little that a pull takes from a driver's swing is left out.
        double? VoltsOf(Contact? holder, bool isHigh) => holder is not null && group.Resistors.Count == 0
            ? (isHigh ? holder.Source.Rail?.Volts : 0)
            : new PinLevel(receiver, "", group, bit, holder, isHigh).Volts(rail => rail.Volts);

        var vdd = receiver.Rail.Volts;
        var highs = group.Drivers.Where(driver => !driver.Driver.IsOpenDrain)
            .Select(driver => VoltsOf(driver, isHigh: true) ?? vdd).ToList();
        if (highs.Count == 0 && group.Pulls.Any(pull => !pull.Source.IsPullDown))
        {
            highs.Add(VoltsOf(holder: null, isHigh: true) ?? vdd);
        }

        var high = highs.DefaultIfEmpty(vdd).Min();
        var low = group.Drivers.Select(driver => VoltsOf(driver, isHigh: false) ?? 0).DefaultIfEmpty().Max();
        Thresholds? Between(double? lowVolts, double? highVolts) => lowVolts > low && highVolts < high && lowVolts < highVolts
            ? new Thresholds((lowVolts.Value - low) / (high - low), (highVolts.Value - low) / (high - low))
            : null;

        var limits = receiver.Limits;
        return Between(Thresholds.Usual.Low * vdd, Thresholds.Usual.High * vdd)
            ?? Between(limits.Low?.VoltsAt(vdd), limits.High?.VoltsAt(vdd));
    }
}
