using LcdCosim.Buses;
using LcdCosim.Buses.Parallel;
using LcdCosim.Kernel;
using LcdCosim.Timing;
using static LcdCosim.Buses.Parallel.ParallelMoments;
using static LcdCosim.Tests.Kernel.Rack;

namespace LcdCosim.Tests.Buses.Ports;

/// <summary>Each test gives the pins that differ from a selected, idle bus. On the 68-family bus, WR is R/W and RD is E.</summary>
public class ParallelPortTests
{
    private const string Write80 = "WR 0:1 100:0 200:1";
    private const string Read80 = "RD 0:1 100:0 200:1";
    private const string Read68 = "RD 0:0 100:1 200:0";
    private const string Write68 = $"WR 0:0; {Read68}";

    private readonly List<Logic> seen = [];
    private ReadTiming timing = new(Access: Ns(40), Hold: Ns(10), Release: Ns(30));
    private Socket socket;
    private Driver output;
    private List<string> driven;

    [Theory]
    [InlineData("80", Write80, "write 1 5Ah", "100 WR fall, 200 WR rise", "")]
    [InlineData("80", Read80, "read 1 3Ch", "", "100 RD fall, 200 RD rise")]
    [InlineData("68", Write68, "write 1 5Ah", "100 RD rise, 200 RD fall", "")]
    [InlineData("68", Read68, "read 1 3Ch", "", "100 RD rise, 200 RD fall")]
    [InlineData("80", $"{Write80}; RS 0:0 200:1; D 0:00000001 200:11111111", "write 0 01h", "100 WR fall, 200 WR rise", "")]
    [InlineData("80", $"{Write80}; CS 0:1 150:0 160:1", "write 1 5Ah", "100 WR fall, 200 WR rise", "")]
    [InlineData("80", $"{Write80}; CS 0:0 100:1 200:0", "", "", "")]
    [InlineData("80", $"{Write80} 300:0 400:1; CS 0:0 250:1", "write 1 5Ah", "100 WR fall, 200 WR rise", "")]
    [InlineData("80", "WR 0:0 200:1; CS 0:1 100:0 200:1 300:0", "", "", "", "Warning partial-byte")]
    [InlineData("80", $"{Read80}; WR 0:1 150:0 250:1", "read 1 3Ch", "", "100 RD fall, 200 RD rise", "Error both-strobes")]
    [InlineData("80 overlap", $"{Write80}; CS 0:1 50:0 250:1", "write 1 5Ah", "100 WR fall, 200 WR rise", "")]
    [InlineData("80 overlap", $"{Write80}; CS 0:1 120:0 180:1", "write 1 5Ah", "120 CS fall, 180 CS rise", "")]
    [InlineData("80 overlap", $"{Read80}; CS 0:1 120:0", "read 1 3Ch", "", "120 CS fall, 200 RD rise")]
    [InlineData("68 overlap", $"{Write68}; CS 0:1 120:0 180:1", "write 1 5Ah", "120 CS fall, 180 CS rise", "")]
    [InlineData("68 overlap", $"{Write68}; CS 0:1 50:0", "write 1 5Ah", "100 RD rise, 200 RD fall", "")]
    [InlineData("80 overlap", $"{Write80}; CS 0:1", "", "", "")]
    public void A_strobe_is_an_access_if_the_chip_is_selected_at_any_time_during_it(
        string bus, string pins, string transfers, string writes, string reads, params string[] faults)
    {
        Run(bus, pins);

        Assert.Equal((transfers, writes, reads), (socket.Transfers, socket.Marks(WriteStart, WriteEnd), socket.Marks(ReadStart, ReadEnd)));
        Assert.Equal(writes + reads, socket.Marks(StrobeStart, StrobeEnd));
        Assert.Equal(faults, socket.Findings.Select(finding => finding.Split(':')[0]));
    }

    [Theory]
    [InlineData("80", "RS 0:0 100:1", "100 RS rise, 100 WR fall, 200 WR rise")]
    [InlineData("80", "RS 0:0 150:1", "150 RS rise, 100 WR fall, 200 WR rise")]
    [InlineData("80", "RS 0:0 200:1", "100 WR fall, 200 WR rise, 200 RS rise")]
    [InlineData("80", "CS 0:1 150:0 200:1", "150 CS fall, 100 WR fall, 200 WR rise, 200 CS rise")]
    [InlineData("80", "CS 0:0 150:1", "100 WR fall, 200 WR rise, 150 CS rise")]
    [InlineData("80", "CS 0:0 150:1 160:0 170:1", "160 CS fall, 100 WR fall, 200 WR rise, 150 CS rise")]
    [InlineData("80", "CS 0:1 150:x 160:0", "150 CS change, 160 CS fall, 100 WR fall, 200 WR rise")]
    [InlineData("80", "D 0:00000000 200:zzzzzzzz", "100 WR fall, 200 WR rise, 200 D change")]
    [InlineData("80 overlap", "CS 0:1 50:0 250:1", "100 WR fall, 200 WR rise")]
    [InlineData("68", $"{Read68}; WR 0:1 50:0 250:1", "50 WR fall, 100 RD rise, 200 RD fall, 250 WR rise")]
    public void A_change_during_a_strobe_is_marked_before_its_start_and_an_early_deselection_after_its_end(
        string bus, string pins, string marks)
    {
        Run(bus, $"{Write80}; {pins}");

        Assert.Equal(marks, socket.Marks(AddressChange, DataChange, StrobeStart, StrobeEnd));
    }

    [Theory]
    [InlineData("80", Read80, "100:xxxxxxxx 140:00111100 210:xxxxxxxx 230:zzzzzzzz")]
    [InlineData("68", Read68, "100:xxxxxxxx 140:00111100 210:xxxxxxxx 230:zzzzzzzz")]
    [InlineData("80", $"{Read80}; CS 0:1 120:0 180:1", "120:xxxxxxxx 160:00111100 190:xxxxxxxx 210:zzzzzzzz")]
    [InlineData("80", $"{Read80}; RS 0:1 120:0", "100:xxxxxxxx 120:xxxxzzzz 160:1010zzzz 210:xxxxzzzz 230:zzzzzzzz")]
    [InlineData("80", "RD 0:1 100:0 125:1", "100:xxxxxxxx 155:zzzzzzzz")]
    [InlineData("80", $"{Read80} 205:0 300:1", "100:xxxxxxxx 140:00111100 205:xxxxxxxx 245:00111100 310:xxxxxxxx 330:zzzzzzzz")]
    [InlineData("80", $"{Read80}; RS 0:x", "100:xxxxxxxx 230:zzzzzzzz")]
    [InlineData("80", $"{Read80}; CS 0:1", "")]
    [InlineData("80", Write80, "")]
    [InlineData("68", Write68, "")]
    public void Read_data_is_X_until_the_access_time_and_again_from_the_hold_time_until_it_floats(
        string bus, string pins, string waveform)
    {
        Run(bus, pins, socket => socket.Answers[0] = "1010zzzz");

        Assert.Equal(waveform, string.Join(' ', driven.Skip(1)));
    }

    [Fact]
    public void Read_data_that_floats_no_later_than_its_hold_time_stays_valid_until_then()
    {
        timing = timing with { Release = Ns(5) };

        Run("80", Read80);

        Assert.Equal(["140:00111100", "205:zzzzzzzz"], driven[^2..]);
    }

    [Theory]
    [InlineData("RD 0:1 100:0; RS 0:1 150:0", "RD")]
    [InlineData("RD 0:1 100:0; CS 0:1 120:0", "CS")]
    public void Read_data_continues_the_path_of_the_edge_that_asked_for_it(string pins, string cause)
    {
        Run("80", pins, socket => socket.Rack.Simulation.IsTraced = true);

        Assert.Equal(socket[cause].Path, output.Path);
    }

    [Fact]
    public void A_read_gives_what_the_chip_had_when_it_began()
    {
        Run("80", $"{Read80}; D 0:zzzzzzzz 170:zzzzzzzx", socket =>
            new Alarm(socket.Rack.Simulation, () => socket.Answers[1] = "11111111").RingAfter(Ns(150)));

        Assert.Equal("read 1 3Ch", socket.Transfers);
    }

    [Theory]
    [InlineData("80", $"{Write80}; D 0:0000x00z", "D is 0000?00Zb at the end of a write.", "write 1 0000?00Zb")]
    [InlineData("80", $"{Write80}; RS 0:z", "RS is Z during a write, so the byte is dropped.", "")]
    [InlineData("80", $"{Read80}; RS 0:x", "RS is X during a strobe, so the transfer is dropped.", "")]
    [InlineData("68", $"{Read68}; WR 0:x", "WR is X during a strobe, so the transfer is dropped.", "")]
    [InlineData("80", $"{Write80}; CS 0:z; RS 0:0 150:1", "CS is Z during a strobe.", "")]
    [InlineData("80 overlap", $"{Write80}; CS 0:z", "CS is Z during a strobe.", "")]
    [InlineData("80", $"{Write80}; CS 0:1 150:x", "CS is X during a strobe.", "")]
    [InlineData("80", "WR 0:1 100:x; RS 0:0 150:1", "WR is X while the chip is selected.", "")]
    [InlineData("80", "RD 0:z; CS 0:1 100:0", "RD is Z while the chip is selected.", "")]
    [InlineData("68", "RD 0:0 100:x", "RD is X while the chip is selected.", "")]
    public void An_unknown_level_that_matters_is_reported_once(string bus, string pins, string message, string transfers)
    {
        Run(bus, pins);

        Assert.Equal([$"Error unknown-input: {message}"], socket.Findings);
        Assert.Equal((1, transfers), (socket.Finding.Count, socket.Transfers));
    }

    [Fact]
    public void A_write_to_an_unknown_register_is_logged_as_dropped()
    {
        Run("80", $"{Write80}; RS 0:x");

        Assert.Equal(["dropped 5Ah RS is unknown"], socket.Asides);
    }

    [Theory]
    [InlineData("80", "CS 0:1; WR 0:1 100:x")]
    [InlineData("80", "CS 0:1 100:x")]
    [InlineData("80", $"CS 0:1; {Write80}; RD 0:1 150:x")]
    [InlineData("80", $"CS 0:1; {Write80}; RD 0:1 150:0")]
    [InlineData("80", "CS 0:1; WR 0:0 100:1")]
    [InlineData("80", "CS 0:1; WR 0:1 100:0")]
    [InlineData("68", "RD 0:0; WR 0:1 100:x 200:0")]
    [InlineData("80", $"{Read80}; D 0:0011xz00")]
    public void What_cannot_affect_the_chip_is_no_finding(string bus, string pins)
    {
        Run(bus, pins);

        Assert.Empty(socket.Findings);
    }

    [Theory]
    [InlineData($"{Write80}; RD 0:1 150:0 160:1")]
    [InlineData("RD 0:1 100:0 200:1; WR 0:1 150:0 160:1; RS 0:1 155:0; D 0:00000000 1:zzzzzzzz")]
    [InlineData($"{Write80}; RD 0:1 110:0 190:1; CS 0:1 150:0")]
    public void Both_strobes_at_once_are_one_error(string pins)
    {
        Run("80", pins);

        Assert.Equal(["Error both-strobes: WR and RD are low together while the chip is selected."], socket.Findings);
        Assert.Equal((At(150), 1), (socket.Finding.At, socket.Finding.Count));
    }

    [Theory]
    [InlineData("80", "WR 0:0 100:1", "The waveform starts during a strobe")]
    [InlineData("68", "RD 0:1 100:0", "The waveform starts during a strobe")]
    [InlineData("80", "WR 0:1 100:0", "The run ends during the strobe that WR fall began at 100 ns")]
    public void A_strobe_that_is_cut_off_is_warned_of(string bus, string pins, string message)
    {
        Run(bus, pins);

        Assert.StartsWith($"Warning partial-byte: {message}", Assert.Single(socket.Findings));
    }

    [Fact]
    public void A_read_is_compared_with_what_the_pins_show()
    {
        Run("80", $"{Read80}; D 0:00111101");

        Assert.Equal(
            ["Warning read-mismatch: The model gives 3Ch where D shows 3Dh, at 1st byte (read 3Ch, transfer 1)."],
            socket.Findings);
        Assert.Equal([Bits("00111101")], seen);
    }

    [Theory]
    [InlineData(true, "150:00000001", "write 1 ????????b, write 1 01h")]
    [InlineData(true, "210:00000001", "write 1 00h, spoil, write 1 01h")]
    [InlineData(false, "150:00000001", "write 1 01h, write 1 01h")]
    public void With_corrupt_a_short_setup_makes_its_byte_unknown_and_a_short_hold_spoils_it(
        bool corrupts,
        string change,
        string transfers)
    {
        Run("80", $"{Write80} 300:0 400:1; D 0:00000000 {change}", corrupts: corrupts, prepare: socket =>
        {
            socket.Minimum(DataChange, WriteEnd, 60);
            socket.Minimum(WriteEnd, DataChange, 20);
        });

        Assert.Equal(transfers, socket.Transfers);
    }

    [Fact]
    public void With_corrupt_neither_a_read_nor_another_pins_limit_spoils_a_write()
    {
        var clock = new PinMoments("CK");

        Run("80", "RD 0:1 50:0 60:1; WR 0:1 100:0 200:1; CK 0:0 150:1 151:0", corrupts: true, prepare: socket =>
        {
            socket.Minimum(ReadStart, ReadEnd, 60);
            socket.Minimum(clock.Rise, clock.Fall, 60);
            socket.Part.Evaluated += new EdgeMonitor(socket.Checker, socket["CK"], clock).Evaluate;
        });

        Assert.Equal(("read 1 3Ch, write 1 5Ah", 2), (socket.Transfers, socket.Checker.Violations));
    }

    private void Run(string bus, string pins, Action<Socket> prepare = null, bool corrupts = false)
    {
        var data = pins.Contains(Write80) || pins.Contains(Write68) || corrupts ? "D 0:01011010" : "D 0:00000000 1:zzzzzzzz";
        socket = new Socket(["CS 0:0", "RS 0:1", "WR 0:1", "RD 0:1", data, .. pins.Split("; ")], corrupts);
        var wire = new Wire(socket.Rack.Net(8));
        output = new Driver(socket.Rack.Simulation, "D", wire);
        driven = socket.Rack.Collect(wire, pin => $"{pin.Edge.Reached.Nanoseconds}:{pin.Value.ToBinary(8)}");
        var kind = bus.Contains("68") ? BusKind.Motorola68 : BusKind.Intel80;
        var wiring = new ParallelPins(kind, socket["CS"], socket["RS"], socket["WR"], socket["RD"], socket["D"], output);
        var port = new ParallelPort(socket.Context, wiring, timing, bus.Contains("overlap") ? AccessPulse.Overlap : AccessPulse.Strobe);
        port.ReadSeen += seen.Add;
        socket.Record(All);
        prepare?.Invoke(socket);
        socket.Run(port);
    }
}
