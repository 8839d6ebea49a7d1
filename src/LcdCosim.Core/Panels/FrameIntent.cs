using System.Buffers;
using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace LcdCosim.Panels;

/// <summary>What a frame means a pixel to show.</summary>
[Flags]
internal enum Intent : byte
{
    /// <summary>Its row is never selected, or its column rests meanwhile, as a blanked chip's does.</summary>
    None = 0,
    Unlit = 1,
    Lit = 2,

    /// <summary>Added where it comes from RAM that was never written.</summary>
    Uncertain = 4,
}

/// <summary>The picture that a frame's levels ask for: what ideal edges would show with the contrast set right.</summary>
internal sealed class FrameIntent
{
    /// <summary>The <see cref="Id"/> of a frame that shows nothing, since its rails are off or it selects no row.</summary>
    public const ulong Undriven = 0;

    private const double MinRailSpan = 0.5;

    private readonly Intent[] pixels;

    public FrameIntent(Frame frame)
    {
        pixels = new Intent[frame.Rows * frame.Columns];
        if (frame.Rows == 1)
        {
            ReadStatic(frame);
        }
        else
        {
            ReadMultiplexed(frame);
        }

        MarkUncertain(frame);
        var bytes = MemoryMarshal.AsBytes(pixels.AsSpan());
        var isDriven = frame.RailSpan >= MinRailSpan && bytes.ContainsAnyExcept((byte)Intent.None);
        Id = isDriven ? XxHash3.HashToUInt64(bytes) : Undriven;
    }

    /// <summary>Equal for frames that show the same.</summary>
    public ulong Id { get; }

    /// <summary>Row by row.</summary>
    public ReadOnlySpan<Intent> Pixels => pixels;

    /// <summary>
    /// Adds for each pixel the integral of (row - rest) x (column - rest) over the selections of its row. A column lights a pixel by
    /// moving away from its row, so a negative sum means lit.
    /// </summary>
    public static void Correlate(Frame frame, Span<double> sums) => Correlate(frame, sums, isUnloaded: false);

    private static void Correlate(Frame frame, Span<double> sums, bool isUnloaded)
    {
        var columnVolts = new double[frame.Columns];
        for (var index = 0; index < frame.Count; index++)
        {
            var interval = isUnloaded ? frame[index] with { RailVolts = frame.OpenCircuitVolts } : frame[index];
            var rest = interval.VoltsOf(interval.RestRail);
            for (var column = 0; column < columnVolts.Length; column++)
            {
                columnVolts[column] = interval.VoltsOf(interval.Columns[column]) - rest;
            }

            for (var row = 0; row < frame.Rows; row++)
            {
                if (interval.Selects(row))
                {
                    var weight = (interval.VoltsOf(interval.Rows[row]) - rest) * interval.Length.Seconds;
                    VectorSum.Add(columnVolts, weight, sums.Slice(row * frame.Columns, frame.Columns));
                }
            }
        }
    }

    private void ReadMultiplexed(Frame frame)
    {
        var correlation = ArrayPool<double>.Shared.Rent(pixels.Length);
        Array.Clear(correlation, 0, pixels.Length);

        // The glass can pull a soft rail past its neighbour. That spoils the picture, but does not change what was asked for.
        var hasSoftRails = !frame[0].Samples.IsEmpty;
        Correlate(frame, correlation, isUnloaded: hasSoftRails);
        for (var pixel = 0; pixel < pixels.Length; pixel++)
        {
            pixels[pixel] = correlation[pixel] switch
            {
                < 0 => Intent.Lit,
                > 0 => Intent.Unlit,
                _ => Intent.None,
            };
        }

        ArrayPool<double>.Shared.Return(correlation);
    }

    /// <summary>A single row has no rest level, and an unlit pixel on it sees nothing.</summary>
    private void ReadStatic(Frame frame)
    {
        for (var index = 0; index < frame.Count; index++)
        {
            var interval = frame[index];
            for (var column = 0; column < pixels.Length; column++)
            {
                var volts = Math.Abs(interval.VoltsOf(interval.Rows[0]) - interval.VoltsOf(interval.Columns[column]));
                var isLit = pixels[column] == Intent.Lit || volts >= PixelMeter.MinDriveVolts;
                pixels[column] = isLit ? Intent.Lit : Intent.Unlit;
            }
        }
    }

    private void MarkUncertain(Frame frame)
    {
        for (var index = 0; index < frame.Count; index++)
        {
            var interval = frame[index];
            if (!interval.Columns.ContainsAnyInRange(Electrodes.Uncertain, byte.MaxValue))
            {
                continue;
            }

            for (var row = 0; row < frame.Rows; row++)
            {
                for (var column = 0; column < frame.Columns && interval.Selects(row); column++)
                {
                    pixels[(row * frame.Columns) + column] |= interval.Columns[column] >= Electrodes.Uncertain ? Intent.Uncertain : 0;
                }
            }
        }
    }
}
