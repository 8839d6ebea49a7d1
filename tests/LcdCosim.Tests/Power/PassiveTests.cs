using static LcdCosim.Tests.Power.TestBoard;

namespace LcdCosim.Tests.Power;

/// <summary>Resistors and capacitors on logic nets.</summary>
public class PassiveTests
{
    private static readonly TestBoard RcReset = new()
    {
        HostPins = "CS: cs, A0: a0, WR: wr, RD: rd, D: d",
        Program = "wait: 30ms, command: 0",
        Pins = "VEE: VDD",
        Parts = [Resistor("rr", "10k", "VDD", "res"), Capacitor("cr", "1uF", "res")],
    };

    /// <summary>
    /// The host's 5 V reach the write strobe through 1k and 1k8, with 10 pF there. Its other pins go through a level shifter.
    /// </summary>
    private static readonly TestBoard Divider = new()
    {
        HostVdd = "volts: 5V",
        Host = "supply: VIO, timing: {strobe: 200ns},",
        HostPins = "WR: wr, CS: \"x[11]\", A0: \"x[10]\", RD: \"x[9]\", RES: \"x[8]\", D: \"x[7:0]\"",
        Write = "far",
        Parts =
        [
            "ls: {type: level-shifter, width: 12, pins: {A: x, Y: [cs, a0, rd, res, \"d[7:0]\"], VCCY: VDD}}",
            Resistor("r1", "1k", "wr", "far"), Resistor("r2", "1k8", "far", "VSS"), Capacitor("c", "10pF", "far"),
        ],
    };

    [Theory]
    [InlineData("volts: 3V", 0)]
    [InlineData("volts: 3V, on: 5ms", 5)]
    public void An_RC_reset_is_low_until_it_passes_VIL(string vdd, double onMs)
    {
        var report = (RcReset with { Vdd = vdd }).Run();

        Assert.Empty(report.Faults);
        Assert.Equal(10e6 * Math.Log(1 / 0.8), report.Worst("tRW").Value, 1.0);
        Assert.Equal((onMs * 1e6) + (10e6 * Math.Log(1 / 0.8)), (double)report.Rule("tRW")["worstAtNs"], 1.0);
    }

    /// <summary>The quickest RC is 9.5 kΩ and 0.8 µF.</summary>
    [Theory]
    [InlineData("volts: 3V")]
    [InlineData("volts: 3V, on: 5ms")]
    public void The_worst_case_of_an_RC_reset_is_that_of_its_least_values(string vdd)
    {
        string[] parts = [Resistor("rr", "10k, tolerance: 0.05", "VDD", "res"), Capacitor("cr", "1uF, tolerance: 0.2", "res")];

        var report = (RcReset with { Vdd = vdd, Parts = parts }).Run("--corner", "worst");

        Assert.Empty(report.Faults);
        Assert.Equal(7.6e6 * Math.Log(1 / 0.8), report.Worst("tRW").Value, 1.0);
    }

    [Fact]
    public void A_small_capacitor_behind_a_large_resistor_makes_a_reset_too()
    {
        var report = (RcReset with { Parts = [Resistor("rr", "100k", "VDD", "res"), Capacitor("cr", "4n7", "res")] }).Run();

        Assert.Empty(report.Faults);
        Assert.Equal(470e3 * Math.Log(1 / 0.8), report.Worst("tRW").Value, 1.0);
    }

    [Fact]
    public void A_filter_capacitor_on_a_pin_that_is_only_pulled_up_has_charged_before_the_run()
    {
        string[] parts = [Resistor("r", "10k", "VDD", "rd"), Capacitor("c", "100pF", "rd")];

        new TestBoard { HostPins = "CS: cs, A0: a0, WR: wr, D: d, RES: res", Parts = parts }.Run().AssertPasses();
    }

    /// <summary>It reaches VIH after RC ln 5, which is 16.094 ms.</summary>
    [Theory]
    [InlineData("16.1ms", false)]
    [InlineData("16.09ms", true)]
    public void A_chip_stays_in_reset_until_its_RC_reaches_VIH(string wait, bool isLost)
    {
        var report = (RcReset with { Program = $"wait: {wait}, command: 0" }).Run();

        Assert.Equal(isLost ? 0 : 1, report.Transfers);
        Assert.True(!isLost || report.Remedy("in-reset").Contains("capacitor"));
    }

    [Fact]
    public void An_RC_reset_that_is_too_quick_breaks_the_reset_width() =>
        Assert.Equal(
            ["tRW"],
            (RcReset with { Parts = [Resistor("rr", "1k", "VDD", "res"), Capacitor("cr", "10nF", "res")] }).Run().Broken);

    [Theory]
    [InlineData("31ms", "error no-reset")]
    [InlineData("60ms", "")]
    public void An_RC_reset_comes_again_only_if_the_capacitor_had_time_to_empty(string back, string fault)
    {
        const string BeforeAndAfter = "wait: 25ms, command: 0, wait: 70ms, command: 0";
        var board = RcReset with { Vdd = $"volts: 3V, steps: {{30ms: 0V, {back}: 3V}}", Program = BeforeAndAfter };

        Assert.Equal(fault == "" ? [] : [fault, "warning lost-pulse"], board.Run().Faults);
    }

    [Fact]
    public void A_capacitor_to_the_supply_starts_its_net_high()
    {
        string[] parts =
            [Capacitor("cr", "1uF", "VDD", "up"), Resistor("rr", "10k", "up", "VSS"), "n: {type: inverter, pins: {A: up, Y: res}}"];

        Assert.Equal(10e6 * Math.Log(5), (RcReset with { Parts = parts }).Run().Worst("tRW").Value, 1.0);
        Assert.Contains("cr couples it to VDD", (RcReset with { Parts = parts, Vdd = "volts: 3V, on: 1ms" }).Refusal());
    }

    [SkippableTheory]
    [InlineData("1m")]
    [InlineData("10")]
    public void An_RC_reset_agrees_with_ngspice(string filterOhms)
    {
        var board = RcReset with
        {
            SupplyNet = "raw",
            Parts = [.. RcReset.Parts, Resistor("rf", filterOhms, "raw", "VDD"), Capacitor("cf", "4u7", "VDD")],
        };
        var spice = Measure($"""
            V1 raw 0 PULSE(0 3 0 1n)
            Rf raw vdd {filterOhms}
            Cf vdd 0 4.7u
            Rr vdd res 10k
            Cr res 0 1u
            .tran 1u 20m
            .meas tran wakes WHEN v(vdd)=1.8
            .meas tran leaves WHEN v(res)=0.6
            .meas tran reaches WHEN v(res)=2.4
            """);
        using var scratch = new Scratch();

        var report = board.Run();
        var dump = new Dump(scratch, "run", scratch.Write("bench.yaml", board.Yaml));

        AssertWithinOnePercent(spice["leaves"] - spice["wakes"], report.Worst("tRW").Value);
        AssertWithinOnePercent(spice["reaches"], dump.Changes("RESB").Last().Ns);
    }

    [SkippableFact]
    public void A_divider_agrees_with_ngspice()
    {
        var spice = Measure("""
            V1 wr 0 PULSE(5 0 100n 1p 1p 200n)
            R1 wr far 1k
            R2 far 0 1.8k
            C1 far 0 10p
            .tran 10p 400n
            .meas tran fall TRIG v(far) VAL=2.4 FALL=1 TARG v(far) VAL=0.6 FALL=1
            .meas tran rise TRIG v(far) VAL=0.6 RISE=1 TARG v(far) VAL=2.4 RISE=1
            .meas tran width TRIG v(far) VAL=0.6 FALL=1 TARG v(far) VAL=0.6 RISE=1
            .meas tran high FIND v(far) AT=50n
            """);

        var report = Divider.Run();

        AssertWithinOnePercent(spice["fall"], report.Worst("tF", "max").Value);
        AssertWithinOnePercent(spice["rise"], report.Worst("tR", "max").Value);
        AssertWithinOnePercent(spice["width"], report.Worst("tWRW8").Value);
        Assert.Contains($"to {spice["high"]:0.000} V", (Divider with { Vdd = "volts: 2.8V" }).Run().Message("logic-level"));
    }

    /// <summary>The divider gives 5 V x 1.8 / 2.8 behind 1k in parallel with 1k8.</summary>
    [Fact]
    public void A_dividers_edge_is_timed_at_the_chips_own_thresholds()
    {
        const double High = 5 * 1.8 / 2.8;
        const double TimeConstantNs = 10 * 1.8 / 2.8;

        var report = Divider.Run();

        Assert.Empty(report.Faults);
        Assert.Equal(TimeConstantNs * Math.Log((High - 0.6) / (High - 2.4)), report.Worst("tR", "max").Value, 0.002);
        Assert.Equal(TimeConstantNs * Math.Log(2.4 / 0.6), report.Worst("tF", "max").Value, 0.002);
    }

    [Fact]
    public void A_divider_behind_a_part_with_no_supply_is_refused() =>
        Assert.Contains("r1 and r2 divide the output of mpu", (Divider with { Host = "" }).Refusal());

    [Fact]
    public void Series_resistors_pass_writes_and_reads()
    {
        var board = new TestBoard
        {
            HostPins = "CS: cs, A0: a0, WR: wr, RD: rd, D: near, RES: res",
            Program = "reset: 20us, command: [0xA3, 0x00, 0x20, 0x30], data: [0x5A, 0xC3], command: 0x00, read: [any, 0x5A, 0xC3]",
            Parts = [.. Enumerable.Range(0, 8).Select(bit => Resistor($"r{bit}", "100", $"near[{bit}]", $"d[{bit}]"))],
        };

        Assert.Empty(board.Run().Faults);
        Assert.Empty(board.Run("--corner", "worst").Faults);
    }

    [Fact]
    public void Resistors_in_a_row_charge_a_net_together()
    {
        var board = new TestBoard
        {
            Write = "far",
            Parts = [Resistor("r1", "100", "wr", "mid"), Resistor("r2", "200", "far", "mid"), Capacitor("c", "20pF", "far")],
        };

        Assert.Equal(6 * Math.Log(4), board.Run().Worst("tR", "max").Value, 0.002);
    }

    [Theory]
    [InlineData("scl", "sda")]
    [InlineData("far_scl", "far_sda")]
    public void An_I2C_bus_works_through_series_resistors_whichever_side_is_pulled_up(string clock, string data)
    {
        var report = Tool.RunBench($$$"""
            format: 1
            parts:
              supply: {type: supply, volts: 3V, pins: {OUT: VDD}}
              {{{Resistor("p1", "4k7", clock, "VDD")}}}
              {{{Resistor("p2", "4k7", data, "VDD")}}}
              {{{Resistor("s1", "220", "scl", "far_scl")}}}
              {{{Resistor("s2", "220", "sda", "far_sda")}}}
              mpu: {type: host-i2c, pins: {SCL: scl, SDA: sda, RES: res}, program: [reset: 20us, text: A, command: 0x80, read: [0x41]]}
              u1: {type: LH1590, circuit: recommended, pins: {VDD: VDD, SCL: far_scl, SDA: far_sda, RESB: res, P/S: 0}}
            """);

        Assert.Empty(report.Faults);
        Assert.Equal(3, report.Transfers);
    }

    /// <summary>Of 3 V, 1k over 9k leave 2.7 V, 9k over 1k leave 0.3 V, and equal resistors leave neither level.</summary>
    [Theory]
    [InlineData("1k", "9k", "")]
    [InlineData("9k", "1k", "error in-reset")]
    [InlineData("5k", "5k", "error logic-level")]
    public void A_pull_up_against_a_pull_down_gives_their_dividers_level(string up, string down, string fault)
    {
        var report = (RcReset with { Parts = [Resistor("ru", up, "VDD", "res"), Resistor("rd", down, "res", "VSS")] }).Run();

        Assert.Equal(fault == "" ? [] : [fault], report.Faults.Except(["error no-reset", "warning no-transfer"]));
    }

    [Fact]
    public void A_capacitor_on_one_bit_of_a_bus_slows_that_bit_alone()
    {
        var board = new TestBoard { Parts = [Capacitor("c", "100pF", "d[1]")], Rest = "nets: {d: {ohms: 50}}" };

        Assert.Null((board with { Program = "reset: 20us, command: [0, 1]" }).Run().Worst("tR", "max"));
        Assert.Equal(5 * Math.Log(4), (board with { Program = "reset: 20us, command: [0, 2]" }).Run().Worst("tR", "max").Value, 0.002);
    }

    [Fact]
    public void Two_capacitances_with_a_resistor_between_them_are_beyond_the_model()
    {
        string[] parts = [Resistor("r1", "100", "wr", "mid"), Resistor("r2", "100", "mid", "far"), Capacitor("c1", "5pF", "mid")];

        Assert.Equal(
            ["warning not-modelled"],
            new TestBoard { Write = "far", Parts = [.. parts, Capacitor("c2", "5pF", "far")] }.Run().Faults);
    }

    [Fact]
    public void Resistors_in_a_loop_are_refused() => Assert.Contains(
        "r1, r2 make a loop",
        new TestBoard { Write = "far", Parts = [Resistor("r1", "100", "wr", "far"), Resistor("r2", "100", "wr", "far")] }.Refusal());

    private static void AssertWithinOnePercent(double seconds, double ns) => Assert.Equal(seconds * 1e9, ns, seconds * 1e9 / 100);

    private static Dictionary<string, double> Measure(string circuit) => Analog.Ngspice.Measure($"passives\n{circuit}\n.end\n");
}
