using LcdCosim.Findings;
using static LcdCosim.Input.Rounded;

namespace LcdCosim.Chips;

/// <summary>Power pins whose settled voltages must fall from the first to the last.</summary>
/// <param name="pins">The chip's power pins.</param>
/// <param name="order">The names, from the highest down.</param>
/// <param name="applies">Tells whether these rails are in use now.</param>
/// <param name="mayEqual">Those that may equal the next.</param>
internal sealed class RailOrder(SupplyPins pins, string[] order, Func<bool> applies, string[] mayEqual)
{
    /// <summary>Rails that are closer than this count as equal.</summary>
    private const double EqualVolts = 1e-3;

    private readonly HashSet<string> reportedPins = [];

    /// <summary>Call when the rails have settled. If the top one is off, they have no order.</summary>
    public void Judge()
    {
        if (!applies() || pins.VoltsAt(order[0]) <= RatingMonitor.LiveVolts)
        {
            return;
        }

        for (var index = 1; index < order.Length; index++)
        {
            JudgePair(order[index - 1], order[index]);
        }
    }

    private void JudgePair(string upper, string lower)
    {
        var upperVolts = pins.VoltsAt(upper);
        var lowerVolts = pins.VoltsAt(lower);
        var minDifference = mayEqual.Contains(upper) ? -EqualVolts : EqualVolts;
        if (upperVolts - lowerVolts < minDifference && reportedPins.Add(upper))
        {
            pins.Report(
                upper,
                Codes.RailOrder,
                $"{upper} settles at {Volts(upperVolts)}, which is not above {lower} at {Volts(lowerVolts)}.",
                $"Keep the order {string.Join(" > ", order)}: check which net each pin is on, and the divider.");
        }
    }
}
