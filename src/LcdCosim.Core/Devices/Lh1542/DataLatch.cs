using System.Runtime.CompilerServices;
using LcdCosim.Buses.Stn;
using LcdCosim.Findings;
using LcdCosim.Kernel;
using LcdCosim.Panels;

namespace LcdCosim.Devices.Lh1542;

/// <summary>The 80 bits of a line as bytes, in the order in which they came. The top bit of each came first.</summary>
[InlineArray(Bytes)]
internal struct LineBits
{
    public const int Bytes = Lh1542Model.Outputs / 8;

    private Logic first;

    public static LineBits Unknown
    {
        get
        {
            var bits = default(LineBits);
            ((Span<Logic>)bits).Fill(Logic.AllX(8));
            return bits;
        }
    }

    /// <summary>Spreads the bits over Y1 to Y80, from the end that SHL picks.</summary>
    public readonly void CopyTo(Span<Dot> outputs, bool startsAtY1)
    {
        for (var index = 0; index < outputs.Length; index++)
        {
            var value = this[index >> 3];
            var bit = 7 - (index & 7);
            outputs[index] = ((value.Unknown >> bit) & 1) != 0 ? Dot.Unknown : (Dot)((value.Bits >> bit) & 1);
        }

        if (!startsAtY1)
        {
            outputs.Reverse();
        }
    }
}

/// <summary>The datasheet's SP conversion and data latch: two clocks make a byte, and only whole bytes are stored.</summary>
internal sealed class DataLatch(Journal journal)
{
    private const int Half = StnMoments.DataWidth;

    private LineBits bits = LineBits.Unknown;
    private Logic firstHalf;

    public LineBits Bits => bits;

    /// <summary>The clocks that were taken in this line.</summary>
    public int Taken { get; private set; }

    public bool IsFull => Taken == Lh1542Model.ClocksPerChip;

    private bool HasHalfByte => (Taken & 1) == 1;

    public void Take(Logic data)
    {
        if (!HasHalfByte)
        {
            firstHalf = data;
        }
        else
        {
            var value = data.With(Half, Half, firstHalf);
            bits[Taken >> 1] = value;
            journal.Record(TransferKind.Data, value, "Display data", journal.WantsDetail ? journal.DescribeLast() : null);
        }

        Taken++;
    }

    /// <summary>Makes what the last clock brought unknown.</summary>
    public void CorruptLastClock()
    {
        if (HasHalfByte)
        {
            firstHalf = Logic.AllX(Half);
        }
        else if (Taken > 0)
        {
            var last = (Taken >> 1) - 1;
            bits[last] = bits[last].With(0, Half, Logic.AllX(Half));
        }
    }

    /// <summary>Starts a line. What it does not overwrite stays from the line before.</summary>
    public void Rewind() => Taken = 0;

    public void Forget() => bits = LineBits.Unknown;
}
