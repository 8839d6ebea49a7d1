using LcdCosim.Input;

namespace LcdCosim.Panels;

/// <summary>What a panel is made of. No driver's datasheet gives any of it, so all of it is assumed.</summary>
internal sealed record GlassProperties(double PixelFarads, double TrackOhms, LiquidCrystal Crystal, double DcLimitVolts)
{
    public static readonly Setting PixelCapacitance =
        new("pixelCapacitance", Unit.Farads, 1e-12, "capacitance of one pixel") { Min = 0, Max = 1e-6 };
    public static readonly Setting TrackResistance =
        new("trackResistance", Unit.Ohms, 1000, "resistance of a row or column track") { Min = 0 };
    public static readonly Setting Threshold = new("threshold", Unit.Volts, null, "RMS voltage at which a pixel is 10 % dark");
    public static readonly Setting Saturation = new("saturation", Unit.Volts, null, "RMS voltage at which a pixel is 90 % dark");
    public static readonly Setting DcLimit = new("dcLimit", Unit.Volts, 0.05, "DC across a pixel above which it is damaged in time");

    /// <summary>The settings of a glass, with a liquid crystal that suits the chip.</summary>
    public static Setting[] Settings(double threshold, double saturation) =>
        [PixelCapacitance, TrackResistance, Threshold with { Default = threshold }, Saturation with { Default = saturation }, DcLimit];

    public static GlassProperties From(Settings values) => values[Saturation] > values[Threshold]
        ? new(values[PixelCapacitance], values[TrackResistance], new LiquidCrystal(values[Threshold], values[Saturation]), values[DcLimit])
        : throw values.Place.Error(
            "The liquid crystal's saturation is not above its threshold.",
            "Give both, with saturation the higher.");
}
