using System.Buffers.Binary;
using StbImageSharp;

namespace LcdCosim.Input.Images;

/// <summary>Reads PNG, BMP and PBM. A dark pixel is lit, as on the glass, and a transparent one is not.</summary>
internal static class ImageFile
{
    public const int LongestSide = 4096;
    public const string SaveAgain = "Save it again as PNG or PBM.";

    private const int MaxBytes = 64 << 20;

    public static Bitmap Read(string path, Place namedAt)
    {
        var bytes = InputFile.ReadAll(path, namedAt, MaxBytes);
        return bytes switch
        {
            [0x89, (byte)'P', (byte)'N', (byte)'G', ..] => ReadPng(bytes, new Place(path)),
            [(byte)'B', (byte)'M', ..] => ReadBmp(bytes, new Place(path)),
            [(byte)'P', (byte)'4', ..] => new PbmReader(bytes, path).ReadRaw(),

            // A plain PBM is text, in whatever encoding its editor chose.
            _ => new PbmReader(System.Text.Encoding.UTF8.GetBytes(Decoding.Whole(bytes)), path).ReadPlain(),
        };
    }

    public static void CheckSize(long width, long height, Place place)
    {
        if (width is < 1 or > LongestSide || height is < 1 or > LongestSide)
        {
            throw place.Error(
                $"The image is {width}x{height}, beyond the limit of 1 to {LongestSide} pixels a side.",
                "Scale it to the panel.");
        }
    }

    private static Bitmap ReadPng(byte[] bytes, Place place)
    {
        PngChecks.Check(bytes, place);
        return Decode(bytes, place);
    }

    /// <summary>Checks the length first, because the decoder would show the missing rows of a short file as black.</summary>
    private static Bitmap ReadBmp(byte[] bytes, Place place)
    {
        const int PixelsAt = 10, HeaderLengthAt = 14, WidthAt = 18, HeightAt = 22, DepthAt = 28, CompressionAt = 30;
        const int WindowsHeader = 40, AdobeHeader = 56, Plain = 0, BitFields = 3;
        long Field(int at) => BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(at));

        bool IsUsualKind() => Field(CompressionAt) switch
        {
            Plain => Field(HeaderLengthAt) >= WindowsHeader,
            BitFields => Field(HeaderLengthAt) is >= WindowsHeader and not AdobeHeader,
            _ => false,
        };

        if (bytes.Length < HeaderLengthAt + WindowsHeader || !IsUsualKind())
        {
            throw place.Error("The BMP is compressed, of a rare kind, or damaged.", SaveAgain);
        }

        // A height below zero puts the top row first. Rows are padded to 32 bits.
        var width = Field(WidthAt);
        var height = Math.Abs(Field(HeightAt));
        CheckSize(width, height, place);
        var stride = ((width * bytes[DepthAt]) + 31) / 32 * 4;
        if (Field(PixelsAt) <= 0 || Field(PixelsAt) + (stride * height) > bytes.Length)
        {
            throw place.Error($"The image ends before its {width}x{height} pixels do.", SaveAgain);
        }

        return Decode(bytes, place);
    }

    private static Bitmap Decode(byte[] bytes, Place place)
    {
        try
        {
            var image = ImageResult.FromMemory(bytes, ColorComponents.GreyAlpha);
            return new Bitmap(image.Width, image.Height, (x, y) =>
            {
                var pixel = 2 * ((y * image.Width) + x);
                var darkness = 255 - image.Data[pixel];
                var opacity = image.Data[pixel + 1];
                return darkness * opacity > 255 * 255 / 2;
            });
        }
        catch (InvalidOperationException error)
        {
            throw place.Error($"The image is damaged ({error.Message}).", SaveAgain);
        }
    }
}
