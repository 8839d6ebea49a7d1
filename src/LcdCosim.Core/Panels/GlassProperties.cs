using LcdCosim.Input;

namespace LcdCosim.Panels;

/// <summary>What a panel is made of, and what it can bear. No driver's datasheet gives any of it, so all of it is assumed.</summary>
internal sealed record GlassProperties
{
    public static readonly Setting PixelCapacitance =
        new("pixelCapacitance", Unit.Farads, 1e-12, "capacitance of one pixel") { Min = 0, Max = 1e-6 };
    public static readonly Setting TrackResistance =
        new("trackResistance", Unit.Ohms, 1000, "resistance of a row or column track") { Min = 0 };
    public static readonly Setting Threshold = new("threshold", Unit.Volts, null, "RMS voltage at which a pixel is 10 % dark");
    public static readonly Setting Saturation = new("saturation", Unit.Volts, null, "RMS voltage at which a pixel is 90 % dark");
    public static readonly Setting ResponseTime =
        new("responseTime", Unit.Seconds, 0.15, "time constant with which the crystal follows its drive") { Min = 1e-4, Max = 1e6 };
    public static readonly Setting FlickerLimit =
        new("flickerLimit", null, 0.1, "swing of a pixel's light, as a part of its mean, that an eye notices") { Max = 10 };
    public static readonly Setting DcLimit = new("dcLimit", Unit.Volts, 0.05, "DC across a pixel above which it is damaged in time");
    public static readonly Setting DcTime =
        new("dcTime", Unit.Seconds, 1, "time constant over which a pixel's voltage counts as DC") { Min = 1e-3, Max = 1e6 };
    public static readonly Setting LongestLine =
        new("longestLine", Unit.Seconds, 0.01, "with no new line for this long, scanning has stopped") { Min = 1e-6, Max = 3600 };

    private GlassProperties(Settings values)
    {
        PixelFarads = values[PixelCapacitance];
        TrackOhms = values[TrackResistance];
        Crystal = new LiquidCrystal(values[Threshold], values[Saturation]);
        ResponseSeconds = values[ResponseTime];
        MaxFlicker = values[FlickerLimit];
        DcLimitVolts = values[DcLimit];
        DcSeconds = values[DcTime];
        MaxLine = Duration.FromSeconds(values[LongestLine]);
    }

    public double PixelFarads { get; }

    public double TrackOhms { get; }

    public LiquidCrystal Crystal { get; }

    public double ResponseSeconds { get; }

    public double MaxFlicker { get; }

    public double DcLimitVolts { get; }

    public double DcSeconds { get; }

    public Duration MaxLine { get; init; }

    /// <summary>The settings of a glass, with a liquid crystal that suits the chip.</summary>
    public static Setting[] Settings(double threshold, double saturation) =>
    [
        PixelCapacitance, TrackResistance, Threshold with { Default = threshold }, Saturation with { Default = saturation },
        ResponseTime, FlickerLimit, DcLimit, DcTime, LongestLine,
    ];

    public static GlassProperties From(Settings values)
    {
        if (values[Saturation] <= values[Threshold])
        {
            const string Cause = "The liquid crystal's saturation is not above its threshold.";
            throw values.Place.Error(Cause, "Give both, with saturation the higher.");
        }

        return new GlassProperties(values);
    }
}
