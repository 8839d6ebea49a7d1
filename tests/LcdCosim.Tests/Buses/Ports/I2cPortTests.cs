using LcdCosim.Buses.I2c;
using LcdCosim.Kernel;
using static LcdCosim.Buses.I2c.I2cMoments;
using static LcdCosim.Tests.Kernel.Rack;

namespace LcdCosim.Tests.Buses.Ports;

/// <summary>
/// A chip at 3Ah, whose address byte is 74h. Traffic is written as S and P for START and STOP, a byte in hex with + or - for what its
/// ninth clock shows, or single bits after a dot. Each of these symbols takes 10 ns a bit, from 100 ns on.
/// </summary>
public class I2cPortTests
{
    private Socket socket;
    private ControlBytePort port;
    private List<string> driven;

    [Theory]
    [InlineData("S 74+ 00+ 12+ 34+ P", "write 0 12h, write 0 34h")]
    [InlineData("S 74+ C0+ 12+ 80+ 34+ 40+ 56+ 78+ P", "write 1 12h, write 0 34h, write 1 56h, write 1 78h")]
    [InlineData("S 74+ 40+ 12+ S 74+ 00+ 34+ P", "write 1 12h, write 0 34h")]
    [InlineData("S 76+ 40+ 12+ P S 74+ 40+ 34+ P", "write 1 34h")]
    [InlineData("S 74+ 60+ S 75+ 3C+ 3C- FF- P", "read 1 3Ch, read 1 3Ch")]
    [InlineData("S 74+ 20+ P S 75+ A5- P", "read 0 A5h")]
    [InlineData("S .0zzz0z00z .0z000000z .0000zzzzz P", "write 1 0Fh")]
    [InlineData("S 74+ 60+ S 75+ .zzzzzzzzz P", "read 1 3Ch")]
    public void Control_bytes_say_what_the_bytes_after_them_are(string traffic, string transfers)
    {
        Run(traffic);

        Assert.Equal(transfers, socket.Transfers);
        Assert.Empty(socket.Findings);
    }

    [Fact]
    public void All_traffic_is_logged_and_its_addresses_are_counted()
    {
        Run("S 74+ E0+ S 75+ 3C- P S 20- 55+ S 20+ S 20+ P");

        Assert.Equal(
            [
                "START", "address byte 74h write to 3Ah", "control byte E0h Co=1 RS=1 R/W=1",
                "repeated START", "address byte 75h read from 3Ah", "not acknowledged", "STOP",
                "START", "address byte 20h write to 10h, not this chip", "not acknowledged", "other chip's byte 55h",
            ],
            socket.Asides[..11]);
        Assert.Equal([new(0x10, Sent: 3, Acknowledged: 2), new(0x3A, Sent: 2, Acknowledged: 2)], port.Addresses.Seen);
    }

    [Theory]
    [InlineData(0x00, "Co=0 RS=0 R/W=0")]
    [InlineData(0x9F, "Co=1 RS=0 R/W=0")]
    [InlineData(0x40, "Co=0 RS=1 R/W=0")]
    [InlineData(0x20, "Co=0 RS=0 R/W=1")]
    public void A_control_byte_has_three_bits(uint value, string words) => Assert.Equal(words, ControlByte.Of(value).ToString());

    [Theory]
    [InlineData("S 74+ 00+ P", "190:0 200:z 280:0 290:z")]
    [InlineData("S 74+ 40+ .1 P", "190:0 200:z 280:0 290:z")]
    [InlineData("S 74+ 60+ S 75+ 3C- P", "190:0 200:z 280:0 290:z 380:0 410:z 450:0 470:z")]
    [InlineData("S 76+ 00+ P", "")]
    [InlineData("S 75+ A5- FF- P", "190:0 200:z 210:0 220:z 230:0 250:z 260:0 270:z")]
    [InlineData("S 75+ A5+ .10 P", "190:0 200:z 210:0 220:z 230:0 250:z 260:0 270:z 300:0 310:z")]
    [InlineData("S 75+ .1 P", "190:0 200:z 210:0 217:z")]
    public void The_chip_pulls_SDA_low_to_acknowledge_and_for_each_0_that_it_sends(string traffic, string output)
    {
        Run(traffic);

        Assert.Equal(output, string.Join(' ', driven.Skip(1)));
    }

    [Fact]
    public void An_unknown_bit_is_sent_as_X_and_a_floating_one_is_read_from_the_bus()
    {
        Run("S 74+ 20+ S 75+ .0x1000001 P", prepare: () => socket.Answers[0] = "0xzz0000");

        Assert.Equal("read 0 0?100000b", socket.Transfers);
        Assert.Contains("400:x", driven);
        Assert.Empty(socket.Findings);
    }

    [Fact]
    public void A_STOP_cancels_what_the_chip_was_about_to_send()
    {
        Run("S 75+ P", outputDelay: 9, prepare: () => socket.Answers[0] = "x0000000");
        Assert.Equal("207:z", driven[^1]);

        Run("S 75+ P", outputDelay: 9, prepare: () => socket.Answers[0] = "00000000");
        Assert.Equal("207:z", driven[^1]);
    }

    [Fact]
    public void Conditions_and_edges_are_marked()
    {
        Run("S .1 S P");

        Assert.Equal("107 SDA fall, 127 SDA fall, 137 SDA rise", socket.Marks(Start, Stop));
        Assert.Equal("127 SDA fall", socket.Marks(RepeatedStart));
        Assert.Equal("109 SCL fall, 111 SDA rise, 114 SCL rise, 119 SCL fall", socket.Marks(ClockFall, DataChange, ClockRise)[..54]);
        Assert.Equal(socket.Marks(ClockRise), socket.Marks(PulseStart));
        Assert.Equal((false, false), (socket.Checker[Start].HasOccurred, socket.Checker[PulseStart].HasOccurred));
    }

    [Fact]
    public void An_interval_that_ends_at_a_condition_or_just_after_it_is_named_for_it()
    {
        Run("S P .1 S", prepare: () =>
        {
            socket.Minimum(Stop, Start);
            socket.Minimum(Start, ClockFall);
            socket.Minimum(Stop, ClockFall);
        });

        Assert.Equal(["START", "START", "STOP"], socket.Checker.Rules.Select(rule => rule.Worst.Transfer.Words));
    }

    [Fact]
    public void Details_are_put_into_words_only_if_someone_reads_them()
    {
        Run("S 74+ 00+", prepare: () => socket.Checker.Journal.WantsDetail = false);

        Assert.Equal(["START", "address byte 74h", "control byte 00h"], socket.Asides);
    }

    [Fact]
    public void SDA_changing_in_the_instant_of_a_clock_edge_is_data()
    {
        Run("", "SCL 0:1 50:0 60:1 100:0 110:1; SDA 0:1 100:0 110:1");

        Assert.EndsWith("100 SCL fall, 100 SDA fall, 110 SDA rise, 110 SCL rise", socket.Marks(ClockFall, DataChange, ClockRise));
        Assert.Empty(socket.Asides);
    }

    [Theory]
    [InlineData("SCL 0:0 10:1; SDA 0:0 20:1")]
    [InlineData("SCL 0:1 5:0 10:1; SDA 0:0 20:1")]
    [InlineData("SCL 0:1 2:0 3:1 5:0 10:1; SDA 0:0 20:1", "STOP")]
    [InlineData("SCL 0:1; SDA 0:1 10:0 20:1", "START", "STOP")]
    [InlineData("SCL 0:z; SDA 0:z 10:0 20:z", "START", "STOP")]
    [InlineData("SCL 0:1 2:0 3:1 5:x 6:0 10:1; SDA 0:0 20:1", "STOP")]
    [InlineData("SCL 0:1; SDA 0:x 10:0")]
    [InlineData("SCL 0:1 5:x; SDA 0:1")]
    public void SDA_changing_while_SCL_is_high_is_a_START_or_a_STOP_except_at_power_up(string lines, params string[] conditions)
    {
        Run("", lines);

        Assert.Equal(conditions, socket.Asides);
        Assert.All(socket.Findings, finding => Assert.StartsWith("Note", finding));
    }

    [Theory]
    [InlineData("S 74+ .1 P", "Error partial-byte: A STOP comes after 1 of a byte's 8 bits, so they are dropped.")]
    [InlineData("S .0111010 S P", "Error partial-byte: A repeated START comes after 7 of a byte's 8 bits, so they are dropped.")]
    [InlineData("S 20+ .11 P", "Warning partial-byte: A STOP comes after 2 of a byte's 8 bits, so they are dropped.")]
    [InlineData("S .0111010", "Warning partial-byte: The run ends after 7 of a byte's 8 bits.")]
    [InlineData("S .01110100 P", "Warning no-acknowledge: A STOP comes in place of the acknowledge of the address byte (74h).")]
    [InlineData("S 74- P", "Warning no-acknowledge: The model acknowledges the address byte (74h), but SDA stays high.")]
    [InlineData("S 74+ 20+ S 75- P", "Warning no-acknowledge: The model acknowledges the address byte (75h), but SDA stays high.")]
    [InlineData("S 74+ 00- P", "Warning no-acknowledge: The model acknowledges the control byte (00h), but SDA stays high.")]
    [InlineData("S 20- S 20- P", "Warning no-acknowledge: Nothing acknowledges the address 10h.")]
    [InlineData("S 20+ S 20- P", "Warning no-acknowledge: Nothing acknowledges the address 10h.")]
    [InlineData("S .01110100x P", "Error unknown-input: SDA is X at an acknowledge.")]
    [InlineData("S .0111010x0 40+ 12+ P", "Error unknown-input: SDA is X at a rise of SCL.")]
    [InlineData("S 74+ 40+ .0000000x0 P", "Error unknown-input: SDA is X at a rise of SCL.")]
    [InlineData("S 74+ .0x0000000 12+ P", "Error unknown-input: SDA is X at a rise of SCL.")]
    [InlineData("S 74+ 60+ 12+ P", "Error control-byte: 12h is written after a control byte with R/W = 1, and is dropped.")]
    [InlineData("S 75+ A5- P", "Warning control-byte: A read follows no control byte with R/W = 1. The model answers by the last RS.")]
    [InlineData(
        "S 74+ 20+ S 75+ A4- P", "Warning read-mismatch: The model gives A5h where SDA shows A4h, at 2nd byte (read A5h, transfer 2).")]
    public void A_fault_in_the_traffic_is_reported_once(string traffic, string finding)
    {
        Run($"S 74+ 00+ 01+ P {traffic}");

        Assert.Equal([finding], socket.Findings);
        Assert.Equal(1, socket.Finding.Count);
    }

    [Theory]
    [InlineData("S .00100000 P")]
    [InlineData("S .00100000")]
    [InlineData("S 20+ .0000x000x P")]
    public void Faults_that_only_another_chip_would_mind_are_no_findings(string traffic)
    {
        Run($"S 74+ 00+ 01+ P {traffic}");

        Assert.Empty(socket.Findings);
    }

    [Theory]
    [InlineData(".1 S P")]
    [InlineData(".11 S P", "Note not-checked: SCL pulses with no START, no more often than in a bus clear.")]
    [InlineData(".1111111111 S P .1111111111", "Note not-checked: SCL pulses with no START")]
    [InlineData(".11111111111 S P", "Warning partial-byte: 10 pulses of SCL come with no START before them.")]
    [InlineData(".11111111111", "Warning partial-byte: 10 pulses of SCL come with no START before them.")]
    public void More_clocks_without_a_START_than_a_bus_clear_has_are_warned_of_at_their_first_fall(string traffic, params string[] starts)
    {
        Run(traffic);

        Assert.Equal(starts.Length, socket.Findings.Length);
        Assert.All(starts, start => Assert.StartsWith(start, socket.Findings[0]));
        Assert.All(starts, _ => Assert.Equal((At(109), '.'), (socket.Finding.At, socket.Finding.Message[^1])));
    }

    [Theory]
    [InlineData(285, "write 0 34h", "Warning partial-byte: A reset comes in the middle of a frame")]
    [InlineData(150, "write 1 12h, write 0 34h")]
    public void A_reset_makes_an_addressed_chip_let_go_and_ignore_the_rest_of_the_frame(int at, string transfers, params string[] findings)
    {
        Run("S 74+ 40+ 12+ P S 74+ 00+ 34+ P", prepare: () => new Alarm(socket.Rack.Simulation, port.Reset).RingAfter(Ns(at)));

        Assert.Equal(transfers, socket.Transfers);
        Assert.Equal(findings, socket.Findings.Select(finding => finding.Split('.')[0]));
        Assert.Equal(findings.Length > 0 ? "285:z" : "290:z", driven[4]);
    }

    [Theory]
    [InlineData("S .101 P", "dropped only 3 bits")]
    [InlineData("S .0111010x0 P", "address byte 0111010?b unknown")]
    [InlineData("S 74+ .0x0000000 12+ P", "dropped byte 12h its control byte is unknown")]
    [InlineData("S 74+ 60+ 12+ P", "dropped byte 12h its control byte has R/W = 1")]
    public void What_the_chip_cannot_take_is_logged(string traffic, string line)
    {
        Run(traffic);

        Assert.Equal((line, ""), (socket.Asides[^2], socket.Transfers));
    }

    [Theory]
    [InlineData("SCL 0:1 20:x; SDA 0:1 10:0 30:1", "SCL is X between a START and a STOP.")]
    [InlineData("SCL 0:1; SDA 0:1 10:x", "SDA is X while SCL is high, which may be a START or a STOP.")]
    [InlineData("SA0 0:z", "SA0 is Z so the chip has no address.")]
    public void An_unknown_level_that_matters_is_reported_once(string lines, string message)
    {
        Run("", lines);

        Assert.Equal([$"Error unknown-input: {message}"], socket.Findings);
        Assert.Equal(1, socket.Finding.Count);
    }

    [Theory]
    [InlineData("0", "S 76+ P", "3Ah. The commonest address is 3Bh.", "SA0 = 1 gives the chip the address 3Bh")]
    [InlineData("1", "S 74+ P", "3Bh. The commonest address is 3Ah.", "SA0 = 0 gives the chip the address 3Ah")]
    [InlineData("0", "S 74+ S E8+ S E8+ P", "3Ah. The commonest address is 74h.", "Send to 3Ah, which is the byte 74h")]
    public void A_chip_that_is_sent_nothing_names_the_commonest_address(string pin, string traffic, string addresses, string remedy)
    {
        Run(traffic, $"SA0 0:{pin}");

        Assert.Equal([$"Warning wrong-address: No command or data goes to the chip's 7-bit address, {addresses}"], socket.Findings);
        Assert.StartsWith(remedy, socket.Finding.Remedy);
    }

    [Fact]
    public void In_a_bench_a_floating_line_is_an_error_and_a_missing_acknowledge_is_left_to_the_host()
    {
        Run("S 74+ 00+ .0000000z0 S 20- P", isRecorded: false);

        Assert.Equal(
            ["Error no-pullup: SDA floats when nothing pulls it low. The model takes it as high; a chip may not."],
            socket.Findings);
        Assert.Equal(1, socket.Finding.Count);
    }

    [Theory]
    [InlineData("S 74+ 40+ 00+ 01+ 00+ P", 440, "write 1 00h, write 1 ????????b, write 1 00h")]
    [InlineData("S 74+ 40+ 00+ 01+ 00+ P", 460, "write 1 00h, write 1 01h, write 1 00h")]
    [InlineData("S 74+ 40+ 00+ 01+ 00+ P", 220, "write 1 00h, write 1 01h, write 1 00h")]
    [InlineData("S 74+ 40+ 00+ S 20+ 00+ P", 490, "write 1 00h")]
    public void With_corrupt_a_short_clock_makes_only_its_own_data_byte_unknown(string traffic, int bit, string transfers)
    {
        Run(traffic, corrupts: true, shortBit: bit, prepare: () => socket.Minimum(PulseStart, ClockFall, 5));

        Assert.Equal((transfers, 1), (socket.Transfers, socket.Checker.Violations));
    }

    /// <summary>In each 10 ns, SDA changes at 1, SCL is high from 4 to 9, and a START or a STOP is at 7.</summary>
    private static string[] Lines(string traffic, int shortBit)
    {
        var (clock, data, at) = ("SCL 0:1", "SDA 0:1", 100);
        foreach (var symbol in traffic.Split(' ', StringSplitOptions.RemoveEmptyEntries).SelectMany(Symbols))
        {
            data += symbol switch { 'S' => $" {at + 1}:1 {at + 7}:0", 'P' => $" {at + 1}:0 {at + 7}:1", _ => $" {at + 1}:{symbol}" };
            clock += $" {at + (at == shortBit ? 5 : 4)}:1" + (symbol == 'P' ? "" : $" {at + 9}:0");
            at += 10;
        }

        return [clock, data];
    }

    private static string Symbols(string word) => word switch
    {
        ['.', .. var bits] => bits,
        [_, _, var ninth] => $"{Convert.ToByte(word[..2], 16):B8}{(ninth == '+' ? 0 : 1)}",
        _ => word,
    };

    private void Run(
        string traffic, string pins = "SA0 0:0", Action prepare = null, bool isRecorded = true, bool corrupts = false, int shortBit = 0,
        int outputDelay = 1)
    {
        socket = new Socket(["SA0 0:0", .. Lines(traffic, shortBit), .. pins.Split("; ")], corrupts);
        var wire = new Wire(socket.Rack.Net());
        driven = socket.Rack.Collect(wire, pin => $"{pin.Edge.Reached.Nanoseconds}:{pin.Value}");
        var output = new OpenDrainOutput(socket.Rack.Simulation, "SDA", wire);
        port = new ControlBytePort(
            socket.Context,
            new(socket["SCL"], socket["SDA"], output, Ns(outputDelay), isRecorded),
            0x3A,
            socket["SA0"]);
        socket.Record([Start, RepeatedStart, Stop, .. OfBits]);
        prepare?.Invoke();
        socket.Run(port, nanoseconds: 5000);
    }
}
