using System.CommandLine;
using LcdCosim.Board;
using LcdCosim.Reports;
using LcdCosim.Reports.Sweeps;
using LcdCosim.Sweeps;

namespace LcdCosim.Cli;

internal sealed class SweepCommand : Command
{
    private const int MaxThreads = 1024;

    private readonly Terminal terminal;
    private readonly Option<string[]> vary;
    private readonly BenchOptions bench;
    private readonly Option<string> corner;
    private readonly Option<string> find;
    private readonly Option<string> samples;
    private readonly Option<string> seed;
    private readonly Option<string> shard;
    private readonly Option<string> threads;
    private readonly Option<bool> corrupt;
    private readonly WaiverOption waivers;
    private readonly ReportOptions reports;

    public SweepCommand(Terminal terminal)
        : base("sweep", Syntax.WithExample(
            "Run a bench over parameters, corners or random tolerances. --log and --html show its worst point in full.",
            "sweep lh155ba-too-fast.yaml --set setup=70ns --vary strobe=80ns..200ns:10ns --corner all"))
    {
        this.terminal = terminal;
        vary = this.Values("--vary", "NAME=FROM..TO[:STEP]|A,B,C", "The values of a parameter. Default step: a tenth of the range.");
        bench = new BenchOptions(this, terminal.Catalog);
        corner = this.Value("--corner", "min|typ|max|all|worst", "Worst puts each rule's two paths at opposite extremes. Default: typ.");
        find = this.Value("--find", "NAME", "Search for the value of a parameter at which the bench just passes.");
        samples = this.Value("--samples", "N", "Draw every tolerance this many times, and give the yield.");
        seed = this.Value("--seed", "S", "The seed of those draws. Default: 1.");
        shard = this.Value("--shard", "I/N", "Run only the Ith of N equal shares of the points.");
        threads = this.Value("--threads", "N", "How many points to run at once. Default: one for each core.");
        corrupt = this.Flag("--corrupt", "Make a byte unknown if it breaks a limit.");
        waivers = new WaiverOption(this);
        reports = new ReportOptions(this, defaultFolder: "", csvRow: "point");
        SetAction(Run);
    }

    private static SweepCorner[] Corners(string name) =>
        name == "all" ? [SweepCorner.Min, SweepCorner.Typ, SweepCorner.Max] : [Enum.Parse<SweepCorner>(name, ignoreCase: true)];

    private int Run(ParseResult parsed)
    {
        var plan = Plan(parsed);
        using var files = reports.Open(parsed, plan.InputFiles, terminal);
        var result = Sweep(parsed, plan);
        if (result is { IsInterrupted: true, Points.Count: 0 })
        {
            throw new OperationCanceledException();
        }

        files.Write(result, terminal.Cancellation);
        files.Commit(page => new SweepText(result, page).Write(files.All.Paths));
        if (result.IsInterrupted)
        {
            terminal.Tell($"Interrupted. The outputs hold the {Words.Count(result.Points.Count, "finished point")}.");
        }
        else if (result.Verdict == PointVerdict.Error)
        {
            var first = result.Points.First(point => point.Error is not null);
            terminal.Tell(Words.Printable($"error: {SweepWords.Reason(first)}"));
        }

        return ExitCode.Of(result);
    }

    private SweepPlan Plan(ParseResult parsed)
    {
        var options = new RunOptions { Corrupts = parsed.GetValue(corrupt), Waivers = waivers.Read(parsed) };
        var sweptBench = new SweptBench(bench.Open(parsed), bench.Overrides(parsed), options);
        List<Axis> axes = [.. parsed.Pairs(vary).Select(varied => Axis.Read(varied, sweptBench))];
        var corners = parsed.Field(corner)?.Choice("min", "typ", "max", "all", "worst") ?? "typ";
        var swept = parsed.Alone(find, samples, shard) is { } sought ? BoundarySearch.Arrange(axes, sought, sweptBench) : axes;
        return new SweepPlan(sweptBench, swept, Corners(corners))
        {
            Samples = Draws(parsed),
            Shard = parsed.Field(shard) is { } share ? Shard.Read(share) : Shard.Whole,
        }.Checked();
    }

    private Draws? Draws(ParseResult parsed)
    {
        var givenSeed = parsed.Field(seed);
        if (parsed.Alone(samples, corner) is { } count)
        {
            return new Draws((int)count.Integer(1, SweepPlan.MaxPoints), givenSeed?.Integer(0, long.MaxValue) ?? 1);
        }

        if (givenSeed is not null)
        {
            throw givenSeed.Place.Error("Nothing is drawn without --samples.", "Add --samples N.");
        }

        return null;
    }

    private SweepResult Sweep(ParseResult parsed, SweepPlan plan)
    {
        using var progress = new ProgressBar(terminal);
        var isSearch = parsed.GetValue(find) is not null;

        // A search does not know how many runs it will need.
        int? total = isSearch ? null : plan.Points.Count;
        var workers = (int?)parsed.Field(threads)?.Integer(1, MaxThreads) ?? Environment.ProcessorCount;
        var runner = new PointRunner(plan.Bench, workers, Show, terminal.Cancellation);
        return isSearch ? new BoundarySearch(plan, runner).Run() : SweepResult.Of(plan, runner);

        void Show(int finished)
        {
            if (progress.IsDue)
            {
                progress.Show((double)finished / total, $"{Words.Count(finished, "run")} done");
            }
        }
    }
}
