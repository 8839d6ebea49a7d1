using System.Text;
using LcdCosim.Plots.Films;
using LcdCosim.Reports;
using LcdCosim.Reports.Recorders;

namespace LcdCosim.Plots.Html.Player;

/// <summary>The frames of a film, as many as a page can carry. A browser decodes nothing in a template until it is shown.</summary>
internal static class FilmReel
{
    public const int MaxMegabytes = 4;

    /// <summary>Gives a sentence on what is left out, or null if nothing is.</summary>
    public static string? Write(StringBuilder html, Film film, Instant runEnd)
    {
        var raster = FilmGif.RasterOf(film);
        var full = html.Length + (MaxMegabytes << 20);
        var limit = film.LimitReached;
        var end = film.End;
        html.Append("<template class=\"reel\">\n");
        foreach (var frame in film.Frames)
        {
            if (html.Length >= full)
            {
                limit = $"{MaxMegabytes} MB in a page";
                end = frame.From;
                break;
            }

            var image = Markup.Image(FilmGif.OfFrame(film, frame.Shades), raster, "The glass");
            html.Append($"<div {Markup.Span(frame.From, frame.To)}>{image}</div>\n");
        }

        html.Append("</template>\n");
        return limit is null ? null : $"The eye's view stops at its limit of {limit}, and leaves out {end} to {Words.Roughly(runEnd)}.";
    }
}
