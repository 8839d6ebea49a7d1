using System.CommandLine;

namespace LcdCosim.Cli;

internal sealed class RunCommand : Command
{
    public RunCommand(Terminal terminal)
        : base("run", Syntax.WithExample("Simulate a bench.", "run lh155ba-80.yaml --set vdd=5V"))
    {
        var bench = new BenchOptions(this, terminal.Catalog);
        var outputs = new Outputs(this, terminal, defaultFolder: "");
        SetAction(parsed => outputs.Run(parsed, bench.Read(parsed), outputs.RunOptions(parsed)));
    }
}
