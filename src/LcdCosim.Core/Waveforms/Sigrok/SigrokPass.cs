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
        this.file = file;
        this.archive = archive;
        this.queue = queue;
        unitSize = file.UnitSize;
        block = new byte[(BlockSamples + 1) * unitSize];

        var askedBits = new List<Bit>();
        var askedTraces = new List<Trace>();
        foreach (var (index, channel) in queue.Channels.Index())
        {
            var recorded = file.Channels[channel.Signal.Id];
            if (recorded.Kind == SignalKind.Logic)
            {
                askedBits.Add(new Bit(index, recorded.Number - 1));
                logic ??= file.OpenSamples(archive, recorded);
            }
            else
            {
                askedTraces.Add(new Trace(index, file.OpenSamples(archive, recorded)));
            }
        }

        bits = [.. askedBits];
        traces = [.. askedTraces];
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

    /// <summary>Compares the block with itself one sample later, which skips idle samples a vector at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void QueueChangedSamples(int count)
    {
        var before = block.AsSpan(0, count * unitSize);
        var after = block.AsSpan(unitSize, count * unitSize);

        // The file's first sample gives the starting values, so it counts as a change.
        var sample = done == 0 ? 0 : NextChange(before, after, 0);
        while (sample < count)
        {
            QueueBits(sample, file.Clock.At(done + sample));
            sample = NextChange(before, after, sample + 1);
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
                var volts = BinaryPrimitives.ReadSingleLittleEndian(trace.Block.AsSpan(sample * sizeof(float)));
                queue.SetVolts(from, now, trace.Channel, volts);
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
