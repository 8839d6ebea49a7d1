using LcdCosim.Analog.Live;
using LcdCosim.Board.Power;
using LcdCosim.Findings;
using LcdCosim.Kernel;

namespace LcdCosim.Board;

/// <summary>A time of a host's waveform that the bench left to the host.</summary>
internal sealed record DefaultTime(string Host, string Key, Duration Value);

/// <summary>What the parts of one run share.</summary>
internal sealed class Circuit
{
    public Circuit(RunOptions options, string folder)
    {
        Options = options;
        Folder = folder;
        Simulation = new Simulation(options.Corner, options.SampleSeed, options.BoundsWorstCase);
        Analog = new LiveNetwork(Simulation);
        Supplies = new SupplyTree(Analog);
        Findings = new FindingLog(Simulation) { IsOfRecording = options.IsCapture };
    }

    /// <summary>Raised with true when the recording that drives the run comes to a gap, and with false when the gap ends.</summary>
    public event Action<bool>? GapChanged;

    public RunOptions Options { get; }

    /// <summary>The bench's folder, from which the files that it names are found.</summary>
    public string Folder { get; }

    public Simulation Simulation { get; }

    public LiveNetwork Analog { get; }

    public FindingLog Findings { get; }

    public List<Part> Parts { get; } = [];

    public SupplyTree Supplies { get; }

    public List<DefaultTime> DefaultTimes { get; } = [];

    /// <summary>Every file that the bench has read, none of which an output may replace.</summary>
    public List<string> InputFiles { get; } = [];

    public void AnnounceGap(bool isInGap) => GapChanged?.Invoke(isInGap);

    /// <summary>The path of a file that the bench names. Either kind of slash will do.</summary>
    public string Locate(string name)
    {
        InputFiles.Add(Path.Combine(Folder, name.Replace('\\', '/')));
        return InputFiles[^1];
    }
}
