using System.Text;
using CsCheck;

namespace LcdCosim.Tests.Benches;

public class BadBenchTests
{
    private const string Good = """
        format: 1
        params: {strobe: 150ns}
        parts:
          supply: {type: supply, volts: 3V, pins: {OUT: VDD}}
          mpu:
            type: host-80
            timing: {strobe: $strobe}
            pins: {CS: cs_n, A0: a0, WR: wr_n, D: d, RES: res_n}
            program:
              - reset: 20µs
              - command: [0x03, 2Ah]
          u1:
            type: LH155BA
            circuit: recommended
            pins: {VDD: VDD, CSB: cs_n, RS: a0, WRB: wr_n, RDB: 1, D: d, RESB: res_n}
        nets:
          wr_n: {delay: 2 ns}
        until: 1ms
        """;

    [Theory]
    [InlineData("LH155BA", "LH155AB", 13, "Did you mean 'LH155BA'?")]
    [InlineData("WRB:", "WBR:", 15, "Did you mean 'WRB'?")]
    [InlineData("timing:", "timming:", 7, "Did you mean 'timing'?")]
    [InlineData("{strobe: $", "{stobe: $", 7, "Did you mean 'strobe'?")]
    [InlineData("$strobe", "$strobee", 7, "Did you mean 'strobe'?")]
    [InlineData("150ns", "150nz", 2, "Did you mean 'ns'?")]
    [InlineData("150ns", "150", 2, "has no unit")]
    [InlineData("command:", "comand:", 11, "Did you mean 'command'?")]
    [InlineData("0x03", "0x103", 11, "from 0 to 255")]
    [InlineData("command: [0x03, 2Ah]", "read: 3", 11, "cannot read")]
    [InlineData("command: [0x03, 2Ah]", "image: none.png", 11, "There is no file")]
    [InlineData("command: [0x03, 2Ah]", "repeat: {times: 9999999, steps: [wait: 0]}", 5, "without time passing")]
    [InlineData("command: [0x03, 2Ah]", "wait: 5000s", 5, "limit of 3600 s")]
    [InlineData("CSB: cs_n", "CSB: cs_m", 15, "Did you mean 'cs_n'?")]
    [InlineData("RS: a0", "RS: d", 15, "has 8 bits")]
    [InlineData("RS: a0, ", "", 12, "RS of u1 is not wired")]
    [InlineData("RDB: 1", "RDB: 1, M86: 1", 5, "tie P/S: 1 and M86: 0")]
    [InlineData("RDB: 1", "RDB: 1, M86: a0", 12, "must be fixed")]
    [InlineData("RDB: 1", "RDB: 1, rdb: 0", 15, "given twice")]
    [InlineData("  wr_n: {", "  wr: {", 17, "Did you mean 'wr_n'?")]
    [InlineData("2 ns", "\"3ns:2ns:1ns\"", 17, "rising order")]
    [InlineData("circuit: recommended", "circuit: {C1: 0}", 14, "C1 cannot be 0")]
    [InlineData("volts: 3V", "volts: !!x 3V", 4, "is a YAML tag")]
    [InlineData("format: 1", "format: 2", 1, "Update LcdCosim")]
    [InlineData("RES: res_n}", "RES: res_n", 8, "not valid YAML")]
    [InlineData("nets:", "\tnets:", 16, "not valid YAML")]
    public void A_mistake_is_refused_with_its_line_and_a_remedy(string from, string to, int line, string remedy)
    {
        var message = Tool.Refusal(Good.Replace(from, to));

        Assert.Contains($"bench.yaml:{line}: ", message);
        Assert.Contains(remedy, message);
    }

    [Theory]
    [InlineData("", "The bench is empty")]
    [InlineData("# only a comment", "The bench is empty")]
    [InlineData("format: 1", "no parts")]
    [InlineData("$timescale 1ns $end", "goes to 'lcdcosim check'")]
    public void A_file_that_is_no_bench_is_refused_by_name(string text, string cause) =>
        Assert.Matches($"bench.yaml.*{cause}", Tool.Refusal(text));

    [Fact]
    public void An_unknown_parameter_on_the_command_line_is_refused() =>
        Assert.Contains("Did you mean 'strobe'?", Tool.Refusal(Good, "--set", "strob=1ns"));

    [Theory]
    [InlineData("c: {type: capacitor, farads: 1u, pins: {A: VDD, B: x}}", "Only c.B is on the net 'x'")]
    [InlineData("r: {type: resistor, ohms: 1k, pins: {A: x, B: y}}\n  s: {type: resistor, ohms: 1k, pins: {A: x, B: y}}", "r and s")]
    [InlineData("other: {type: supply, volts: 5V, pins: {OUT: VDD}}", "supply and other")]
    [InlineData("r: {type: resistor, ohms: 0, pins: {A: VDD, B: VSS}}", "resistance of r cannot be 0")]
    [InlineData("c: {type: capacitor, farads: -1u, pins: {A: VDD, B: VSS}}", "capacitance of c cannot be")]
    public void A_bad_analog_network_is_refused_with_the_names_of_its_parts(string parts, string cause) =>
        Assert.Contains(
            cause,
            Tool.Refusal($"format: 1\nparts:\n  supply: {{type: supply, volts: 3V, pins: {{OUT: VDD}}}}\n  {parts}"));

    [Fact]
    public void A_rail_that_never_settles_fails_and_names_its_parts()
    {
        var report = Tool.RunBench("""
            format: 1
            parts:
              supply: {type: supply, volts: 3V, pins: {OUT: VDD}}
              slow: {type: resistor, ohms: 10M, pins: {A: VDD, B: late}}
              large: {type: capacitor, farads: 100u, pins: {A: late, B: VSS}}
            """);

        Assert.Equal(["error unsettled"], report.Faults);
        Assert.Contains("large, slow", report.Remedy("unsettled"));
    }

    [Theory]
    [InlineData("utf-8", "\r\n")]
    [InlineData("utf-16", "\r\n")]
    [InlineData("latin1", "\n")]
    public void A_bench_gives_the_same_result_however_it_was_saved_and_in_any_case(string encodingName, string newline)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        var retyped = Good.Replace("LH155BA", "lh155ba").Replace("WRB: wr_n", "wrb: WR_N").Replace("type", "Type").Replace("\n", newline);
        using var scratch = new Scratch();

        var report = Tool.RunFile(scratch.Write("bench.yaml", [.. encoding.GetPreamble(), .. encoding.GetBytes(retyped)]));

        Assert.Equal(Tool.RunBench(Good).Json["timing"].ToString(), report.Json["timing"].ToString());
    }

    [Theory]
    [InlineData("\t")]
    [InlineData("  \t# a comment")]
    [InlineData("# one\u2028two: [\u0085three")]
    public void A_line_that_says_nothing_may_hold_any_kind_of_space(string line) =>
        Tool.RunBench(Good.Replace("  mpu:", $"{line}\n  mpu:")).AssertPasses();

    [Fact]
    public void A_stray_byte_garbles_no_other_line()
    {
        using var scratch = new Scratch();

        Tool.RunFile(scratch.Write("bench.yaml", [.. "# caf"u8, 0xE9, .. Encoding.UTF8.GetBytes($"\n{Good}")])).AssertPasses();
    }

    [Fact]
    public void A_damaged_bench_gives_a_result_or_a_clean_error() => Gen.Int.Holds(
        seed =>
        {
            using var scratch = new Scratch();
            var bench = scratch.Write("bench.yaml", Damage.Bytes(Encoding.UTF8.GetBytes(Good), seed));
            var printed = Tool.Run("run", bench, "--no-vcd", "--no-plots");
            Assert.True(printed.Exit != 2 || printed.Error.Contains("bench.yaml"), printed.Error);
        },
        cases: 600);
}
