using LcdCosim.Input;
using LcdCosim.Kernel;

namespace LcdCosim.Board;

/// <summary>Reads values that are one figure or min:typ:max, widened by a <c>tolerance</c> beside them.</summary>
internal static class Tolerances
{
    // The largest of each give a time constant of 1000 s, which keeps an edge under an hour.
    public static readonly Setting Ohms = new("ohms", Unit.Ohms, null, "The resistance: one figure, or min:typ:max.") { Max = 1e8 };
    public static readonly Setting Capacitance =
        new("capacitance", Unit.Farads, null, "Of each bit, such as 50pF. It makes the edges real.") { Max = 1e-5 };

    private static readonly Setting Tolerance = new("tolerance", null, 0, "Widens the value, as in 5%.") { Min = 0, Max = 0.99 };

    public static Key OhmsKey { get; } = Key.Of(Ohms) with { Example = "4k7" };

    public static Key ToleranceKey { get; } = Key.Of(Tolerance);

    /// <summary>The key of a part's main value, such as a capacitor's farads.</summary>
    public static Key ValueKey(string name, string example) => new(name, "One figure, or min:typ:max.") { Example = example };

    public static Spread<double> Read(Field field, Unit unit, FieldMap beside) => Widened(field.Spread(part => part.Amount(unit)), beside);

    public static Spread<double>? Find(Setting setting, FieldMap map) => map[setting.Name]?.Spread(setting.Read);

    public static Spread<double> Widened(Spread<double> spread, FieldMap beside)
    {
        var tolerance = Tolerance.ValueIn(beside);
        double Slack(double figure) => Math.Abs(figure) * tolerance;
        return spread with { Min = spread.Min - Slack(spread.Min), Max = spread.Max + Slack(spread.Max) };
    }

    /// <summary>The resistance of a part's outputs in this run, if it states one.</summary>
    public static Spread<double>? OhmsOf(Socket socket) =>
        Find(Ohms, socket.Settings) is { } ohms ? socket.Simulation.PickSlowing(ohms) : null;
}
