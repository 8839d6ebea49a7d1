using LcdCosim.Buses.Serial;
using LcdCosim.Kernel;
using static LcdCosim.Buses.Serial.SerialMoments;
using static LcdCosim.Tests.Kernel.Rack;

namespace LcdCosim.Tests.Buses.Ports;

/// <summary>Unless a test says otherwise, CS is low from 50 to 500 ns, and the nth clock is high from 90 + 10 n ns for 5 ns.</summary>
public class SerialPortTests
{
    private Socket socket;
    private SerialPort port;

    [Fact]
    public void Bits_are_taken_top_first_at_each_rise_and_RS_at_the_eighth()
    {
        Plug(clocks: 16, "SDA 0:1 110:0 165:1 185:0", "RS 0:0 165:1 240:0 250:1").Run(port);

        Assert.Equal("write 1 C1h, write 0 80h", socket.Transfers);
        Assert.Equal("170 SCL rise, 175 SCL fall, 250 SCL rise, 255 SCL fall", socket.Marks(EighthRise, EighthFall));
        Assert.Equal("110 SDA fall, 165 SDA rise, 185 SDA fall", socket.Marks(DataChange));
        Assert.StartsWith("Warning register-select: RS changes after 7 of a byte's 8 bits.", Assert.Single(socket.Findings));
    }

    [Fact]
    public void Clocks_count_only_while_the_chip_is_selected_which_includes_the_instants_of_its_edges()
    {
        Plug(clocks: 4, "CS 0:1 110:0 120:1").Run(port);

        Assert.Equal(
            "110 CS fall, 110 SCL rise, 115 SCL fall, 120 SCL rise, 120 CS rise",
            socket.Marks(Selection, ClockEdge, Deselection));
        Assert.Equal("110 SCL rise, 115 SCL fall, 120 SCL rise", socket.Marks(ClockRise, ClockFall));
        Assert.Equal("110 SCL rise, 120 SCL rise", socket.Marks(BitTaken));
    }

    [Fact]
    public void Clock_widths_and_the_selections_setup_count_only_within_one_selection()
    {
        Plug(clocks: 8).Run(port);

        Assert.Equal([Deselection, BitTaken, EighthRise, EighthFall], All.Where(moment => socket.Checker[moment].HasOccurred));
    }

    [Theory]
    [InlineData("RS 0:0 172:1 173:0", "175 SCL fall, 172 RS rise")]
    [InlineData("RS 0:0 175:1", "175 SCL fall, 175 RS rise")]
    [InlineData("RS 0:0 162:1", "162 RS rise, 175 SCL fall")]
    public void A_change_of_RS_after_the_eighth_rise_is_marked_after_the_eighth_fall(string select, string marks)
    {
        Plug(clocks: 8, select).Run(port);

        Assert.Equal(marks, socket.Marks(AddressChange, EighthFall));
    }

    [Theory]
    [InlineData("CS 0:1 50:0 173:1", "when CS rises", "172 RS rise")]
    [InlineData("CS 0:1 50:0", "at the end", "")]
    public void A_clock_that_idles_high_leaves_the_hold_of_RS_unchecked(string select, string when, string marks)
    {
        Plug(clocks: 8, select, "RS 0:0 172:1").Run(port, nanoseconds: 174);

        Assert.Equal(
            [$"Warning clock-idles-high: SCL is still high {when}, so the hold of RS after the 8th fall was not checked."],
            socket.Findings);
        Assert.Equal(marks, socket.Marks(AddressChange));
    }

    [Fact]
    public void The_clock_may_idle_high_if_no_limit_starts_at_the_eighth_fall()
    {
        socket = new Socket(["CS 0:1 50:0 173:1", "RS 0:1", "SDA 0:0", Clock(8)]);
        socket.Minimum(EighthRise, AddressChange);

        socket.Run(NewPort());

        Assert.Equal("write 1 00h", socket.Transfers);
        Assert.Empty(socket.Findings);
    }

    [Theory]
    [InlineData("0:1 50:0", "Error partial-byte: CS rises after 3 of a byte's 8 bits, so they are dropped.")]
    [InlineData(
        "0:0", "Warning partial-byte: CS rises after 3 of a byte's 8 bits, so they are dropped. The waveform may start in mid-byte.")]
    public void Deselection_drops_a_part_of_a_byte(string start, string finding)
    {
        Plug(clocks: 11, $"CS {start} 127:1 128:0", "SDA 0:1 127:0").Run(port);

        Assert.Equal([finding], socket.Findings);
        Assert.Equal(["dropped only 3 bits"], socket.Asides);
        Assert.Equal("write 1 00h", socket.Transfers);
    }

    [Theory]
    [InlineData(11, 127, "Warning partial-byte: A reset comes after 3 of a byte's 8 bits. They are assumed to be dropped.")]
    [InlineData(8, 60)]
    public void A_reset_drops_a_part_of_a_byte(int clocks, int reset, params string[] findings)
    {
        Plug(clocks);
        new Alarm(socket.Rack.Simulation, port.Reset).RingAfter(Ns(reset));

        socket.Run(port);

        Assert.Equal(findings, socket.Findings);
        Assert.Equal("write 1 00h", socket.Transfers);
    }

    [Fact]
    public void A_run_that_ends_in_a_byte_is_warned_of() =>
        Assert.Equal(["Warning partial-byte: The run ends after 1 of a byte's 8 bits."], Plug(9, "CS 0:1 50:0").Run(port).Findings);

    [Theory]
    [InlineData(1, "CS 0:x", "CS is X at a rise of SCL.")]
    [InlineData(8, "SDA 0:0 125:z 135:0", "SDA is Z at a rise of SCL.")]
    [InlineData(0, "SCL 0:0 100:x; SDA 0:0 110:1", "SCL is X while the chip is selected.")]
    [InlineData(0, "SCL 0:z", "SCL is Z while the chip is selected.")]
    public void An_unknown_level_that_matters_is_reported_once(int clocks, string pins, string message)
    {
        Plug(clocks, pins.Split("; ")).Run(port);

        Assert.Equal([$"Error unknown-input: {message}"], socket.Findings);
        Assert.Equal(1, socket.Finding.Count);
    }

    [Theory]
    [InlineData("CS 0:1 50:0", "SDA 0:0 129:1", "write 1 ????????b, write 1 FFh")]
    [InlineData("CS 0:1 50:0 177:1 178:0", "SDA 0:0 129:1 135:0", "write 1 ????????b, write 1 00h")]
    [InlineData("CS 0:1 50:0 137:1 178:0", "SDA 0:0 129:1", "write 1 FFh")]
    public void With_corrupt_a_bit_that_breaks_a_limit_makes_only_its_own_byte_unknown(string select, string data, string transfers)
    {
        socket = new Socket([select, "RS 0:1", data, Clock(16)], corrupts: true);
        socket.Minimum(DataChange, BitTaken, 2);

        Assert.Equal(transfers, socket.Run(NewPort()).Transfers);
    }

    private static string Clock(int pulses) =>
        "SCL 0:0" + string.Concat(Enumerable.Range(10, pulses).Select(pulse => $" {pulse * 10}:1 {(pulse * 10) + 5}:0"));

    private SerialPort NewPort() => new(socket.Context, socket["CS"], socket["RS"], socket["SCL"], socket["SDA"]);

    private Socket Plug(int clocks, params string[] pins)
    {
        socket = new Socket(["CS 0:1 50:0 500:1", "RS 0:1", "SDA 0:0", Clock(clocks), .. pins]);
        socket.Minimum(EighthRise, AddressChange);
        socket.Minimum(EighthFall, AddressChange);
        socket.Record(All);
        port = NewPort();
        return socket;
    }
}
