namespace LcdCosim.Tests.Chips.Lh155ba;

public class CommandTests
{
    private static string Register(int address, int expected) =>
        $"command: {0xC0 | address}\n      - read: {{from: register, expect: {expected}, mask: 15}}";

    private static void AssertReadsAsExpected(Module module, params string[] faults)
    {
        var report = module.Run();
        Assert.Equal(faults, report.Faults);
        Assert.True((bool)report.Json["expectations"][0]["met"]);
    }

    [Theory]
    [InlineData("reset: 10us")]
    [InlineData("command: 0xB9")]
    public void Registers_reset_as_sections_4_4_to_4_16_list(string reset) => AssertReadsAsExpected(new(
    [
        "command: [0x0F, 0x2F, 0x33, 0x4F, 0x53, 0x6F, 0x73, 0x8F, 0x9F, 0xA7, 0xBA, 0xC3, 0xD0, 0xE3, 0xF1, 0x82, 0xED, 0xF0]",
        reset, "wait: 72us", "read: {from: register, expect: 12, mask: 15}", Register(0xD, 0xF),
        .. new[] { 0, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 14, 15 }.Select(address => Register(address, 0)),
        "command: 0xF1", Register(8, 0), Register(14, 0), "reset: 10us", Register(15, 0),
    ]));

    [Fact]
    public void The_RAM_outlasts_a_reset() =>
        AssertReadsAsExpected(new("data: 0x5A", "reset: 10us", "command: 0xB1", "wait: 72us", "read: [any, 0x5A]"));

    [Fact]
    public void The_address_does_not_count_in_the_segment_RAM() =>
        AssertReadsAsExpected(new("command: [0xA3, 0x00, 0x20, 0x34]", "data: [1, 2]", "read: [any, 2, 2]", Register(0, 0)));

    [Fact]
    public void REF_moves_the_segment_RAM_to_0Fh_and_0Eh_and_neither_it_nor_SWAP_turns_its_bits() => AssertReadsAsExpected(new(
        "command: [0x91, 0x20, 0x34, 0x0F]", "data: 0x13", "command: [0x93, 0x0E]", "data: 0x03", "command: [0x92, 0x21, 0x00]",
        "data: 0x07", "read: [any, 0x07]", "command: [0x90, 0x20]", "read: [any, 0x13]", "command: 0x01", "read: [any, 0x03]"));

    [Theory]
    [InlineData(0x0B, 0xB)]
    [InlineData(0x29, 0x9)]
    [InlineData(0x3B, 0x3)]
    [InlineData(0x46, 0x6)]
    [InlineData(0x5E, 0x2)]
    [InlineData(0x65, 0x5)]
    [InlineData(0x7D, 0x1)]
    [InlineData(0x8A, 0xA)]
    [InlineData(0x9B, 0xB)]
    [InlineData(0xAD, 0x5)]
    [InlineData(0xB8, 0x8)]
    [InlineData(0xD6, 0x6)]
    [InlineData(0xE6, 0x2)]
    [InlineData(0xFF, 0x1)]
    public void A_register_reads_back_without_its_dont_care_bits(int command, int expected) =>
        AssertReadsAsExpected(new($"command: {command}", Register(command >> 4, expected)));

    [Fact]
    public void RE_puts_other_registers_at_8_and_E() => AssertReadsAsExpected(
        new("command: [0x88, 0xE2, 0xF1, 0x82, 0xE5]", Register(8, 2), Register(14, 5), "command: 0xF0", Register(8, 8), Register(14, 2)));

    [Fact]
    public void Reads_after_the_dummy_read_count_up() =>
        AssertReadsAsExpected(new(Module.Home, "data: [1, 2, 3]", "command: 0x00", "read: [any, 1, 2, 3]"));

    [Fact]
    public void With_AIM_only_writes_count_so_a_byte_can_be_read_and_changed() => AssertReadsAsExpected(
        new(Module.Home, "data: [1, 2]", "command: [0xA5, 0x00, 0x20]", "read: [any, 1, 1]", "data: 9",
            "read: [any, 2]", "command: 0x00", "read: [any, 9]"));

    [Fact]
    public void A_byte_written_under_REF_reads_back_the_same() =>
        AssertReadsAsExpected(new("command: 0x91", Module.Home, "data: 0x13", "command: 0x00", "read: [any, 0x13]",
            "command: [0x90, 0x0F]", "read: [any, 0xC8]"));

    [Fact]
    public void A_read_without_the_dummy_read_fails_and_says_why() => Assert.Equal(
        ["error expectation", "warning dummy-read"],
        new Module(Module.Home, "data: 7", "command: 0x00", "read: 7").Run().Faults);

    [Theory]
    [InlineData("220ns", true)]
    [InlineData("221ns", false)]
    public void Read_data_is_unknown_until_the_output_delay_has_passed(string strobe, bool isTooSoon)
    {
        var module = new Module(Register(0xD, 0xF)) { Host = $"readStrobe: {strobe}" };
        Assert.Equal(isTooSoon, module.Run().Faults.Contains("error expectation"));
    }

    [Fact]
    public void ACL_reads_as_1_and_then_clears_itself_with_the_rest() => AssertReadsAsExpected(new(
        "command: [0xD3, 0xCB, 0xB1]", "read: {from: register, expect: 1, mask: 15}", "wait: 72us", Register(0xB, 0), Register(0xD, 0xF)));

    [Theory]
    [InlineData("70us", true)]
    [InlineData("71us", false)]
    public void A_command_within_two_clocks_of_ACL_is_lost(string wait, bool isLost) => Assert.Equal(
        isLost ? ["error busy"] : [],
        new Module("command: 0xB1", $"wait: {wait}", "command: 0xD3").Run().Faults);

    [Theory]
    [InlineData("command: 0x10", "error prohibited-command")]
    [InlineData("command: [0xF1, 0xE3, 0xF0]", "error prohibited-command")]
    [InlineData("command: [0xF1, 0x05]", "warning prohibited-command")]
    [InlineData("command: 0xF1\n      - data: 0", "warning prohibited-command")]
    [InlineData("command: 0xF1\n      - read: any", "warning prohibited-command")]
    [InlineData("command: [0xF1, 0x81]", "warning prohibited-command")]
    [InlineData("command: 0xE8", "warning prohibited-command")]
    [InlineData("command: 0xC1\n      - read: {from: register, expect: any}", "warning address-range")]
    [InlineData("command: 0x84", "warning segment-source")]
    [InlineData("command: 0x84", "warning unwritten-ram")]
    [InlineData("command: 0xE3", "warning no-drive")]
    [InlineData("command: 0x94", "warning prohibited-command")]
    [InlineData("command: [0x23, 0x34]\n      - data: 0", "error address-range")]
    [InlineData("command: [0x20, 0x34, 0x02]\n      - data: 0", "error address-range")]
    [InlineData("command: 0xA1\n      - data: 0", "warning address-not-set")]
    [InlineData("read: [any, any]", "warning unwritten-ram")]
    [InlineData("set: {RES: 0}\n      - wait: 1us\n      - command: 0", "error in-reset")]
    public void A_mistake_in_the_program_is_a_finding(string step, string fault) =>
        Assert.Contains(fault, new Module(step).Run().Faults);

    [Theory]
    [InlineData("CKS=1 CK=0")]
    [InlineData("M/S=0 LP=0 FLM=0 M=0")]
    public void A_display_that_is_on_with_no_clock_is_warned_of(string maps)
    {
        string[] options = [.. maps.Split(' ').SelectMany(map => new[] { "--map", map })];

        Assert.Equal(["warning no-clock"], Tool.Check(BusTraces.Writes80(0x183), "LH155BA", options).Faults);
    }

    [Fact]
    public void TEST_must_be_low() => Assert.Equal(["error test-mode"], new Module("command: 0") { Pins = "TEST: 1" }.Run().Faults);

    [Fact]
    public void Doubling_is_accepted_with_a_note()
    {
        var report = new Module("command: [0xF1, 0xE2, 0xF0]").Run();

        Assert.Empty(report.Faults);
        Assert.Equal("note", (string)report.Finding("datasheet-conflict")["severity"]);
    }

    [Theory]
    [InlineData("3V", "min", 10)]
    [InlineData("3V", "max", 1000)]
    [InlineData("2V", "max", 2000)]
    public void A_masters_FLM_and_M_reach_the_slave_with_their_output_delay(string vdd, string corner, double ns)
    {
        var report = Tool.RunFile(Outside.Example("lh155ba-master-slave.yaml"), "--set", $"vdd={vdd}", "--corner", corner);

        Assert.Equal(ns, report.Worst("tDFLM", "max"));
        Assert.Equal(ns, report.Worst("tDM", "max"));
        Assert.Equal(ns > 1000 ? ["tDFLM", "tDM"] : [], report.Broken);
    }
}
