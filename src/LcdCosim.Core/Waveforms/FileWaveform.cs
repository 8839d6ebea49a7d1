using LcdCosim.Findings;
using LcdCosim.Input;
using LcdCosim.Kernel;

namespace LcdCosim.Waveforms;

/// <summary>What the waveforms of every file format share.</summary>
internal abstract class FileWaveform(InputFile file, ReadOptions options) : Waveform
{
    // A period that is typed with three digits, such as 41.6ns for 24 MHz, may fall this far short of the true one.
    private const double TypingTolerance = 0.01;

    public override string Name => file.Name;

    public sealed override Sampling? Sampling
    {
        get
        {
            if (options.Resolution is not { } given)
            {
                return OwnSampling;
            }

            // A resolution of zero says that the times are exact.
            if (given <= Duration.Zero)
            {
                return null;
            }

            return IsFinerThanSampled(given) ? OwnSampling : WithRounding(new(given, "given with --resolution"));
        }
    }

    public override Thresholds Thresholds => options.Thresholds;

    public override IReadOnlyList<Remark> Remarks => RemarkList.All;

    public RemarkList RemarkList { get; } = new();

    public ReadOptions Options => options;

    public Place Place => file.Place;

    /// <summary>The sample period that the file states or shows.</summary>
    protected abstract Sampling? OwnSampling { get; }

    /// <summary>Whether that period is a fact and no guess: the file states a usable rate, or holds every sample.</summary>
    protected abstract bool IsOwnSamplingCertain { get; }

    /// <summary>Warns if the user claims finer times than the file can hold.</summary>
    public void CheckResolution()
    {
        if (options.Resolution is not { } given || !IsFinerThanSampled(given))
        {
            return;
        }

        var own = $"The sample period is {OwnSampling!.Period}, {OwnSampling.Origin}.";
        var message = given > Duration.Zero
            ? $"{own} The times cannot be as fine as {given}, so --resolution was not used."
            : $"{own} With --resolution 0 the times are taken as exact, so a verdict within that period of a limit may be wrong.";
        RemarkList.Add(new(Severity.Warning, Codes.ResolutionTooFine, message, "Leave out --resolution. For finer times, sample faster."));
    }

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
    public override SignalActivity Survey()
    {
        var queue = new ChangeQueue([.. Signals.Select(signal => new Channel(signal, 0, 1))], options, Duration.Zero);

        // The levels of a channel that nobody has asked for deserve no remark.
        using var reader = new ChangeReader(Start(queue), queue, new RemarkList());
        var edges = new long[Signals.Count];
        var wasKnown = new bool[Signals.Count];
        var buffer = new Change[1024];
        int count;
        while ((count = reader.Read(buffer)) > 0)
        {
            foreach (var change in buffer.AsSpan(0, count))
            {
                if (wasKnown[change.Channel] && change.Value.IsKnown)
                {
                    edges[change.Channel]++;
                }

                wasKnown[change.Channel] = change.Value.IsKnown;
            }
        }

        return new SignalActivity(reader.End, edges);
    }

    public override void Dispose() => file.Dispose();

    /// <summary>Allows for the rounding of the file's times, at a sample period that is known.</summary>
    protected virtual Sampling WithRounding(Sampling known) => known;

    /// <summary>A pass that puts the changes of the queue's channels into it.</summary>
    protected abstract Pass Start(ChangeQueue queue);

    private bool IsFinerThanSampled(Duration given) =>
        IsOwnSamplingCertain && OwnSampling is { } own && given < own.Period.Scaled(1 - TypingTolerance);
}
