using LcdCosim.Benches;
using LcdCosim.Reports;

namespace LcdCosim.Cli;

/// <summary>The surroundings of a command, which a test replaces.</summary>
/// <param name="Output">Standard output.</param>
/// <param name="Error">Standard error.</param>
/// <param name="HasColour">Whether standard output is a terminal that wants colour.</param>
/// <param name="ShowsProgress">Whether standard error is a terminal.</param>
/// <param name="Cancellation">Signalled by Ctrl-C.</param>
internal sealed record Terminal(
    Stream Output, TextWriter Error, bool HasColour = false, bool ShowsProgress = false, CancellationToken Cancellation = default)
{
    /// <summary>The parts and chips that a command knows.</summary>
    public PartCatalog Catalog { get; init; } = PartCatalog.Shipped;

    /// <summary>Told of the outputs that an interruption would have to clear away.</summary>
    public Action<OutputFiles>? OnOpening { private get; init; }

    public static Terminal OfProcess()
    {
        var isDumb = Environment.GetEnvironmentVariable("TERM") == "dumb";
        var hasColour = string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR")) && !isDumb && !Console.IsOutputRedirected;
        if (OperatingSystem.IsWindows())
        {
            WindowsConsole.UseUtf8();
            hasColour = hasColour && WindowsConsole.TryEnableColour();
        }

        var error = OutputFiles.TextOn(Console.OpenStandardError());
        error.AutoFlush = true;
        return new Terminal(
            new OutputStream(Console.OpenStandardOutput(), new Output("standard output", "Redirect it to another place.")),
            error,
            hasColour,
            ShowsProgress: !isDumb && !Console.IsErrorRedirected);
    }

    public OutputFiles OpenFiles(IEnumerable<string> inputs)
    {
        var files = new OutputFiles(inputs, Output);
        OnOpening?.Invoke(files);
        return files;
    }

    /// <summary>Writes a line to standard error. If even that fails, the exit code has to tell.</summary>
    public void Tell(string line)
    {
        try
        {
            Error.WriteLine(line);
        }
        catch (Exception fault) when (Reports.Output.IsRefusal(fault))
        {
        }
    }

    public void Print(Action<Page> write)
    {
        using var writer = OutputFiles.TextOn(Output);
        write(new Page(writer, HasColour));
    }
}
