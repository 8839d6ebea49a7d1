using System.CommandLine;
using LcdCosim.Input;
using LcdCosim.Reports;
using LcdCosim.Reports.Recorders;
using LcdCosim.Running;
using static System.FormattableString;

namespace LcdCosim.Cli;

/// <summary>The option <c>--film</c>, and what it refuses.</summary>
internal sealed class FilmOption(Command command)
{
    private readonly Option<string> option =
        command.Value("--film", "FILE.gif", "Write the first panel as an eye would see it, in real time.");

    private Place Place => new(option.Name);

    /// <summary>Opens the file before the run, so that bad input costs no time. Null if no film is wanted.</summary>
    public Stream? Open(ParseResult parsed, Rig rig, OutputFiles files)
    {
        if (parsed.GetValue(option) is not { } path)
        {
            return null;
        }

        if (path == OutputFiles.StandardOutput)
        {
            throw Place.Error("A film cannot go to standard output.", "Give a file, such as film.gif.");
        }

        if (!path.EndsWith(".gif", StringComparison.OrdinalIgnoreCase))
        {
            throw Place.Error($"A film is a GIF, and '{path}' does not end in .gif.", "Give a name such as film.gif.");
        }

        if (rig.Glasses.Count == 0)
        {
            throw Place.Error("There is no glass to film.", "Leave it out, or use a chip that drives a glass.");
        }

        if (!FilmRecorder.CanFilm(rig))
        {
            var cause = Invariant($"The panel has more than the {FilmRecorder.MaxPixels:N0} pixels that a film can hold.");
            throw Place.Error(cause, "Leave it out, and plot single moments with --at.");
        }

        return files.Create(path, $"Choose another file with {option.Name}.");
    }
}
