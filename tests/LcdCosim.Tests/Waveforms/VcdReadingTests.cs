using System.IO.Compression;
using System.Text;
using LcdCosim.Waveforms;

namespace LcdCosim.Tests.Waveforms;

public class VcdReadingTests
{
    private const string Timescale = "$timescale 1ns $end ";

    // One line, so the body starts on line 2.
    private const string Header = Timescale + "$var wire 4 ! bus $end $var wire 1 \" pin $end $enddefinitions $end\n";

    [Theory]
    [InlineData("b1", "0001")]
    [InlineData("bx1", "xxx1")]
    [InlineData("BZ0", "zzz0")]
    [InlineData("b0x", "000x")]
    [InlineData("bH", "0001")]
    [InlineData("bHLZ-", "10zx")]
    [InlineData("buwhl", "xx10")]
    [InlineData("b00001010", "1010")]
    [InlineData("b0b10", "0010")]
    [InlineData("b0B1010", "1010")]
    [InlineData("z", "zzzz")]
    [InlineData("pUDZN 0660 6006", "10zx")]
    public void A_vector_is_extended_as_the_standard_says(string value, string bits) =>
        Assert.Equal($"0:{bits}", Reading.Of($"{Header}#0\n{value} !\n").Story());

    [Theory]
    [InlineData("8 ! d [7:0]", "d", 7, 0)]
    [InlineData("4 ! d[1:4]", "d", 1, 4)]
    [InlineData("4 ! d [1:-2]", "d", 1, -2)]
    [InlineData("1 ! D [7]", "D[7]", 0, 0)]
    [InlineData("8 ! ram[3] [7:0]", "ram[3]", 7, 0)]
    [InlineData("16 ! pair [1:0]", "pair", 15, 0)]
    [InlineData("1 ! Channel 0", "Channel 0", 0, 0)]
    [InlineData("[3:0] <1 port", "port", 3, 0)]
    public void A_declaration_gives_a_name_and_a_range(string declaration, string name, int left, int right) => Assert.Equal(
        new Signal(0, "", name, SignalKind.Logic, left, right),
        Assert.Single(Reading.Of($"{Timescale}$var wire {declaration} $end\n").Signals));

    [Fact]
    public void Scopes_may_be_nameless_or_reopened_and_identifiers_shared()
    {
        var reading = Reading.Of(Timescale + """
            $scope module $end $scope odd top $end $var wire 1 ! a $end $upscope $end $upscope $end
            $attrbegin misc 02 STD_LOGIC 1028 $end
            $scope module top $end $var wire 1 ! a $end $scope begin inner $end $var reg 1 ! b $end $upscope $end $upscope $end
            $enddefinitions $end #0 0! #5 1!
            """);

        Assert.Equal([("top.a", 0), ("top.inner.b", 0)], reading.Signals.Select(signal => (signal.Path, signal.Id)));
        Assert.Equal(["0:0 5:1", "0:0 5:1"], [reading.Story(0), reading.Story(1)]);
    }

    [Fact]
    public void A_slice_of_a_wide_vector_changes_only_when_its_own_bits_do()
    {
        var zeros = new string('0', 64);
        var text = $"{Timescale}$var reg 100 ! wide $end #0 bz ! #1 b101{zeros} ! #2 b101{zeros[1..]}1 ! #3 b1 !\n";

        var reading = Reading.Of(text, choose: waveform => [new(waveform.Signals[0], 64, 4)]);

        Assert.Equal("0:zzzz 1:0101 3:0000", reading.Story());
        Assert.Equal([3], reading.Counts);
    }

    [Fact]
    public void The_survey_leaves_out_a_value_that_is_only_spelt_differently()
    {
        var reading = Reading.Of(Timescale + """
            $var reg 4 ! v $end $var real 64 " r $end $var string 0 # s $end $var real 1 $ state $end
            #0 b1 ! r1 " sa # sidle $
            #1 b0001 ! r1.0e0 " sa # sidle $
            #2 bx ! r2 " sb # sbusy $
            #3 bUUXX ! r2.5 " s #
            """);

        Assert.Equal([1, 2, 2, 1], reading.Counts);
        Assert.Equal(
            [SignalKind.Logic, SignalKind.Analog, SignalKind.Text, SignalKind.Text],
            reading.Signals.Select(signal => signal.Kind));
    }

    [Fact]
    public void A_signal_with_no_starting_value_starts_unknown() =>
        Assert.Equal("3:x 9:1", Reading.Of($"{Header}#3 b0 ! #9 1\"\n").Story(1));

    [Fact]
    public void Signals_are_unknown_while_dumping_is_off()
    {
        var reading = Reading.Of($"{Header}#0 b1 ! 1\"\n#10 $dumpoff $end\n#20 $dumpon b1 ! 0\" $end\n");

        Assert.Equal(["0:0001 10:xxxx 20:0001", "0:1 10:x 20:0"], [reading.Story(0), reading.Story(1)]);
        Assert.Equal((Severity.Warning, "not-captured"), (Assert.Single(reading.Remarks).Severity, reading.Remarks[0].Code));
    }

    [Theory]
    [InlineData("$dumpoff x\" $end")]
    [InlineData("$dumpoff $end x\"")]
    [InlineData("$dumpoff x\" $end 0\"")]
    public void Values_in_the_instant_of_a_dumpoff_do_not_end_its_gap(string off)
    {
        var reading = Reading.Of($"{Header}#0 1\"\n#5\n#10 {off}\n#20 $dumpon 1\" $end\n");

        Assert.Equal("0:1 10:x 20:1", reading.Story(1));
        Assert.Equal([false, true, false], reading.Changes.Where(change => change.Channel == 1).Select(change => change.StartsGap));
    }

    [Fact]
    public void Dumping_may_come_back_on_in_the_instant_that_it_went_off() =>
        Assert.Equal("0:1 10:x 10:0", Reading.Of($"{Header}#0 1\"\n#10 $dumpoff x\" $end $dumpon 0\" $end\n").Story(1));

    [Fact]
    public void The_vectors_of_PyMTL3_are_read()
    {
        var reading = new Reading(Outside.Case("0b-prefix.vcd"));

        Assert.Equal(["0:0 50:1", "0:00 50:10"], [reading.Story(0), reading.Story(1)]);
        Assert.Equal([1, 1], reading.Counts);
    }

    [Fact]
    public void A_closing_comment_on_another_limit_is_no_cut() => Assert.Empty(new Reading(Outside.Case("closing-comment.vcd")).Remarks);

    [Fact]
    public void Times_finer_than_a_picosecond_are_rounded_with_a_note()
    {
        var reading = Reading.Of("$timescale 1 fs $end $var wire 1 ! a $end #0 0! #1000 1! #39600499 0! #39601500 1!\n");

        Assert.Equal("0:0 0.001:1 39.6:0 39.602:1", reading.Story());
        Assert.Equal(["times-rounded"], reading.Codes);
    }

    [Fact]
    public void The_files_own_timescale_beats_the_flag_with_a_warning()
    {
        var reading = Reading.Of($"{Header}#7\n", new(Timescale: Duration.FromMicroseconds(1)));

        Assert.Equal(7, reading.End.Nanoseconds);
        Assert.Equal(["timescale-unused"], reading.Codes);
    }

    [Theory]
    [InlineData(Header + "#10\n#9\n", ":3: Time runs backwards, from 10 ns to 9 ns")]
    [InlineData(Header + "#0\r\n\r#4611686018427388\n", ":4: The time '#4611686018427388' is beyond the limit of 53 days")]
    [InlineData(Header + "#0 1\" #1\n#18446744073709551621", ":3: The time '#18446744073709551621' is beyond")]
    [InlineData(Header + "#1x\n", ":2: '#1x' is not a time")]
    [InlineData(Header + "#0\n1?\n", ":3: No $var declares the identifier '?'")]
    [InlineData(Header + "#0\n$\"\n#5\n1\"\n", ":3: '$\"' is not a command")]
    [InlineData(Header + "b102 !\n", ":2: '102' is not a value in binary")]
    [InlineData(Header + "b0b !\n", ":2: '0b' is not a value in binary")]
    [InlineData(Header + "b10000 !\n", ":2: 'bus' is declared with a width of 4")]
    [InlineData(Header + "r1.5 !\n", ":2: 'bus' is declared with a width of 4, but is given a real")]
    [InlineData(Header + "#0\n" + Header, ":3: A declaration comes after the first values")]
    [InlineData("$var wire 1 ! a $end\n#0\n", "--timescale")]
    [InlineData("$timescale 1 $end\n$var wire 1 ! a $end\n", ":1: '1' is not a timescale")]
    [InlineData(Timescale + "$enddefinitions $end\n", "declares no signals")]
    [InlineData(Timescale + "\n$var wire 1 ! a\n$var wire 1 # b $end\n", ":2: This declaration has no $end")]
    [InlineData(Timescale + "\n$var wire 1 ! a", ":2: The file is cut off in its declarations")]
    [InlineData(Timescale + "$var wire 99999999999 ! a $end\n", "wider than the limit of 1048576 bits")]
    public void A_fault_names_its_line_and_its_cause(string text, string message) => Assert.Contains(message, Reading.Refusal(text));

    [Fact]
    public void A_comment_that_swallows_the_rest_of_the_dump_is_refused() => Assert.Contains(
        "in a comment that has no $end",
        Reading.Refusal($"{Header}#0 $comment oops\n{string.Concat(Enumerable.Range(1, 100).Select(time => $"#{time}\n"))}"));

    [Fact]
    public void Lines_are_counted_across_windows() =>
        Assert.Contains(":100002: ", Reading.Refusal(Header + string.Concat(Enumerable.Repeat("#10\r\n", 100_000)) + "#9\r\n"));

    [Fact]
    public void Absurd_sizes_are_refused_by_their_limits()
    {
        Assert.Contains("word is longer than the limit of 4 MB", Reading.Refusal(Header + new string('b', 9 << 20)));
        Assert.Contains("limit of 1000", Reading.Refusal(string.Concat(Enumerable.Repeat("$scope module $end\n", 1001))));
        Assert.Contains("limit of 4096", Reading.Refusal($"$var wire 1 ! {new string('a', 5000)} $end\n"));
    }

    [Fact]
    public void A_gzip_that_lacks_its_end_is_noticed_even_after_a_whole_line()
    {
        var packed = Dialects.Gzip(Encoding.UTF8.GetBytes($"{Header}#0 1\"\n#5 0\"\n"));

        Assert.Equal(["cut-off"], Reading.Of(packed[..^4]).Codes);
    }

    [Fact]
    public void A_gzip_is_known_to_be_cut_off_whatever_bytes_stand_in_place_of_its_size()
    {
        // Without compression the bytes before a cut are the text's own, and in UTF-32 those of a line end read as a size of 10.
        var text = Encoding.UTF32.GetBytes($"{Header}#0 1\"\n#5 0\"\n");
        var packed = new MemoryStream();
        using (var packer = new GZipStream(packed, CompressionLevel.NoCompression))
        {
            packer.Write(text);
        }

        var whole = packed.ToArray();
        var cut = whole[..(whole.AsSpan().IndexOf(text) + text.Length)];

        Assert.Empty(Reading.Of(whole).Codes);
        Assert.Equal(["cut-off"], Reading.Of(cut).Codes);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(512)]
    public void A_gzip_of_several_members_is_whole_even_with_padding(int padding)
    {
        string[] members = [Header, "#0 1\"\n", "#5 0\"\n"];
        var packed = members.SelectMany(member => Dialects.Gzip(Encoding.UTF8.GetBytes(member)));

        var reading = Reading.Of([.. packed, .. new byte[padding]]);

        Assert.Equal("0:1 5:0", reading.Story(1));
        Assert.Empty(reading.Codes);
    }

    [Theory]
    [InlineData("Dump file limit (1500 bytes) exceeded. $end", true)]
    [InlineData("dump limit reached $end #9", true)]
    [InlineData("$dumplimit reached $end $comment goodbye $end", true)]
    [InlineData("Size limit attained $end", true)]
    [InlineData("the dump has no limit $end #9 1\"", false)]
    [InlineData("VCD file size limit reached$end", true)]
    [InlineData("The dump file has reached its size limit $end", true)]
    [InlineData("limit switch closed $end", false)]
    [InlineData("FIFO size limit reached $end", false)]
    [InlineData("end of dump, no limit was exceeded $end", false)]
    public void A_dump_that_ends_at_its_limit_of_size_is_cut_off(string ending, bool isCutOff) =>
        Assert.Equal(isCutOff ? ["cut-off"] : [], Reading.Of($"{Header}#0 1\"\n#5 0\"\n$comment {ending}\n").Codes);

    [Theory]
    [InlineData("$comment saleae_state is not handled $end", false)]
    [InlineData("$version VERILOG-SIMULATOR 1.0a $dumpfile(\"saleae-replay.vcd\") $end", false)]
    [InlineData("$version Saleae Logic $end", true)]
    public void A_name_of_the_users_does_not_make_a_simulators_dump_a_capture(string remark, bool isSampled)
    {
        var changes = Enumerable.Range(0, 50).Select(step => $"#{step * 40} {step % 2}\"\n");

        Assert.Equal(isSampled, Reading.Of($"{remark}\n{Header}{string.Concat(changes)}").Sampling is not null);
    }

    [Fact]
    public void Text_cannot_be_read_as_levels()
    {
        var fault = Assert.Throws<InputException>(
            () => Reading.Of($"{Timescale}$var string 0 ! state $end\n", choose: waveform => [new(waveform.Signals[0], 0, 1)]));

        Assert.Contains("'state' holds text", fault.Message);
    }
}
