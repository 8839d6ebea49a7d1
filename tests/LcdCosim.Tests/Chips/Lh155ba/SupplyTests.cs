using LcdCosim.Tests.Analog;

namespace LcdCosim.Tests.Chips.Lh155ba;

public class SupplyTests
{
    private static Module Boosting(int times) => new($"command: [0xF1, {0xE4 - times}, 0xF0, 0xB2]");

    private static string Supply(string net, string volts) => $"{net}_supply: {{type: supply, volts: {volts}, pins: {{OUT: {net}}}}}";

    private static void AssertNear(double expected, double actual, double fraction) =>
        Assert.Equal(expected, actual, Math.Abs(expected) * fraction);

    [Theory]
    [InlineData(4, 9, 15)]
    [InlineData(3, 7, 0)]
    [InlineData(2, 9, 6)]
    public void The_rails_follow_the_boost_bias_and_volume_in_a_trace(int boost, int bias, int volume)
    {
        var trace = BusTraces.Writes80(0x1F1, 0x1E4 - boost, 0x1F0, 0x1D0 + volume, bias == 7 ? 0x1BA : 0x1B2);

        var report = Tool.Check(trace, "LH155BA", "--set", "R1=300k", "--set", "R2=700k", "--set", "R3=3M", "--set", "VEE=3.2");

        var v0 = 3.2 * boost * (3 + (0.7 * volume / 15)) / 4;
        AssertNear(3.2 * boost, report.Volts("VOUT"), 0.005);
        double[] fractions = [1, (bias - 1.0) / bias, (bias - 2.0) / bias, 2.0 / bias, 1.0 / bias];
        Assert.All(fractions.Index(), rail => AssertNear(v0 * rail.Item, report.Volts($"V{rail.Index}"), 0.01));
        Assert.Empty(report.Faults);
    }

    [Theory]
    [InlineData("5V", 2, 240e-6)]
    [InlineData("3V", 4, 120e-6)]
    [InlineData("2V", 4, 80e-6)]
    public void IDD2_holds_under_the_conditions_of_note_5(string vdd, int boost, double most)
    {
        var divider = "{R1: 400k, R2: 0, R3: 3.6M}";
        var module = Boosting(boost) with { Vdd = vdd, Pins = "VEE: VDD", Circuit = divider, Assume = "pixelCapacitance: 0" };

        // The divider alone takes boost x VOUT / 4 MΩ.
        Assert.InRange(module.Run().Amperes("vdd"), boost * boost * double.Parse(vdd[..1]) / 4e6, most);
    }

    [Theory]
    [InlineData("5V", 1200e-6)]
    [InlineData("3V", 400e-6)]
    [InlineData("2V", 200e-6)]
    public void IDD3_holds_at_100_kHz_and_standby_is_near_nothing(string vdd, double most)
    {
        var idle = new Module("wait: 1ms") { Vdd = vdd }.Run().Amperes("vdd");
        var stream = "repeat: {times: 4000, steps: [data: [0x55, 0xAA]]}";
        var busy = new Module(stream) { Vdd = vdd, Host = "cycle: 10us", Rest = "until: 70ms" };

        Assert.InRange(busy.Run().Amperes("vdd"), 2 * idle, most);
        Assert.InRange(new Module("command: 0xB4") { Vdd = vdd }.Run().Amperes("vdd"), -1e-9, 5e-6);
    }

    [Theory]
    [InlineData("3.6", "recommended maximum of 14 V")]
    [InlineData("5", "absolute maximum of 15 V")]
    public void Too_high_a_boost_is_an_over_voltage_with_its_remedy(string vee, string limit)
    {
        var report = Tool.Check(BusTraces.Writes80(0x1B2), "LH155BA", "--set", $"VEE={vee}");

        var finding = report.Finding("over-voltage");
        Assert.Equal(1, report.Exit);
        Assert.Contains(limit, (string)finding["message"]);
        Assert.Contains("lower boost", (string)finding["remedy"]);
    }

    [Fact]
    public void A_fault_that_rests_on_default_values_is_only_a_warning()
    {
        var trace = BusTraces.Writes80(0x1F1, 0x1E2, 0x1F0, 0x1B2);

        Assert.Equal(["warning supply-range"], Tool.Check(trace, "LH155BA").Faults);
        Assert.Equal(
            ["error supply-range"],
            Tool.Check(trace, "LH155BA", "--set", "VEE=3", "--set", "R1=600k", "--set", "R2=400k", "--set", "R3=2M").Faults);
    }

    [Theory]
    [InlineData("VDD", 5.5, 6)]
    [InlineData("VEE", 5.5, 6)]
    [InlineData("VOUT", 14, 15)]
    [InlineData("VR1", 14, 15)]
    [InlineData("VR2", 14, 15)]
    [InlineData("V0", 14, 15)]
    public void Each_power_pin_has_the_maximums_of_sections_5_and_6(string pin, double recommended, double absolute)
    {
        var halted = new Module("command: 0xB4") { Rest = "until: 100us" };
        Report With(double volts) => pin == "VDD"
            ? (halted with { Vdd = $"{volts}" }).Run()
            : (halted with { Pins = $"{pin}: fed", Parts = [Supply("fed", $"{volts}, on: 30us")] }).Run();

        With(recommended).AssertPasses();
        Assert.Equal(1, With(recommended + 0.01).Exit);
        Assert.DoesNotContain("absolute", With(absolute).Json["findings"].ToString());
        Assert.Contains($"absolute maximum of {absolute} V", With(absolute + 0.01).Json["findings"].ToString());
    }

    [Theory]
    [InlineData("VEE", 2.4, 0x1B2)]
    [InlineData("V0", 4, 0x183)]
    public void A_supply_in_use_has_the_minimum_of_section_6(string pin, double least, int command)
    {
        string[] Faults(double volts) => Tool.Check(BusTraces.Writes80(command), "LH155BA", "--set", $"{pin}={volts}").Faults;

        Assert.Empty(Faults(least));
        Assert.Equal(["error supply-range"], Faults(least - 0.01));
    }

    [Theory]
    [InlineData("0.3", "")]
    [InlineData("0.31", "error over-voltage")]
    public void A_lower_rail_may_not_come_on_before_V0(string volts, string fault)
    {
        var rails = Module.IdealRails.Replace("volts: 1, on: 100us", $"volts: {volts}, on: 50us");
        var module = new Module("command: 0xB4").OnIdealGlass(rails);

        Assert.Equal(fault, string.Concat(module.Run().Faults));
    }

    [Theory]
    [InlineData("on: 2us", "")]
    [InlineData("on: 1us", "warning power-sequence")]
    public void VEE_may_not_come_on_before_VDD(string time, string fault)
    {
        var module = new Module("command: 0") { Vdd = "3V, on: 2us", Pins = "VEE: fed", Parts = [Supply("fed", $"3V, {time}")] };

        Assert.Equal(fault, string.Concat(module.Run().Faults));
    }

    [Fact]
    public void PON_with_external_rails_is_warned_of() =>
        Assert.Equal(["warning two-supplies"], Tool.Check(BusTraces.Writes80(0x1B2), "LH155BA", "--set", "V0=9").Faults);

    [Theory]
    [InlineData(3, 1, 2, "error rail-order")]
    [InlineData(0, 0, 0, "warning no-drive")]
    public void The_segment_display_needs_its_rails_in_order(int va, int vb, int vc, string fault)
    {
        var module = new Module("command: 0x84")
        {
            Pins = "VA: a, VB: b, VC: c, VD: 0",
            Parts = [Supply("a", $"{va}"), Supply("b", $"{vb}"), Supply("c", $"{vc}")],
        };

        Assert.Contains(fault, module.Run().Faults);
    }

    [Theory]
    [InlineData("5V", 20e-6)]
    [InlineData("3V", 10e-6)]
    [InlineData("2V", 5e-6)]
    public void IDD1_holds_with_only_the_icon_on(string vdd, double most)
    {
        var module = new Module("command: [0xE3, 0xB4]") { Vdd = vdd, Pins = "EXA: exa", Parts = [Module.IconClock] };

        Assert.InRange(module.Run().Amperes("vdd"), -1e-9, most);
    }

    [Fact]
    public void Rails_in_the_wrong_order_are_found() =>
        Assert.Contains("error rail-order", Module.Showing().OnIdealGlass(Module.Rails(9, 7, 8, 2, 1)).Run().Faults);

    [Theory]
    [InlineData("3V", "", "warning power-sequence")]
    [InlineData("3V, off: 50ms", "on: 100us, ", "error power-sequence")]
    [InlineData("3V, on: 200us", "on: 100us, ", "error power-sequence")]
    public void Drive_voltage_before_the_reset_or_without_VDD_is_found(string vdd, string timing, string fault)
    {
        var module = Module.Showing().OnIdealGlass(Module.IdealRails.Replace("on: 100us, ", timing)) with { Vdd = vdd };
        Assert.Equal([fault], module.Run().Faults);
    }

    [Fact]
    public void PMODE_turns_the_pump_off_and_takes_VOUT_from_outside()
    {
        var module = Module.Showing() with
        {
            Pins = "PMODE: 1, VOUT: high, VEE: VDD",
            Parts = ["outside: {type: supply, volts: 11V, on: 22us, pins: {OUT: high}}"],
        };

        var report = module.Run();

        AssertNear(11 * 0.8, report.Volts("V0"), 0.005);
        Assert.Equal(0, report.Volts("VEE2"), 1e-6);
        Assert.Equal(module.Image, report.Pixels);
    }

    [Fact]
    public void A_small_capacitor_shows_in_the_rails()
    {
        double Ripple(string circuit, string rail) =>
            (double)(Module.Showing() with { Circuit = circuit }).Run().Json["rails"][rail]["rippleV"];

        Assert.True(Ripple("{C2: 47n}", "V1") > 4 * Ripple("recommended", "V1"));
        Assert.True(Ripple("{C1: 47n}", "VOUT") > 4 * Ripple("recommended", "VOUT"));
    }

    [Fact]
    public void With_no_flying_capacitor_the_pump_gives_nothing()
    {
        var module = Module.Showing() with
        {
            Circuit = null,
            Pins = "P/S: 1, M86: 0, M/S: 1, CKS: 0, PMODE: 0, VEE: VDD, VOUT: VOUT, VR1: VOUT, VR2: VOUT, OSCI: i, OSCO: o",
            Parts = ["rf: {type: resistor, ohms: 680k, pins: {A: i, B: o}}", "c: {type: capacitor, farads: 1u, pins: {A: VOUT, B: 0}}"],
        };

        var report = module.Run();

        Assert.InRange(report.Volts("VOUT"), -0.01, 0.01);
        Assert.Contains("warning no-drive", report.Faults);
    }

    [Fact]
    public void The_advice_names_a_volume_that_does_better_and_a_bias_that_suits_the_duty()
    {
        var dim = Module.Showing(0xD2).Run();
        var best = (int)dim.Panel["bestVolume"];
        double Contrast(int volume) => (double)Module.Showing(0xD0 + volume).Run().Panel["contrast"];

        Assert.Contains($"best volume is {best}", dim.Json["advice"].ToString());
        Assert.True(Contrast(best) >= Math.Max(Contrast(best - 1), Contrast(Math.Min(best + 1, 15))));
        Assert.Contains("1/7 bias", Module.Showing(0xF1, 0xE8, 0xF0).Run().Json["advice"].ToString());
    }

    [SkippableTheory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void Ngspice_finds_the_same_rails_in_the_exported_deck(int boost)
    {
        // Small capacitors settle within the few milliseconds that ngspice can afford, and the lit glass loads the rails.
        var module = Boosting(boost) with { Circuit = "{C1: 100n, C2: 100n, C3: 1n}", Rest = "until: 20ms" };
        module = module with { Program = [.. module.Program, "command: 0x83"] };
        using var scratch = new Scratch();
        var bench = module.WriteTo(scratch);

        var spice = Ngspice.Measure(Tool.Run("export", "spice", bench).Output);

        var report = Tool.RunFile(bench);
        Assert.All(
            ["VOUT", "VR1", "V0", "V1", "V2", "V3", "V4"],
            rail => AssertNear(spice[$"v_{rail.ToLowerInvariant()}"], report.Volts(rail), 0.005));
    }
}
