using SixLabors.ImageSharp;
using SixLabors.ImageSharp.PixelFormats;

namespace LcdCosim.Tests.Films;

/// <summary>A film, decoded as a viewer would show it.</summary>
internal sealed class Gif(byte[] file) : IDisposable
{
    // The green of a clear and of a fully dark pixel in the plot of the glass.
    private const double ClearGreen = 0xC2;
    private const double OpaqueGreen = 0x2A;

    private readonly Image<Rgb24> image = Image.Load<Rgb24>(file);

    public int Width => image.Width;

    public int Height => image.Height;

    public int Count => image.Frames.Count;

    public bool Loops => image.Metadata.GetGifMetadata().RepeatCount == 0;

    public double SecondsOf(int frame) => image.Frames[frame].Metadata.GetGifMetadata().FrameDelay / 100.0;

    public double StartOf(int frame) => Enumerable.Range(0, frame).Sum(SecondsOf);

    public int FrameAt(double seconds) => Enumerable.Range(0, Count).Last(frame => StartOf(frame) <= seconds + 1e-9);

    public double Opacity(int frame, int x, int y) => (ClearGreen - image.Frames[frame][x, y].G) / (ClearGreen - OpaqueGreen);

    /// <summary>The pixels that are more than half dark, where each is drawn at this scale.</summary>
    public string[] Pixels(int frame, int scale)
    {
        char At(int x, int y) => Opacity(frame, x * scale, y * scale) > 0.5 ? '#' : '.';
        string Row(int y) => string.Concat(Enumerable.Range(0, Width / scale).Select(x => At(x, y)));

        return [.. Enumerable.Range(0, Height / scale).Select(Row)];
    }

    /// <summary>The green of each pixel, row by row, where each is drawn at this scale.</summary>
    public int[][] Greens(int frame, int scale)
    {
        int[] Row(int y) => [.. Enumerable.Range(0, Width / scale).Select(x => (int)image.Frames[frame][x * scale, y * scale].G)];

        return [.. Enumerable.Range(0, Height / scale).Select(Row)];
    }

    public void Dispose() => image.Dispose();
}
