using System.Text.Json.Nodes;

namespace LcdCosim.Tests.Waveforms;

public sealed class FstTests : IDisposable
{
    private const string Bench = """
        `timescale 1ns/1ps
        module bench;
          reg a = 0;
          reg [3:0] d = 0;
          initial begin
            $dumpfile("dump.fst");
            $dumpvars;
            #10 a = 1;
            #2.5 d = 9;
            #7.5 a = 0;
        `ifdef GAP
            $dumpoff;
            #10 a = 1;
            #10 $dumpon;
        `endif
            #10 $finish;
          end
        endmodule
        """;

    // Enough to be taken for an FST.
    private static readonly byte[] Start = [0, 0, 0, 0, 0, 0, 0, 0x01, 0x49, 0, 0, 0];

    private readonly Scratch scratch = new();
    private readonly Scratch temporary = new();

    public void Dispose()
    {
        scratch.Dispose();
        temporary.Dispose();
    }

    [SkippableTheory]
    [InlineData("--fourpack")]
    [InlineData("--zlibpack")]
    [InlineData("--compress")]
    public void A_converted_dump_gets_the_verdict_of_its_VCD(string packing)
    {
        var fst = Converted(packing);

        var ofFst = Tool.Report("check", fst, "--chip", "LH155BA");
        var ofVcd = Tool.Report("check", scratch["dump.vcd"], "--chip", "LH155BA");

        Assert.Equal(["tDS8"], ofFst.Broken);
        Assert.Equal(ofVcd.Json["timing"].ToString(), ofFst.Json["timing"].ToString());
    }

    [SkippableTheory]
    [InlineData("iverilog", "iverilog bench.v && vvp a.out -fst")]
    [InlineData("iverilog", "iverilog bench.v && vvp a.out -fst-space")]
    [InlineData("verilator", "verilator --binary --trace-fst -MAKEFLAGS 'OPT_FAST=-O0 OPT_GLOBAL=-O0' bench.v && obj_dir/Vbench")]
    public void A_simulators_dump_has_the_changes_of_its_source(string simulator, string script)
    {
        var reading = Simulate(simulator, script);

        Assert.Equal(["0:0 10:1 20:0", "0:0000 12.5:1001"], [reading.Story(0), reading.Story(1)]);
        Assert.Null(reading.Sampling);
        Assert.Empty(reading.Remarks);
    }

    [SkippableFact]
    public void A_dumpoff_is_a_gap()
    {
        var reading = Simulate("iverilog", "iverilog -DGAP bench.v && vvp a.out -fst");

        Assert.Equal("0:0 10:1 20:x 40:1", reading.Story());
        Assert.Equal([20.0, 20], reading.Changes.Where(change => change.StartsGap).Select(change => change.At.Nanoseconds));
    }

    [SkippableTheory]
    [InlineData("- < dump.fst")]
    [InlineData("<(cat dump.fst)")]
    [InlineData("./-o.fst")]
    [InlineData("-- -o.fst")]
    public void Any_way_of_naming_it_works_and_leaves_no_file(string operand)
    {
        File.Copy(Converted("--compress"), scratch["-o.fst"]);
        var before = scratch.Contents();

        var printed = Signals(operand);

        Assert.Equal(6, JsonNode.Parse(printed.Output)["signals"].AsArray().Count);
        Assert.Equal(before, scratch.Contents());
    }

    [SkippableFact]
    public void A_dump_that_is_cut_off_is_refused()
    {
        var whole = File.ReadAllBytes(Converted("--fourpack"));
        scratch.Write("cut.fst", whole[..(whole.Length * 3 / 4)]);

        Assert.Matches("cut.fst: fst2vcd cannot convert.*damaged", Signals("cut.fst").AsRefusal().ReplaceLineEndings(" "));
    }

    [SkippableTheory]
    [InlineData(null, "not on the PATH.*apt install gtkwave")]
    [InlineData("echo '$var wire 1 ! a $end'; echo no memory >&2; exit 3", "exit code 3, and said \"no memory\"")]
    [InlineData("kill -KILL $$", "exit code 137")]
    [InlineData("exit 0", "fst2vcd cannot convert")]
    [InlineData("echo '$timescale 1ns $end $var wire 1 ! a $end #0 1?'", @"dump.fst \(as fst2vcd converts it\):1: No \$var")]
    public void A_converter_that_is_missing_or_fails_is_bad_input(string? script, string message)
    {
        scratch.Write("dump.fst", Start);
        if (script is not null)
        {
            Install(script);
        }

        var printed = Launch.Run(scratch, ["signals", "dump.fst"], OnlyOurConverter());

        Assert.Matches(message, printed.AsRefusal().ReplaceLineEndings(" "));
        Assert.Empty(Directory.GetFileSystemEntries(temporary.Folder));
    }

    [SkippableFact]
    public void An_interrupted_conversion_leaves_no_file()
    {
        scratch.Write("dump.fst", Start);
        Install($": > '{scratch["started"]}'; exec /bin/sleep 100");
        using var launch = Launch.Start(scratch, ["signals", "dump.fst"], OnlyOurConverter());
        launch.WaitUntil(() => File.Exists(scratch["started"]));

        launch.Signal("TERM");

        Assert.Equal(130, launch.End().Exit);
        Assert.Empty(Directory.GetFileSystemEntries(temporary.Folder));
    }

    /// <summary>The runtime's own sockets are switched off, so that the temporary folder holds only what the command made.</summary>
    private (string, string)[] OnlyOurConverter() =>
        [("PATH", scratch.Folder), ("TMPDIR", temporary.Folder), ("DOTNET_EnableDiagnostics", "0")];

    private void Install(string script) => Outside.Run("chmod", "+x", scratch.Write("fst2vcd", $"#!/bin/sh\n{script}\n"));

    private Printed Signals(string operand)
    {
        var printed = Launch.Script(scratch, $"TMPDIR='{temporary.Folder}' {Launch.Command} signals --json - {operand}");
        Assert.Empty(Directory.GetFileSystemEntries(temporary.Folder));
        return printed;
    }

    private string Converted(string packing)
    {
        var vcd = scratch.Write("dump.vcd", BusTraces.For("80", "tDS8", 5).ToVcd());
        Outside.Run("vcd2fst", packing, vcd, scratch["dump.fst"]);
        return scratch["dump.fst"];
    }

    private Reading Simulate(string simulator, string script)
    {
        Outside.RequireTools(simulator, "fst2vcd");
        scratch.Write("bench.v", Bench + "\n");
        var printed = Launch.Script(scratch, script);
        Assert.True(printed.Exit == 0, printed.Error);
        return new Reading(scratch["dump.fst"]);
    }
}
