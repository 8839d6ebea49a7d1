using System.CommandLine;
using LcdCosim.Benches;
using LcdCosim.Board;
using LcdCosim.Input;
using LcdCosim.Plots.Films;
using LcdCosim.Reports;
using LcdCosim.Reports.Recorders;
using LcdCosim.Running;

namespace LcdCosim.Cli;

/// <summary>The options that every simulating command shares, and the run that they describe.</summary>
/// <param name="command">The command to add them to.</param>
/// <param name="terminal">Where the report goes.</param>
/// <param name="defaultFolder">Where the VCD and the plots go without <c>--out</c>, or null to write none.</param>
internal sealed class Outputs(Command command, Terminal terminal, string? defaultFolder)
{
    private readonly Option<string> corner = command.Value(
        "--corner",
        "min|typ|max|worst",
        "Which figure of each min:typ:max to use. Worst puts each rule's two paths at opposite extremes. Default: typ.");
    private readonly Option<string> sample = command.Value("--sample", "SEED", "Draw every tolerance, as for that sample of a sweep.");
    private readonly Option<bool> corrupt = command.Flag("--corrupt", "Make a byte unknown if it breaks a limit.");
    private readonly WaiverOption waivers = new(command);
    private readonly Option<string> mirror =
        command.Value("--mirror", "x|y|xy", "Flip the picture, for a glass that is mounted that way.");
    private readonly ReportOptions reports = new(command, defaultFolder, csvRow: "pixel, with its RMS and DC");
    private readonly FilmOption filmOption = new(command);
    private readonly Option<bool> scalars = command.Flag("--vcd-scalars", "Put only single bits in the VCD, so that sigrok can read it.");
    private readonly Option<string> pixel = command.Value("--pixel", "ROW,COLUMN", "The pixel to report, plot and put in the VCD.");
    private readonly Option<string> at =
        command.Value("--at", "TIME", "Report and plot the picture of that moment. The verdict still covers the whole run.");
    private readonly Option<string> window =
        command.Value("--window", "FROM..TO", "The part of the measured frames to plot, from their start.");
    private readonly Option<string[]> watch = command.Values("--watch", "OUTPUT", "Put a drive output, such as SEG5, in the VCD.");

    public RunOptions RunOptions(ParseResult parsed) => new()
    {
        Corner = Enum.TryParse<Corner>(CornerName(parsed), ignoreCase: true, out var named) ? named : Corner.Typ,
        BoundsWorstCase = CornerName(parsed) == "worst",
        Corrupts = parsed.GetValue(corrupt),
        Waivers = waivers.Read(parsed),
        SampleSeed = (int?)parsed.Alone(sample, corner)?.Integer(0, int.MaxValue),
        KeepsViolationTraces = reports.WantsFigures(parsed),
    };

    /// <summary>Runs the bench, writes what was asked for, and gives the exit code.</summary>
    public int Run(ParseResult parsed, Bench bench, RunOptions options, params IEnumerable<string> otherInputs)
    {
        var rig = new Rig(WithViewOptions(parsed, bench), options);
        using var files = reports.Open(parsed, [.. rig.Circuit.InputFiles, .. otherInputs], terminal);
        var gif = filmOption.Open(parsed, rig, files.All);
        var wantsFilm = gif is not null || (files.HasPlayer && FilmRecorder.CanFilm(rig));
        var filming = wantsFilm ? new FilmRecorder(rig) : null;
        var logs = files.Listen(rig);
        var stem = files.VcdFolder is { } folder ? Path.Combine(folder, bench.Name) : null;
        var recorder = stem is null ? null : Record(rig, files.All, $"{stem}.vcd", parsed.GetValue(scalars));
        var result = Simulate(rig);
        recorder?.WriteGtkw(files.All.CreateText($"{stem}.gtkw", OutputFiles.AnotherFolder), bench.Name);
        var film = filming?.Finish(result);
        IEnumerable<string> filmNotes = [];
        if (gif is not null && film is not null)
        {
            FilmGif.Write(gif, film);
            filmNotes = FilmWords.Notes(film, result.End);
        }

        files.Write(result, logs, film);
        terminal.Cancellation.ThrowIfCancellationRequested();
        files.Commit(page => new TextReport(result, page).Write(files.All.Paths, filmNotes));
        return ExitCode.Of(result.Verdict);
    }

    private static VcdRecorder Record(Rig rig, OutputFiles files, string path, bool scalarsOnly)
    {
        var stream = files.Create(path, OutputFiles.AnotherFolder);
        return new VcdRecorder(rig, stream, scalarsOnly ? files.CreateDraft(path, OutputFiles.AnotherFolder) : null);
    }

    private RunResult Simulate(Rig rig)
    {
        using var progress = new ProgressBar(terminal);
        return new Runner(rig, Show, terminal.Cancellation).Run();

        void Show(Instant now, double? done)
        {
            if (progress.IsDue)
            {
                progress.Show(done, $"{Words.Roughly(now)} simulated");
            }
        }
    }

    private string? CornerName(ParseResult parsed) => parsed.Field(corner)?.Choice("min", "typ", "max", "worst");

    /// <summary>The bench with the options that say what to show. They are read as the same keys of a bench file are.</summary>
    private Bench WithViewOptions(ParseResult parsed, Bench bench)
    {
        var named = new Place(watch.Name);
        var outputs = new FieldList(named, [.. (parsed.GetValue(watch) ?? []).Select(name => new Scalar(named, name))]);
        var entries = new List<Entry>();
        if (parsed.Field(pixel) is { } chosenPixel)
        {
            entries.Add(new Entry("pixel", named, chosenPixel));
        }

        if (parsed.Field(window) is { } chosenWindow)
        {
            entries.Add(new Entry("window", named, chosenWindow));
        }

        if (parsed.Field(at) is { } chosenTime)
        {
            entries.Add(new Entry("at", named, chosenTime));
        }

        entries.Add(new Entry("outputs", named, outputs));
        return bench with
        {
            Mirror = parsed.Field(mirror) is { } flip ? BenchFile.ReadMirror(flip) : bench.Mirror,
            View = bench.View.OverriddenBy(ViewOptions.Read(new FieldMap(named, [.. entries]))),
        };
    }
}
