namespace LcdCosim.Input.Images;

/// <summary>The plain (P1) and raw (P4) forms of PBM, in which 1 is black.</summary>
internal sealed class PbmReader(byte[] bytes, string name)
{
    private const int End = -1;

    private int position;

    private Place Here => new(name, bytes.AsSpan(0, Math.Min(position, bytes.Length)).Count((byte)'\n') + 1);

    private int Next => position < bytes.Length ? bytes[position] : End;

    public Bitmap ReadPlain()
    {
        SkipBlanks();
        if (!bytes.AsSpan(position).StartsWith("P1"u8))
        {
            throw new Place(name).Error("This is not a PNG, BMP or PBM image.", "Save it as PNG, as BMP, or as PBM (P1 or P4).");
        }

        var (width, height) = ReadHeader();
        var lit = new bool[width * height];
        for (var pixel = 0; pixel < lit.Length; pixel++, position++)
        {
            SkipBlanks();
            lit[pixel] = Next switch
            {
                '0' or '1' => Next == '1',
                End => throw Here.Error($"The image ends after {pixel} of its {width}x{height} pixels.", "Save it again."),
                _ => throw Here.Error($"'{(char)Next}' is not a pixel.", "A plain PBM holds only 0 and 1."),
            };
        }

        SkipBlanks();
        if (Next is '0' or '1')
        {
            throw TooLong(Here, width, height);
        }

        return new Bitmap(width, height, (x, y) => lit[(y * width) + x]);
    }

    public Bitmap ReadRaw()
    {
        var (width, height) = ReadHeader();
        var stride = (width + 7) / 8;
        var start = StartOfRaster(stride * height);
        if (bytes.Length - start < stride * height)
        {
            throw new Place(name).Error($"The image ends before its {width}x{height} pixels do.", "Save it again.");
        }

        // Only another image may follow.
        var rest = bytes.AsSpan(start + (stride * height)).TrimStart(" \t\r\n"u8);
        if (!rest.IsEmpty && !rest.StartsWith("P4"u8))
        {
            throw TooLong(new Place(name), width, height);
        }

        return new Bitmap(width, height, (x, y) => (bytes[start + (y * stride) + (x / 8)] & (0x80 >> (x % 8))) != 0);
    }

    private static InputException TooLong(Place place, int width, int height) =>
        place.Error($"The image has more than the {width}x{height} pixels that its header states.", "Correct its width and height.");

    /// <summary>One blank ends the header, after any comment, unless a program on Windows wrote it as CR LF.</summary>
    private int StartOfRaster(int length)
    {
        if (Next == '#')
        {
            var commentLength = bytes.AsSpan(position).IndexOfAny("\r\n"u8);
            position += Math.Max(commentLength, 0);
        }

        // The LF could also be the first byte of pixels. It is not, if there are enough bytes without it.
        var endsInCrLf = bytes.AsSpan(position).StartsWith("\r\n"u8) && bytes.Length - position >= 2 + length;
        return position + (endsInCrLf ? 2 : 1);
    }

    private Size ReadHeader()
    {
        position += "P1".Length;
        var width = ReadNumber();
        var height = ReadNumber();
        ImageFile.CheckSize(width, height, Here);
        return new Size((int)width, (int)height);
    }

    private long ReadNumber()
    {
        SkipBlanks();
        var start = position;
        var number = 0L;
        for (; Next is >= '0' and <= '9'; position++)
        {
            number = Math.Min((number * 10) + (Next - '0'), int.MaxValue);
        }

        if (position == start)
        {
            throw Here.Error("The PBM header lacks its width or height.", "Start it like: P1 128 64");
        }

        return number;
    }

    /// <summary>Skips white space and comments.</summary>
    private void SkipBlanks()
    {
        while (Next != End)
        {
            if (Next == '#')
            {
                SkipToEndOfLine();
            }
            else if (char.IsWhiteSpace((char)Next))
            {
                position++;
            }
            else
            {
                return;
            }
        }
    }

    private void SkipToEndOfLine()
    {
        while (Next is not (End or '\n' or '\r'))
        {
            position++;
        }
    }

    private readonly record struct Size(int Width, int Height);
}
