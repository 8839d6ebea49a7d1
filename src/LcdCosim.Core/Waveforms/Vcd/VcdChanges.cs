using System.Runtime.CompilerServices;
using LcdCosim.Input;

namespace LcdCosim.Waveforms.Vcd;

/// <summary>Queues the changes of the channels that were asked for.</summary>
internal sealed class VcdChanges : VcdPass
{
    private readonly ChangeQueue queue;

    // By identifier; empty where no channel is cut from the signal.
    private readonly Tap[][] taps;

    public VcdChanges(VcdFile file, ChangeQueue queue)
        : this(file, queue, Taps(file, queue.Channels))
    {
    }

    private VcdChanges(VcdFile file, ChangeQueue queue, Tap[][] taps)
        : base(file, [.. taps.Select(ofSignal => ofSignal.Length > 0)])
    {
        this.queue = queue;
        this.taps = taps;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void OnDigits(int id, Span<byte> digits)
    {
        foreach (ref readonly var tap in taps[id].AsSpan())
        {
            if (digits.Length > tap.MaxDigits)
            {
                OnTooManyDigits(tap, VcdDigits.Shorten(digits));
            }
            else
            {
                var value = tap.MaxDigits == 1 ? VcdDigits.Bit(digits[0]) : VcdDigits.Slice(digits, tap.Offset, tap.Width);
                queue.Set(Now, tap.Channel, value);
            }
        }
    }

    /// <summary>A real holds its value until the next, so there is no slope to interpolate on.</summary>
    protected override void OnReal(int id, double value)
    {
        foreach (var tap in taps[id])
        {
            if (SignalOf(tap).Kind != SignalKind.Analog)
            {
                throw Mismatch(tap, "a real number");
            }

            // The signal was recorded, so NaN is an unknown level and no gap.
            if (double.IsNaN(value))
            {
                queue.SetUnknown(Now, tap.Channel);
            }
            else
            {
                queue.SetVolts(Now, Now, tap.Channel, value);
            }
        }
    }

    protected override void OnText(int id, ReadOnlySpan<byte> text) => throw Mismatch(taps[id][0], $"the text {Decoding.Quote(text)}");

    protected override void OnStartOver() => queue.CompleteStart(Now);

    protected override void Finish()
    {
        base.Finish();
        queue.CompleteStart(Now);
    }

    /// <summary>
    /// The values that follow in the same instant must not end the gap. The standard puts an x for each signal before the $end,
    /// but fst2vcd puts them after it, and Icarus adds the changes of that instant.
    /// </summary>
    protected override void OnDumpOff()
    {
        IgnoreRestOfInstant();
        for (var channel = 0; channel < queue.Channels.Count; channel++)
        {
            queue.SetGap(Now, channel);
        }
    }

    private static Tap[][] Taps(VcdFile file, IReadOnlyList<Channel> channels)
    {
        var taps = new Tap[file.Header.Identifiers.Count][];
        Array.Fill(taps, []);
        foreach (var (index, (signal, offset, width)) in channels.Index())
        {
            taps[signal.Id] = [.. taps[signal.Id], new(index, offset, width, signal.Kind == SignalKind.Logic ? signal.Width : 0)];
        }

        return taps;
    }

    /// <summary>Padding on the left does no harm, and an x is good for a real too.</summary>
    private void OnTooManyDigits(Tap tap, ReadOnlySpan<byte> shortest)
    {
        if (shortest.Length <= tap.MaxDigits)
        {
            queue.Set(Now, tap.Channel, VcdDigits.Slice(shortest, tap.Offset, tap.Width));
        }
        else if (shortest is [var only] && !VcdDigits.Bit(only).IsKnown)
        {
            queue.SetUnknown(Now, tap.Channel);
        }
        else
        {
            throw Mismatch(tap, $"the bits {Decoding.Quote(shortest)}");
        }
    }

    private Signal SignalOf(Tap tap) => queue.Channels[tap.Channel].Signal;

    private InputException Mismatch(Tap tap, string given)
    {
        var signal = SignalOf(tap);
        var declared = signal.Kind == SignalKind.Logic ? $"with a width of {signal.Width}" : "as a real";
        return Here.Error($"'{signal.Path}' is declared {declared}, but is given {given}.", ExportAgain);
    }

    private readonly record struct Tap(int Channel, int Offset, int Width, int MaxDigits);
}
