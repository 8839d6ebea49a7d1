using System.Buffers.Binary;
using LcdCosim.Plots.Drawing;
using LcdCosim.Plots.Html.Player;
using LcdCosim.Reports;
using static System.FormattableString;
using static LcdCosim.Plots.Html.HtmlPage;

namespace LcdCosim.Plots.Html;

/// <summary>A part of the page with a link to it at the top. One with nothing in it is left out.</summary>
internal sealed record Chapter(string Title, IReadOnlyList<Block> Blocks, IReadOnlyList<Figure> Figures)
{
    public bool IsEmpty => Blocks.Count + Figures.Count == 0;

    /// <summary>JavaScript that runs once the page has loaded.</summary>
    public PageScript? Script { get; init; }
}

/// <summary>What stands at the top of the page.</summary>
internal sealed record Banner(string Name, string Verdict, Tone Tone, string Summary, string Scope);

/// <summary>One page that needs nothing else: its policy forbids any request, and any script but its chapters' own.</summary>
internal static class HtmlDocument
{
    // Where a PNG's header has the size of the image, in bytes from its start.
    private const int PngWidthAt = 16;
    private const int PngHeightAt = 20;

    public static void Write(TextWriter writer, Banner banner, IEnumerable<Chapter> chapters)
    {
        var shown = chapters.Where(chapter => !chapter.IsEmpty).Index().ToList();
        var scripts = shown.Select(chapter => chapter.Item.Script).OfType<PageScript>().ToList();
        var links = shown.Select(chapter => Invariant($"<a href=\"#part{chapter.Index}\">{Escape(chapter.Item.Title)}</a>"));
        writer.Write($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{Policy(scripts)}">
            <link rel="icon" href="data:,">
            <title>{Escape(banner.Name)}: {banner.Verdict}</title>
            <style>
            {HtmlStyle.Css}
            {PlayerStyle.Css}
            </style>
            </head>
            <body>
            <header{ClassOf(banner.Tone)}>
            <h1><strong>{banner.Verdict}</strong> {Escape(banner.Name)}</h1>
            <p class="summary">{Escape(Words.Sentence(banner.Summary))}</p>
            <p class="faint">{Escape(banner.Scope)}</p>
            </header>
            <nav>{string.Join('\n', links)}</nav>
            <main>

            """.ReplaceLineEndings("\n"));
        if (!Skia.IsUsable)
        {
            writer.Write($"<p class=\"faint\">{Escape(Skia.Absence)}</p>\n");
        }

        shown.ForEach(chapter => Write(writer, chapter.Item, Invariant($"part{chapter.Index}")));
        writer.Write("</main>\n<footer>Made by LcdCosim.</footer>\n");
        scripts.ForEach(script => writer.Write($"<script type=\"module\">{script.Text}</script>\n"));
        writer.Write("</body>\n</html>\n");
    }

    private static string Policy(IEnumerable<PageScript> scripts)
    {
        var hashes = scripts.Select(script => $"'sha256-{script.Hash}'");
        var allowed = string.Join(' ', hashes.DefaultIfEmpty("'none'"));
        return $"default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src {allowed}";
    }

    private static void Write(TextWriter writer, Chapter chapter, string id)
    {
        writer.Write($"<section id=\"{id}\">\n<h2>{Escape(chapter.Title)}</h2>\n");
        foreach (var block in chapter.Blocks)
        {
            if (block.Heading.Length > 0 && block.Heading != chapter.Title)
            {
                writer.Write($"<h3>{Escape(block.Heading)}</h3>\n");
            }

            writer.Write(block.Body);
        }

        foreach (var figure in chapter.Figures)
        {
            int Size(int at) => BinaryPrimitives.ReadInt32BigEndian(figure.Png.AsSpan(at));
            writer.Write(Invariant($"<figure><img width=\"{Size(PngWidthAt)}\" height=\"{Size(PngHeightAt)}\" "));
            writer.Write($"alt=\"{Escape(figure.Title)}\" src=\"data:image/png;base64,{Convert.ToBase64String(figure.Png)}\">\n");
            writer.Write($"<figcaption>{Escape(figure.Caption)}</figcaption></figure>\n");
        }

        writer.Write("</section>\n");
    }
}
