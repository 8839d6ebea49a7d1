using LcdCosim.Plots.Films;
using static System.FormattableString;

namespace LcdCosim.Plots.Html.Player;

/// <summary>The pieces of markup that the script reads back. Its times are in picoseconds, which it can hold exactly.</summary>
internal static class Markup
{
    // A small panel is scaled up by a whole number, so that two still fit side by side.
    private const int WidestScaled = 520;
    private const int TallestScaled = 280;

    public static string At(Instant time) => Invariant($"data-at=\"{time.Picoseconds}\"");

    public static string Span(Instant from, Instant to) => Invariant($"{At(from)} data-to=\"{to.Picoseconds}\"");

    public static string Image(byte[] gif, PanelRaster raster, string description)
    {
        var scale = Math.Max(1, Math.Min(WidestScaled / raster.Width, TallestScaled / raster.Height));
        var size = Invariant($"width=\"{raster.Width * scale}\" height=\"{raster.Height * scale}\"");
        return $"<img {size} alt=\"{HtmlPage.Escape(description)}\" src=\"data:image/gif;base64,{Convert.ToBase64String(gif)}\">";
    }
}
