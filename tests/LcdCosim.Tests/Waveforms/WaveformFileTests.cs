using System.Text;
using CsCheck;
using LcdCosim.Waveforms;

namespace LcdCosim.Tests.Waveforms;

public class WaveformFileTests
{
    private const string Dump = "$timescale 1ns $end $var wire 1 ! a $end #0 0! #5 1!\n";

    private static readonly string[] Splinters =
    [
        "", " ", "\n", "\r", ",", ";", "\t", "\"", ".", "-", "#", "$end", "$var", "$dumpoff", "[", ":", "]", "b", "r", "p", "x", "0", "1",
        "e-999", "e999", "e18", "99999999999999999999", "0.000000000000000000001", "inf", "nan", "µ", "s", "Time", "\0",
    ];

    public static TheoryData<string> EveryDialect => Dialects.EveryName;

    [Theory]
    [InlineData("", "The file is empty")]
    [InlineData("\u00EF\u00BB\u00BF \r\n", "The file is empty")]
    [InlineData("\0\0\0\0\0\0\0\u0001\u0049\0", "fst2vcd")]
    [InlineData("GHDLwave\n", "--vcd=")]
    [InlineData("<SALEAE>\0\0", "Export Data")]
    [InlineData("\u0089PNG\r\n\u001A\n\0\0\0\r", "binary file")]
    [InlineData("\u001F\u008B\u0008\u00FF\u00FF\u00FF", "")]
    [InlineData("Dear reader,\nthis is a letter.\n", "no rows of samples")]
    public void What_is_no_waveform_is_refused_with_a_remedy(string bytes, string message) =>
        Assert.Matches($"capture: .*{message}", Reading.Refusal(Encoding.Latin1.GetBytes(bytes)));

    [Theory]
    [InlineData("meta.json", "Saleae capture (.sal)")]
    [InlineData("header", "DSView session (.dsl)")]
    [InlineData("[Content_Types].xml", "Save the sheet as CSV")]
    [InlineData("dump.vcd", "Unpack it")]
    public void Another_tools_archive_is_recognised(string entry, string message) =>
        Assert.Contains(message, Reading.Refusal(Dialects.Zip((entry, [0]))));

    [Fact]
    public void A_missing_file_and_a_folder_are_told_apart()
    {
        using var scratch = new Scratch();

        Assert.Contains("There is no file", Assert.Throws<InputException>(() => new Reading(scratch["none.vcd"])).Message);
        Assert.Contains("is a folder", Assert.Throws<InputException>(() => new Reading(scratch.Folder)).Message);
    }

    [Fact]
    public void The_content_decides_the_format_even_after_a_simulators_message()
    {
        using var scratch = new Scratch();

        Assert.Equal("0:0 5:1", new Reading(scratch.Write("dump.csv", $"VCD info: dumpfile opened for output.\n{Dump}")).Story());
    }

    [SkippableFact]
    public async Task A_pipe_can_be_read_more_than_once()
    {
        using var scratch = new Scratch();
        Outside.Run("mkfifo", scratch["pipe"]);
        var writing = Task.Run(() => scratch.Write("pipe", Dump));

        var reading = new Reading(scratch["pipe"]);

        await writing;
        Assert.Equal("0:0 5:1", reading.Story());
        Assert.Equal([1], reading.Counts);
    }

    [Theory]
    [MemberData(nameof(EveryDialect))]
    public void A_mangled_file_gives_a_result_or_a_clean_error(string name)
    {
        var capture = SampledBus.Random(seed: 4, length: 12);
        var dialect = Dialects.All[name];
        var sound = Encoding.Latin1.GetString(dialect.Write(capture));

        // In a zip, only an edit that keeps the length gets past the directory.
        var keepLength = sound.StartsWith("PK", StringComparison.Ordinal);
        Mangled(sound, keepLength).Holds(text => ReadOrRefuse(Encoding.Latin1.GetBytes(text), dialect.Options(capture)), cases: 60);
    }

    [Fact]
    public void Mangled_metadata_gives_a_result_or_a_clean_error() =>
        Mangled("capturefile=logic-1\nsamplerate=1.5 MHz\nunitsize=2\nprobe1=A\nprobe16=B\nanalog17=C", keepLength: false).Holds(
            text => ReadOrRefuse(
                Dialects.Zip(Dialects.Metadata(text), ("logic-1-1", [1, 2, 3, 4]), ("analog-1-17-1", new byte[8])),
                new()),
            cases: 300);

    private static Gen<string> Mangled(string sound, bool keepLength)
    {
        var splinter = Gen.OneOf(Gen.OneOfConst(Splinters), Gen.Char['\0', '\u00FF'].Select(letter => $"{letter}"));
        return Gen.Select(Gen.Int[0, sound.Length - 1], Gen.Int[0, 4], splinter).Array[1, 4].Select(edits =>
            edits.Aggregate(sound, Apply));

        string Apply(string text, (int At, int Removed, string Added) edit)
        {
            var at = Math.Min(edit.At, text.Length);
            return text[..at] + edit.Added + text[Math.Min(at + (keepLength ? edit.Added.Length : edit.Removed), text.Length)..];
        }
    }

    private static void ReadOrRefuse(byte[] bytes, ReadOptions options)
    {
        var fault = Record.Exception(() => Reading.Of(bytes, options));

        Assert.True(fault is null or InputException, $"{fault}");
    }
}
