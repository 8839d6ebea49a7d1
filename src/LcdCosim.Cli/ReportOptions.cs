using System.CommandLine;
using LcdCosim.Input;
using LcdCosim.Reports;

namespace LcdCosim.Cli;

/// <summary>The options that say where the reports of a run or a sweep go.</summary>
/// <param name="command">The command to add them to.</param>
/// <param name="defaultFolder">Where the VCD and the plots go without <c>--out</c>, or null to write none.</param>
/// <param name="csvRow">What a row of the command's table is for.</param>
internal sealed class ReportOptions(Command command, string? defaultFolder, string csvRow)
{
    private readonly Option<string> json = command.Value("--json", "FILE|-", "Write the report as JSON. With -, nothing else is printed.");
    private readonly Option<string> csv = command.Value("--csv", "FILE|-", $"Write a row for each {csvRow}.");
    private readonly Option<string> junit = command.Value("--junit", "FILE|-", "Write JUnit XML: a case for each rule and expectation.");
    private readonly Option<string> html = command.Value("--html", "FILE|-", "Write the report with its figures as one page to share.");
    private readonly Option<string> log = command.Value("--log", "FILE|-", "Write each transfer, decoded.");
    private readonly Option<string> folder = command.Value(
        "--out",
        "DIR",
        $"The folder for vcd/ and plots/. Default: {(defaultFolder is null ? "none are written" : "the current one")}.");

    private readonly Option<bool> noVcd = command.Flag("--no-vcd", "Write no VCD.");
    private readonly Option<bool> noPlots = command.Flag("--no-plots", "Write no plots.");

    public bool WantsFigures(ParseResult parsed) => Folder(parsed, "plots", noPlots) is not null || parsed.GetValue(html) is not null;

    /// <summary>Opens the reports before the run, so that a bad path costs no time.</summary>
    public ReportFiles Open(ParseResult parsed, IEnumerable<string> inputs, Terminal terminal)
    {
        Option<string>[] reports = [json, csv, junit, html, log];
        var printed = reports.Where(option => parsed.GetValue(option) == OutputFiles.StandardOutput).ToList();
        if (printed is [var first, var second, ..])
        {
            throw new Place($"{second.Name} -").Error($"With {first.Name} -, standard output holds that alone.", "Write this to a file.");
        }

        var files = terminal.OpenFiles(inputs);
        try
        {
            string Remedy(Option option) => $"Choose another file with {option.Name}.";
            Stream? Bytes(Option<string> option) => parsed.GetValue(option) is { } path ? files.Create(path, Remedy(option)) : null;
            TextWriter? Text(Option<string> option) => parsed.GetValue(option) is { } path ? files.CreateText(path, Remedy(option)) : null;

            // The log may share standard output with the text report. Any other report must be alone there, to be parsed.
            var printsText = printed.TrueForAll(option => option == log);
            return new ReportFiles(files, printsText ? terminal : null)
            {
                Json = Bytes(json),
                Csv = Text(csv),
                JUnit = Bytes(junit),
                Html = Text(html),
                Log = Text(log),
                VcdFolder = Folder(parsed, "vcd", noVcd),
                PlotFolder = Folder(parsed, "plots", noPlots),
                Tell = terminal.Tell,
            };
        }
        catch
        {
            files.Dispose();
            throw;
        }
    }

    /// <summary>Null if nothing is to be written there.</summary>
    private string? Folder(ParseResult parsed, string name, Option<bool> optOut)
    {
        var root = parsed.GetValue(folder) ?? defaultFolder;
        return root is null || parsed.GetValue(optOut) ? null : Path.Combine(root, name);
    }
}
