using System.Text;
using LcdCosim.Kernel;
using LcdCosim.Waveforms;

namespace LcdCosim.Tests.Waveforms;

public class DialectTests
{
    private static readonly SampledBus Short = SampledBus.Random(seed: 1, length: 400);

    // Longer than a window of text and a block of samples.
    private static readonly SampledBus Long = SampledBus.Random(seed: 2, length: 18_000, probes: 4);

    private static readonly Dictionary<string, Func<string, byte[]>> Savings = new()
    {
        ["bom"] = text => Encoding.UTF8.GetBytes('\uFEFF' + text),
        ["crlf"] = text => Encoding.UTF8.GetBytes(text.Replace("\n", "\r\n")),
        ["cr"] = text => Encoding.UTF8.GetBytes(text.Replace('\n', '\r')),
        ["no last newline"] = text => Encoding.UTF8.GetBytes(text.TrimEnd()),
        ["blank lines"] = text => Encoding.UTF8.GetBytes($"\n \n{text.Replace("\n", " \n\n")}\u001A"),
        ["utf-16"] = text => Encoding.Unicode.GetBytes('\uFEFF' + text),
        ["utf-16 unmarked"] = Encoding.Unicode.GetBytes,
        ["utf-16 big-endian unmarked"] = Encoding.BigEndianUnicode.GetBytes,
        ["utf-32"] = text => Encoding.UTF32.GetBytes('\uFEFF' + text),
        ["utf-32 big-endian unmarked"] = new UTF32Encoding(bigEndian: true, byteOrderMark: false).GetBytes,
        ["gzip"] = text => Dialects.Gzip(Encoding.UTF8.GetBytes(text)),
        ["gzip of utf-16"] = text => Dialects.Gzip(Encoding.Unicode.GetBytes('\uFEFF' + text)),
    };

    public static TheoryData<string> EveryDialect => Dialects.EveryName;

    public static TheoryData<string> EverySaving => [.. Savings.Keys];

    [Theory]
    [MemberData(nameof(EveryDialect))]
    public void Every_dialect_gives_the_changes_that_were_written(string name) =>
        AssertGives(Short, Dialects.All[name], Dialects.All[name].Write(Short));

    [Theory]
    [InlineData("vcd-vectors")]
    [InlineData("vcd-ports")]
    [InlineData("vcd-one-line")]
    [InlineData("sigrok-2")]
    [InlineData("sigrok-analog")]
    [InlineData("spreadsheet-microseconds")]
    [InlineData("rigol")]
    public void Nothing_is_lost_between_one_piece_of_a_file_and_the_next(string name) =>
        AssertGives(Long, Dialects.All[name], Dialects.All[name].Write(Long));

    [Theory]
    [MemberData(nameof(EverySaving))]
    public void A_file_saved_another_way_reads_the_same(string saving)
    {
        foreach (var dialect in new[] { "vcd-sigrok", "saleae-2", "sigrok-csv", "rigol" }.Select(name => Dialects.All[name]))
        {
            AssertGives(Short, dialect, Savings[saving](Encoding.UTF8.GetString(dialect.Write(Short))));
        }
    }

    [Theory]
    [InlineData("vcd")]
    [InlineData("vcd-vectors")]
    [InlineData("saleae-2")]
    [InlineData("saleae-2-dates")]
    [InlineData("dsview-decimal-comma")]
    [InlineData("rigol")]
    public void A_file_cut_off_anywhere_gives_only_changes_that_the_whole_one_has(string name)
    {
        var bytes = Dialects.All[name].Write(Short);
        var whole = Reading.Of(bytes);
        var warned = 0;
        for (var length = bytes.Length / 2; length < (bytes.Length / 2) + 60; length++)
        {
            var cut = Reading.Of(bytes[..length]);
            Assert.InRange(cut.Changes.Count, whole.Changes.Count / 3, whole.Changes.Count - 1);
            Assert.Equal(whole.Changes.Take(cut.Changes.Count), cut.Changes);
            warned += cut.Codes.Count(code => code == "cut-off");
        }

        Assert.InRange(warned, 20, 59);
    }

    [Theory]
    [InlineData("vcd-vectors")]
    [InlineData("vcd-long-codes")]
    [InlineData("vcd-reals")]
    [InlineData("vcd-fractions")]
    [InlineData("sigrok-2")]
    [InlineData("sigrok-analog")]
    [InlineData("saleae-2-dates")]
    [InlineData("keysight")]
    public void A_file_four_times_as_long_is_read_in_the_same_memory(string name)
    {
        using var scratch = new Scratch();
        var small = scratch.Write("small", Dialects.All[name].Write(SampledBus.Random(seed: 3, length: 20_000)));
        var large = scratch.Write("large", Dialects.All[name].Write(SampledBus.Random(seed: 3, length: 80_000)));
        Allocated(small);

        // One object for each change would be over 800 kB more.
        Assert.InRange(Allocated(large) - Allocated(small), long.MinValue, 100_000);

        static long Allocated(string path)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            using var waveform = WaveformFile.Open(path, new());
            using var reader = waveform.Read([.. Reading.Everything(waveform)]);
            var buffer = new Change[256];
            while (reader.Read(buffer) > 0)
            {
            }

            waveform.Survey();
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }

    private static void AssertGives(SampledBus capture, Dialect dialect, byte[] bytes)
    {
        var expected = capture.Events.SelectMany(sample => capture.ChangedAt(sample).Select(probe => new Change(
            Instant.Zero + (capture.Period * sample),
            Duration.Zero,
            probe,
            Logic.Of(capture.Probes[probe].Samples[sample])))).ToList();

        var reading = Reading.Of(bytes, dialect.Options(capture));

        Assert.Equal(capture.Names, reading.Names);
        Assert.Equal(expected, reading.Changes);
        Assert.Equal(expected.CountBy(change => change.Channel).Select(count => count.Value - 1L), reading.Counts);
        Assert.Equal(dialect.Exact ? null : capture.Period, reading.Sampling?.Period);
        Assert.InRange(reading.End.Nanoseconds, capture.PeriodNs * (capture.Length - 1), capture.PeriodNs * capture.Length);
        Assert.DoesNotContain(reading.Remarks, remark => remark.Severity != Severity.Note);
    }
}
