using LcdCosim.Input;
using LcdCosim.Kernel;

namespace LcdCosim.Waveforms;

/// <summary>What the waveforms of every file format share.</summary>
internal abstract class FileWaveform(InputFile file, ReadOptions options) : Waveform
{
    public override string Name => file.Name;

    /// <summary>A resolution of zero says that the times are exact.</summary>
    public sealed override Sampling? Sampling => options.Resolution switch
    {
        null => OwnSampling,
        { Picoseconds: > 0 } given => WithRounding(new(given, "given with --resolution")),
        _ => null,
    };

    public override Thresholds Thresholds => options.Thresholds;

    public override IReadOnlyList<Remark> Remarks => RemarkList.All;

    public RemarkList RemarkList { get; } = new();

    public ReadOptions Options => options;

    public Place Place => file.Place;

    /// <summary>The sample period that the file states or shows.</summary>
    protected abstract Sampling? OwnSampling { get; }

    public sealed override IChangeReader Read(IReadOnlyList<Channel> channels)
    {
        if (channels.FirstOrDefault(channel => channel.Signal.Kind == SignalKind.Text).Signal is { } text)
        {
            throw Place.Error($"The signal '{text.Path}' holds text, not levels.", "Choose another with --map.");
        }

        var queue = new ChangeQueue(channels, options, Sampling?.Period ?? Duration.Zero);
        return new ChangeReader(Start(queue), queue, RemarkList);
    }

    /// <summary>For a file of one-bit signals, numbered in order. Only a change from one level to the other counts.</summary>
    public override (Instant End, IReadOnlyList<long> Changes) Survey()
    {
        var queue = new ChangeQueue([.. Signals.Select(signal => new Channel(signal, 0, 1))], options, Duration.Zero);

        // The levels of a channel that nobody has asked for deserve no remark.
        using var reader = new ChangeReader(Start(queue), queue, new RemarkList());
        var (edges, known, buffer) = (new long[Signals.Count], new bool[Signals.Count], new Change[1024]);
        while (reader.Read(buffer) is > 0 and var count)
        {
            foreach (var change in buffer.AsSpan(0, count))
            {
                edges[change.Channel] += known[change.Channel] && change.Value.IsKnown ? 1 : 0;
                known[change.Channel] = change.Value.IsKnown;
            }
        }

        return (reader.End, edges);
    }

    public override void Dispose() => file.Dispose();

    /// <summary>Allows for the rounding of the file's times, at a sample period that is known.</summary>
    protected virtual Sampling WithRounding(Sampling known) => known;

    /// <summary>A pass that puts the changes of the queue's channels into it.</summary>
    protected abstract Pass Start(ChangeQueue queue);
}
