namespace LcdCosim.Tests.Link;

public class LockStepTests
{
    private const string Drives = $"lcdcosim 1 drives {Session.Ports}";
    private const string Sees = $"lcdcosim 1 sees {Session.Ports}";

    private static readonly string[] StartOfRead = [.. Session.OneWrite, "30000000 0111zzzzzzzz1", "30050000 0110zzzzzzzz1"];

    [SkippableTheory]
    [InlineData("0111000000001")]
    [InlineData("0101000000001", "0111000000001")]
    [InlineData("0101000000001", "?", "0111000000001")]
    [InlineData("0111110011011", "?", "0111000000001", "?")]
    [InlineData("?", "1000xxxxxxxx0", "?", "0111000000001")]
    public void Data_that_changes_with_the_strobe_has_no_hold_time_in_whatever_steps_it_is_sent(params string[] steps)
    {
        using var session = new Session();

        var atTheRise = steps.Select(step => $"20200000 {step}");
        var (report, _) = session.Replay([Sees, .. Session.OneWrite[..4], .. atTheRise, Session.OneWrite[5]]);

        Assert.Equal(["tDH8"], report.Broken);
        Assert.Equal((1, 150, 0), (report.Transfers, report.Worst("tDS8"), report.Worst("tDH8")));
    }

    [SkippableFact]
    public void A_read_before_the_datasheets_delay_is_an_error_that_says_by_how_much()
    {
        using var session = new Session();

        var (report, answers) = session.Replay([Drives, .. StartOfRead, "30200000 read 0000000011110", "30350000 0111zzzzzzzz1"]);

        Assert.Equal("ZZZZXXXXXXXXZ", answers[1]);
        Assert.Equal("D is read 70 ns before its data is valid.", report.Message("early-read"));
        Assert.Equal(1, report.Exit);
    }

    [SkippableFact]
    public void A_read_of_a_bus_that_nothing_drives_is_a_warning()
    {
        using var session = new Session();

        Assert.Contains(
            "warning floating-read",
            session.Replay([Drives, .. Session.OneWrite, "25000000 read 0000111111110"]).Report.Faults);
    }

    [SkippableTheory]
    [InlineData(Drives, "0110000000001", true)]
    [InlineData(Sees, "0110xxxxxxxx1", true)]
    [InlineData(Sees, "0110xxxx11111", false)]
    [InlineData(Sees, "0110000011111", false)]
    public void Only_a_design_that_drives_against_the_chip_is_in_contention(string greeting, string levels, bool contends)
    {
        using var session = new Session();

        var (report, _) = session.Replay([greeting, .. StartOfRead, "30270000 ?", $"30270000 {levels}", "30300000"]);

        Assert.Equal(contends, report.Faults.Contains("error contention"));
    }

    [SkippableTheory]
    [InlineData("", "", "CSB RS WRB RDB D:8 RESB", "1 1001000000000 0000000000000")]
    [InlineData(", M86: 1", "", "CSB RS WRB RDB D:8 RESB", "1 1011000000000 0011000000000")]
    [InlineData(", P/S: 0", "", "CSB RS SCL SDA RESB", "0 00000 00000")]
    [InlineData(", RDB: rd", "nets: {rd: {delay: 5ns}}", "RDB CSB RS WRB D:8 RESB", "1 0100000000000 0000000000000")]
    [InlineData(", CSB: cs", "  g: {type: inverter, pins: {A: in, Y: cs}}", "RS WRB RDB D:8 RESB pin_in", "1 0010000000000 0000000000000")]
    public void The_peer_waits_only_where_the_chip_may_drive(string pins, string more, string ports, string rule)
    {
        using var session = new Session(Bench(pins, more));

        Assert.Equal([$"ok {rule}"], session.Replay([$"lcdcosim 1 sees {ports}"]).Answers);
    }

    [Theory]
    [InlineData("RS: a", "{type: resistor, ohms: 4k7, pins: {A: a, B: VDD}}", "pullup (RS);")]
    [InlineData("D: d", "{type: pulldown, width: 8, pins: {Y: d}}", "pulldown (D[7]);")]
    public void A_net_with_only_a_pull_on_it_is_a_port_with_that_pull(string pin, string pull, string exported)
    {
        using var session = new Session(Bench($", {pin}", $"  pull: {pull}"));

        Assert.Contains(exported, File.ReadAllText(session.Export("verilog", "chip.v")));
    }

    [SkippableFact]
    public void An_edge_that_is_still_in_the_glue_when_the_peer_ends_arrives()
    {
        using var session = new Session(Bench(", CSB: cs, RS: rs, WRB: wr", "nets: {wr: {delay: 30ns}}"));

        var (report, _) = session.Replay([Sees, .. Session.OneWrite[..5]]);

        Assert.Equal((1, 180), (report.Transfers, report.Worst("tDS8")));
    }

    [Theory]
    [InlineData("")]
    [InlineData("  fpga: {type: link}")]
    public void Run_says_to_use_cosim(string link) =>
        Assert.Contains("lcdcosim cosim BENCH -- COMMAND", Tool.Refusal(Bench("", link)));

    [Theory]
    [InlineData("  a: {type: link}\n  b: {type: link}", "only one link")]
    [InlineData("  a: {type: link, pins: {cs: sc}}", "'sc' is none")]
    [InlineData("  a: {type: link, pins: {power: VDD}}", "'VDD' is none")]
    [InlineData("  a: {type: link, pins: {wire: cs}}", "Write pin_wire.")]
    [InlineData("  a: {type: link, pins: {one: cs, two: cs}}", "one name or one net")]
    [InlineData("  a: {type: link, inout: [two], pins: {one: cs}}", "'two' is not a choice")]
    public void A_link_that_cannot_be_meant_is_refused_with_its_line(string link, string words)
    {
        using var session = new Session(Bench(", CSB: cs", link));

        var printed = Tool.Run("export", "verilog", session.Bench);

        Assert.Matches(@"bench\.yaml:[67]: ", printed.Error);
        Assert.Contains(words, printed.Error);
    }

    [Fact]
    public void A_bench_with_a_host_has_nothing_to_link() =>
        Assert.Contains("leaves no net", Tool.Run("export", "c", Outside.Example("lh155ba-80.yaml")).Error);

    internal static string Bench(string pins, string more) => $$$"""
        format: 1
        until: 1ms
        parts:
          supply: {type: supply, volts: 3V3, pins: {OUT: VDD}}
          u1: {type: LH155BA, circuit: recommended, pins: {VDD: VDD{{{pins}}}}}
        {{{more}}}
        """;
}
