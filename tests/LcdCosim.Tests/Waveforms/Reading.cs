using System.Text;
using LcdCosim.Waveforms;

namespace LcdCosim.Tests.Waveforms;

/// <summary>All that a file gives when every signal with levels is read, up to 32 bits of each.</summary>
internal sealed class Reading
{
    private readonly List<Channel> channels;

    public Reading(string path, ReadOptions options = null, Func<Waveform, IEnumerable<Channel>> choose = null)
    {
        using var waveform = WaveformFile.Open(path, options ?? new());
        channels = [.. (choose ?? Everything)(waveform)];
        using var reader = waveform.Read(channels);
        var buffer = new Change[100];
        while (reader.Read(buffer) is > 0 and var count)
        {
            Changes.AddRange(buffer.AsSpan(0, count));
        }

        (var end, Counts) = waveform.Survey();
        Assert.Equal(end, reader.End);
        Assert.Equal(1, reader.Progress);
        Assert.True(Changes.Zip(Changes.Skip(1)).All(pair => pair.First.At <= pair.Second.At), "Changes come in order of time.");
        (Signals, Sampling, Remarks, Shift, End) = (waveform.Signals, waveform.Sampling, waveform.Remarks, waveform.Shift, end);
    }

    public IReadOnlyList<Signal> Signals { get; }

    public List<Change> Changes { get; } = [];

    public IReadOnlyList<long> Counts { get; }

    public Sampling Sampling { get; }

    public IReadOnlyList<Remark> Remarks { get; }

    public Duration Shift { get; }

    public Instant End { get; }

    public IEnumerable<string> Names => Signals.Select(signal => signal.Name);

    public IEnumerable<string> Codes => Remarks.Select(remark => remark.Code);

    public static IEnumerable<Channel> Everything(Waveform waveform) => waveform.Signals
        .Where(signal => signal.Kind != SignalKind.Text).Select(signal => new Channel(signal, 0, Math.Min(signal.Width, 32)));

    public static Reading Of(string text, ReadOptions options = null, Func<Waveform, IEnumerable<Channel>> choose = null) =>
        Of(Encoding.UTF8.GetBytes(text), options, choose);

    public static Reading Of(byte[] bytes, ReadOptions options = null, Func<Waveform, IEnumerable<Channel>> choose = null)
    {
        using var scratch = new Scratch();
        return new(scratch.Write("capture", bytes), options, choose);
    }

    /// <summary>The path of one of the small files that each stand for a kind of fault.</summary>
    public static string Refusal(string text) => Refusal(Encoding.UTF8.GetBytes(text));

    public static string Refusal(byte[] bytes) => Assert.Throws<InputException>(() => Of(bytes)).Message;

    /// <summary>A channel's changes as nanoseconds and values: "0:x 10:1".</summary>
    public string Story(int channel = 0) => string.Join(
        ' ',
        Changes.Where(change => change.Channel == channel)
            .Select(change => $"{change.At.Nanoseconds}:{change.Value.ToBinary(channels[channel].Width)}"));
}
