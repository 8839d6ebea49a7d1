using System.Text;
using LcdCosim.Plots.Films;
using LcdCosim.Reports;
using LcdCosim.Running;
using static System.FormattableString;

namespace LcdCosim.Plots.Html.Player;

/// <summary>The screens side by side. They stand for the player on paper or with no script, and the player copies from them.</summary>
internal static class ScreenStrip
{
    public const int MaxPrinted = 48;

    public static void Write(StringBuilder html, RunResult result)
    {
        var screens = result.Screens;
        html.Append("<div class=\"strip\">\n");
        foreach (var (index, screen) in screens.Kept.Index())
        {
            var isLast = index == screens.Kept.Count - 1;
            var hidden = index < MaxPrinted - 1 || isLast ? "" : " hidden";
            var endsBeforeGap = screens.LeftOut > 0 && index == screens.Kept.Count - 2 ? " data-then-left-out" : "";
            var to = isLast ? EndOfLast(screen, result) : screen.Screen.To;
            html.Append($"<figure {Markup.Span(screen.Screen.From, to)}{endsBeforeGap}{hidden}>");
            WriteScreen(html, screen, number: isLast ? screens.Count : index + 1, screens.Count);
            html.Append("</figure>\n");
        }

        var printed = Math.Min(screens.Kept.Count, MaxPrinted);
        if (screens.Count == 0)
        {
            html.Append("<p class=\"faint\">No picture stays for two frames.</p>\n");
        }
        else if (screens.Count > printed)
        {
            var note = Invariant($"These are the first {printed - 1} screens and the last. {screens.Count - printed:N0} are left out.");
            html.Append($"<p class=\"faint\">{note}</p>\n");
        }

        html.Append("</div>\n");
    }

    /// <summary>A screen has only whole frames. If the run ends within the next one, the screen is still on show.</summary>
    private static Instant EndOfLast(ScreenResult screen, RunResult result)
    {
        var frame = result.FirstPanel?.Picture.Window is [.., var last] ? last.Length : Duration.Zero;
        return result.End - screen.Screen.To <= frame ? result.End : screen.Screen.To;
    }

    private static void WriteScreen(StringBuilder html, ScreenResult screen, long number, long count)
    {
        var name = Invariant($"Screen {number:N0} of {count:N0}");
        var greys = screen.Screen.Cycle > 1 ? ", with greys" : "";
        html.Append(Markup.Image(FilmGif.OfScreen(screen), FilmGif.RasterOf(screen), name));
        html.Append($"<figcaption>{name}, {Words.Roughly(screen.Screen.From)} to {Words.Roughly(screen.Screen.To)}{greys}");
        if (screen.Text is { } lines)
        {
            html.Append("<pre>").AppendJoin('\n', lines.Select(line => $"|{HtmlPage.Escape(line)}|")).Append("</pre>");
        }

        html.Append("</figcaption>");
    }
}
