using LcdCosim.Kernel;

namespace LcdCosim.Input;

/// <summary>Reads VIL and VIH, each in volts or as a percentage of the supply.</summary>
internal static class ThresholdFields
{
    /// <summary>One that is not given keeps its <paramref name="usual"/> value.</summary>
    public static Thresholds Read(Field? low, Field? high, double vdd, Thresholds usual)
    {
        var read = new Thresholds(Fraction(low, vdd) ?? usual.Low, Fraction(high, vdd) ?? usual.High);
        if (read.Low >= read.High && (low ?? high) is { } given)
        {
            var vil = Rounded.Volts(read.Low * vdd, decimals: 2);
            var vih = Rounded.Volts(read.High * vdd, decimals: 2);
            throw given.Place.Error($"The low threshold, {vil}, is not under the high one, {vih}.", "Give both, with the low one lower.");
        }

        return read;
    }

    private static double? Fraction(Field? field, double vdd)
    {
        if (field is null)
        {
            return null;
        }

        var fraction = field.Text.TrimEnd().EndsWith('%') ? field.Amount(unit: null) : field.Amount(Unit.Volts) / vdd;
        if (fraction is not (> 0 and < 1))
        {
            throw field.Place.Error(
                $"The threshold '{field.Text}' is not between 0 V and the supply of {Quantity.Format(vdd, Unit.Volts)}.",
                "Give a voltage such as 0.8V, or a part of the supply such as 30%.");
        }

        return fraction;
    }
}
