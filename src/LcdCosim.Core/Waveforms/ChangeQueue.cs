using System.Runtime.CompilerServices;
using LcdCosim.Kernel;

namespace LcdCosim.Waveforms;

/// <summary>Turns the values of channels into their changes, and keeps those in order of time until they are taken.</summary>
internal sealed class ChangeQueue(IReadOnlyList<Channel> channels, ReadOptions options, Duration samplePeriod)
{
    // Null before a channel's first value, and during a gap.
    private readonly Logic?[] latest = new Logic?[channels.Count];
    private readonly bool[] hasHadGap = new bool[channels.Count];

    private readonly EdgeDetector?[] detectors =
        [
            .. channels.Select(channel => channel.Signal.Kind == SignalKind.Analog
                ? new EdgeDetector(options.Vdd, channel.Thresholds ?? options.Thresholds, samplePeriod, options.Rating)
                : null),
        ];

    private Change[] changes = new Change[1024];
    private int taken;
    private int count;

    public IReadOnlyList<Channel> Channels => channels;

    public bool IsEmpty => taken == count;

    /// <summary>A channel's value from now on, which may be the one that it had.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(Instant now, int channel, Logic value)
    {
        ref var known = ref latest[channel];
        if (known != value)
        {
            known = value;
            Append(new Change(now, Duration.Zero, channel, value));
        }
    }

    public void SetUnknown(Instant now, int channel)
    {
        detectors[channel]?.Forget();
        Set(now, channel, Logic.AllX(channels[channel].Width));
    }

    /// <summary>The file says nothing of a channel from now until its next value, as after <c>$dumpoff</c> or in an empty cell.</summary>
    public void SetGap(Instant now, int channel)
    {
        if (latest[channel] is null && hasHadGap[channel])
        {
            return;
        }

        detectors[channel]?.Forget();
        latest[channel] = null;
        hasHadGap[channel] = true;
        Append(new Change(now, Duration.Zero, channel, Logic.AllX(channels[channel].Width)) { StartsGap = true });
    }

    /// <summary>Gives X as the starting value of each channel that has none yet.</summary>
    public void CompleteStart(Instant now)
    {
        for (var channel = 0; channel < latest.Length; channel++)
        {
            if (latest[channel] is null && !hasHadGap[channel])
            {
                SetUnknown(now, channel);
            }
        }
    }

    /// <summary>
    /// An analog channel's voltage now, which it came to in a straight line from its last one, starting at the given time.
    /// </summary>
    public void SetVolts(Instant from, Instant now, int channel, double volts)
    {
        if (double.IsNaN(volts))
        {
            SetGap(now, channel);
        }
        else if (detectors[channel]!.TryFindEdge(from, now, volts, out var edge))
        {
            latest[channel] = edge.Value;
            Insert(edge with { Channel = channel });
        }
    }

    public int Take(Span<Change> buffer)
    {
        var given = Math.Min(buffer.Length, count - taken);
        changes.AsSpan(taken, given).CopyTo(buffer);
        taken += given;
        if (IsEmpty)
        {
            taken = 0;
            count = 0;
        }

        return given;
    }

    /// <summary>Remarks on each analog channel whose voltages do not suit the supply.</summary>
    public void JudgeLevels(RemarkList remarks)
    {
        foreach (var (channel, detector) in channels.Zip(detectors))
        {
            if (channel.Thresholds is not null || detector is null)
            {
                continue;
            }

            Remark?[] found = [detector.JudgeAsInput(channel.Signal.Path), detector.Judge(channel.Signal.Path)];
            foreach (var remark in found.OfType<Remark>())
            {
                remarks.Add(remark);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Append(Change change)
    {
        if (count == changes.Length)
        {
            Array.Resize(ref changes, count * 2);
        }

        changes[count++] = change;
    }

    /// <summary>A crossing lies between two samples, so it may be earlier than what other channels did at the second.</summary>
    private void Insert(Change edge)
    {
        Append(edge);
        for (var index = count - 1; index > taken && changes[index - 1].At > edge.At; index--)
        {
            changes[index] = changes[index - 1];
            changes[index - 1] = edge;
        }
    }
}
