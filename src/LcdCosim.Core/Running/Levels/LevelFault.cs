using LcdCosim.Board.Power;

namespace LcdCosim.Running.Levels;

internal enum LevelFaultKind
{
    HighWhileOff,
    OverMax,
    UnderMin,
    UnderVih,
    OverVil,
}

/// <summary>A rail with the voltage that it has for a time.</summary>
internal sealed record SteppedRail(LogicRail Rail, double Volts);

/// <summary>A level that breaks a limit of its input.</summary>
/// <param name="Kind">Which limit.</param>
/// <param name="Volts">The level. Null if its driver has no supply.</param>
/// <param name="Vdd">The input's own supply at that time.</param>
/// <param name="IsAtTolerance">Whether it takes supplies at the ends of their tolerances.</param>
internal sealed record LevelFault(LevelFaultKind Kind, double? Volts, double Vdd, bool IsAtTolerance)
{
    /// <summary>How far below ground every datasheet at hand lets an input go.</summary>
    public const double MinVolts = -0.3;

    private const double Rounding = 1e-6;

    /// <summary>Set if the level would do, but for a rail that has stepped away from its voltage.</summary>
    public SteppedRail? Stepped { get; private init; }

    /// <summary>
    /// With the rails as they are now. A worst-case run also tries the input's supply against the others' opposite ends.
    /// </summary>
    public static LevelFault? Of(PinLevel level, bool boundsWorstCase)
    {
        var fault = Of(level, rail => rail.FedVolts, isAtTolerance: false);
        if (fault is not null)
        {
            return fault with { Stepped = FindStepped(level) };
        }

        if (!boundsWorstCase)
        {
            return null;
        }

        foreach (var (isOwnLow, areOthersLow) in new[] { (true, false), (false, true), (true, true), (false, false) })
        {
            double AtAnEnd(LogicRail rail)
            {
                var isLow = rail.MainSupply == level.Receiver.Rail.MainSupply ? isOwnLow : areOthersLow;
                var end = isLow ? rail.Range.Min : rail.Range.Max;
                return rail.Volts == 0 ? 0 : rail.FedVolts * end / rail.Volts;
            }

            fault ??= Of(level, AtAnEnd, isAtTolerance: true);
        }

        return fault;
    }

    private static LevelFault? Of(PinLevel level, Func<LogicRail, double> voltsOf, bool isAtTolerance)
    {
        var vdd = voltsOf(level.Receiver.Rail);
        var volts = level.Volts(voltsOf);
        return KindOf(level, volts, vdd) is { } kind ? new LevelFault(kind, volts, vdd, isAtTolerance) : null;
    }

    private static SteppedRail? FindStepped(PinLevel level)
    {
        var isRightOtherwise = Of(level, rail => rail.Volts, isAtTolerance: false) is null;
        var rail = level.Rails.FirstOrDefault(rail => Math.Abs(rail.FedVolts - rail.Volts) > Rounding);
        return isRightOtherwise && rail is not null ? new SteppedRail(rail, rail.FedVolts) : null;
    }

    private static LevelFaultKind? KindOf(PinLevel level, double? known, double vdd)
    {
        var receiver = level.Receiver;
        var max = receiver.Limits.Max?.VoltsAt(vdd);
        var isOff = vdd < receiver.Rail.OffVolts;
        if (known is not { } volts)
        {
            // Whatever its supply is, a high level is more than an input may have without its own, unless that input is made for it.
            var isHeldHigh = level.Holder is null || level.IsHigh;
            return isOff && isHeldHigh && max < vdd + LogicRail.LiveVolts ? LevelFaultKind.HighWhileOff : null;
        }

        if (volts > max + Rounding)
        {
            return isOff || receiver.Rail.IsSwitchedOff ? LevelFaultKind.HighWhileOff : LevelFaultKind.OverMax;
        }

        if (max is not null && volts < MinVolts - Rounding)
        {
            return LevelFaultKind.UnderMin;
        }

        return receiver.Power.IsOn && !isOff ? InvalidKindOf(level, volts, vdd) : null;
    }

    private static LevelFaultKind? InvalidKindOf(PinLevel level, double volts, double vdd)
    {
        var isUnderVih = volts < level.Receiver.Limits.High?.VoltsAt(vdd) - Rounding;
        var isOverVil = volts > level.Receiver.Limits.Low?.VoltsAt(vdd) + Rounding;

        // Pulls mean whichever level their own rail gives, and only one that is off or divided gives a low.
        var isMeantHigh = level.Holder is null ? isOverVil || level.Group.Pulls.All(IsLivePullUp) : level.IsHigh;
        if (isMeantHigh)
        {
            return isUnderVih ? LevelFaultKind.UnderVih : null;
        }

        return isOverVil ? LevelFaultKind.OverVil : null;
    }

    private static bool IsLivePullUp(Contact pull) => !pull.Source.IsPullDown && pull.Driver.OutputOn(pull.Bit).IsHigh;
}
