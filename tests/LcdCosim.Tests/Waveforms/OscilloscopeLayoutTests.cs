using LcdCosim.Waveforms;

namespace LcdCosim.Tests.Waveforms;

/// <summary>Tables in which an oscilloscope has put more than titles and samples.</summary>
public class OscilloscopeLayoutTests
{
    [Theory]
    [InlineData(null)]
    [InlineData(1.0)]
    public void Hanteks_line_of_settings_is_no_header(double? timescale)
    {
        var options = new ReadOptions(Timescale: timescale is { } seconds ? Duration.FromSeconds(seconds) : null);

        var reading = new Reading(Outside.Case("settings-line.csv"), options);

        Assert.Single(reading.Signals);
        Assert.Equal("200:0 1200:1 2200:0 3200:1", reading.Story());
        Assert.Equal(200, reading.Sampling.Period.Nanoseconds);
        Assert.Empty(reading.Remarks);
    }

    [Theory]
    [InlineData("#timebase=4000(ns)\n,#voltbase=1000000(mv/100)\n#size=3\n", "3.3")]
    [InlineData("#timebase=4000000(ps)\n,#voltbase=1000000(uV)\n#size=3\n", "3300")]
    [InlineData("#TIMEBASE=4000000(PS),#VOLTBASE=1000000(UV)\n", "3300")]
    [InlineData("Time (s),CH1\nspan=4(ms),gain=1(V)\n", "3.3")]
    public void Settings_may_take_several_lines_or_follow_the_header(string head, string high)
    {
        var reading = Reading.Of($"{head}2.00E-07,0.0\n4.00E-07,{high}\n6.00E-07,0.0\n");

        Assert.Equal("200:0 400:1 600:0", reading.Story());
        Assert.Empty(reading.Remarks);
    }

    [Fact]
    public void A_table_with_no_header_may_start_with_a_gap() =>
        Assert.Equal("1000:x 2000:1 3000:0", Reading.Of("#timebase=4000(ns)\n1e-6,\n2e-6,3.3\n3e-6,0\n").Story());

    [Fact]
    public void Whole_millivolts_beside_notes_are_not_a_decoders_bytes() =>
        Assert.Equal("0:0 1000:1", Reading.Of("Time (us),CH1 (mV),Note\n0,0,start\n1,3300,edge\n").Story());

    [Fact]
    public void Siglents_settings_stand_beside_its_samples()
    {
        var reading = new Reading(Outside.Case("settings-beside-samples.csv"));

        Assert.Equal(["CH1", "CH2"], reading.Names);
        Assert.Equal(new Sampling(Duration.FromNanoseconds(20), "stated in the file"), reading.Sampling);
        Assert.Equal((30_000, 260), (reading.Shift.Nanoseconds, reading.End.Nanoseconds));
    }

    [Theory]
    [InlineData(1, "", ',')]
    [InlineData(1, "Points", ',')]
    [InlineData(2, "", ',')]
    [InlineData(3, "Points", ';')]
    public void Tektronix_writes_a_block_of_settings_and_times_for_each_channel(int channels, string unit, char separator)
    {
        var table = string.Concat(Enumerable.Range(0, 12).Select(row =>
            string.Concat(Enumerable.Range(1, channels).Select(channel => TektronixBlock(row, channel, unit))) + "\n"));

        var reading = Reading.Of(separator == ',' ? table : table.Replace(',', separator).Replace('.', ','));

        Assert.Equal(Enumerable.Range(1, channels).Select(channel => $"CH{channel}"), reading.Names);
        Assert.All(Enumerable.Range(1, channels), channel => Assert.Equal($"0:0 {(channel + 7) * 1000}:1", reading.Story(channel - 1)));
        Assert.Equal(new Sampling(Duration.FromMicroseconds(1), "stated in the file"), reading.Sampling);
        Assert.Equal(["times-shifted"], reading.Codes);
    }

    [Fact]
    public void Columns_of_times_that_agree_are_one()
    {
        var reading = Reading.Of("Time (s),CH1,,Time (s),CH2\n0,0,,0,1\n1e-6,1,,1e-6,0\n");

        Assert.Equal(["CH1", "CH2"], reading.Names);
        Assert.Equal("0:1 1000:0", reading.Story(1));
    }

    [Fact]
    public void Rigols_channels_are_named_above_titles_that_are_all_the_same()
    {
        var reading = new Reading(Outside.Case("same-titles.csv"));

        Assert.Equal(["CH 1", "CH 2"], reading.Signals.Select(signal => signal.Path));
        Assert.Equal([7, 3], reading.Counts);
    }

    /// <summary>Channel n rises at sample n + 7.</summary>
    private static string TektronixBlock(int row, int channel, string unit)
    {
        string[] settings =
        [
            $"Record Length,1.200000e+01,{unit}", "Sample Interval,1.000000e-06,", "Trigger Point,6.000000e+00,", ",,",
            $"Source,CH{channel},", "Vertical Units,V,", "Horizontal Units,s,", "Pt Fmt,Y,", "Model Number,TBS1052B,",
        ];
        return $"{settings.ElementAtOrDefault(row) ?? ",,"},  {(row - 6) * 1e-6:F12},   {(row >= channel + 7 ? 3.28 : 0.08):F5},";
    }
}
