using System.Numerics;

namespace LcdCosim.Panels;

/// <summary>A time for which the square of a pixel's voltage is constant.</summary>
internal readonly record struct SquarePulse(double Seconds, double Square);

/// <summary>A short time, and the RMS that the crystal has taken in by the middle of it.</summary>
internal readonly record struct FeltRms(double Start, double Seconds, double Rms)
{
    public double Middle => Start + (Seconds / 2);
}

/// <summary>
/// The square of a pixel's voltage over one period of a drive that repeats. The crystal follows it through a first-order lag, so between
/// two selections a lit pixel falls back towards unlit. That is frame response.
/// </summary>
internal sealed class SquareTrain(IReadOnlyList<SquarePulse> pulses)
{
    /// <summary>A pulse is followed in steps of at most a quarter of the response time, but in no more than 16.</summary>
    private const int StepsInAResponse = 4;
    private const int MaxStepsInAPulse = 16;

    private const int MaxHarmonics = 64;

    /// <summary>How much of a flicker an eye notices, in decibels. It is assumed, after the weighting that flicker meters use.</summary>
    private static readonly (double Hertz, double Decibels)[] EyeResponse = [(0, 0), (20, 0), (30, -3), (40, -6), (50, -12), (60, -40)];

    public double Seconds { get; } = pulses.Sum(pulse => pulse.Seconds);

    public IReadOnlyList<SquarePulse> Pulses => pulses;

    /// <summary>
    /// The shape comes from the pixel's levels with square edges. It is scaled to the RMS given, which has the real ones.
    /// </summary>
    public static SquareTrain OfPixel(MeasuredDrive drive, PixelRms pixel, double rms)
    {
        var pulses = new List<SquarePulse>();
        drive.ForEachInterval(interval =>
        {
            var volts = interval.VoltsOf(interval.Rows[pixel.Row]) - interval.VoltsOf(interval.Columns[pixel.Column]);
            pulses.Add(new SquarePulse(interval.Length.Seconds, volts * volts));
        });
        return new SquareTrain(pulses).ScaledTo(rms);
    }

    /// <summary>The textbook drive of the middle row of so many, at the best whole bias, scaled to the RMS given.</summary>
    public static SquareTrain LineByLine(int lines, int frames, double frameSeconds, bool isLit, double rms)
    {
        var bias = LineDriveFormulas.BestBias(lines);
        var selected = isLit ? bias : bias - 2;
        SquarePulse OfLine(int line) => new(frameSeconds / lines, line % lines == lines / 2 ? selected * selected : 1);

        return new SquareTrain([.. Enumerable.Range(0, lines * frames).Select(OfLine)]).ScaledTo(rms);
    }

    /// <summary>One period, once the crystal has settled into it.</summary>
    public List<FeltRms> Follow(double responseSeconds)
    {
        // From nothing, a period ends at some value b. From a, it ends at b + a x exp(-period / response), which must be a again.
        var fromNothing = pulses.Aggregate(0.0, (square, pulse) => Lag(square, pulse.Square, pulse.Seconds / responseSeconds));
        var felt = fromNothing / -double.ExpM1(-Seconds / responseSeconds);
        var steps = new List<FeltRms>();
        var start = 0.0;
        foreach (var pulse in pulses)
        {
            var count = (int)Math.Clamp(Math.Ceiling(StepsInAResponse * pulse.Seconds / responseSeconds), 1, MaxStepsInAPulse);
            var seconds = pulse.Seconds / count;
            for (var step = 0; step < count; step++)
            {
                var middle = Lag(felt, pulse.Square, (step + 0.5) * seconds / responseSeconds);
                steps.Add(new FeltRms(start + (step * seconds), seconds, Math.Sqrt(middle)));
            }

            felt = Lag(felt, pulse.Square, pulse.Seconds / responseSeconds);
            start += pulse.Seconds;
        }

        return steps;
    }

    /// <summary>The light that an eye sees from the pixel, as a part of that from a clear one.</summary>
    public double MeanLight(LiquidCrystal crystal, double responseSeconds) =>
        Follow(responseSeconds).Sum(step => step.Seconds * crystal.Reflectance(step.Rms)) / Seconds;

    /// <summary>The harmonic of the pixel's light that an eye notices most.</summary>
    public Flicker StrongestFlicker(LiquidCrystal crystal, double responseSeconds)
    {
        var steps = Follow(responseSeconds);
        var light = steps.ConvertAll(step => crystal.Reflectance(step.Rms));
        var mean = steps.Select((step, index) => step.Seconds * light[index]).Sum() / Seconds;
        var strongest = default(Flicker);
        for (var harmonic = 1; harmonic <= MaxHarmonics && harmonic / Seconds < EyeResponse[^1].Hertz; harmonic++)
        {
            var hertz = harmonic / Seconds;
            var sum = Complex.Zero;
            foreach (var (index, step) in steps.Index())
            {
                sum += Complex.FromPolarCoordinates(step.Seconds, 2 * Math.PI * hertz * step.Middle) * (light[index] - mean);
            }

            var swing = 2 * sum.Magnitude / (Seconds * mean) * Noticed(hertz);
            strongest = swing > strongest.Swing ? new Flicker(swing, hertz) : strongest;
        }

        return strongest;
    }

    private static double Lag(double from, double towards, double taus) => from - ((towards - from) * double.ExpM1(-taus));

    private static double Noticed(double hertz)
    {
        var above = Array.FindIndex(EyeResponse, point => point.Hertz > hertz);
        var low = EyeResponse[above - 1];
        var high = EyeResponse[above];
        return Math.Pow(10, double.Lerp(low.Decibels, high.Decibels, (hertz - low.Hertz) / (high.Hertz - low.Hertz)) / 20);
    }

    private SquareTrain ScaledTo(double rms)
    {
        var meanSquare = pulses.Sum(pulse => pulse.Seconds * pulse.Square) / Seconds;
        var factor = meanSquare > 0 ? rms * rms / meanSquare : 0;
        return new SquareTrain([.. pulses.Select(pulse => pulse with { Square = pulse.Square * factor })]);
    }
}
