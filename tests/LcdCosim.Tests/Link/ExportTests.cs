namespace LcdCosim.Tests.Link;

/// <summary>Each design reads the LH155BA's status after a reset, which is XXXX1100. RDB is low from 20,050 ns to 20,450 ns.</summary>
public class ExportTests
{
    private const string Wired = ", CSB: cs, RS: rs, WRB: wr, RDB: rd, D: d, RESB: res";

    private const string Glue = """
          gate: {type: buffer, delay: 20ns, pins: {A: strobe, Y: rd}}
          fpga: {type: link, pins: {CSB: cs, RS: rs, WRB: wr, RDB: strobe, D: d, RESB: res}}
        nets: {d: {delay: 3ns}}
        """;

    private const string Vhdl = """
        library ieee; use ieee.std_logic_1164.all;
        entity top is end;
        architecture a of top is
          signal cs, rd : std_logic := '1'; signal res : std_logic := '0'; signal d : std_logic_vector(7 downto 0);
        begin
          lcd : entity work.lh155ba port map (CSB => cs, RS => '1', WRB => '1', RDB => rd, D => d, RESB => res);
          res <= '1' after 15 us;
          cs <= '0' after 5.02 ms, '1' after 5.021 ms;
          rd <= '0' after 5.02005 ms, '1' after 5.02045 ms;
          process (d) begin if now > 5 ms then report "@ " & integer'image((now - 5 ms) / 1 ps) & " " & to_string(d); end if; end process;
        end;
        """;

    private const string Main = """
        #include "lcdcosim.h"
        uint32_t read_status(void);
        int main(void) {
          lcdcosim_set(LCDCOSIM_CSB, 1); lcdcosim_set(LCDCOSIM_RS, 4); lcdcosim_set(LCDCOSIM_WRB, 1); lcdcosim_set(LCDCOSIM_RDB, 1);
          lcdcosim_set(LCDCOSIM_RESB, 0); lcdcosim_delay_us(15); lcdcosim_set(LCDCOSIM_RESB, 1); lcdcosim_delay_ms(0.005);
          lcdcosim_access_cost_ns(62.5);
          uint32_t status = read_status();
          printf("%X at %.1f", (unsigned)status, lcdcosim_now_ns());
          return 0;
        }
        """;

    private const string Driver = """
        #include "lcdcosim.h"
        uint32_t read_status(void);
        uint32_t read_status(void) {
          lcdcosim_set(LCDCOSIM_CSB, 0); lcdcosim_set(LCDCOSIM_RDB, 0); lcdcosim_delay_ns(200);
          uint32_t status = lcdcosim_get(LCDCOSIM_D) & 15;
          status |= lcdcosim_get(LCDCOSIM_D2) << 4;
          lcdcosim_set(LCDCOSIM_RDB, 1); lcdcosim_set(LCDCOSIM_CSB, 1);
          return status;
        }
        """;

    [SkippableTheory]
    [InlineData("1ns / 1ns", 1)]
    [InlineData("1us / 1ns", 1e-3)]
    [InlineData("10ps / 1fs", 100)]
    public void In_Verilog_read_data_has_the_datasheets_delay_and_hold_at_any_timescale(string timescale, double unitsPerNanosecond)
    {
        using var session = new Session();

        var (report, printed) = session.Run(["vvp", "-n", CompileVerilog(session, "lh155ba", timescale, unitsPerNanosecond)]);

        report.AssertPasses();
        Assert.Equal(["20050001 XXXXXXXX", "20270000 XXXX1100", "20460000 ZZZZZZZZ"], Changes(printed));
    }

    [SkippableFact]
    public void Glue_and_net_delays_add_to_them()
    {
        using var session = new Session(LockStepTests.Bench(Wired, Glue));

        var (report, printed) = session.Run(["vvp", "-n", CompileVerilog(session, "bench", "1ns / 1ns", 1)]);

        report.AssertPasses();
        Assert.Equal(["20073000 XXXXXXXX", "20293000 XXXX1100", "20483000 ZZZZZZZZ"], Changes(printed));
        Assert.Equal(70, report.Worst("tAS8"));
    }

    [SkippableTheory]
    [InlineData("74", "0")]
    [InlineData("76", "1")]
    public void On_I2C_the_benchs_pull_ups_reach_the_design_and_only_the_chips_address_is_acknowledged(string address, string level)
    {
        using var session = new Session(File.ReadAllText(Outside.Example("cosim/c/bench.yaml")).Split("expect:")[0] + "until: 1ms");
        var top = $$"""
            `timescale 1us / 1us
            module top;
              reg clock = 1, data = 1, res = 0;
              reg [8:0] bits = {8'h{{address}}, 1'b1};
              wire scl = clock ? 1'bz : 0, sda = data ? 1'bz : 0;
              lh1590 lcd (.SCL(scl), .SDA(sda), .RESB(res));
              initial begin
                #20 res = 1; #20 data = 0;
                repeat (9) begin #5 clock = 0; #2 {data, bits} = {bits, 1'b0}; #3 clock = 1; end
                $display("@ %b", sda);
                #5 clock = 0; #2 $display("@ %b", sda);
              end
            endmodule
            """;

        var (report, printed) = session.Run(["vvp", "-n", CompileVerilog(session, top)]);

        Assert.Equal([level, "1"], Changes(printed));
        Assert.DoesNotContain(report.Faults, fault => fault.StartsWith("error", StringComparison.Ordinal));
    }

    [SkippableFact]
    public void An_output_port_follows_the_bench_with_no_cause_from_the_design()
    {
        const string Clocked = "  x: {type: clock, frequency: 1MHz, pins: {OUT: tick}}\n  fpga: {type: link, pins: {tick: tick}}";
        using var session = new Session($"format: 1\nuntil: 1ms\nparts:\n{Clocked}");
        const string Top = """
            `timescale 1ns / 1ns
            module top;
              wire tick;
              bench board (tick);
              always @(negedge tick) $display("@ %0d", $time);
              initial #3000 $finish;
            endmodule
            """;

        var (_, printed) = session.Run(["vvp", "-n", CompileVerilog(session, Top)]);

        Assert.Equal(["500", "1500", "2500"], Changes(printed));
    }

    [SkippableFact]
    public void The_folder_can_be_given_as_an_argument_instead()
    {
        using var session = new Session();
        var design = CompileVerilog(session, "lh155ba", "1ns / 1ns", 1);

        session.Run(["env", "-u", "LCDCOSIM_LINK", "vvp", "-n", design, "+lcdcosim={link}"]).Report.AssertPasses();
    }

    [SkippableFact]
    public void In_VHDL_read_data_has_them_too_beyond_the_range_of_an_integer()
    {
        using var session = new Session(LockStepTests.Bench("", "").Replace("1ms", "6ms"));

        var (report, printed) = session.Run(CompileVhdl(session));

        Assert.Equal(["20050001 XXXXXXXX", "20270000 XXXX1100", "20460000 ZZZZZZZZ"], Changes(printed));
        Assert.Equal((1, 400), (report.Transfers, report.Worst("tRDW8")));
    }

    [SkippableTheory]
    [InlineData("cc", "c", "c99")]
    [InlineData("g++", "c++", "c++11")]
    public void The_header_serves_several_files_and_charges_each_access(string compiler, string language, string standard)
    {
        using var session = new Session();

        var (report, printed) = session.Run([CompileC(session, compiler, "-x", language, $"-std={standard}")]);

        report.AssertPasses();
        Assert.Equal("1C at 20575.0", printed);
        Assert.Equal((62.5, 387.5), (report.Worst("tAS8"), report.Worst("tRDW8")));
    }

    [SkippableFact]
    public void Nets_named_like_keywords_or_like_what_the_libraries_declare_give_exports_that_compile()
    {
        string[] nets =
            ["write", "read", "line", "flush", "ms", "now", "true", "work", "std_logic", "static", "tri1", "unaffected", "ä*/"];
        var gates = nets.Select((net, index) => $"  g{index}: {{type: inverter, pins: {{A: \"{net}\", Y: y{index}}}}}\n");
        using var session = new Session($"format: 1\nuntil: 1ms\nparts:\n{string.Concat(gates)}");
        var vhdl = session.Export("vhdl", "chip.vhd");

        Outside.Run("ghdl", "-a", "--std=08", $"--workdir={session.Scratch.Folder}", vhdl);
        Outside.Run("iverilog", "-g2012", "-t", "null", session.Export("verilog", "chip.v"));
        Outside.Run("cc", "-fsyntax-only", session.Export("c", "lcdcosim.h"));

        Assert.Contains("write : in std_logic", File.ReadAllText(vhdl));
    }

    [SkippableFact]
    public void Without_cosim_each_export_fails_and_says_how_to_run_it()
    {
        using var session = new Session();
        string[][] commands =
            [["vvp", "-n", CompileVerilog(session, "lh155ba", "1ns / 1ns", 1)], CompileVhdl(session), [CompileC(session, "cc")]];

        Assert.All(commands, command => Assert.Contains(
            "This runs only under: lcdcosim cosim bench.yaml -- COMMAND",
            Outside.Run("sh", ["-c", "! \"$@\" 2>&1", "sh", .. command])));
    }

    private static string[] Changes(string printed) =>
        [.. printed.Split('\n').Where(line => line.Contains("@ ")).Select(line => line.Split("@ ")[1].ToUpperInvariant())];

    private static string CompileVerilog(Session session, string module, string timescale, double unitsPerNanosecond) =>
        CompileVerilog(session, FormattableString.Invariant($"""
            `timescale {timescale}
            module top;
              localparam real ns = {unitsPerNanosecond:0.0##};
              reg cs = 1, rd = 1, res = 0;
              wire [7:0] d;
              {module} lcd (.CSB(cs), .RS(1'b1), .WRB(1'b1), .RDB(rd), .D(d), .RESB(res));
              probe probe (d);
              initial begin #(15000 * ns) res = 1; #(5000 * ns) cs = 0; #(50 * ns) rd = 0; #(400 * ns) rd = 1; #(100 * ns) cs = 1; end
            endmodule
            `timescale 1ps / 1ps
            module probe (input [7:0] d);
              always @(d) if ($time > 0) $display("@ %0d %b", $time, d);
            endmodule
            """));

    private static string CompileVerilog(Session session, string top)
    {
        Outside.Run("iverilog", "-o", session.Scratch["design"], session.Scratch.Write("top.v", top), session.Export("verilog", "chip.v"));
        return session.Scratch["design"];
    }

    private static string[] CompileVhdl(Session session)
    {
        string[] flags = ["--std=08", $"--workdir={session.Scratch.Folder}"];
        Outside.Run("ghdl", ["-a", .. flags, session.Export("vhdl", "chip.vhd"), session.Scratch.Write("top.vhd", Vhdl)]);
        return ["env", "-C", session.Scratch.Folder, "ghdl", "--elab-run", .. flags, "top"];
    }

    private static string CompileC(Session session, string compiler, params string[] flags)
    {
        var scratch = session.Scratch;
        session.Export("c", "lcdcosim.h");
        string[] strict = ["-Wall", "-Wextra", "-Wshadow", "-Wconversion", "-pedantic", "-Werror"];
        Outside.Run(
            compiler,
            [.. flags, .. strict, scratch.Write("a.c", Main), scratch.Write("b.c", Driver), "-o", scratch["firmware"]]);
        return scratch["firmware"];
    }
}
