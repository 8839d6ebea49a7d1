namespace LcdCosim.Input.Images;

/// <summary>A one-bit image. Outside its edges it is unlit.</summary>
internal sealed class Bitmap(int width, int height, Func<int, int, bool> isLit)
{
    public int Width => width;

    public int Height => height;

    public bool this[int x, int y] => x >= 0 && x < width && y >= 0 && y < height && isLit(x, y);

    public Bitmap Window(int left, int top, int windowWidth, int windowHeight) =>
        new(windowWidth, windowHeight, (x, y) => this[left + x, top + y]);
}
