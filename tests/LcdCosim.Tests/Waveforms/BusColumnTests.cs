using LcdCosim.Waveforms;

namespace LcdCosim.Tests.Waveforms;

/// <summary>The analysers inside FPGAs, and mixed-signal oscilloscopes, write several bits as one number.</summary>
public class BusColumnTests
{
    private const string Vivado = "Sample in Buffer,Sample in Window,TRIGGER,";
    private const string Radixes = "Radix - UNSIGNED,UNSIGNED,UNSIGNED,";

    private const string VivadoDump = """
        $timescale 1ps $end $scope module dut $end
        $var reg 1 ! cs $end $var reg 1 # _TRIGGER $end $var reg 1 $ _WINDOW $end $upscope $end $enddefinitions $end
        #0 1! 0# 0$
        #4 0!

        """;

    private static readonly ReadOptions Clock = new(Duration.FromNanoseconds(10));

    [Theory]
    [InlineData("HEX", "0b", "00001011")]
    [InlineData("HEX", "10", "00010000")]
    [InlineData("HEX", "e1", "11100001")]
    [InlineData("HEX", "XX", "xxxxxxxx")]
    [InlineData("BINARY", "10", "00000010")]
    [InlineData("OCTAL", "10", "00001000")]
    [InlineData("UNSIGNED", "10", "00001010")]
    [InlineData("SIGNED", "-128", "10000000")]
    public void Vivados_row_of_radixes_says_what_the_digits_mean(string radix, string cell, string bits)
    {
        var reading = Reading.Of($"{Vivado}u/d[7:0]\n{Radixes}{radix}\n0,0,1,0\n1,1,0,0\n2,2,0,{cell}\n", Clock);

        Assert.Equal(["TRIGGER", .. Enumerable.Range(0, 8).Reverse().Select(bit => $"u/d[{bit}]")], reading.Names);
        Assert.Equal(bits, LastValues(reading)[1..]);
        Assert.Equal(20, reading.End.Nanoseconds);
    }

    [Theory]
    [InlineData("Time [ns],wr,d[0:3]\n0,0,0\n10,1,0xC\n", "wr d[0] d[1] d[2] d[3]", "11100")]
    [InlineData("Time [ns],cs[0:0],d [5:4]\n0,0,0\n10,1,0b10\n", "cs d[5] d[4]", "110")]
    [InlineData("x-axis,D8-D11\nsecond,\n0,0\n+1.0E-08,13\n", "D11 D10 D9 D8", "1101")]
    [InlineData(
        "Groups:\nd[1..0] =, d[1], d[0], hex\nData:\ntime unit: ns, u|cs, d[1..0], d[1], d[0], \n0, X, X, X, X, \n10, 0, 2, 1, 0, \n",
        "u|cs d[1] d[0]",
        "010")]
    public void Each_bit_of_a_bus_is_a_signal(string text, string names, string values)
    {
        var reading = Reading.Of(text);

        Assert.Equal((names, values, 10), (string.Join(' ', reading.Names), LastValues(reading), reading.End.Nanoseconds));
    }

    [Fact]
    public void Columns_that_a_user_moved_or_added_keep_their_radixes()
    {
        const string Header = "d[1:0],Sample in Window,Sample in Buffer,Note\nBINARY,UNSIGNED,Radix - UNSIGNED,mine\n";

        var reading = Reading.Of($"{Header}00,0,0,first\n00,1,1,\n10,2,2,\n", Clock);

        Assert.Equal(["0:0 20:1", "0:0"], reading.Signals.Select(signal => reading.Story(signal.Id)));
    }

    [Fact]
    public void Named_states_and_very_wide_buses_are_left_out_with_a_note()
    {
        var rows = Enumerable.Range(0, 3).Select(row => $"{row},{row},0,\"IDLE\",00000000ff\n");

        var reading = Reading.Of($"{Vivado}state[1:0],stamp[39:0]\n{Radixes}HEX,HEX\n{string.Concat(rows)}", Clock);

        Assert.Equal(["TRIGGER"], reading.Names);
        Assert.Equal(["no-samples", "no-samples"], reading.Codes);
    }

    [Fact]
    public void A_last_value_that_has_lost_a_digit_is_not_read()
    {
        var rows = Enumerable.Range(0, 30).Select(row => $"{row},{row},0,ff\n");

        var reading = Reading.Of($"{Vivado}d[7:0]\n{Radixes}HEX\n{string.Concat(rows)}30,30,0,f", Clock);

        Assert.Equal("011111111", LastValues(reading));
        Assert.Equal(["cut-off"], reading.Codes);
    }

    [Theory]
    [InlineData(Vivado + "d[7:0]\n0,0,0,10\n1,1,0,11\n", ":2: '10' is not a value of the 8 bits up to 'd[7]' that shows its base")]
    [InlineData(Vivado + "d[3:0]\n" + Radixes + "HEX\n0,0,0,0\n1,1,0,10\n", ":4: '10' is not a value of the 4 bits")]
    [InlineData(Vivado + "d[3:0]\n" + Radixes + "BINARY\n0,0,0,0\n1,1,0,2\n", "in base 2")]
    [InlineData(Vivado + "d[3:0]\n" + Radixes + "SIGNED\n0,0,0,0\n1,1,0,-9\n", "'-9' is not a value")]
    [InlineData(Vivado + "d[7:0]\n" + Radixes + "ASCII\n0,0,0,\"1\"\n", ":2: The radix 'ASCII' cannot be read")]
    [InlineData(Vivado + "cs\n" + Radixes + "HEX\n0,0,0,0\n1,1,0,1\n2,0,0,0\n", ":5: Time runs backwards")]
    public void A_doubtful_value_and_a_second_window_are_refused(string text, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Reading.Of(text, Clock)).Message);

    [Fact]
    public void Vivados_dump_counts_samples_whatever_its_timescale_says()
    {
        var reading = Reading.Of(VivadoDump, Clock);

        Assert.Equal("0:1 40:0", reading.Story());
        Assert.Equal(Clock.Resolution, Reading.Of(VivadoDump, new(Timescale: Clock.Resolution)).Sampling.Period);
        Assert.Contains("count samples, not picoseconds. Give the period of its clock", Reading.Refusal(VivadoDump));
    }

    [Fact]
    public void A_capture_from_Vivado_is_checked_with_no_map()
    {
        // At 10 MHz: a reset, then the command CDh with a strobe of 400 ns.
        string[] states = ["0,1,1,1,00", "1,1,1,1,00", "1,0,1,1,cd", "1,0,1,0,cd", "1,0,1,1,cd", "1,1,1,1,00"];
        var rows = states.Zip([150, 50, 4, 4, 4, 4]).SelectMany(run => Enumerable.Repeat(run.First, run.Second))
            .Select((state, sample) => $"{sample},{sample},0,{state}\n");
        using var scratch = new Scratch();
        var header = $"{Vivado}u/resb,u/csb,u/rs,u/wrb,u/d[7:0]\n{Radixes}HEX,HEX,HEX,HEX,HEX\n";

        var file = scratch.Write("ila.csv", header + string.Concat(rows));
        var report = Tool.Report("check", file, "--chip", "LH155BA", "--resolution", "100ns");

        Assert.Equal((1, 400, 800), (report.Transfers, report.Worst("tWRW8"), report.Worst("tDS8")));
    }

    private static string LastValues(Reading reading) => string.Concat(reading.Signals.Select(signal => reading.Story(signal.Id)[^1]));
}
