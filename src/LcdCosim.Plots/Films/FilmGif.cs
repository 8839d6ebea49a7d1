using LcdCosim.Panels;
using LcdCosim.Reports.Recorders;
using LcdCosim.Running;
using ScottPlot;

namespace LcdCosim.Plots.Films;

/// <summary>Makes GIFs of a panel, in the colours of its plots. It needs no Skia.</summary>
internal static class FilmGif
{
    private static readonly Duration StillLength = Duration.FromSeconds(2);

    private static readonly Color[] Shades =
    [
        .. Enumerable.Range(0, ShadeTable.Shades)
            .Select(shade => PanelFigures.Clear.MixedWith(PanelFigures.Opaque, shade / (ShadeTable.Shades - 1.0))),
    ];

    // The states of a screen's pixels, and their colours in the same order.
    private static readonly string States = string.Concat(Picture.Off, Picture.On, Picture.Unknown);
    private static readonly Color[] StateColours = [PanelFigures.Unlit, PanelFigures.Lit, PanelFigures.Unknown];

    public static PanelRaster RasterOf(Film film) => new(film.Rows, film.Columns, film.Mounting, film.Mirror, film.TextLayout);

    public static PanelRaster RasterOf(ScreenResult screen) =>
        new(screen.Screen.Image.Rows, screen.Screen.Image.Columns, screen.Mounting, screen.Mirror, screen.TextLayout);

    /// <summary>The whole film, scaled up, as a loop.</summary>
    public static void Write(Stream stream, Film film)
    {
        var raster = RasterOf(film);
        var scale = raster.ViewingScale;
        var gif = new GifWriter(stream, raster.Width * scale, raster.Height * scale, Shades) { Loops = true };
        foreach (var frame in film.Frames)
        {
            gif.Add(raster.Draw(Unpack(film, frame.Shades), scale), frame.To - frame.From);
        }

        if (film.Still is { } still)
        {
            gif.Add(raster.Draw(Unpack(film, still), scale), StillLength);
        }

        gif.Finish();
    }

    /// <summary>One frame of a film, not scaled.</summary>
    public static byte[] OfFrame(Film film, PackedShades shades) => OneImage(RasterOf(film), Unpack(film, shades), Shades);

    /// <summary>A screen as it is driven, not scaled.</summary>
    public static byte[] OfScreen(ScreenResult screen)
    {
        byte[] pixels = [.. screen.Screen.Image.States.Select(state => (byte)States.IndexOf(state))];
        return OneImage(RasterOf(screen), pixels, StateColours);
    }

    private static byte[] Unpack(Film film, PackedShades shades)
    {
        var pixels = new byte[film.Rows * film.Columns];
        shades.Unpack(pixels);
        return pixels;
    }

    private static byte[] OneImage(PanelRaster raster, byte[] pixels, Color[] palette)
    {
        using var file = new MemoryStream();
        var gif = new GifWriter(file, raster.Width, raster.Height, palette);
        gif.Add(raster.Draw(pixels, scale: 1), Duration.Zero);
        gif.Finish();
        return file.ToArray();
    }
}
