using LcdCosim.Panels;

namespace LcdCosim.Reports;

/// <summary>Draws a picture in a frame, two rows to a line of text.</summary>
internal static class HalfBlocks
{
    public static IEnumerable<string> Draw(IReadOnlyList<string> pixels, int maxWidth)
    {
        var scale = DivideRoundingUp(pixels[0].Length, maxWidth);
        var width = DivideRoundingUp(pixels[0].Length, scale);
        var height = DivideRoundingUp(pixels.Count, scale);
        char Dot(int x, int y) => Commonest(pixels.Skip(y * scale).Take(scale).SelectMany(line => line.Skip(x * scale).Take(scale)));

        yield return $"┌{new string('─', width)}┐";
        for (var y = 0; y < height; y += 2)
        {
            yield return $"│{string.Concat(Enumerable.Range(0, width).Select(x => Block(Dot(x, y), Dot(x, y + 1))))}│";
        }

        yield return $"└{new string('─', width)}┘";
        if (scale > 1)
        {
            yield return $"Shown at 1/{scale} of its size. The plot and the JSON have every pixel.";
        }

        if (pixels.Any(line => line.Contains(Picture.Unknown, StringComparison.Ordinal)))
        {
            yield return "░ rests on unknown RAM.";
        }
    }

    private static int DivideRoundingUp(int count, int size) => ((count - 1) / size) + 1;

    /// <summary>When scaled down, a dot is whatever most of its pixels are, and lit on a tie. Below the last row it is off.</summary>
    private static char Commonest(IEnumerable<char> pixels)
    {
        var commonest = Picture.Off;
        var maxCount = 0;
        foreach (var (pixel, count) in pixels.CountBy(pixel => pixel))
        {
            if (count > maxCount || (count == maxCount && pixel == Picture.On))
            {
                commonest = pixel;
                maxCount = count;
            }
        }

        return commonest;
    }

    private static char Block(char upper, char lower) => (upper, lower) switch
    {
        (Picture.Unknown, _) or (_, Picture.Unknown) => '░',
        (Picture.On, Picture.On) => '█',
        (Picture.On, _) => '▀',
        (_, Picture.On) => '▄',
        _ => ' ',
    };
}
