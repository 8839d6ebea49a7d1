using System.Text;
using LcdCosim.Input;

namespace LcdCosim.Tests.Input;

public sealed class TextFileTests : IDisposable
{
    private static readonly Place NamedAt = new("bench.yaml", 7);

    private readonly Scratch scratch = new();

    [Theory]
    [InlineData("utf-8", "")]
    [InlineData("utf-8", "\uFEFF")]
    [InlineData("utf-16", "")]
    [InlineData("utf-16", "\uFEFF")]
    [InlineData("utf-16BE", "")]
    [InlineData("utf-16BE", "\uFEFF")]
    [InlineData("utf-32", "")]
    [InlineData("utf-32BE", "\uFEFF")]
    [InlineData("latin1", "")]
    public void Any_encoding_and_any_line_end_give_the_same_text(string encoding, string mark)
    {
        var path = scratch.Write("text", Encoding.GetEncoding(encoding).GetBytes($"{mark}wait: 5 µs\r\nb\rc\n"));

        Assert.Equal("wait: 5 µs\nb\nc\n", TextFile.Read(path, NamedAt).Text);
    }

    [Fact]
    public void A_fault_is_reported_where_the_file_was_named()
    {
        Assert.StartsWith("bench.yaml:7: There is no file", Refusal(scratch["none"]));
        Assert.Contains("is a folder", Refusal(scratch.Folder));
        Assert.Contains("is not a text file", Refusal(scratch.Write("binary", [0x89, 0x50, 0x4E, 0x47, 0, 1, 2, 3])));
        Assert.Contains("limit of 16 MB", Refusal(scratch.Write("large", new byte[TextFile.MaxBytes + 1])));
    }

    public void Dispose() => scratch.Dispose();

    private static string Refusal(string path) => Assert.Throws<InputException>(() => TextFile.Read(path, NamedAt)).Message;
}
