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
    public static ImageFormat ImageFor(int chips) => new(chips * Columns, Lines, image => [.. StepsToSend(image)]);

    /// <summary>The four pixels of each column.</summary>
    public ReadOnlySpan<byte> Group(int group) => cells.AsSpan(group * Columns, Columns);

    /// <summary>Gives every column of every group these four pixels.</summary>
    public void Fill(byte pixels) => Array.Fill(cells, pixels);

    /// <summary>A byte is eight lines of one column, so each half of it goes to its own group.</summary>
    public void Write(int page, int column, Logic value)
    {
        for (var half = 0; half < 2; half++)
        {
            var pixels = value.Slice(half * MultiLine.RowsAtOnce, MultiLine.RowsAtOnce);
            var unknownMark = pixels.IsKnown ? 0u : MultiLineSegments.UnknownPixels;
            cells[(((2 * page) + half) * Columns) + column] = (byte)(pixels.Ones | unknownMark);
        }
    }

    private static IEnumerable<Step> StepsToSend(Bitmap image)
    {
        yield return new Send(IsCommand: true, Sed1590Chip.BytesOf("PDNOR", "CAINC", "CDIR", "CNTCLR"));
        for (var page = 0; page < Pages; page++)
        {
            string[] commands = page == 0 ? ["MWRITE"] : ["RETURN", "MWRITE"];
            yield return new Send(IsCommand: true, Sed1590Chip.BytesOf(commands));
            yield return new Send(IsCommand: false, BytesOfPage(image, page));
        }
    }

    /// <summary>D0 is the top line of the page.</summary>
    private static byte[] BytesOfPage(Bitmap image, int page)
    {
        var bytes = new byte[image.Width];
        for (var column = 0; column < bytes.Length; column++)
        {
            for (var bit = 0; bit < 8; bit++)
            {
                if (image[column, (8 * page) + bit])
                {
                    bytes[column] |= (byte)(1 << bit);
                }
            }
        }

        return bytes;
    }
}
