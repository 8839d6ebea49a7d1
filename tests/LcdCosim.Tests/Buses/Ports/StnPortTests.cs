using LcdCosim.Buses;
using LcdCosim.Buses.Stn;
using LcdCosim.Timing;
using static LcdCosim.Buses.Stn.StnMoments;

namespace LcdCosim.Tests.Buses.Ports;

/// <summary>A chip that takes three clocks, with 20 ns from LP to the next clock. The nth clock is high from 100 n ns for 50 ns.</summary>
public class StnPortTests
{
    private readonly List<string> lines = [];
    private Socket socket;

    [Fact]
    public void Clocks_are_counted_into_lines_and_one_that_falls_with_LP_belongs_to_the_line_that_it_ends()
    {
        Run("LP 0:0 260:1 270:0 540:1 550:0");

        Assert.Equal(["2, then start of the 2nd line", "3, then start of the 3rd line"], lines);
        Assert.Equal("2nd clock of the 3rd line", socket.Checker.Journal.DescribeLast());
        Assert.Equal("260 LP rise, 270 LP fall, 540 LP rise, 550 LP fall", socket.Marks(Latch.Rise, Latch.Fall));
        Assert.Equal("150 XCK fall, 350 XCK fall, 650 XCK fall", socket.Marks(EnableTaken));
    }

    [Fact]
    public void Each_pins_edges_are_marked()
    {
        Run("XCK 0:0 100:1 146~150:0", "DI 0:0000 120:0100", "DISPOFF 0:1 130:0 140:1");

        Assert.Equal(
            "100 XCK rise, 120 DI change, 130 DISPOFF fall, 140 DISPOFF rise, 150 XCK fall",
            socket.Marks(Clock.Rise, Clock.Fall, DataChange, DisplayOff.Rise, DisplayOff.Fall));
        Assert.Equal("146 XCK fall", socket.Marks(Port.Slopes.LeavesHigh));
    }

    [Theory]
    [InlineData(420, "150 XCK fall, 420 EIO fall, 450 XCK fall, 750 XCK fall")]
    [InlineData(470, "150 XCK fall, 450 XCK fall, 470 EIO fall, 450 XCK fall, 750 XCK fall")]
    public void An_enable_that_misses_the_first_clock_of_a_share_is_measured_back_to_it(int fall, string marks)
    {
        Run($"EIO 0:1 {fall}:0");

        Assert.Equal(marks, socket.Marks(EnableFall, EnableTaken));
    }

    [Fact]
    public void An_enable_does_not_outlast_its_line()
    {
        Run("EIO 0:1 20:0", "LP 0:0 30:1 40:0");

        Assert.False(socket.Checker[EnableFall].HasOccurred);
    }

    [Theory]
    [InlineData("0:0 299.999:1", -0.001)]
    [InlineData("0:0 280.001:1", -19.999)]
    [InlineData("0:0 280:1", 80.0)]
    [InlineData("0:0 290:1 295:x", 90.0)]
    [InlineData("0:0 300:1", 0.0)]
    [InlineData("0:0 190:1", 90.0)]
    [InlineData("0:1", null)]
    public void LP_rising_just_before_the_last_clock_is_early_for_this_line_and_not_late_for_the_next(string latch, double? fromClock)
    {
        var rule = Run($"LP {latch}");

        Assert.Equal(fromClock, rule.Worst?.Length.Nanoseconds);
        Assert.Equal(fromClock is null ? 0 : fromClock < 0 ? 2 : 1, socket.Checker[Latch.Rise].Count);
    }

    /// <summary>Calls the port as a column driver does, and gives the rule from a rise of XCK to a rise of LP.</summary>
    private Rule Run(params string[] waveforms)
    {
        var clock = "XCK 0:0" + string.Concat(Enumerable.Range(1, 7).Select(pulse => $" {pulse}00:1 {pulse}50:0"));
        socket = new Socket([clock, "DI 0:0000", "LP 0:0", "FR 0:0", "EIO 0:1", "DISPOFF 0:1", .. waveforms]);
        socket.Minimum(Latch.Rise, Clock.Rise, 20);
        socket.Record(Clock.Rise, Clock.Fall, Latch.Rise, Latch.Fall, DisplayOff.Rise, DisplayOff.Fall);
        socket.Record(DataChange, EnableFall, EnableTaken, Port.Slopes.LeavesHigh);
        var rule = socket.Minimum(Clock.Rise, Latch.Rise);
        var pins = new StnPins(socket["XCK"], socket["DI"], socket["LP"], socket["FR"], socket["EIO"], socket["DISPOFF"]);
        var port = new StnPort(socket.Checker, pins, clocksPerChip: 3);
        socket.Part.Evaluated += () => Evaluate(port, pins);
        socket.Rack.RunToEnd();
        return rule;
    }

    private void Evaluate(StnPort port, StnPins pins)
    {
        if (pins.Clock.Rose)
        {
            port.ClockRose();
        }
        else if (pins.Clock.Fell)
        {
            port.ClockFell();
        }

        if (pins.Data.Moved)
        {
            port.DataMoved();
        }

        if (port.MarkLinePins() is { } clocks)
        {
            lines.Add($"{clocks}, then {socket.Checker.Journal.DescribeLast()}");
        }

        port.MeasureSlopes(socket.Part);
    }
}
