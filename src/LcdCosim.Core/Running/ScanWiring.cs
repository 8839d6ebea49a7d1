using LcdCosim.Board;
using LcdCosim.Chips;
using LcdCosim.Findings;
using LcdCosim.Kernel;
using LcdCosim.Panels;
using static System.FormattableString;

namespace LcdCosim.Running;

/// <summary>
/// Finds a driver that gets another scan than the rest of its glass, by counting the edges on their pins of the same name.
/// </summary>
internal static class ScanWiring
{
    /// <summary>A gate between two pins adds an X at power-up, and may hold back the last edge of the run.</summary>
    private const int Slack = 4;

    /// <summary>Tells whether there is such a driver.</summary>
    public static bool Check(Circuit circuit, Glass glass)
    {
        var drivers = circuit.Parts.OfType<IElectrodeDriver>()
            .Where(driver => driver.Commons == glass.Rows || glass.ColumnBanks.Contains(driver.Segments));
        var inputs = drivers.SelectMany(driver => driver.ScanPins.Select(pin => new Input(driver.Name, pin)));
        var isOutOfStep = false;
        foreach (var alike in inputs.GroupBy(input => input.Pin.Name))
        {
            var usual = UsualOf([.. alike]);
            if (alike.FirstOrDefault(input => Differ(input.Pin, usual.Pin)) is not { } odd)
            {
                continue;
            }

            isOutOfStep = true;
            circuit.Findings.For(glass.Name).Error(
                Codes.OutOfStep,
                $"{alike.Key} of {odd.Driver} {Activity(odd.Pin)}, while {alike.Key} of {usual.Driver} {Activity(usual.Pin)}. "
                    + "So the drivers do not show the same line.",
                $"Give {odd.Driver} and {usual.Driver} the same signal on {alike.Key}.");
        }

        return isOutOfStep;
    }

    /// <summary>The one that most agree with, and of equals, the busiest.</summary>
    private static Input UsualOf(List<Input> inputs) => inputs
        .OrderByDescending(input => inputs.Count(other => !Differ(input.Pin, other.Pin)))
        .ThenByDescending(input => input.Pin.Changes)
        .First();

    private static bool Differ(Pin one, Pin other)
    {
        var difference = Math.Abs(one.Changes - other.Changes);
        return difference > Slack || (one.HasEverMoved != other.HasEverMoved && difference > 1);
    }

    private static string Activity(Pin pin) => pin.HasEverMoved ? Invariant($"has {pin.Changes - 1:N0} edges") : $"stays at {pin.Value}";

    private sealed record Input(string Driver, Pin Pin);
}
