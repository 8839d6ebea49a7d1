using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using LcdCosim.Kernel;

namespace LcdCosim.Waveforms.Sigrok;

/// <summary>Unpacks a session a block of samples at a time, and queues the changes of the channels that were asked for.</summary>
internal sealed class SigrokPass : Pass
{
    private const int BlockSamples = 8192;

    private readonly SigrokFile file;
    private readonly SigrokArchive archive;
    private readonly ChangeQueue queue;
    private readonly int unitSize;
    private readonly Bit[] bits;
    private readonly Trace[] traces;
    private readonly SigrokChunks? logic;

    // The last sample of the block before, then this block.
    private readonly byte[] block;

    private long done;

    public SigrokPass(SigrokFile file, SigrokArchive archive, ChangeQueue queue)
    {
        (this.file, this.archive, this.queue, unitSize) = (file, archive, queue, file.UnitSize);
        var asked = queue.Channels.Select((channel, index) => (Channel: index, Probe: file.Probes[channel.Signal.Id]))
            .ToLookup(tap => tap.Probe.Kind);
        bits = [.. asked[SignalKind.Logic].Select(tap => new Bit(tap.Channel, tap.Probe.Number - 1))];
        traces = [.. asked[SignalKind.Analog].Select(tap => new Trace(tap.Channel, file.OpenSamples(archive, tap.Probe)))];
        logic = bits.Length > 0 ? file.OpenSamples(archive, asked[SignalKind.Logic].First().Probe) : null;
        block = new byte[(BlockSamples + 1) * unitSize];
    }

    public override double Progress => (double)done / file.SampleCount;

    public override bool Advance()
    {
        var count = (int)Math.Min(BlockSamples, file.SampleCount - done);
        logic?.Read(block.AsSpan(unitSize, count * unitSize));
        if (traces.Length > 0)
        {
            QueueEverySample(count);
        }
        else
        {
            QueueChangedSamples(count);
        }

        block.AsSpan(count * unitSize, unitSize).CopyTo(block);
        done += count;
        Now = file.Clock.At(done);
        return done < file.SampleCount;
    }

    public override void Dispose()
    {
        logic?.Dispose();
        foreach (var trace in traces)
        {
            trace.Samples.Dispose();
        }

        archive.Dispose();
    }

    /// <summary>Compares the block with itself one sample later, which skips an idle stretch a vector at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void QueueChangedSamples(int count)
    {
        var before = block.AsSpan(0, count * unitSize);
        var after = block.AsSpan(unitSize, count * unitSize);
        for (var sample = done == 0 ? 0 : NextChange(before, after, 0); sample < count; sample = NextChange(before, after, sample + 1))
        {
            QueueBits(sample, file.Clock.At(done + sample));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int NextChange(ReadOnlySpan<byte> before, ReadOnlySpan<byte> after, int sample) =>
        sample + (before[(sample * unitSize)..].CommonPrefixLength(after[(sample * unitSize)..]) / unitSize);

    private void QueueEverySample(int count)
    {
        foreach (var trace in traces)
        {
            trace.Samples.Read(trace.Block.AsSpan(0, count * sizeof(float)));
        }

        var from = file.Clock.At(Math.Max(done - 1, 0));
        for (var sample = 0; sample < count; sample++)
        {
            var now = file.Clock.At(done + sample);
            QueueBits(sample, now);
            foreach (var trace in traces)
            {
                queue.SetVolts(
                    from,
                    now,
                    trace.Channel,
                    BinaryPrimitives.ReadSingleLittleEndian(trace.Block.AsSpan(sample * sizeof(float))));
            }

            from = now;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void QueueBits(int sample, Instant now)
    {
        var unit = block.AsSpan((sample + 1) * unitSize, unitSize);
        foreach (var bit in bits)
        {
            queue.Set(now, bit.Channel, Logic.Of((unit[bit.Index >> 3] & (1 << (bit.Index & 7))) != 0));
        }
    }

    private readonly record struct Bit(int Channel, int Index);

    private sealed record Trace(int Channel, SigrokChunks Samples)
    {
        public byte[] Block { get; } = new byte[BlockSamples * sizeof(float)];
    }
}
