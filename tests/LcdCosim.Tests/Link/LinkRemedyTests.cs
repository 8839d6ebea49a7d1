namespace LcdCosim.Tests.Link;

/// <summary>Each test meets a message, does what its remedy says, and gets a pass.</summary>
public sealed class LinkRemedyTests : IDisposable
{
    private const string Work = "START(); PUT(0xB2)";

    private readonly Session session = new(Firmware.Bench(more: "until: 1ms"));

    [SkippableTheory]
    [InlineData($"sleep(2); {Work}", "link-unconnected")]
    [InlineData($"{Work}; sleep(2)", "link-timeout")]
    public void A_slow_program_gets_through_with_a_longer_time_out(string main, string code)
    {
        var program = Firmware.Build(session, main);

        Assert.Contains("raise --timeout", session.Run([program], "--timeout", "1s").Report.Remedy(code));
        session.Run([program], "--timeout", "60s").Report.AssertPasses();
    }

    [SkippableFact]
    public void A_simulation_that_never_ends_does_with_a_finish()
    {
        Report Simulate(string ending, string timeout)
        {
            var top = session.Scratch.Write("top.v", $"""
                `timescale 1ns / 1ns
                module top;
                  reg clock = 0, res = 0, cs = 1, wr = 1;
                  wire [7:0] d = 8'hB2;
                  lh155ba lcd (.CSB(cs), .RS(1'b1), .WRB(wr), .D(d), .RESB(res));
                  always #5 clock = !clock;
                  initial begin #15000 res = 1; #1000 cs = 0; #200 wr = 0; #200 wr = 1; #200 cs = 1; #200 {ending}; end
                endmodule
                """);
            Outside.Run("iverilog", "-o", session.Scratch["design"], top, session.Export("verilog", "chip.v"));
            return session.Run(["vvp", "-n", session.Scratch["design"]], "--timeout", timeout).Report;
        }

        Assert.Contains("$finish", Simulate("", "2s").Remedy("link-timeout"));
        Simulate("$finish", "60s").AssertPasses();
    }

    [SkippableFact]
    public void A_program_for_other_ports_works_once_the_bench_is_exported_again()
    {
        var program = Firmware.Build(session, Work);
        File.WriteAllText(session.Bench, Firmware.Bench("RDB: rd", "  r: {type: pullup, pins: {Y: rd}}\nuntil: 1ms"));

        Assert.StartsWith("Export this bench again", session.Run([program]).Report.Remedy("link-protocol"));
        session.Run([Firmware.Build(session, Work)]).Report.AssertPasses();
    }

    [SkippableFact]
    public void A_program_without_the_header_connects_with_it()
    {
        Assert.Contains("'lcdcosim export'", session.Run(["true"]).Report.Remedy("link-unconnected"));
        session.Run([Firmware.Build(session, Work)]).Report.AssertPasses();
    }

    [SkippableFact]
    public void A_bench_that_run_refuses_works_under_cosim()
    {
        Assert.Contains("lcdcosim cosim BENCH -- COMMAND", Tool.Run("run", session.Bench, "--out", session.Scratch.Folder).Error);
        session.Run([Firmware.Build(session, Work)]).Report.AssertPasses();
    }

    [SkippableFact]
    public void A_program_in_this_folder_starts_with_a_dot_and_a_slash()
    {
        Firmware.Build(session, Work);

        Assert.Contains("write ./NAME", Cosim("firmware").Error);
        Assert.Equal(0, Cosim("./firmware").Exit);
    }

    [SkippableFact]
    public void A_mistyped_option_works_as_it_is_suggested()
    {
        var program = Firmware.Build(session, Work);

        Assert.Contains("--timeout", Tool.Run("cosim", session.Bench, "--timeuot", "60s", "--", program).Error);
        session.Run([program], "--timeout", "60s").Report.AssertPasses();
    }

    [Fact]
    public void A_port_is_exported_under_the_name_that_is_suggested()
    {
        Printed Export(string port) => Tool.Run(
            "export",
            "c",
            session.Scratch.Write("named.yaml", Firmware.Bench("CSB: cs", $"  a: {{type: link, pins: {{{port}: cs}}}}")
                .Replace("CSB: cs", "CSB: cs, RS: 1, WRB: 1, RDB: 1, D: 0, RESB: 1")));

        Assert.Contains("Write pin_wire.", Export("wire").Error);
        Assert.Equal(0, Export("pin_wire").Exit);
    }

    /// <summary>The simulator changes its folder, and Icarus opens only a path that is short and in ASCII.</summary>
    [SkippableTheory]
    [InlineData("relative", true)]
    [InlineData("missing", false)]
    [InlineData("bench.yaml", false)]
    [InlineData("tëmp", true)]
    [InlineData("long", true)]
    public void The_link_works_whatever_TMPDIR_is(string name, bool exists)
    {
        var folder = name == "long" ? new string('x', 230) : name;
        if (exists)
        {
            Directory.CreateDirectory(session.Scratch[folder]);
        }

        var top = session.Scratch.Write("top.v", """
            `timescale 1ns / 1ns
            module top;
              reg res = 0, wr = 1;
              wire [7:0] d = 8'hB2;
              lh155ba lcd (.CSB(1'b0), .RS(1'b1), .WRB(wr), .D(d), .RESB(res));
              initial begin #15000 res = 1; #1000 wr = 0; #200 wr = 1; end
            endmodule
            """);
        Outside.Run("iverilog", "-o", session.Scratch["design"], top, session.Export("verilog", "chip.v"));

        var printed = Launch.Run(
            session.Scratch,
            ["cosim", "bench.yaml", "--no-plots", "--", "sh", "-c", "echo $LCDCOSIM_LINK; cd /; vvp -n \"$0\"", session.Scratch["design"]],
            ("TMPDIR", folder));

        Assert.True(printed.Exit == 0, printed.ToString());
        Assert.False(Directory.Exists(printed.Error.Trim()));
        Assert.Equal(name == "relative", printed.Error.StartsWith(session.Scratch.Folder, StringComparison.Ordinal));
    }

    public void Dispose() => session.Dispose();

    private Printed Cosim(string program) => Launch.Run(session.Scratch, ["cosim", "bench.yaml", "--no-vcd", "--no-plots", "--", program]);
}
