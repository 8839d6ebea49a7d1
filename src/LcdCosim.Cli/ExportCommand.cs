using System.CommandLine;
using LcdCosim.Board;
using LcdCosim.Input;
using LcdCosim.Link;
using LcdCosim.Link.Exports;
using LcdCosim.Reports;
using LcdCosim.Reports.Recorders;
using LcdCosim.Running;

namespace LcdCosim.Cli;

internal sealed class ExportCommand : Command
{
    public ExportCommand(Terminal terminal)
        : base("export", Syntax.WithExample("Write a bench for another tool.", "export spice tripler.yaml > tripler.cir"))
    {
        var kind = this.Operand("KIND", "verilog, vhdl or c: your end of a link for cosim. spice: the analog network, for ngspice.");
        var bench = new BenchOptions(this, terminal.Catalog);
        var output = this.Value("--output", "FILE", "Where to write it. Default: standard output.");
        SetAction(parsed =>
        {
            var chosen = new Scalar(Place.Nowhere, parsed.GetRequiredValue(kind)).Choice("spice", "verilog", "vhdl", "c");
            var read = bench.Read(parsed);
            var rig = new Rig(chosen == "spice" ? read : LinkBench.Attach(read, peer: null), new RunOptions());
            using var files = terminal.OpenFiles(rig.Circuit.InputFiles);
            var writer = files.CreateText(parsed.GetValue(output) ?? OutputFiles.StandardOutput);
            if (chosen == "spice")
            {
                new SpiceExport(rig).Write(new Runner(rig, cancellation: terminal.Cancellation).Run(), writer);
            }
            else
            {
                writer.Write(LinkExport.In(chosen, rig).Text);
            }

            files.Commit();
            return ExitCode.Pass;
        });
    }
}
