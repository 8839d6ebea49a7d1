using System.Text.RegularExpressions;

namespace LcdCosim.Tests.Benches;

/// <summary>With the volume at its top, V0 is VOUT x (R2 + R3) / (R1 + R2 + R3), and R2 + R3 is 2.4 MΩ unless given.</summary>
public class CircuitTests
{
    private static string Bench(string circuit, string pins = "", string more = "") => $$"""
        format: 1
        parts:
          supply: {type: supply, volts: 3V, pins: {OUT: VDD} }
          mpu:
            type: host-80
            pins: {A0: a0, WR: wr_n, D: d, RES: res_n}
            program: [reset: 20us, command: [0xB2, 0xDF, 0xA3, 0, 0x20, 0x30], data: {count: 1024, first: 0x0F}, command: 0x81]
          u1: {type: LH155BA, circuit: {{circuit}}, pins: { {{pins}} VDD: VDD, CSB: 0, RS: a0, WRB: wr_n, RDB: 1, D: d, RESB: res_n} }
        {{more}}
        """;

    private static void AssertUpperOhms(double ohms, Report report) =>
        Assert.Equal(2.4e6 / (ohms + 2.4e6), report.Volts("V0") / report.Volts("VOUT"), 0.003);

    [Theory]
    [InlineData("min", 1e6)]
    [InlineData("typ", 1.3e6)]
    [InlineData("max", 2e6)]
    public void A_value_may_be_a_range(string corner, double ohms) =>
        AssertUpperOhms(ohms, Tool.RunBench(Bench("{R1: '1M:1M3:2M'}"), "--corner", corner));

    [Theory]
    [InlineData("{R1: '2M:1M:3M'}", "rising order")]
    [InlineData("{R1: '1M:2M'}", "min:typ:max")]
    [InlineData("{V0: '11V:12V:13V'}", "takes one figure")]
    [InlineData("{R9: '1M:2M'}", "'R9'")]
    public void A_bad_range_is_refused(string circuit, string cause) => Assert.Contains(cause, Tool.Refusal(Bench(circuit)));

    [Fact]
    public void A_resistor_of_the_benchs_own_stands_in_place_of_the_recommended_one()
    {
        using var scratch = new Scratch();
        var mine = "  mine: {type: resistor, ohms: 1M3, pins: {A: top, B: pumped}}";
        var bench = scratch.Write("bench.yaml", Bench("recommended", "VEE: VDD, VOUT: pumped, VR1: TOP,", mine));

        var report = Tool.RunFile(bench);

        Assert.Equal(2.4 / 3.7, report.Volts("V0") / report.Volts("pumped"), 0.003);
        Assert.Contains("circuit: R2=400kΩ R3=2MΩ C1=", Tool.Run("run", bench, "--no-vcd", "--no-plots").Output);
    }

    [Fact]
    public void A_blank_glass_has_no_contrast() =>
        Assert.Equal(1, Tool.RunBench(Bench("recommended", more: "expect: {contrast: 2}").Replace("0x81", "0x80")).Exit);

    [Fact]
    public void The_advised_resistor_centres_the_volume_on_the_best_contrast()
    {
        var poor = Tool.RunBench(Bench("{R1: 50k}", more: "expect: {contrast: 3}"));
        var advised = Regex.Match(poor.Json["advice"].ToString(), @"R1 = ([\d.]+ \w)").Groups[1].Value;

        var mended = Tool.RunBench(Bench($"{{R1: {advised}}}", more: "expect: {contrast: 3}").Replace("0xDF", "0xD8"));

        Assert.Equal(["error expectation"], poor.Faults);
        Assert.InRange((int)mended.Panel["bestVolume"], 7, 8);
        mended.AssertPasses();
    }
}
