namespace LcdCosim.Tests.Chips.Sed1590;

/// <summary>Recordings of the bus, put through <c>check</c>. The figures are typed again from the AC characteristics.</summary>
public class LimitTests
{
    private const double Long = 5000;
    private const int Nop = 0x25;
    private const int Data = 0x100;

    [Theory]
    [InlineData("tAH?", 5, 5)]
    [InlineData("tAW?", 5, 5)]
    [InlineData("tCYC", 1300, 1600)]
    [InlineData("tCYC2", 300, 350)]
    [InlineData("tCCH", 600, 900)]
    [InlineData("tCCLW", 50, 70)]
    [InlineData("tCCLR", 140, 160)]
    [InlineData("tDS?", 35, 50)]
    [InlineData("tDH?", 5, 5)]
    public void A_limit_passes_on_the_limit_and_fails_1_ns_past_it(string rule, int from3Volts, int below3Volts)
    {
        foreach (var (vdd, limit) in new[] { ("3.0", from3Volts), ("2.9", below3Volts) })
        {
            foreach (var (is68, isShapedBySelect) in new[] { (false, false), (false, true), (true, false), (true, true) })
            {
                Report Check(double ns) => Tool.Check(Accesses(is68, isShapedBySelect, rule, ns), "SED1590", "--vdd", vdd);

                Limits.AssertBoundary(rule.Replace('?', is68 ? '6' : '8'), "min", limit, Check);
            }
        }
    }

    [Theory]
    [InlineData("tR")]
    [InlineData("tF")]
    public void An_edge_on_a_scope_may_take_15_ns(string rule) => Limits.AssertBoundary(rule, "max", 15, ns =>
    {
        // The ramp spans 3.6 V, of which the limit covers the 1.8 V from 20 to 80 % of VDD.
        var (fall, rise) = (2 * (rule == "tF" ? ns : 10), 2 * (rule == "tR" ? ns : 10));
        (double Ns, double Volts)[] strobe = [(0, 3.3), (1000, 3.3), (1000 + fall, -0.3), (2000, -0.3), (2000 + rise, 3.3), (3000, 3.3)];
        var rows = strobe.Select(point => FormattableString.Invariant($"{point.Ns * 1e-9:0.000000000000000},{point.Volts}\n"));
        using var scratch = new Scratch();
        var file = scratch.Write("scope.csv", $"Time (s),WR (V)\n{string.Concat(rows)}");
        string[] maps = ["--map", "A0=0", "--map", "D=0,0,1,0,0,1,0,1"];
        return Tool.Report(["check", file, "--chip", "SED1590", "--vdd", "3", .. maps, "--resolution", "0"]);
    });

    [Theory]
    [InlineData("3V", 140, 30, 90)]
    [InlineData("2.8V", 160, 40, 110)]
    public void Read_data_comes_after_tACC_and_floats_within_tOH(string vdd, double access, double minHold, double maxHold)
    {
        var rig = (new Module("read: {from: status}") with { Supply = $"volts: {vdd}" }).WithChips(2).Build();
        var (strobe, data) = (new NetLog(rig, "rd"), new NetLog(rig, "d"));

        rig.Run();

        var (start, end) = (strobe.Changes[1].Ns, strobe.Changes[2].Ns);
        Assert.Equal(
            [(start, "xxxxxxxx"), (start + access, "01101110"), (end + minHold, "xxxxxxxx"), (end + maxHold, "zzzzzzzz")],
            data.Changes.Skip(1).Select(change => (change.Ns, change.Value.ToBinary(8))));
    }

    [Fact]
    public void A_status_read_too_soon_after_a_write_shows_busy()
    {
        var trace = Writes(Nop).Set(32_100, "D", 0xEE, 8).Pulse("RD", 32_200, 32_450);

        var report = Tool.Check(trace, "SED1590");

        Assert.Equal(["tCCH"], report.Broken);
        Assert.Empty(report.Faults);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-1, "error sleep-wait")]
    public void The_display_may_go_on_exactly_40_ms_after_sleep_off(double lateNs, params string[] faults)
    {
        var report = Tool.Check(Write(Writes(0x94), 40_030_000 + lateNs, 0xAF), "SED1590");

        Assert.Equal(faults, report.Faults.Except(["warning unwritten-ram"]));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void A_recording_of_the_bus_alone_gives_the_picture(int chips)
    {
        var image = Pictures.Random(160 * chips, 24, seed: chips);
        int ByteAt(int page, int x) => Data | Enumerable.Range(0, 8).Sum(bit => image[(8 * page) + bit][x] == '#' ? 1 << bit : 0);
        var pages = Enumerable.Range(0, 3)
            .SelectMany(page => Enumerable.Range(0, 160 * chips).Select(x => ByteAt(page, x)).Prepend(0x5C).Append(0xBE));
        int[] writes = [0x94, 0xA8, Data | 5, .. pages];
        Dictionary<string, string> aliases = new() { ["CS"] = "lcd_cs_n", ["A0"] = "DC", ["WR"] = "nWR", ["RES"] = "rst_n", ["D"] = "DB" };

        var report = Tool.Check(
            Write(Writes(writes), 50e6, 0xAF).Renamed(aliases.GetValueOrDefault),
            "SED1590", "--cascade", $"{chips}");

        Assert.Empty(report.Faults);
        Assert.Equal(image, report.Pixels);
        Assert.Equal(writes.Length + 1, report.Transfers);
        Assert.Equal(1.5 * Math.Sqrt(24) / 2, report.Volts("V1") - report.Volts("VC"), 6);
    }

    [Fact]
    public void OSC1_is_in_the_mapping_only_if_it_is_recorded()
    {
        static string Mapping(Trace trace) => Tool.Check(trace, "SED1590").Json["capture"]["mapping"].ToString();

        Assert.DoesNotContain("OSC1", Mapping(Writes(Nop)));
        Assert.Contains("OSC1", Mapping(Writes(Nop).Start(("OSC1", 0))));
    }

    [Theory]
    [InlineData(0x6E)]
    [InlineData(0x6A, "warning read-mismatch")]
    public void The_status_is_read_on_the_68_family_bus(int recorded, params string[] faults)
    {
        var trace = Accesses(is68: true, isShapedBySelect: false, "", 0).Set(300_100, "D", recorded, 8);

        Assert.Equal(faults, Tool.Check(trace, "SED1590").Faults);
    }

    [Theory]
    [InlineData("warning sleep-wait", 0xAF)]
    [InlineData("warning sleep-wait", 0x94, 0xAF)]
    [InlineData("error sleep-wait", 0x95, 0x94, 0xAF)]
    public void A_capture_without_a_reset_may_be_of_a_chip_that_is_awake(string fault, params int[] writes) =>
        Assert.Contains(fault, Tool.Check(Writes(writes).Renamed(name => name == "RES" ? null : name), "SED1590").Faults);

    private static Trace Writes(params int[] writes) => writes.Index().Aggregate(
        new Trace().Start(("CS", 0), ("A0", 0), ("WR", 1), ("RD", 1), ("RES", 1)).Set(0, "D", 0, 8).Pulse("RES", 1000, 21_000),
        (trace, write) => Write(trace, 30_000 + (4000 * write.Index), write.Item));

    private static Trace Write(Trace trace, double at, int write) =>
        trace.Set(at, "A0", write >> 8).Set(at, "D", write & 0xFF, 8).Pulse("WR", at + 500, at + 2000);

    /// <summary>
    /// MWRITE, three data bytes and two status reads. Every interval is generous but the one that is named. One of CS and the strobe
    /// shapes each pulse, and the other is 2 ns wider at each end.
    /// </summary>
    private static Trace Accesses(bool is68, bool isShapedBySelect, string rule, double ns)
    {
        double Length(string name, double otherwise = Long) => rule == name ? ns : otherwise;

        var (write, read, active) = is68 ? ("E", "E", 1) : ("WR", "RD", 0);
        var trace = new Trace().Start(("CS", 1), ("A0", 0), ("RES", 1), (write, 1 - active), (read, 1 - active));
        trace.Pulse("RES", 1000, 21_000);
        double Pulse(string strobe, double start, double width)
        {
            var (selectMargin, strobeMargin) = isShapedBySelect ? (0, 2) : (2, 0);
            trace.Pulse("CS", start - selectMargin, start + width + selectMargin);
            trace.Pulse(strobe, start - strobeMargin, start + width + strobeMargin, active);
            return start + width;
        }

        trace.Set(0, "D", 0x5C, 8);
        Pulse(write, 50_000, Long);
        var end = Pulse(write, 100_000, Length("tCCLW"));
        trace.Pulse("A0", 100_000 - Length("tAW?"), end + Length("tAH?"), level: 1);
        trace.Set(end - Length("tDS?"), "D", 0x0F, 8).Set(end + Length("tDH?"), "D", 0x0E, 8);

        trace.Pulse("A0", 190_000, 280_000, level: 1);
        end = Pulse(write, 200_000, rule == "tCYC" ? 200 : Long);
        Pulse(write, rule == "tCYC" ? 200_000 + ns : end + Length("tCCH"), Long);

        trace.Set(290_000, "D", "zzzzzzzz");
        Pulse(read, 300_000, Length("tCCLR", 200));
        Pulse(read, 300_000 + Length("tCYC2"), 200);
        return is68 ? trace.Set(0, "RW", 0).Set(290_000, "RW", 1) : trace;
    }
}
