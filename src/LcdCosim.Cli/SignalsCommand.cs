using System.CommandLine;
using LcdCosim.Capture;
using LcdCosim.Input;
using LcdCosim.Reports;

namespace LcdCosim.Cli;

internal sealed class SignalsCommand : Command
{
    public SignalsCommand(Terminal terminal)
        : base("signals", Syntax.WithExample("List what a waveform file holds.", "signals capture.sr --chip LH155BA"))
    {
        var file = new WaveformOptions(this);
        var json = this.Value("--json", "FILE|-", "Write the list as JSON. With -, nothing else is printed.");
        var chip = this.Value("--chip", "NAME", "Also print what this chip's pins match, or the --map options to fill in.");
        SetAction(parsed =>
        {
            var model = parsed.GetValue(chip) is { } name ? terminal.Catalog.GetTarget(name, new Place(chip.Name)) : null;
            using var waveform = file.Open(parsed, model);
            var list = new SignalList(waveform);
            if (parsed.GetValue(json) is { } path)
            {
                using var files = terminal.OpenFiles([waveform.Name]);
                Json.Write(files.Create(path), list.ToJson());
                files.Commit();
            }

            if (parsed.GetValue(json) != OutputFiles.StandardOutput)
            {
                terminal.Print(page =>
                {
                    list.Write(page);
                    page.Section(
                        "To check it",
                        model is null ? ["Add --chip NAME to see what its pins match."] : MappingHelp.For(waveform, model));
                });
            }

            return ExitCode.Pass;
        });
    }
}
