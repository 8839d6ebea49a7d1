using System.CommandLine;
using LcdCosim.Input;
using LcdCosim.Link;

namespace LcdCosim.Cli;

internal sealed class CosimCommand : Command
{
    private static readonly Duration DefaultTimeout = Duration.FromSeconds(30);

    public CosimCommand(Terminal terminal)
        : base("cosim", Syntax.WithExample("Let your own simulator or program drive a bench, live.", "cosim bench.yaml -- vvp design"))
    {
        var bench = new BenchOptions(this, terminal.Catalog);
        var command = new Argument<string[]>("COMMAND")
        {
            Description = "After --, what to start. It holds an export of the bench. Its output goes to standard error.",
            Arity = ArgumentArity.OneOrMore,
        };
        Add(command);
        var timeout = this.Value("--timeout", "TIME", $"How long it may take to connect, move time on or end. Default: {DefaultTimeout}.");

        // The peer's output comes from other threads than the progress bar.
        var error = TextWriter.Synchronized(terminal.Error);
        var outputs = new Outputs(this, terminal with { Error = error }, defaultFolder: "");
        SetAction(parsed =>
        {
            RefuseWindows();
            var words = parsed.GetRequiredValue(command);
            RefuseStrayOption(bench.Path(parsed), words[0]);
            var timeLimit = parsed.Field(timeout)?.PositiveTime ?? DefaultTimeout;
            using var peer = new PipePeer(words, timeLimit, error, terminal.Cancellation);
            var linked = LinkBench.Attach(bench.Read(parsed), peer);
            return outputs.Run(parsed, linked, outputs.RunOptions(parsed), otherInputs: words);
        });
    }

    /// <summary>It comes first, so that no file is opened and nothing else is mended in vain.</summary>
    private static void RefuseWindows()
    {
        if (OperatingSystem.IsWindows())
        {
            throw Place.Nowhere.Error(
                "cosim does not run on Windows, because the live link needs POSIX named pipes.",
                "Run the Linux build under WSL, or let your simulator write a VCD and give that to 'lcdcosim check'.");
        }
    }

    /// <summary>The parser takes a mistyped option for the bench or the command.</summary>
    private void RefuseStrayOption(params string[] operands)
    {
        if (operands.FirstOrDefault(Syntax.LooksLikeOption) is { } stray)
        {
            var remedy = Spelling.Suggest(stray, Options.Select(option => option.Name));
            throw Place.Nowhere.Error($"'{stray}' is not understood.", remedy);
        }
    }
}
