using LcdCosim.Reports;
using ScottPlot;
using SkiaSharp;

namespace LcdCosim.Plots.Drawing;

/// <summary>Draws in pixels, for what must keep its size whatever the axes are: labels, arrows and images.</summary>
internal sealed class Pen(SKCanvas canvas)
{
    /// <summary>Puts the given point of the text's capitals at a position.</summary>
    public void Text(string text, Pixel at, Alignment anchor, Lettering style, float degrees = 0)
    {
        using var font = style.NewFont();
        using var paint = Paint(style.Colour);
        var x = -style.Width(text) * anchor.HorizontalFraction();
        var y = font.Metrics.CapHeight * anchor.VerticalFraction();
        canvas.Save();
        canvas.Translate(at.X, MathF.Round(at.Y));
        canvas.RotateDegrees(degrees);
        canvas.DrawText(Words.Printable(text), x, MathF.Round(y), font, paint);
        canvas.Restore();
    }

    public void Line(Color colour, float width, params Pixel[] points)
    {
        using var paint = Paint(colour);
        paint.IsStroke = true;
        paint.StrokeWidth = width;
        paint.StrokeJoin = SKStrokeJoin.Round;
        Draw(points, paint);
    }

    public void Fill(Color colour, params Pixel[] corners)
    {
        using var paint = Paint(colour);
        Draw(corners, paint);
    }

    public void Fill(Color colour, PixelRect area) => Fill(colour, area.TopLeft, area.TopRight, area.BottomRight, area.BottomLeft);

    /// <summary>Stretches a grid of colours over an area, with hard edges.</summary>
    public void Cells(PixelRect area, int columns, int rows, Func<int, int, Color> colourAt)
    {
        using var bitmap = new SKBitmap(columns, rows);
        bitmap.Pixels = [.. Enumerable.Range(0, columns * rows).Select(cell => colourAt(cell % columns, cell / columns).ToSKColor())];
        using var image = SKImage.FromBitmap(bitmap);
        canvas.DrawImage(image, area.ToSKRect(), new SKSamplingOptions(SKFilterMode.Nearest));
    }

    public void Within(PixelRect area, Action draw)
    {
        canvas.Save();
        canvas.ClipRect(area.ToSKRect());
        draw();
        canvas.Restore();
    }

    private static SKPaint Paint(Color colour) => new() { Color = colour.ToSKColor(), IsAntialias = true };

    private void Draw(Pixel[] points, SKPaint paint)
    {
        using var path = new SKPath();
        path.AddPoly([.. points.Select(point => point.ToSKPoint())], close: false);
        canvas.DrawPath(path, paint);
    }
}
