namespace LcdCosim.Panels;

/// <summary>A swing of a pixel's light, as a part of its mean and weighted as an eye notices it, at one frequency.</summary>
internal readonly record struct Flicker(double Swing, double Hertz)
{
    /// <summary>The grey whose cycle makes it, or null if the frames themselves do.</summary>
    public GreyLevel? Grey { get; init; }

    /// <summary>The worst among a typical lit pixel, a typical unlit one, and one of each grey.</summary>
    public static Flicker Of(Picture picture)
    {
        var properties = picture.Glass.Properties;
        Flicker OfGroup(PixelGroup group) => SquareTrain.OfPixel(picture.Drive, group.Typical, group.MeanRms)
            .StrongestFlicker(properties.Crystal, properties.ResponseSeconds);

        List<Flicker> all = [default, .. new[] { picture.Lit, picture.Unlit }.OfType<PixelGroup>().Select(OfGroup)];
        foreach (var grey in picture.Greys)
        {
            // An eye does not resolve single pixels, so greys that take turns cancel each other's swing.
            var flicker = OfGroup(grey.Pixels);
            var isOfCycle = flicker.Hertz < 0.99 * picture.FrameHertz;
            all.Add(isOfCycle ? flicker with { Swing = flicker.Swing * grey.InStep, Grey = grey } : flicker);
        }

        return all.MaxBy(flicker => flicker.Swing);
    }
}

/// <summary>What a crystal of any speed makes of one way of driving a lit and an unlit pixel.</summary>
internal sealed record FrameResponse(SquareTrain Lit, SquareTrain Unlit, LiquidCrystal Crystal)
{
    /// <summary>That of the picture's own drive. Null unless it has both lit and unlit pixels.</summary>
    public static FrameResponse? Of(Picture picture)
    {
        if (picture is not { IsDriven: true, Lit: { } lit, Unlit: { } unlit })
        {
            return null;
        }

        return new FrameResponse(
            SquareTrain.OfPixel(picture.Drive, lit.Typical, lit.MeanRms),
            SquareTrain.OfPixel(picture.Drive, unlit.Typical, unlit.MeanRms),
            picture.Glass.Properties.Crystal);
    }

    /// <summary>Line-by-line drive with the picture's duty, frame rate and RMS. So only the shape of its waveform differs.</summary>
    public static FrameResponse LineByLine(Picture picture)
    {
        var frames = picture.Window.Count;
        SquareTrain Train(bool isLit, double rms) =>
            SquareTrain.LineByLine(picture.ScannedRows.Count, frames, picture.Length.Seconds / frames, isLit, rms);

        return new FrameResponse(Train(isLit: true, picture.OnRms), Train(isLit: false, picture.OffRms), picture.Glass.Properties.Crystal);
    }

    /// <summary>The mean light from the unlit pixel over that from the lit one.</summary>
    public double ContrastAt(double responseSeconds) =>
        Unlit.MeanLight(Crystal, responseSeconds) / Lit.MeanLight(Crystal, responseSeconds);
}
