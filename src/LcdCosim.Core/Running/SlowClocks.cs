using LcdCosim.Benches;
using LcdCosim.Board;

namespace LcdCosim.Running;

/// <summary>A clock that works a switch slowly leaves so much ripple that the rails must be judged over whole periods.</summary>
internal static class SlowClocks
{
    private const int MaxPeriods = 1000;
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

        bool IsWhole(double count) => Math.Abs(count - Math.Round(count)) < Slip;
        var slowest = periods.Max();
        return Enumerable.Range(1, MaxPeriods).Select(count => slowest * count).TakeWhile(span => span <= LongestCommon)
            .FirstOrDefault(span => periods.TrueForAll(period => IsWhole(span.Seconds / period.Seconds)), slowest);
    }

    /// <summary>It may if it goes to a switch, or to glue logic.</summary>
    private static bool MayWorkASwitch(Bench bench, Clock clock)
    {
        var own = bench.Parts.First(part => part.Name == clock.Name);
        var others = bench.Parts.Where(part => part != own && part.Model is null).SelectMany(part => part.Nets);
        return others.Intersect(own.Nets, StringComparer.OrdinalIgnoreCase).Any();
    }
}
