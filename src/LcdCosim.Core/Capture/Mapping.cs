using LcdCosim.Running;
using LcdCosim.Waveforms;

namespace LcdCosim.Capture;

/// <summary>Where one bit of a pin comes from: a bit of a signal, counted from its rightmost, or with no signal a constant 0.</summary>
internal readonly record struct SourceBit(Signal? Signal, int Offset = 0, bool IsInverted = false);

/// <summary>Neighbouring bits of one signal, and the bit of the pin at which they start.</summary>
internal readonly record struct BitRun(Channel Channel, int PinOffset, bool IsInverted);

/// <summary>Something in a recording that could be put on a pin.</summary>
/// <param name="Text">As <c>--map</c> would name it.</param>
/// <param name="Bits">From the pin's lowest bit up.</param>
internal sealed record SignalBinding(string Text, IReadOnlyList<SourceBit> Bits)
{
    public bool IsConstant => Bits.All(bit => bit.Signal is null);

    public static SignalBinding Constant(bool level) => new(level ? "1" : "0", [new SourceBit(null, IsInverted: level)]);

    public static SignalBinding Whole(Signal signal) =>
        new(signal.Path, [.. Enumerable.Range(0, signal.Width).Select(offset => new SourceBit(signal, offset))]);

    /// <summary>Its bits in as few reads of the recording as will do.</summary>
    public IEnumerable<BitRun> Runs()
    {
        for (var start = 0; start < Bits.Count;)
        {
            var first = Bits[start];
            var width = Bits.Skip(start).TakeWhile((bit, step) => bit == first with { Offset = first.Offset + step }).Count();
            if (first.Signal is { } signal)
            {
                yield return new BitRun(new Channel(signal, first.Offset, width), start, first.IsInverted);
            }

            start += width;
        }
    }
}

internal sealed record Mapping(string Pin, SignalBinding Binding, MappedBy By)
{
    /// <summary>As <c>--map</c> would give it.</summary>
    public override string ToString() => $"{Pin}={Binding.Text}";
}
