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
        Channels = [.. metadata.Channels.Where(IsRecorded)];
        Signals = SameNames.TellApart(
            [.. Channels.Select((channel, id) => new Signal(id, "", channel.Name, channel.Kind))],
            signal => Channels[signal.Id].Key);
        SampleCount = CountSamples(archive);
    }

    public SampleClock Clock { get; }

    /// <summary>By <see cref="Signal.Id"/>.</summary>
    public IReadOnlyList<SigrokChannel> Channels { get; }

    public long SampleCount { get; }

    public int UnitSize => metadata.UnitSize;

    public override IReadOnlyList<Signal> Signals { get; }

    protected override Sampling? OwnSampling => Clock == metadata.Clock ? Clock.AsStated : Clock.AsGiven;

    protected override bool IsOwnSamplingCertain => true;

    public SigrokChunks OpenSamples(SigrokArchive archive, SigrokChannel channel)
    {
        var name = channel.Kind == SignalKind.Logic
            ? metadata.LogicName
            : string.Create(CultureInfo.InvariantCulture, $"analog-1-{channel.Number}");
        return archive.OpenSamples(name);
    }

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

    private bool IsRecorded(SigrokChannel channel)
    {
        var recorded = channel.Kind == SignalKind.Analog || channel.Number <= 8 * UnitSize;
        if (!recorded)
        {
            const string Message = "The session names channels that it has no samples of. They were left out.";
            RemarkList.Add(new(Severity.Note, Codes.NoSamples, Message));
        }

        return recorded;
    }

    /// <summary>The samples that every channel has.</summary>
    private long CountSamples(SigrokArchive archive)
    {
        // The logic channels share one stream of samples, and each analog channel has its own.
        var streams = Channels.DistinctBy(channel => channel.Kind == SignalKind.Logic ? 0 : channel.Number);
        var counts = streams.Select(Count).DefaultIfEmpty().ToList();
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

        decimal Count(SigrokChannel channel)
        {
            using var samples = OpenSamples(archive, channel);
            return (decimal)samples.Length / (channel.Kind == SignalKind.Logic ? UnitSize : sizeof(float));
        }
    }
}
