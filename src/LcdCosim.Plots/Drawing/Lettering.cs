using System.Text.RegularExpressions;
using LcdCosim.Reports;
using ScottPlot;
using SkiaSharp;

namespace LcdCosim.Plots.Drawing;

/// <summary>A style of text, and how much room text takes in it.</summary>
internal readonly partial record struct Lettering(Color Colour, float Size = Theme.TextSize, bool IsBold = false)
{
    public static Lettering Plain => new(Theme.Ink);

    public static Lettering Quiet => new(Theme.Muted);

    public static Lettering Strong(Color colour) => new(colour, IsBold: true);

    public SKFont NewFont() => new(Typefaces.Get(IsBold), Size) { Hinting = SKFontHinting.None, Subpixel = true, LinearMetrics = true };

    public float Width(string text)
    {
        using var font = NewFont();
        return font.MeasureText(Words.Printable(text));
    }

    /// <summary>The text, with its middle left out if it is too wide: names tend to differ at their ends.</summary>
    public string Fit(string text, float width)
    {
        var letters = text.EnumerateRunes().ToArray();
        var fitted = text;

        // Letters are kept at both ends, so this starts from as many as would fit if each were two pixels wide.
        for (var kept = Math.Min(letters.Length / 2, (int)(width / 4)); kept >= 0 && Width(fitted) > width; kept--)
        {
            fitted = $"{string.Concat(letters[..kept])}…{string.Concat(letters[^kept..])}";
        }

        return fitted;
    }

    public IEnumerable<string> Wrap(string text, float width)
    {
        var line = "";
        foreach (var word in LineBreak().Split(text))
        {
            if (line.Length > 0 && Width($"{line} {word}") > width)
            {
                yield return line;
                line = "";
            }

            line = line.Length > 0 ? $"{line} {word}" : Fit(word, width);
        }

        yield return line;
    }

    /// <summary>Any space but one between a number and its unit.</summary>
    [GeneratedRegex(@"(?<!\d) | (?!%|\p{L}{1,2}\b)")]
    private static partial Regex LineBreak();
}
