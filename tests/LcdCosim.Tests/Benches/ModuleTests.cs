using LcdCosim.Tests.Chips.Hd44780;

namespace LcdCosim.Tests.Benches;

public sealed class ModuleTests : IDisposable
{
    /// <summary>A display whose E goes through an inverter.</summary>
    private const string Inverted = """
        format: 1
        params: {delay: 10ns}
        ports:
          RS: register
          nE: {aliases: STROBE}
          D: {role: data, bits: "7:4"}
          VDD:
        parts:
          gate: {type: inverter, delay: $delay, pins: {A: nE, Y: e}}
          display: {type: LCD1602, pins: {VDD: VDD, RS: RS, RW: 0, E: e, "D[7:4]": "D[7:4]"}}
        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("10ns", 1010)]
    [InlineData("300ns", 1300)]
    public void A_capture_plays_through_the_glue_of_a_users_module(string delay, double setupNs)
    {
        var strobes = new Strobes().SetUp().Text("glue");
        var trace = strobes.Trace.Renamed(name => name == "E" ? null : name).Start(("STROBE", 1));
        strobes.Times.ForEach(time => trace.Pulse("STROBE", time + 1000, time + 2000));

        var report = Tool.Check(trace, scratch.Write("board.yaml", Inverted), "--vdd", "5", "--set", $"delay={delay}");

        report.AssertPasses();
        Assert.Equal(setupNs, report.Worst("tAS"));
        Assert.Equal("glue", Lcd.Text(report)[0]);
    }

    [Fact]
    public void Two_modules_keep_their_nets_apart()
    {
        var second = """  two: {type: LCD1602, contrast: 1V, pins: {VDD: VDD, RS: rs, RW: 0, E: e, D: d}}""";

        var report = new Lcd { Keys = "contrast: 0.5V,", Rest = second }.Run("command: [0x38, 0x0C], text: Hi");

        Assert.Equal(0.5, report.Volts("lcd.V5"), 0.01);
        Assert.Equal(1, report.Volts("two.V5"), 0.01);
    }

    [Theory]
    [InlineData("LCD1602")]
    [InlineData("LCD2004-I2C")]
    public void A_shipped_module_can_be_written_out_and_used(string name)
    {
        Assert.Equal(0, Tool.Run("new", name, "--out", scratch.Folder).Exit);

        Assert.Contains("HD44780", Tool.Run("chips", scratch[$"{name.ToLowerInvariant()}.yaml"]).Output);
    }

    [Theory]
    [InlineData("verilog")]
    [InlineData("vhdl")]
    [InlineData("c")]
    public void An_export_has_the_ports_and_not_the_nets_inside(string kind)
    {
        var bench = scratch.Write("bench.yaml", """
            format: 1
            parts:
              supply: {type: supply, volts: 5V, pins: {OUT: VDD}}
              lcd: {type: LCD1602-I2C, pins: {VDD: VDD, SCL: scl, SDA: sda}}
            """);

        var text = Tool.Run("export", kind, bench).Output.ToLowerInvariant();

        Assert.Contains("scl", text);
        Assert.DoesNotContain("lcd_p", text);
    }

    [Fact]
    public void Data_pins_that_the_bench_leaves_open_are_no_ports()
    {
        var bench = scratch.Write("bench.yaml", """
            format: 1
            parts:
              supply: {type: supply, volts: 5V, pins: {OUT: VDD}}
              lcd: {type: LCD1602, pins: {VDD: VDD, RS: rs, RW: 0, E: e, "D[7:4]": d}}
            """);

        Assert.Contains("link_bits = 6;", Tool.Run("export", "verilog", bench).Output);
    }

    [Theory]
    [InlineData("ports: [A]\nparts:\n  again: {type: inner.yaml, pins: {A: A}}", "inner.yaml:4", "includes itself")]
    [InlineData("ports: [A, B]\nparts:\n  r: {type: resistor, ohms: 1k, pins: {A: A, B: VSS}}", "inner.yaml:2", "port B is not wired")]
    [InlineData("ports: [A, a]\nparts: {}", "inner.yaml:2", "Two ports")]
    [InlineData("ports: [A]\nparts:\n  r: {type: resistor, ohms: $gone, pins: {A: A, B: VSS}}", "inner.yaml:4", "gone")]
    public void A_bad_module_is_refused_at_its_line(string body, string place, string cause)
    {
        scratch.Write("inner.yaml", $"format: 1\n{body}");

        var message = Refusal("m: {type: inner.yaml, pins: {A: a}}");

        Assert.Contains(place, message);
        Assert.Contains(cause, message);
    }

    [Theory]
    [InlineData("columns: 41,", "41")]
    [InlineData("lines: 3,", "3")]
    [InlineData("contrast: 7V,", "cannot give")]
    [InlineData("contrast: 120%,", "0% to 100%")]
    [InlineData("colums: 20,", "columns")]
    [InlineData("ladder: 0,", "cannot be 0")]
    [InlineData("RF: 1,", "10 kΩ")]
    public void A_bad_parameter_is_refused_at_the_line_of_the_bench(string keys, string cause)
    {
        var message = Tool.Refusal(new Lcd { Keys = keys }.Yaml("wait: 1ms"));

        Assert.Contains("bench.yaml:5", message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public void A_port_that_the_bench_leaves_out_is_refused()
    {
        const string Supply = "supply: {type: supply, volts: 5V, pins: {OUT: VDD}}";

        var message = Refusal(Supply + "\n  lcd: {type: LCD1602, pins: {VDD: VDD, RS: rs, RW: 0, D: d}}");

        Assert.Contains("bench.yaml:4", message);
        Assert.Matches(@"\bE\b", message);
    }

    [Fact]
    public void A_module_is_not_run_as_a_bench() => Assert.Contains("it is a module", Tool.Refusal(Inverted));

    [Fact]
    public void Nesting_has_a_limit()
    {
        for (var depth = 0; depth < 9; depth++)
        {
            scratch.Write($"m{depth}.yaml", $"format: 1\nports: [A]\nparts:\n  m: {{type: m{depth + 1}.yaml, pins: {{A: A}}}}");
        }

        Assert.Contains("limit of 8", Refusal("m: {type: m0.yaml, pins: {A: a}}"));
    }

    private string Refusal(string parts) =>
        Tool.Run("run", scratch.Write("bench.yaml", $"format: 1\nparts:\n  {parts}"), "--out", scratch.Folder).AsRefusal();
}
