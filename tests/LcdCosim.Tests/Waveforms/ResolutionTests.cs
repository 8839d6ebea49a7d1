using LcdCosim.Waveforms;

namespace LcdCosim.Tests.Waveforms;

/// <summary>What becomes of <c>--resolution</c> where the file has a sample period of its own.</summary>
public class ResolutionTests
{
    private const string Dump = "$timescale 1ns $end $var wire 1 ! A $end #0 0! #200 1! #600 0! #800\n";
    private const string EverySample = "Time [ns],A\n0,0\n200,0\n400,0\n600,0\n800,1\n1000,1\n1200,0\n1400,0\n";

    private static readonly ReadOptions OneNanosecond = new(Duration.FromNanoseconds(1));

    [Theory]
    [InlineData(EverySample)]
    [InlineData("; Samplerate: 5 MHz\nA\n0\n1\n")]
    [InlineData("; Samplerate: 5 MHz\nTime [ns],A\n0,0\n600,1\n800,0\n")]
    [InlineData("$comment Sample period: 200 ns $end " + Dump)]
    public void A_period_that_the_file_proves_is_kept_with_a_warning(string text)
    {
        var reading = Reading.Of(text, OneNanosecond);

        Assert.Equal(200, reading.Sampling.Period.Nanoseconds);
        Assert.False(reading.Sampling.IsInferred, "The report must not advise a finer --resolution.");
        Assert.Equal(["resolution-too-fine"], reading.Codes);
    }

    [SkippableFact]
    public void The_rate_of_a_sigrok_session_is_kept_with_a_warning()
    {
        var reading = new Reading(Outside.Shared("traces/modern/hd44780-scroll.sr"), OneNanosecond);

        Assert.Equal(5000, reading.Sampling.Period.Nanoseconds);
        Assert.Contains("resolution-too-fine", reading.Codes);
    }

    [Theory]
    [InlineData("Time [ns],A\n0,0\n600,1\n800,0\n")]
    [InlineData("; Samplerate: 1 Hz\nTime [ns],A\n0,0\n600,1\n800,0\n")]
    [InlineData("$version libsigrok $end " + Dump)]
    [InlineData("$comment Samplerate: 1 Hz $end " + Dump)]
    public void An_inferred_or_unusable_period_is_replaced(string text)
    {
        var reading = Reading.Of(text, OneNanosecond);

        Assert.Equal(1, reading.Sampling.Period.Nanoseconds);
        Assert.Empty(reading.Codes);
    }

    [Fact]
    public void The_files_own_period_may_be_typed_with_three_digits() =>
        Assert.Empty(Reading.Of("; Samplerate: 24 MHz\nA\n0\n1\n", new(new Duration(41_600))).Codes);

    [Fact]
    public void Zero_makes_the_times_exact_with_a_warning()
    {
        var reading = Reading.Of(EverySample, new(Duration.Zero));

        Assert.Null(reading.Sampling);
        Assert.Equal(["resolution-too-fine"], reading.Codes);
    }

    /// <summary>Two samples of 200 ns show a pulse of anything from 200 ns to 600 ns.</summary>
    [Fact]
    public void A_pulse_that_the_samples_cannot_measure_does_not_fail()
    {
        using var scratch = new Scratch();
        const string Limit = "{rule: w, from: A rise, to: A fall, min: 450ns}";
        var chip = scratch.Write("chip.yaml", $"format: 1\nbus: none\npins: {{A: other}}\nlimits: [{Limit}]");

        var report = Tool.Report("check", scratch.Write("table.csv", EverySample), "--chip", chip, "--resolution", "1ns");

        Assert.Equal(3, report.Exit);
        Assert.Contains("200 ns", report.Message("resolution-too-fine"));
    }
}
