using CsCheck;

namespace LcdCosim.Tests.Buses;

/// <summary>The meaning of each rule where edges meet, overlap or are missing.</summary>
public class CoincidentEdgeTests
{
    private static Trace Idle() => BusTraces.Idle80().Pulse("RESB", 1000, 21_000).Set(0, "RS", 1);

    private static Trace Strobe() => Idle().Pulse("WRB", 31_000, 31_200);

    private static Report Check(Trace trace, params string[] options) => Tool.Check(trace, "LH155BA", options);

    private static string[] Log(Trace trace, params string[] options)
    {
        using var scratch = new Scratch();
        Check(trace, ["--log", scratch["log"], .. options]);
        return [.. File.ReadLines(scratch["log"]).Skip(2).Select(line => line[24..])];
    }

    private static Trace Serial(int bits, double rsChangeAfterEighthRise = 2000)
    {
        var trace = new Trace().Start(("CSB", 1), ("RS", 1), ("SCL", 0), ("SDA", 0)).Pulse("CSB", 1000, 40_000);
        trace = Enumerable.Range(1, bits).Aggregate(trace, (_, bit) => trace.Pulse("SCL", bit * 2000, (bit * 2000) + 1000, level: 1));
        return trace.Set(16_000 + rsChangeAfterEighthRise, "RS", 0);
    }

    [Fact]
    public void Data_that_changes_with_the_strobes_end_has_no_hold_and_its_old_value_is_taken()
    {
        var trace = Strobe().Set(30_000, "CSB", 0).Set(30_000, "D", 0x05, 8).Set(31_200, "D", 0x10, 8);

        Assert.Equal(0, Check(trace).Worst("tDH8"));
        Assert.Equal(["tDH8"], Check(trace).Broken);
        Assert.Equal(["command  05h   X address set: AX=5"], Log(trace));
    }

    [Theory]
    [InlineData("CSB", 31_000, 0)]
    [InlineData("CSB", 31_050, -50)]
    [InlineData("RS", 31_000, 0)]
    [InlineData("RS", 31_070, -70)]
    public void An_address_that_changes_with_or_during_the_strobe_has_a_setup_of_zero_or_less(string pin, double at, double setup)
    {
        var report = Check(Strobe().Set(pin == "CSB" ? at : 30_000, "CSB", 0).Set(pin == "RS" ? at : 30_000, "RS", 0));

        Assert.Equal(setup, report.Worst("tAS8"));
        Assert.Equal(1, report.Transfers);
    }

    [Theory]
    [InlineData(31_150, -50)]
    [InlineData(31_200, 0)]
    public void Deselecting_before_the_strobes_end_is_a_negative_hold(double at, double hold)
    {
        var report = Check(Strobe().Pulse("CSB", 30_000, at));

        Assert.Equal(hold, report.Worst("tAH8"));
        Assert.Equal(["tAH8"], report.Broken);
        Assert.Equal(1, report.Transfers);
    }

    [Fact]
    public void Strobes_for_another_chip_are_no_accesses_and_leave_the_run_inconclusive()
    {
        var report = Check(Strobe().Pulse("WRB", 31_210, 31_220).Pulse("CSB", 30_000, 31_000));

        Assert.Equal((3, "inconclusive", 0), (report.Exit, report.Verdict, report.Transfers));
        Assert.Null(report.Worst("tWRW8"));
    }

    [Fact]
    public void A_cycle_spans_two_selections() => Assert.Equal(
        400,
        Check(Strobe().Pulse("CSB", 30_900, 31_270).Pulse("CSB", 31_350, 32_000).Pulse("WRB", 31_400, 31_600)).Worst("tCYC8"));

    [Fact]
    public void Data_going_to_Z_is_a_change() =>
        Assert.Equal(15, Check(Strobe().Set(30_000, "CSB", 0).Set(31_215, "D", "zzzzzzzz")).Worst("tDH8"));

    [Fact]
    public void A_setup_of_39_6_ns_is_not_rounded_into_a_pass() => Assert.Equal(["tAS8"], Check(Strobe().Set(30_960.4, "CSB", 0)).Broken);

    [Theory]
    [InlineData("D", "0000x000")]
    [InlineData("D", "zzzzzzzz")]
    [InlineData("RS", "x")]
    [InlineData("CSB", "z")]
    [InlineData("RDB", "x")]
    public void An_unknown_input_during_a_write_is_an_error(string pin, string bits) =>
        Assert.Contains("error unknown-input", Check(Strobe().Set(29_000, "CSB", 0).Set(30_000, pin, bits)).Faults);

    [Fact]
    public void Both_strobes_at_once_are_an_error() =>
        Assert.Contains("error both-strobes", Check(Strobe().Set(30_000, "CSB", 0).Set(31_100, "RDB", 0)).Faults);

    [Theory]
    [InlineData("0000" + "1111", false)]
    [InlineData("zzzzzzzz", false)]
    [InlineData("0000" + "0111", true)]
    public void A_recorded_read_is_compared_with_the_models(string recorded, bool differs)
    {
        // The volume register resets to 1111.
        var trace = BusTraces.Writes80(0x1CD).Set(110_000, "D", recorded).Pulse("CSB", 110_000, 112_000).Pulse("RDB", 110_500, 111_500);

        Assert.Equal(differs ? ["warning read-mismatch"] : [], Check(trace).Faults);
    }

    [Fact]
    public void A_reset_from_X_to_low_resets_but_has_no_width_to_check()
    {
        var report = Check(BusTraces.Write80(BusTraces.Idle80().Set(0, "RESB", "x").Pulse("RESB", 1000, 1001), 30_000, 0x100));

        report.AssertPasses();
        Assert.Equal(["warning short-reset"], report.Faults);
        Assert.Null(report.Worst("tRW"));
    }

    [Fact]
    public void A_capture_with_no_reset_is_warned_of() =>
        Assert.Equal(["warning no-reset"], Check(BusTraces.Write80(BusTraces.Idle80(), 30_000, 0x100)).Faults);

    [Fact]
    public void RS_changing_before_the_eighth_fall_is_a_negative_hold() => Assert.Equal(-700, Check(Serial(8, 300)).Worst("tAHS"));

    [Fact]
    public void A_byte_cut_short_is_dropped_and_reported()
    {
        var report = Check(Serial(11));

        Assert.Equal(1, report.Transfers);
        Assert.Equal(["error partial-byte"], report.Faults);
    }

    [Fact]
    public void Serial_clocks_count_only_while_the_chip_is_selected()
    {
        var report = Check(Serial(8).Pulse("SCL", 40_500, 40_510, level: 1).Pulse("SCL", 100, 110, level: 1));

        report.AssertPasses();
        Assert.Equal(7, (int)report.Rule("tCYCS")["checked"]);
    }

    [Fact]
    public void A_violation_names_its_byte_even_when_it_comes_before_the_byte_is_whole() => Assert.Contains(
        "on the command X address set (02h, transfer 1)",
        (string)Check(BusTraces.For("serial", "tSHW", 100)).Rule("tSHW")["message"]);

    [Theory]
    [InlineData(106_000 - 50)]
    [InlineData(106_000 + 10)]
    public void With_corrupt_a_late_or_early_byte_is_unknown_and_without_it_the_chip_carries_on(double glitchAt)
    {
        var trace = BusTraces.Writes80(0x1B2, 0x0FF, 0x181).Set(glitchAt - 1, "D", 0xFE, 8).Set(glitchAt, "D", 0xFF, 8);

        Assert.StartsWith("########?", Check(trace).Pixels[0]);
        Assert.StartsWith("?????????", Check(trace, "--corrupt").Pixels[0]);
    }

    [Theory]
    [InlineData(60, 1)]
    [InlineData(61, 3)]
    [InlineData(139, 3)]
    [InlineData(140, 0)]
    public void In_a_sampled_capture_an_interval_within_a_period_of_its_limit_is_uncertain(double width, int exit) =>
        Assert.Equal(exit, Check(BusTraces.For("80", "tWRW8", width), "--resolution", "40ns").Exit);

    [Fact]
    public void A_clock_that_stops_breaks_its_maximum() =>
        Assert.Equal(["tCKHW"], Check(BusTraces.Writes80(0x100).Start(("CKS", 1), ("CK", 0)).Set(10_000, "CK", 1)).Broken);

    [Theory]
    [InlineData("CSB RS WRB RDB RESB")]
    [InlineData("CSB RS E RW RESB")]
    [InlineData("CSB RS SCL SDA RESB")]
    public void Shuffling_the_changes_within_each_instant_alters_nothing(string pins) => Gen.Int.Holds(
        seed =>
        {
            var (chance, trace) = (new Random(seed), new Trace());
            for (var instant = 0; instant < 400; instant++)
            {
                foreach (var pin in pins.Split(' ').Where(_ => instant == 0 || chance.Next(2) == 0))
                {
                    trace.Set(instant * 60, pin, pin is "RESB" or "CSB" && chance.Next(30) > 0 ? (pin == "RESB" ? 1 : 0) : chance.Next(2));
                }

                trace.Set(instant * 60, "D", chance.Next(256) & 0xAF, 8);
            }

            using var scratch = new Scratch();
            string Outputs(int order)
            {
                var file = scratch.Write("shuffled.vcd", trace.ToVcd(new Random(order)));
                var json = Tool.Report(
                    "check",
                    file,
                    "--chip",
                    "LH155BA",
                    "--log",
                    scratch["log"],
                    "--out",
                    scratch.Folder,
                    "--no-plots");
                Assert.True(json.Transfers > 0);
                return json.Json + File.ReadAllText(scratch["log"]) + File.ReadAllText(scratch["vcd/shuffled.vcd"]);
            }

            Assert.Equal(Outputs(1), Outputs(2));
        },
        cases: 4);
}
