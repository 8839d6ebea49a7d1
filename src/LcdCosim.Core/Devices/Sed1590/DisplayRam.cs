using LcdCosim.Buses.Hosting;
using LcdCosim.Input.Images;
using LcdCosim.Kernel;
using LcdCosim.Panels;

namespace LcdCosim.Devices.Sed1590;

/// <summary>One chip's 160 x 240 bits, kept as the scan reads them: a group of four lines at a time. It starts unknown.</summary>
internal sealed class DisplayRam
{
    public const int Columns = 160;
    public const int Lines = 240;
    public const int Pages = Lines / 8;
    public const int Groups = Lines / MultiLine.RowsAtOnce;

    private readonly byte[] cells = [.. Enumerable.Repeat(MultiLineSegments.UnknownPixels, Groups * Columns)];

    /// <summary>How a host fills the RAM of that many chips: the datasheet's example, a page at a time.</summary>
    public static ImageFormat ImageFor(int chips) => new(chips * Columns, Lines, image =>
    [
        new Send(IsCommand: true, Sed1590Chip.BytesOf("PDNOR", "CAINC", "CDIR", "CNTCLR")),
        .. Enumerable.Range(0, Pages).SelectMany(page => (Step[])
        [
            new Send(IsCommand: true, page == 0 ? Sed1590Chip.BytesOf("MWRITE") : Sed1590Chip.BytesOf("RETURN", "MWRITE")),
            new Send(IsCommand: false, [.. Enumerable.Range(0, image.Width).Select(column => ByteOf(image, page, column))]),
        ]),
    ]);

    /// <summary>The four pixels of each column.</summary>
    public ReadOnlySpan<byte> Group(int group) => cells.AsSpan(group * Columns, Columns);

    public void Write(int page, int column, Logic value)
    {
        for (var half = 0; half < 2; half++)
        {
            var pixels = value.Slice(half * MultiLine.RowsAtOnce, MultiLine.RowsAtOnce);
            var doubt = pixels.IsKnown ? 0u : MultiLineSegments.UnknownPixels;
            cells[(((2 * page) + half) * Columns) + column] = (byte)(pixels.Ones | doubt);
        }
    }

    private static byte ByteOf(Bitmap image, int page, int column) =>
        (byte)Enumerable.Range(0, 8).Sum(bit => image[column, (8 * page) + bit] ? 1 << bit : 0);
}
