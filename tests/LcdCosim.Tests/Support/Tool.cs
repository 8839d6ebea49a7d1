using System.Text;
using LcdCosim.Benches;
using LcdCosim.Cli;

namespace LcdCosim.Tests.Support;

/// <summary>Runs the command in this process, as a user would from a shell.</summary>
internal static class Tool
{
    public static Printed Run(params string[] arguments) => Run(PartCatalog.Shipped, arguments);

    public static Printed Run(PartCatalog catalog, params string[] arguments)
    {
        using var output = new MemoryStream();
        using var error = new StringWriter();
        var exit = CommandLine.Run(arguments, new Terminal(output, error) { Catalog = catalog });
        Assert.DoesNotContain("A fault in LcdCosim itself", error.ToString());
        return new Printed(exit, Encoding.UTF8.GetString(output.ToArray()), error.ToString());
    }

    /// <summary>Runs with <c>--json -</c>. The input must be good.</summary>
    public static Report Report(params string[] arguments) => Run([.. arguments, "--json", "-"]).AsReport();

    public static Report RunFile(string path, params string[] options) => Report(["run", path, "--no-vcd", "--no-plots", .. options]);

    public static Report RunBench(string yaml, params string[] options)
    {
        using var scratch = new Scratch();
        return RunFile(scratch.Write("bench.yaml", yaml), options);
    }

    public static Report Check(Trace trace, string chip, params string[] options) =>
        PrintCheck(trace, chip, [.. options, "--json", "-"]).AsReport();

    public static Printed PrintCheck(Trace trace, string chip, params string[] options)
    {
        using var scratch = new Scratch();
        return Run(["check", scratch.Write("trace.vcd", trace.ToVcd()), "--chip", chip, .. options]);
    }

    /// <summary>The message with which a bench is refused.</summary>
    public static string Refusal(string yaml, params string[] options)
    {
        using var scratch = new Scratch();
        return Run(["run", scratch.Write("bench.yaml", yaml), "--out", scratch.Folder, "--no-plots", .. options]).AsRefusal();
    }
}

