using LcdCosim.Kernel;
using LcdCosim.Waveforms;

namespace LcdCosim.Capture;

/// <summary>A waveform and what mapping asks of its contents. Each question costs a pass, so it is asked only if needed.</summary>
internal sealed class Recording(Waveform waveform)
{
    private const int MaxListed = 48;

    private IReadOnlyList<long>? changes;

    public Waveform Waveform => waveform;

    public long ChangesOf(Signal signal) => (changes ??= waveform.Survey().Changes)[signal.Id];

    public bool IsActive(SignalBinding binding) => binding.Bits.Any(bit => bit.Signal is { } signal && ChangesOf(signal) > 1);

    /// <summary>When the file first has a value for any of these bits.</summary>
    public Instant FirstSample(IEnumerable<SourceBit> bits)
    {
        var channels = bits.Where(bit => bit.Signal is not null).Select(bit => new Channel(bit.Signal!, bit.Offset, 1)).Take(1).ToList();
        return channels.Count == 0 ? Instant.Zero : Changes(channels).Select(change => change.At).FirstOrDefault();
    }

    /// <summary>The first valid level of one bit, or null if it never has one.</summary>
    public bool? FirstLevel(SignalBinding binding)
    {
        var bit = binding.Bits[0];
        if (bit.Signal is null)
        {
            return bit.IsInverted;
        }

        var levels = Changes([new Channel(bit.Signal, bit.Offset, 1)]).Select(change => change.Value);
        var level = levels.FirstOrDefault(value => value.IsKnown, Logic.X);
        return level.IsKnown ? level.IsHigh != bit.IsInverted : null;
    }

    /// <summary>Drops those that are another name for an earlier one, or that carry exactly the same waveform.</summary>
    public IReadOnlyList<SignalBinding> Distinct(IReadOnlyList<SignalBinding> bindings)
    {
        string SourceOf(SignalBinding binding) => string.Join(' ', binding.Bits.Select(bit => $"{bit.Signal?.Id}:{bit.Offset}"));
        var named = bindings.DistinctBy(SourceOf).ToList();
        if (named.Count <= 1 || named.Exists(binding => binding.Bits.Any(bit => bit.Signal?.Kind == SignalKind.Text)))
        {
            return named;
        }

        var channels = named.SelectMany(ChannelsOf).Distinct().ToList();
        var prints = new Fingerprint[channels.Count];
        foreach (var change in Changes(channels))
        {
            prints[change.Channel].Add(change);
        }

        ulong PrintOf(Channel channel) => prints[channels.IndexOf(channel)].Final;
        return [.. named.DistinctBy(binding => string.Join(' ', ChannelsOf(binding).Select(PrintOf)))];
    }

    /// <summary>Each signal with how busy it is, a line each, the busiest first if there are too many to list.</summary>
    public string DescribeActivity()
    {
        var signals = waveform.Signals.Where(signal => signal.Kind != SignalKind.Text).DistinctBy(signal => signal.Id).ToList();
        var shown = signals.Count > MaxListed ? [.. signals.OrderByDescending(ChangesOf).Take(MaxListed)] : signals;
        var width = shown.Select(signal => signal.Path.Length).DefaultIfEmpty().Max();
        var lines = shown.Select(signal =>
            $"\n  {signal.Path.PadRight(width)}  {ChangesOf(signal),10} changes{(signal.Width > 1 ? $", {signal.Width} bits" : "")}");
        return string.Concat(lines) + (signals.Count > MaxListed ? $"\n  and {signals.Count - MaxListed} more" : "");
    }

    public IEnumerable<Change> Changes(IReadOnlyList<Channel> channels)
    {
        using var reader = waveform.Read(channels);
        var buffer = new Change[256];
        while (reader.Read(buffer) is > 0 and var count)
        {
            for (var index = 0; index < count; index++)
            {
                yield return buffer[index];
            }
        }
    }

    /// <summary>The changes of some bits as their pins would have them. Those before the window all come at its start.</summary>
    public IEnumerable<Change> ChangesIn(ReplayWindow window, IReadOnlyList<SourceBit> bits)
    {
        var recorded = Enumerable.Range(0, bits.Count).Where(index => bits[index].Signal is not null).ToArray();
        foreach (var change in Changes([.. recorded.Select(index => new Channel(bits[index].Signal!, bits[index].Offset, 1))]))
        {
            if (change.At > window.To)
            {
                yield break;
            }

            var index = recorded[change.Channel];
            var value = bits[index].IsInverted ? change.Value.Inverted(1) : change.Value;
            yield return change with { At = Instant.Max(change.At, window.From), Channel = index, Value = value };
        }
    }

    private static IEnumerable<Channel> ChannelsOf(SignalBinding binding) =>
        binding.Bits.Take(Logic.MaxWidth).Select(bit => new Channel(bit.Signal!, bit.Offset, 1));

    /// <summary>A hash of a channel's value at the end of each instant in which it changed.</summary>
    private struct Fingerprint
    {
        private const ulong FnvPrime = 0x100000001B3;
        private const ulong GoldenRatio = 0x9E3779B97F4A7C15;

        private ulong hash;
        private Logic? hashed;
        private Change? latest;

        /// <summary>The hash with the latest change in it, unless that only repeats the value.</summary>
        public readonly ulong Final
        {
            get
            {
                if (latest is not { } last || last.Value == (hashed ?? Logic.X))
                {
                    return hash;
                }

                var withTime = (hash ^ (ulong)last.At.Picoseconds) * FnvPrime;
                return (withTime ^ last.Value.Digit(0)) * GoldenRatio;
            }
        }

        public void Add(Change change)
        {
            if (latest is { } last && change.At > last.At)
            {
                hash = Final;
                hashed = last.Value;
            }

            latest = change;
        }
    }
}
