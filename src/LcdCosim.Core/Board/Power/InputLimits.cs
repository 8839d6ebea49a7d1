using LcdCosim.Input;

namespace LcdCosim.Board.Power;

/// <summary>A limit on an input's voltage, which may depend on the supply.</summary>
/// <param name="VoltsAt">The limit at a given supply.</param>
/// <param name="IsAssumed">Whether it is in no datasheet.</param>
internal sealed record InputLimit(Func<double, double> VoltsAt, bool IsAssumed = false)
{
    /// <summary>VDD + 0.3 V, at which the protection diode of most CMOS inputs begins to conduct.</summary>
    public static InputLimit UsualMax { get; } = new(vdd => vdd + 0.3);

    /// <summary>Reads a voltage, a percentage of the supply, or with a plus sign, a voltage above the supply.</summary>
    public static InputLimit Read(Field field)
    {
        var text = field.Text.Trim();
        var amount = field.Amount(text.EndsWith('%') ? null : Unit.Volts);
        if (amount < 0)
        {
            throw field.Place.Error($"An input level cannot be {text}.", "Give a voltage such as 2V, a part such as 70%, or +0.5V.");
        }

        if (text.EndsWith('%'))
        {
            return new InputLimit(vdd => amount * vdd);
        }

        return text.StartsWith('+') ? new InputLimit(vdd => vdd + amount) : new InputLimit(_ => amount);
    }
}

/// <summary>VIL, VIH and the absolute maximum of a part's inputs. One that is null is not checked.</summary>
internal sealed record InputLimits(InputLimit? Low, InputLimit? High, InputLimit? Max)
{
    /// <summary>What hardly any input beats (assumed): it switches at half its supply, and takes 0.5 V above that supply.</summary>
    public static InputLimits Lenient { get; } = new(
        new InputLimit(vdd => vdd / 2, IsAssumed: true),
        new InputLimit(vdd => vdd / 2, IsAssumed: true),
        new InputLimit(vdd => vdd + 0.5, IsAssumed: true));

    public static InputLimits Read(FieldMap given)
    {
        given.Allow("input level", [PowerKeys.Low, PowerKeys.High, PowerKeys.Max]);
        InputLimit? Find(Key key) => given[key] is { } field ? InputLimit.Read(field) : null;
        return new InputLimits(Find(PowerKeys.Low), Find(PowerKeys.High), Find(PowerKeys.Max));
    }
}
