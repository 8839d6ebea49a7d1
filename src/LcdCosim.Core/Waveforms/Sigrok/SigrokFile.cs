using System.Globalization;
using LcdCosim.Findings;
using LcdCosim.Input;

namespace LcdCosim.Waveforms.Sigrok;

/// <summary>A sigrok session (.sr) of version 1 or 2: a zip of metadata and raw samples.</summary>
internal sealed class SigrokFile : FileWaveform
{
    private readonly InputFile file;
    private readonly SigrokMetadata metadata;

    public SigrokFile(InputFile file, ReadOptions options, StatedUnit statedUnit)
        : base(file, options)
    {
        this.file = file;
        using var archive = new SigrokArchive(file);
        metadata = new SigrokMetadata(archive.ReadMetadata(), Place);
        Clock = ChooseClock(statedUnit);
        Probes = [.. metadata.Probes.Where(IsRecorded)];
        Signals = SameNames.TellApart(
            [.. Probes.Select((probe, id) => new Signal(id, "", probe.Name, probe.Kind))],
            signal => Probes[signal.Id].Key);
        SampleCount = CountSamples(archive);
    }

    public SampleClock Clock { get; }

    /// <summary>By <see cref="Signal.Id"/>.</summary>
    public IReadOnlyList<SigrokProbe> Probes { get; }

    public long SampleCount { get; }

    public int UnitSize => metadata.UnitSize;

    public override IReadOnlyList<Signal> Signals { get; }

    protected override Sampling? OwnSampling => Clock == metadata.Clock ? Clock.AsStated : Clock.AsGiven;

    protected override bool IsOwnSamplingCertain => true;

    public SigrokChunks OpenSamples(SigrokArchive archive, SigrokProbe probe) => archive.OpenSamples(
        probe.Kind == SignalKind.Logic ? metadata.LogicName : string.Create(CultureInfo.InvariantCulture, $"analog-1-{probe.Number}"));

    protected override Pass Start(ChangeQueue queue) => new SigrokPass(this, new SigrokArchive(file), queue);

    private SampleClock ChooseClock(StatedUnit statedUnit)
    {
        if (metadata.Clock is { IsPlaceholder: false } stated && statedUnit == StatedUnit.Believed)
        {
            if (Options.Timescale is not null)
            {
                RemarkList.TimescaleUnused();
            }

            return stated;
        }

        if (metadata.Clock is not null)
        {
            RemarkList.UnitReplaced();
        }

        return SampleClock.GivenIn(Options) ?? throw TimeFaults.NoSampleRate(Place, metadata.Clock);
    }

    private bool IsRecorded(SigrokProbe probe)
    {
        var recorded = probe.Kind == SignalKind.Analog || probe.Number <= 8 * UnitSize;
        if (!recorded)
        {
            RemarkList.Add(new(Severity.Note, Codes.NoSamples, "The session names channels that it has no samples of. They were left out."));
        }

        return recorded;
    }

    /// <summary>The samples that every channel has.</summary>
    private long CountSamples(SigrokArchive archive)
    {
        var counts = Probes.DistinctBy(probe => probe.Kind == SignalKind.Logic ? 0 : probe.Number).Select(Count).DefaultIfEmpty().ToList();
        var common = (long)counts.Min();
        if (common == 0)
        {
            throw Place.Error("The session holds no samples.", "Run the capture, then save it again.");
        }

        if (common > Clock.MaxSamples)
        {
            throw Place.Error($"The session's {common} samples last beyond {TimeFaults.Limit}.", TimeFaults.GiveSamplePeriod);
        }

        if (counts.Max() > common)
        {
            var message = $"Some of the samples stop at {Clock.At(common)}, before the rest. The session was read up to there.";
            RemarkList.Add(new(Severity.Warning, Codes.CutOff, message, "If there should be more, capture it again."));
        }

        return common;

        decimal Count(SigrokProbe probe)
        {
            using var samples = OpenSamples(archive, probe);
            return (decimal)samples.Length / (probe.Kind == SignalKind.Logic ? UnitSize : sizeof(float));
        }
    }
}
