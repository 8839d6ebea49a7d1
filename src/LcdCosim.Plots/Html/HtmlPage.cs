using System.Net;
using System.Text;
using LcdCosim.Plots.Drawing;
using LcdCosim.Reports;

namespace LcdCosim.Plots.Html;

/// <summary>A heading as plain text, with the markup that goes under it.</summary>
internal sealed record Block(string Heading, StringBuilder Body);

/// <summary>Takes a text report, and keeps it as blocks of HTML. So the two reports cannot come to say different things.</summary>
internal sealed class HtmlPage() : Page(TextWriter.Null, hasColour: false)
{
    private readonly List<Block> blocks = [new("", new())];

    /// <summary>The first has what came before any heading.</summary>
    public IReadOnlyList<Block> Blocks => blocks;

    private StringBuilder Body => blocks[^1].Body;

    public static IReadOnlyList<Block> Of(Action<Page> write)
    {
        var page = new HtmlPage();
        write(page);
        return page.Blocks;
    }

    /// <summary>Text that stays text, between tags or within a quoted attribute.</summary>
    public static string Escape(string text) => WebUtility.HtmlEncode(Words.Printable(text));

    public static string ClassOf(Tone tone) => tone == Tone.Plain ? "" : $" class=\"{Words.Lower(tone)}\"";

    public override void Line(string text = "", Tone tone = Tone.Plain)
    {
        if (text.Length == 0)
        {
            return;
        }

        // A line that is indented under another, or framed in bars, must keep its spaces.
        var keepsSpaces = text.StartsWith("   ", StringComparison.Ordinal) || text.TrimStart().StartsWith('|');
        var tag = keepsSpaces ? "pre" : "p";
        Body.Append($"<{tag}{ClassOf(tone)}>{Escape(text)}</{tag}>\n");
    }

    public override void Heading(string text) => blocks.Add(new Block(text, new()));

    /// <summary>The figures show it better, where they can be drawn.</summary>
    public override void Sketch(IEnumerable<string> lines)
    {
        if (!Skia.IsUsable)
        {
            Body.Append("<pre>").AppendJoin('\n', lines.Select(Escape)).Append("</pre>\n");
        }
    }

    public override void Table(string[] header, IEnumerable<Row> body)
    {
        // A title that starts with > marks a column of numbers.
        string ColumnClass(int column) => header[column].StartsWith('>') ? " class=\"number\"" : "";
        string Cells(string tag, IEnumerable<string> cells) =>
            string.Concat(cells.Select((cell, column) => $"<{tag}{ColumnClass(column)}>{Escape(cell)}</{tag}>"));

        var titles = Cells("th", header.Select(title => title.TrimStart('>')));
        var rows = string.Concat(body.Select(row => $"<tr{ClassOf(row.Tone)}>{Cells("td", row.Cells)}</tr>\n"));
        Body.Append($"<div class=\"wide\"><table>\n<thead><tr>{titles}</tr></thead>\n<tbody>\n{rows}</tbody></table></div>\n");
    }
}
