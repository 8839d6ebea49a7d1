using LcdCosim.Benches;
using LcdCosim.Board;
using LcdCosim.Buses.Hosting;
using LcdCosim.Chips;
using LcdCosim.Input;
using LcdCosim.Kernel;
using LcdCosim.Panels;
using LcdCosim.Running.Levels;
using LcdCosim.Timing;

namespace LcdCosim.Running;

/// <summary>A bench, built and ready to run once.</summary>
internal sealed class Rig
{
    private readonly List<IStimulus> stimuli;

    public Rig(Bench bench, RunOptions options)
    {
        LinkType.RefuseIfUnattached(bench);
        Bench = bench;
        Circuit = new Circuit(options, bench.Folder);
        Circuit.InputFiles.AddRange(bench.Parts.Select(part => part.Model?.File).OfType<string>().Prepend(bench.Place.Source));
        Circuit.InputFiles.AddRange(bench.ModuleFiles);
        foreach (var guess in bench.Parts.Select(part => part.Model?.Guess).Prepend(bench.Guess).Distinct())
        {
            Circuit.Findings.For("bench").WarnOf(guess);
        }

        Netlist = new Netlist(Circuit, bench);
        List<PlacedPart> placed = [.. Netlist.Parts.OrderBy(part => part.Type.Stage).Select(Build)];
        Power = new BoardPower(Circuit, Netlist.Nodes, placed);
        Netlist.CheckLoads();
        Levels = new LogicLevels(Circuit, Power);
        new TiedOutputs(Power.Sources).Report(Netlist.Nets, Circuit.Findings);
        LcdCosim.Chips.Glasses.AddDefaults(Circuit);
        Chips = [.. Circuit.Parts.OfType<Chip>()];
        Glasses = [.. Circuit.Parts.OfType<Glass>()];
        stimuli = [.. Circuit.Parts.OfType<IStimulus>()];
        Glue = [.. Circuit.Parts.OfType<ICheckedPart>().Except(Chips)];
        ViolationRecorders = options.KeepsViolationTraces ? [.. CheckedParts.Select(RecordViolations)] : [];
        if (options.BoundsWorstCase)
        {
            foreach (var checker in Checkers)
            {
                checker.BoundWorstCase();
            }
        }

        if (bench.Until is null)
        {
            foreach (var host in stimuli.OfType<Host>())
            {
                host.CheckLength();
            }
        }

        SlowPeriod = SlowClocks.CommonPeriod(bench, Circuit);
        GlassLogs = [.. Glasses.Select((glass, index) => new GlassLog(this, glass, listsScreens: index == 0))];
        ViewedMoment = bench.View.At is { } at ? ViewAt(at) : null;
        Expectations = new Expectations(this);
        NetFindings = new NetFindings(Simulation, Circuit.Findings, Chips);
        ViewedOutputs = DriveOutput.Viewed(Circuit.Parts, Glasses.Count > 0 ? Glasses[0] : null, bench.View);
    }

    public Bench Bench { get; }

    public Circuit Circuit { get; }

    public Simulation Simulation => Circuit.Simulation;

    public Netlist Netlist { get; }

    public IReadOnlyList<Chip> Chips { get; }

    /// <summary>The parts that have timing rules and are no chips.</summary>
    public IReadOnlyList<ICheckedPart> Glue { get; }

    public IEnumerable<ICheckedPart> CheckedParts => [.. Chips, .. Glue];

    public IEnumerable<Checker> Checkers => CheckedParts.Select(part => part.Checker);

    public BoardPower Power { get; }

    public LogicLevels Levels { get; }

    public NetFindings NetFindings { get; }

    /// <summary>The main panels first.</summary>
    public IReadOnlyList<Glass> Glasses { get; }

    /// <summary>One for each of <see cref="Glasses"/>.</summary>
    public IReadOnlyList<GlassLog> GlassLogs { get; }

    /// <summary>The time whose panels the user wants to see, if that is not the end.</summary>
    public Moment? ViewedMoment { get; }

    public IReadOnlyList<IStimulus> Stimuli => stimuli;

    public IReadOnlyList<ViolationRecorder> ViolationRecorders { get; }

    public Expectations Expectations { get; }

    /// <summary>The drive outputs that go into the VCD.</summary>
    public IReadOnlyList<DriveOutput> ViewedOutputs { get; }

    /// <summary>See <see cref="SlowClocks"/>.</summary>
    public Duration? SlowPeriod { get; }

    public void AddStimulus(IStimulus stimulus) => stimuli.Add(stimulus);

    /// <summary>The chip that drives the rows of a glass, or else its first columns.</summary>
    public Chip DriverOf(Glass glass) =>
        Chips.FirstOrDefault(chip => chip.Commons == glass.Rows || chip.SideDisplays.Any(side => side.Rows == glass.Rows))
        ?? Chips.First(chip => chip.Segments == glass.ColumnBanks[0]);

    /// <summary>Where the viewer of a glass sees its characters. Null unless a character controller scans it.</summary>
    public TextLayout? TextLayoutOn(Glass glass)
    {
        var driver = Chips.FirstOrDefault(chip => chip.Commons == glass.Rows && chip.Segments == glass.ColumnBanks[0]);
        return (driver as ITextDisplay)?.TextLayout.Folded(glass.Layout.Mounting.Fold);
    }

    private Moment ViewAt(Field at)
    {
        if (Glasses.Count == 0)
        {
            throw at.Place.Error("There is no glass to show at that time.", "Leave it out, or use a chip that drives a glass.");
        }

        RunLimits.CheckTime(Instant.Zero + at.Time, at.Place, "Give an earlier time.");
        return new Moment(this, at.Time, followsCrystal: true);
    }

    private ViolationRecorder RecordViolations(ICheckedPart part) => new(Simulation, part.Checker, part.Pins);

    private PlacedPart Build(PartSpec spec)
    {
        var socket = Netlist.SocketFor(spec);
        var driversBefore = Simulation.Drivers.Count;
        var part = spec.Type.Build(socket);
        socket.Drivers = Simulation.Drivers[driversBefore..];
        if (part is not null)
        {
            Circuit.Parts.Add(part);
        }

        return new PlacedPart(socket, part);
    }
}
