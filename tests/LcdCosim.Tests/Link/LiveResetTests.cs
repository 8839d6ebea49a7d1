namespace LcdCosim.Tests.Link;

/// <summary>The LH155BA's tRW is 10 µs.</summary>
public class LiveResetTests
{
    private static readonly string Bench = Firmware.Bench(more: "until: 1ms");

    [SkippableTheory]
    [InlineData("1", 1, 1e3, false)]
    [InlineData("10000", 0, 1e7, false)]
    [InlineData("1", 1, 1e3, true)]
    public void The_first_fall_of_reset_is_known(string microseconds, int exit, double width, bool hasOldHeader)
    {
        using var session = new Session(File.ReadAllText(Outside.Case("first-reset.yaml")));

        var (report, _) = session.Run([Firmware.Compile(session, Outside.Case("first-reset.c"), hasOldHeader), microseconds]);

        Assert.Equal((exit, width), (report.Exit, report.Worst("tRW")));
        Assert.Empty(report.Faults);
    }

    [SkippableTheory]
    [InlineData(9_999, 1)]
    [InlineData(10_000, 0)]
    public void A_reset_that_is_low_from_power_up_is_measured_from_then(int width, int exit)
    {
        var reset = $"SET(CSB, 1); SET(WRB, 1); SET(RESB, 0); NS({width}); SET(RESB, 1); US(9);";

        var report = Firmware.Run(Bench, $"{reset} PUT(0xB2); PUT(0xB2)");

        Assert.Equal((exit, width, 1), (report.Exit, report.Worst("tRW"), (int)report.Rule("tRW")["checked"]));
        Assert.DoesNotContain("did not take", report.Rule("tRW").ToString());
    }

    [SkippableFact]
    public void A_moment_of_reset_at_power_up_is_only_a_warning_if_a_proper_one_follows()
    {
        var report = Firmware.Run(Bench, "SET(RESB, 0); NS(50); START(); PUT(0xB2)");

        Assert.Equal((0, 20_000), (report.Exit, report.Worst("tRW")));
        Assert.Contains("warning short-reset", report.Faults);
    }

    [SkippableTheory]
    [InlineData("res = 0; #100 res = 1;", 1, 100)]
    [InlineData("#500 res = 0; #1000 res = 1;", 1, 1000)]
    [InlineData("res = 0; #15000 res = 1;", 0, 15_000)]
    public void So_it_is_in_Verilog(string reset, int exit, double width)
    {
        using var session = new Session(Bench);
        var top = session.Scratch.Write("top.v", $"""
            `timescale 1ns / 1ns
            module top;
              reg res, cs = 1, wr = 1;
              wire [7:0] d = 8'hB2;
              lh155ba lcd (.CSB(cs), .RS(1'b1), .WRB(wr), .D(d), .RESB(res));
              initial begin {reset} #1000 cs = 0; #200 wr = 0; #200 wr = 1; #200 cs = 1; end
            endmodule
            """);
        Outside.Run("iverilog", "-o", session.Scratch["design"], top, session.Export("verilog", "chip.v"));

        var (report, _) = session.Run(["vvp", "-n", session.Scratch["design"]]);

        Assert.Equal((exit, width), (report.Exit, report.Worst("tRW")));
    }

    [SkippableTheory]
    [InlineData(1, 1)]
    [InlineData(10, 0)]
    public void And_in_VHDL_out_of_U(int microseconds, int exit)
    {
        using var session = new Session(Bench);
        var top = session.Scratch.Write("top.vhd", $"""
            library ieee; use ieee.std_logic_1164.all;
            entity top is end;
            architecture a of top is
              signal res : std_logic; signal cs, wr : std_logic := '1'; signal d : std_logic_vector(7 downto 0);
            begin
              lcd : entity work.lh155ba port map (CSB => cs, RS => '1', WRB => wr, D => d, RESB => res);
              d <= x"B2";
              res <= '0' after 1 us, '1' after {1 + microseconds} us;
              cs <= '0' after 20 us, '1' after 23 us;
              wr <= '0' after 21 us, '1' after 22 us;
            end;
            """);
        string[] flags = ["--std=08", $"--workdir={session.Scratch.Folder}"];
        Outside.Run("ghdl", ["-a", .. flags, session.Export("vhdl", "chip.vhd"), top]);

        var (report, _) = session.Run(["env", "-C", session.Scratch.Folder, "ghdl", "--elab-run", .. flags, "top"]);

        Assert.Equal((exit, microseconds * 1e3), (report.Exit, report.Worst("tRW")));
    }
}
