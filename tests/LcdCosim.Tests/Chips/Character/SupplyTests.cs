using static LcdCosim.Tests.Chips.Character.Module;

namespace LcdCosim.Tests.Chips.Character;

/// <summary>The DC table of section 12.1, under the conditions of its notes.</summary>
public class SupplyTests
{
    private const string PowerOn = "command: [0x24, 0x12]";
    private const string Halt = "command: [0x24, 0x14]";

    [Theory]
    [InlineData("LH1590", "CAP2+: c, CAP2-: d2", 8.6, 9)]
    [InlineData("APU0594", "CAP2+: c, CAP2-: d2", 8.6, 9)]
    [InlineData("LH1591", "CAP2+: a", 5.7, 6)]
    [InlineData("APU0594", "CAP2+: a", 5.7, 6)]
    public void The_unloaded_pump_reaches_the_printed_voltage(string chip, string second, double least, double most)
    {
        static string Part(string name, string type, string value, string a, string b) =>
            $"  {name}: {{type: {type}, {value}, pins: {{A: {a}, B: {b}}}}}\n";
        var parts = Part("rf", "resistor", chip == "APU0594" ? "ohms: 1M" : "ohms: 1.8M", "osci", "osco")
            + Part("c1", "capacitor", "farads: 1uF", "a", "b")
            + Part("co", "capacitor", "farads: 1uF", "VOUT", "0")
            + (second.Contains("CAP2-") ? Part("c2", "capacitor", "farads: 1uF", "c", "d2") : "");
        var pins = $"VEE: VDD, VOUT: VOUT, CAP1+: a, CAP1-: b, {second}, OSCI: osci, OSCO: osco, P/S: 1, M86: 0, CKS: 0, PMODE: 0"
            + (chip == "APU0594" ? ", SHL0: 0, SHL1: 0" : "");

        var report = Tool.RunBench(Bench(chip, "80", PowerOn, pins, rest: parts).Replace("circuit: recommended, ", ""));

        Assert.InRange(report.Volts("VOUT"), least, most);
    }

    [Fact]
    public void PON_with_external_rails_is_warned_of_and_gives_no_advice_on_the_volume()
    {
        var report = Check("LH1590", [.. Extended(0x12), .. Blank, .. Text("HI")]);

        Assert.Equal(["warning two-supplies"], report.Faults);
        Assert.DoesNotMatch("NaN| 0 V|volume", report.Json["advice"].ToString());
    }

    /// <summary>The divider is 2 MΩ in all, with VR1 = VR2. The model is to stay under the maximum, and near the typical figure.</summary>
    [Theory]
    [InlineData("{R1: 667k, R2: 0, R3: 1333k}", 6, 45e-6, 80e-6)]
    [InlineData("{boost: 2, R1: 333k, R2: 0, R3: 1667k}", 5, 25e-6, 45e-6)]
    public void The_supply_current_is_within_the_table(string circuit, double v0, double typical, double most)
    {
        var unloaded = $"{circuit}, assume: {{pixelCapacitance: 0}}";

        var report = Tool.RunBench(Bench("LH1590", "80", $"command: 0x0C, {PowerOn}, command: 0x09", "VEE: VDD", unloaded));

        Assert.Empty(report.Faults);
        Assert.Equal(v0, report.Volts("V0"), 0.02);
        Assert.InRange(report.Amperes("vdd"), 0.75 * typical, most);
    }

    [Fact]
    public void In_HALT_the_chip_draws_no_more_than_the_standby_current() => Assert.InRange(
        Tool.RunBench(Bench("LH1590", "80", $"{PowerOn}, wait: 20ms, command: 0x16", "VEE: VDD")).Amperes("vdd"), -1e-9, 5e-6);

    /// <summary>The default divider puts VR2 at 2/3 of VOUT, and VR1 at 4/5.</summary>
    [Theory]
    [InlineData("LH1590", 0x12, 15, 5)]
    [InlineData("LH1591", 0x1A, 0, 5)]
    [InlineData("APU0594", 0x1A, 6, 4)]
    public void The_volume_and_the_ladder_set_the_rails(string chip, int power, int volume, double bias)
    {
        var report = Tool.Check(Writes(Extended(power, 0x80 | volume)), chip);

        var v0 = 6 + (1.2 * volume / 15);
        double[] expected = [v0, v0 * (bias - 1) / bias, v0 * (bias - 2) / bias, v0 * 2 / bias, v0 / bias];
        Assert.All(expected.Index(), rail => Assert.Equal(rail.Item, report.Volts($"V{rail.Index}"), 0.02));
        Assert.Empty(report.Faults);
    }

    [Theory]
    [InlineData("error over-voltage", "VEE=5V")]
    [InlineData("warning no-drive", "VEE=0.1V")]
    public void A_wrong_pump_supply_is_a_finding(string fault, string value) =>
        Assert.Contains(fault, Tool.Check(Writes([.. Blank, .. Extended(0x12)]), "LH1590", "--set", value).Faults);

    [Theory]
    [InlineData("VDD", 5.5, 7)]
    [InlineData("VEE", 5.5, 7)]
    [InlineData("VOUT", 11, 13)]
    [InlineData("VR1", 11, 13)]
    [InlineData("VR2", 11, 13)]
    [InlineData("V0", 11, 13)]
    public void Each_power_pin_has_the_maximums_of_sections_10_and_11(string pin, double recommended, double absolute)
    {
        Report With(double volts) => Tool.RunBench(pin == "VDD"
            ? Bench("LH1590", "80", Halt).Replace("volts: 3V", $"volts: {volts}")
            : Bench("LH1590", "80", Halt, $"{pin}: fed", rest: Supply("fed", $"{volts}, on: 100us")));

        Assert.Empty(With(recommended).Faults);
        Assert.Equal(1, With(recommended + 0.01).Exit);
        Assert.Contains($"absolute maximum of {absolute} V", With(absolute + 0.01).Json["findings"].ToString());
    }

    [Theory]
    [InlineData("LH1590", "--vdd", "", 2.4)]
    [InlineData("APU0594", "--vdd", "", 2.7)]
    [InlineData("LH1591", "--set", "VEE=", 2.7)]
    [InlineData("APU0594", "--set", "VEE=", 2.4)]
    public void VDD_and_VEE_have_each_makers_minimum(string chip, string option, string name, double least)
    {
        string[] Faults(double volts) => Tool.Check(Writes(Extended(0x12)), chip, option, $"{name}{volts}").Faults;

        Assert.Empty(Faults(least));
        Assert.Equal(["error supply-range"], Faults(least - 0.01));
    }

    [Theory]
    [InlineData("4")]
    [InlineData("3.99", "error supply-range")]
    public void A_display_needs_4_volts_on_V0(string volts, params string[] faults) =>
        Assert.Equal(faults, Tool.Check(Writes(Blank), "LH1590", "--set", $"V0={volts}").Faults);

    /// <summary>Section 3 asks for HALT, but for no wait after it. A supply from outside must be off as well.</summary>
    [Theory]
    [InlineData(0x16, "VEE: VDD")]
    [InlineData(0x12, "VEE: VDD", "error power-sequence")]
    [InlineData(0x16, "PMODE: 1, VOUT: fed", "error power-sequence")]
    public void VDD_may_go_off_straight_after_HALT(int power, string pins, params string[] faults)
    {
        var bench = Bench("LH1590", "80", $"{PowerOn}, wait: 20ms, command: {power}", pins, rest: Supply("fed", "9V, on: 1ms"));

        var report = Tool.RunBench($"{bench.Replace("volts: 3V", "volts: 3V, off: 21ms")}\nuntil: 22ms");

        Assert.Equal(faults, report.Faults.Where(fault => fault.StartsWith("error") || fault.EndsWith("power-sequence")));
    }

    [Theory]
    [InlineData("min", "1.8M", 16e3)]
    [InlineData("max", "1.8M", 48e3)]
    [InlineData("typ", "900k", 64e3)]
    public void The_oscillator_has_the_printed_spread_and_follows_RF(string corner, string ohms, double hertz)
    {
        var report = Check("LH1590", [0x06], "--corner", corner, "--set", $"RF={ohms}");

        Assert.Equal(hertz / 25 / 16, (double)report.Panel["frameHz"], 1e-3);
    }

    [Fact]
    public void With_PMODE_high_VOUT_comes_from_outside()
    {
        var report = Tool.RunBench(Bench("LH1590", "80", PowerOn, "PMODE: 1, VOUT: VOUT", rest: Supply("VOUT", "10V, on: 1ms")));

        Assert.Empty(report.Faults);
        Assert.Equal(8, report.Volts("V0"), 0.01);
    }

    private static string Supply(string net, string volts) => $"  outside: {{type: supply, volts: {volts}, pins: {{OUT: {net}}}}}";
}
