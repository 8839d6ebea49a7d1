using LcdCosim.Benches;
using LcdCosim.Board;

namespace LcdCosim.Running;

/// <summary>A clock that works a switch slowly leaves so much ripple that the rails must be judged over whole periods.</summary>
internal static class SlowClocks
{
    private const int MaxPeriods = 1000;

    /// <summary>The part of a period by which a clock may miss the common one.</summary>
    private const double Slip = 1e-4;
    private static readonly Duration SlowFrom = Duration.FromMicroseconds(500);
    private static readonly Duration LongestCommon = Duration.FromSeconds(5);

    /// <summary>The time after which all such clocks repeat together, or failing that the slowest does. Null if there is none.</summary>
    public static Duration? CommonPeriod(Bench bench, Circuit circuit)
    {
        if (!bench.Parts.Any(part => part.Type == AnalogParts.Switch))
        {
            return null;
        }

        var periods = circuit.Parts.OfType<Clock>()
            .Where(clock => clock.Period >= SlowFrom && MayWorkASwitch(bench, clock))
            .Select(clock => clock.Period)
            .ToList();
        if (periods.Count == 0)
        {
            return null;
        }

        var slowest = periods.Max();
        for (var count = 1; count <= MaxPeriods && slowest * count <= LongestCommon; count++)
        {
            var span = slowest * count;
            if (periods.TrueForAll(period => IsWhole(span.Seconds / period.Seconds)))
            {
                return span;
            }
        }

        return slowest;
    }

    private static bool IsWhole(double count) => Math.Abs(count - Math.Round(count)) < Slip;

    /// <summary>It may if it goes to a switch, or to glue logic.</summary>
    private static bool MayWorkASwitch(Bench bench, Clock clock)
    {
        var own = bench.Parts.First(part => part.Name == clock.Name);
        var others = bench.Parts.Where(part => part != own && part.Model is null).SelectMany(part => part.Nets);
        return others.Intersect(own.Nets, StringComparer.OrdinalIgnoreCase).Any();
    }
}
