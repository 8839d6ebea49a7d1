using LcdCosim.Findings;
using LcdCosim.Kernel;

namespace LcdCosim.Buses.Parallel;

/// <summary>
/// Joins the halves of a four-bit bus, top half first. Such a chip, the HD44780 above all, wakes in eight-bit mode, where one strobe is a
/// whole byte. A function set of 2xh starts four-bit mode, and one of 3xh ends it. In four-bit mode the chip pairs strobes by counting
/// them, so one stray strobe garbles all that follows.
/// </summary>
/// <remarks>
/// A recording may begin after the set-up. Until a function set shows the mode, four bits are assumed, and a change of register select or
/// of direction is taken as the start of a byte.
/// </remarks>
internal sealed class NibblePairer(Journal journal, Reporter findings, Action<TransferKind, Logic> deliver)
{
    private static readonly Logic EightBitSet = NibbleReporter.EightBitSet;
    private static readonly Logic FourBitSet = new(2);

    private static readonly Doubt Unaligned = new(
        "the recording does not show the four-bit set-up, so the halves of the bytes may be paired wrongly.",
        "Record from power-up, without gaps.");

    private readonly NibbleReporter reporter = new(journal, findings, "the strobe");
    private Mode mode;
    private (TransferKind Kind, Logic Value)? top;
    private TransferKind? lastKind;
    private bool followsEightBitSet;
    private bool awaitsFirstPair;
    private bool hasPaired;
    private bool isAligned;
    private bool hasWarnedOfEightBits;

    /// <summary>Raised when the bytes so far turn out to have been paired wrongly.</summary>
    public event Action? Realigned;

    private enum Mode
    {
        Unknown,
        EightBit,
        FourBit,
    }

    /// <summary>Whether the next strobe is the first of a byte.</summary>
    public bool IsAtStartOfByte => top is null;

    /// <summary>Whether the halves have been found out of step, so that the bytes are not the ones that the host means.</summary>
    public bool IsOutOfStep { get; private set; }

    /// <summary>Set while it is not certain where the bytes begin.</summary>
    public Doubt? Doubt => isAligned ? null : Unaligned;

    /// <summary>Call for each strobe, before it is taken. Where the pairing is not known, the strobe's kind may settle it.</summary>
    public void Align(TransferKind kind, Logic nibble)
    {
        // A lone 3 in mid-stream may be the low half of another command. Two in a row are a set-up.
        isAligned |= followsEightBitSet && kind == TransferKind.Command && nibble == EightBitSet;
        if (!isAligned && mode != Mode.EightBit && lastKind is { } last && last != kind)
        {
            if (top is not null)
            {
                ReportLeftOver(kind);
                DropHalf();
                Realigned?.Invoke();
            }

            isAligned = true;
        }
    }

    public void Take(TransferKind kind, Logic nibble, bool isStartUp)
    {
        var isFirst = lastKind is null;
        var wasSetToEightBits = followsEightBitSet;
        lastKind = kind;
        followsEightBitSet = false;
        if (top is var (topKind, high))
        {
            Complete(topKind, kind, nibble.With(4, 4, high));
        }
        else if (kind == TransferKind.Command && IsWholeFunctionSet(nibble, isFirst))
        {
            TakeFunctionSet(nibble, isFirst || wasSetToEightBits);
        }
        else if (isStartUp || mode == Mode.EightBit)
        {
            TakeWhole(kind, nibble, isStartUp);
        }
        else
        {
            top = (kind, nibble);
        }
    }

    /// <summary>A gap in the recording begins. It may hide any number of strobes, but hardly a change of the bus's width.</summary>
    public void LoseTrack()
    {
        var wasFourBit = mode == Mode.FourBit;
        Restart();
        mode = wasFourBit ? Mode.FourBit : Mode.Unknown;
    }

    /// <summary>The chip is reset.</summary>
    public void Restart()
    {
        DropHalf();
        mode = Mode.Unknown;
        lastKind = null;
        hasPaired = false;
        awaitsFirstPair = false;
        IsOutOfStep = false;
        followsEightBitSet = false;
        isAligned = false;
    }

    public void Finish()
    {
        if (top is not null && mode == Mode.FourBit)
        {
            reporter.ReportHalfAtEnd();
        }

        DropHalf();
    }

    private bool IsWholeFunctionSet(Logic nibble, bool isFirst) => mode switch
    {
        Mode.Unknown => nibble == EightBitSet || (isFirst && nibble == FourBitSet),
        Mode.EightBit => nibble == EightBitSet || nibble == FourBitSet,
        _ => false,
    };

    private void TakeFunctionSet(Logic nibble, bool isSetUp)
    {
        if (nibble == FourBitSet)
        {
            mode = Mode.FourBit;
            awaitsFirstPair = true;
            IsOutOfStep = false;
        }
        else
        {
            followsEightBitSet = true;
            mode = isSetUp ? Mode.EightBit : mode;
        }

        deliver(TransferKind.Command, Logic.Low.With(4, 4, nibble));
    }

    private void TakeWhole(TransferKind kind, Logic nibble, bool isStartUp)
    {
        if (isStartUp)
        {
            lastKind = null;
        }
        else if (kind != TransferKind.Read && !hasWarnedOfEightBits)
        {
            hasWarnedOfEightBits = true;
            findings.Warning(
                Codes.EightBitMode,
                "A function set of 3xh came and none of 2xh followed, so the chip is in eight-bit mode: each strobe is a whole byte.",
                "Send the lone nibble 2 after the 3s. If all eight data pins are wired, give them the bits 7:0 in the chip file.");
        }

        deliver(kind, Logic.AllX(8).With(4, 4, nibble));
    }

    private void Complete(TransferKind topKind, TransferKind kind, Logic value)
    {
        if (topKind != kind)
        {
            IsOutOfStep = true;
            reporter.ReportMixedByte(topKind, kind, value);
        }

        top = null;
        if (kind == TransferKind.Command && mode == Mode.FourBit)
        {
            // A whole function set follows the lone 2 of a real set-up.
            isAligned |= awaitsFirstPair && value.Slice(4, 4) == FourBitSet;
            mode = value.Slice(4, 4) == EightBitSet && isAligned ? Mode.EightBit : mode;
        }

        awaitsFirstPair = false;
        hasPaired = true;
        deliver(kind, value);
    }

    /// <summary>A lone half at the very start is only the end of a byte that the recording cuts.</summary>
    private void ReportLeftOver(TransferKind kind)
    {
        if (hasPaired)
        {
            var mismatch = NibbleReporter.Mismatch(top?.Kind, kind);
            findings.Warning(
                Codes.PartialByte,
                $"{mismatch} Either the recording begins or resumes in mid-byte, so that the bytes before this were paired wrongly, "
                    + "or a stray strobe has put the chip out of step.",
                $"{Unaligned.Remedy} That tells which.");
        }
    }

    private void DropHalf()
    {
        if (top is var (_, high))
        {
            top = null;
            reporter.LogLoneHalf(high, lowestBit: 4);
        }
    }
}
