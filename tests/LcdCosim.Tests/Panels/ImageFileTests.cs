using System.Text;
using CsCheck;
using LcdCosim.Input;
using LcdCosim.Input.Images;

namespace LcdCosim.Tests.Panels;

public class ImageFileTests
{
    private static readonly string[] Arrow = ["#.#......#", ".#.......#"];

    /// <summary>As Paint saves a monochrome bitmap: a palette of black and white, and a bit for each pixel.</summary>
    private static byte[] ArrowBmp(bool topFirst)
    {
        int[] header = [70, 0, 62, 40, 10, topFirst ? -2 : 2, 0x1_0001, 0, 8, 0, 0, 0, 0, 0x000000, 0xFFFFFF];
        byte[] top = [0x5F, 0x80, 0, 0], bottom = [0xBF, 0x80, 0, 0];
        return [.. "BM"u8, .. header.SelectMany(BitConverter.GetBytes), .. topFirst ? top : bottom, .. topFirst ? bottom : top];
    }

    private static string[] Read(byte[] bytes)
    {
        using var scratch = new Scratch();
        var image = ImageFile.Read(scratch.Write("image", bytes), Place.Nowhere);
        return Pictures.Draw(image.Width, image.Height, (x, y) => image[x, y]);
    }

    [Theory]
    [InlineData("P1\n10 2\n1010000001\n0100000001\n", "utf-8")]
    [InlineData("P1\r\n# made by hand\r\n10 2\r\n1 0 1 0 0 0 0 0 0 1 0 1 0\r\n0 0 0 0 0 0 1", "utf-16")]
    [InlineData("P4\n10 2\n\u00A0\u0040\u0040\u0040", "latin1")]
    [InlineData("P4 #c\n10 2\r\n\u00A0\u0040\u0040\u0040", "latin1")]
    [InlineData("P4\r\n10 2\r\n\u00A0\u0040\u0040\u0040\r\n", "latin1")]
    [InlineData("P4\n10 2#c\n\u00A0\u0040\u0040\u0040P4\n1 1\n\u0080", "latin1")]
    public void A_PBM_is_read_in_each_of_its_forms(string text, string encodingName)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        Assert.Equal(Arrow, Read([.. encoding.GetPreamble(), .. encoding.GetBytes(text)]));
    }

    [Fact]
    public void In_a_PNG_dark_pixels_are_lit_and_transparent_ones_are_not()
    {
        using var bitmap = new SkiaSharp.SKBitmap(4, 1, SkiaSharp.SKColorType.Rgba8888, SkiaSharp.SKAlphaType.Unpremul)
        {
            Pixels = [new(0, 0, 0), new(255, 255, 255), new(0, 0, 0, 0), new(0, 0, 200)],
        };

        Assert.Equal(["#..#"], Read(bitmap.Encode(SkiaSharp.SKEncodedImageFormat.Png, 100).ToArray()));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_BMP_is_read_from_the_bottom_or_the_top_but_only_if_whole(bool topFirst)
    {
        Assert.Equal(Arrow, Read(ArrowBmp(topFirst)));
        Assert.Contains("ends before", Assert.Throws<InputException>(() => Read(ArrowBmp(topFirst)[..^4])).Message);
    }

    [Theory]
    [InlineData("P1\n2 2\n101\n010", "image:4: The image has more than the 2x2 pixels")]
    [InlineData("P4\n8 2\nabcd", "more than the 8x2 pixels")]
    [InlineData("BM", "damaged")]
    [InlineData("P1\n2 2\n10\n1", "ends after 3")]
    [InlineData("P1\n2 2\n10\n12", "image:4: '2' is not a pixel")]
    [InlineData("P4\n16 2\nab", "ends before")]
    [InlineData("P1\n99999 99999\n", "limit")]
    [InlineData("GIF89a", "not a PNG, BMP or PBM")]
    public void A_bad_image_is_refused(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Read(Encoding.ASCII.GetBytes(text))).Message);

    [Fact]
    public void A_damaged_image_gives_a_picture_or_a_clean_error()
    {
        byte[][] samples =
            [File.ReadAllBytes(Outside.Example("logo.png")), Encoding.ASCII.GetBytes(Pictures.ToPbm(Arrow)), ArrowBmp(false)];
        Gen.Select(Gen.OneOfConst(samples), Gen.Int).Holds(
            sample => Assert.True(Record.Exception(() => Read(Damage.Bytes(sample.Item1, sample.Item2))) is null or InputException),
            cases: 400);
    }
}
