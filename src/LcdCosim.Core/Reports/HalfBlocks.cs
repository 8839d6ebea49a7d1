using LcdCosim.Panels;

namespace LcdCosim.Reports;

/// <summary>Draws a picture in a frame, two rows to a line of text.</summary>
internal static class HalfBlocks
{
    public static IEnumerable<string> Draw(IReadOnlyList<string> pixels, int widest)
    {
        var scale = ((pixels[0].Length - 1) / widest) + 1;
        var (width, height) = (((pixels[0].Length - 1) / scale) + 1, ((pixels.Count - 1) / scale) + 1);

        // When scaled down, a dot is whatever most of its pixels are, and lit on a tie.
        char Dot(int x, int y) => pixels.Skip(y * scale).Take(scale)
            .SelectMany(line => line.Skip(x * scale).Take(scale))
            .CountBy(pixel => pixel)
            .OrderByDescending(kind => (kind.Value, kind.Key == Picture.On))
            .Select(kind => kind.Key)
            .FirstOrDefault(Picture.Off);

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

    private static char Block(char upper, char lower) => (upper, lower) switch
    {
        (Picture.Unknown, _) or (_, Picture.Unknown) => '░',
        (Picture.On, Picture.On) => '█',
        (Picture.On, _) => '▀',
        (_, Picture.On) => '▄',
        _ => ' ',
    };
}
