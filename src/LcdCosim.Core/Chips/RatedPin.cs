using LcdCosim.Analog.Live;
using LcdCosim.Findings;
using LcdCosim.Kernel;
using static LcdCosim.Input.Rounded;

namespace LcdCosim.Chips;

/// <summary>One power pin with its rating, and the highest and lowest voltages that it has had.</summary>
internal sealed class RatedPin(SupplyPins pins, Rating rating, Rail rail)
{
    /// <summary>How far below ground the absolute maximum ratings let a pin go.</summary>
    private const double AbsoluteMin = -0.3;

    private double highest;
    private double lowest;
    private Instant? overMaxAt;

    // The same with the kicks that a glass gives a soft rail. They are no fault of the supply.
    private double highestKick;
    private double lowestKick;
    private bool hasReportedRange;

    public Rating Rating => rating;

    public string Name => rating.Pin;

    public Rail Rail => rail;

    private string Range => $"{Volts(rating.Min)} to {Volts(rating.Max)}";

    public void Sample(Instant now)
    {
        lowestKick = Math.Min(lowestKick, rail.Volts);
        highestKick = Math.Max(highestKick, rail.Volts);
        var unloaded = rail.UnloadedVolts ?? rail.Volts;
        lowest = Math.Min(lowest, Math.Max(rail.Volts, unloaded));
        highest = Math.Max(highest, Math.Min(rail.Volts, unloaded));
        if (overMaxAt is null && highest > rating.Max + RatingMonitor.Rounding)
        {
            overMaxAt = now;
        }
    }

    /// <summary>A pin on the logic supply is held only to its absolute ratings here: <see cref="JudgeLogicRange"/> has the rest.</summary>
    public void JudgePeaks(bool isOnLogicSupply)
    {
        if (highest > rating.Absolute + RatingMonitor.Rounding)
        {
            ReportPeak($"reaches {Volts(highest)}, above its absolute maximum of {Volts(rating.Absolute)}", overMaxAt);
        }
        else if (overMaxAt is not null && !isOnLogicSupply)
        {
            ReportPeak($"reaches {Volts(highest)}, above its recommended maximum of {Volts(rating.Max)}", overMaxAt);
        }

        if (lowest < AbsoluteMin)
        {
            var message = $"{Name} falls to {Volts(lowest)}, below its absolute minimum of {Volts(AbsoluteMin)}.";
            pins.Report(Name, Codes.OverVoltage, message, $"Keep {Name} above VSS: check the polarity of its supply and its capacitors.");
        }
        else if (lowestKick < AbsoluteMin)
        {
            pins.ReportKick(Name, $"down to {Volts(lowestKick)}, below its absolute minimum of {Volts(AbsoluteMin)}");
        }
        else if (highestKick > Math.Max(highest, rating.Absolute) + RatingMonitor.Rounding)
        {
            pins.ReportKick(Name, $"up to {Volts(highestKick)}, above its absolute maximum of {Volts(rating.Absolute)}");
        }
    }

    /// <summary>Call when the pin is in use and has settled.</summary>
    public void JudgeMinimum()
    {
        var volts = rail.UnloadedVolts ?? rail.Volts;
        if (!hasReportedRange && volts < rating.Min - RatingMonitor.Rounding)
        {
            hasReportedRange = true;
            ReportRange(volts, addition: "", at: null);
        }
    }

    /// <summary>The logic supply is judged by what it is set to, which picked the timing table, and by any step above its range.</summary>
    public void JudgeLogicRange(Spread<double> set, bool worksUnderRange)
    {
        const string NearestTable = " The nearest timing table was used.";
        const string AtTolerance = " That is at the end of its supply's tolerance.";
        bool IsUnder(double volts) => volts < rating.Min - RatingMonitor.Rounding;
        bool IsOver(double volts) => volts > rating.Max + RatingMonitor.Rounding;

        if (IsUnder(set.Typ))
        {
            const string OnlyInSteps = " It is in range only during its supply's 'steps'. Give the working voltage as 'volts'.";
            var effect = IsUnder(highest) ? " The chip takes nothing and drives nothing." : OnlyInSteps;
            ReportRange(set.Typ, worksUnderRange ? NearestTable : effect, Instant.Zero);
        }
        else if (IsOver(set.Typ))
        {
            ReportRange(set.Typ, NearestTable, Instant.Zero);
        }
        else if (IsUnder(set.Min) || IsOver(set.Max))
        {
            ReportRange(IsUnder(set.Min) ? set.Min : set.Max, AtTolerance, Instant.Zero);
        }
        else if (overMaxAt is not null)
        {
            ReportRange(highest, " It steps there for a time.", overMaxAt);
        }
    }

    private void ReportPeak(string what, Instant? at)
    {
        var range = rating.Min > 0 ? $"from {Range}" : $"under {Volts(rating.Max)}";
        pins.Report(Name, Codes.OverVoltage, $"{Name} {what}.", $"Keep {Name} {range}. {rating.Remedy}".TrimEnd(), at);
    }

    private void ReportRange(double volts, string addition, Instant? at)
    {
        var message = $"{Name} is {Volts(volts)}, outside its range of {Range}.{addition}";
        pins.Report(Name, Codes.SupplyRange, message, $"Bring {Name} into that range.", at);
    }
}
