namespace LcdCosim.Reports;

/// <summary>The ANSI code of each way to show text.</summary>
internal enum Tone
{
    Plain = 0,
    Heading = 1,
    Faint = 2,
    Bad = 31,
    Good = 32,
    Doubtful = 33,
}

/// <summary>A row of a table.</summary>
internal sealed record Row(Tone Tone, params string[] Cells);

/// <summary>Plain text with headings and tables, in colour if asked.</summary>
internal class Page(TextWriter writer, bool hasColour)
{
    private const string Indent = "  ";

    public virtual void Line(string text = "", Tone tone = Tone.Plain)
    {
        var safe = Words.Printable(text);
        writer.Write(hasColour && tone != Tone.Plain ? $"\e[{(int)tone}m{safe}\e[0m\n" : $"{safe}\n");
    }

    public virtual void Heading(string text)
    {
        Line();
        Line(text, Tone.Heading);
    }

    public void Item(string text, Tone tone = Tone.Plain) => Line(Indent + text, tone);

    /// <summary>A picture made of characters.</summary>
    public virtual void Sketch(IEnumerable<string> lines)
    {
        foreach (var line in lines)
        {
            Item(line);
        }
    }

    /// <summary>A heading and its items, or nothing if there are none.</summary>
    public void Section(string heading, IEnumerable<string> items, Tone tone = Tone.Plain)
    {
        var lines = items.ToList();
        if (lines.Count == 0)
        {
            return;
        }

        Heading(heading);
        foreach (var line in lines)
        {
            Item(line, tone);
        }
    }

    /// <summary>A column whose header starts with '>' is set to the right.</summary>
    public virtual void Table(string[] header, IEnumerable<Row> body)
    {
        List<Row> rows = [new(Tone.Faint, [.. header.Select(title => title.TrimStart('>'))]), .. body];
        var widths = header.Select((_, column) => rows.Max(row => row.Cells[column].Length)).ToList();
        foreach (var row in rows)
        {
            var cells = row.Cells.Select((cell, column) => header[column] is ['>', ..]
                ? cell.PadLeft(widths[column])
                : cell.PadRight(widths[column]));
            Item(string.Join(Indent, cells).TrimEnd(), row.Tone);
        }
    }
}
