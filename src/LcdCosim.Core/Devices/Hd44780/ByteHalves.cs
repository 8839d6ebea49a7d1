using LcdCosim.Chips;
using LcdCosim.Findings;
using LcdCosim.Kernel;

namespace LcdCosim.Devices.Hd44780;

/// <summary>
/// Pairs the strobes of four-bit mode, top half first (page 22). The chip only counts them, so one stray strobe garbles all that follows.
/// </summary>
internal sealed class ByteHalves(Chip chip)
{
    private static readonly Logic EightBitSet = new(3);

    private (TransferKind Kind, Logic Nibble)? top;
    private bool skipsNextHalf;

    /// <summary>Set while it is not known where a byte begins. A change of the strobes' kind then shows it.</summary>
    public bool IsUnaligned { get; set; }

    public bool IsAtStartOfByte => top is null;

    /// <summary>The recording begins with the low half of a byte.</summary>
    public void SkipFirstHalf() => skipsNextHalf = true;

    /// <summary>Call before anything else is done with a strobe. Tells whether it is the end of a byte that the recording cuts.</summary>
    public bool IsLeftOver(TransferKind kind, Logic pins)
    {
        if (IsUnaligned && top is { } half && half.Kind != kind)
        {
            IsUnaligned = false;
            Drop();
        }

        if (!skipsNextHalf)
        {
            return false;
        }

        skipsNextHalf = false;
        chip.Journal.Aside("half a byte", Logic.AllX(8).With(0, 4, pins.Slice(4, 4)));
        return true;
    }

    /// <summary>Takes D7 to D4, and gives the byte if that completes one.</summary>
    public Logic? Take(TransferKind kind, Logic pins)
    {
        var nibble = pins.Slice(4, 4);
        if (top is not var (topKind, high))
        {
            top = (kind, nibble);
            return null;
        }

        top = null;
        var value = nibble.With(4, 4, high);
        if (topKind != kind)
        {
            ReportMismatch(topKind, kind, value);
        }

        return value;
    }

    public void Drop()
    {
        if (top is var (_, high))
        {
            top = null;
            chip.Journal.Aside("half a byte", Logic.AllX(8).With(4, 4, high));
        }
    }

    public void Finish()
    {
        if (top is not null)
        {
            var remedy = $"{chip.Findings.HowToFinish("byte")} If it had, look for a stray or a missing strobe.";
            chip.Findings.Warning(Codes.PartialByte, "The run ends after half a byte.", remedy);
        }

        Drop();
    }

    private static string Describe(TransferKind kind) => kind switch
    {
        TransferKind.Command => "command",
        TransferKind.Data => "data write",
        _ => "read",
    };

    private void ReportMismatch(TransferKind first, TransferKind second, Logic value)
    {
        // A host that restarts in mid-byte sends 3 three times, which brings the chip back in step.
        var isRestart = second == TransferKind.Command && value.Slice(0, 4) == EightBitSet;
        chip.Findings.Add(
            isRestart ? Severity.Warning : Severity.Error,
            Codes.PartialByte,
            $"The two halves of a byte differ: one is of a {Describe(first)}, and the next of a {Describe(second)}. "
                + $"The chip pairs strobes by count, so it takes {value.ToByteText()}.",
            "Send both halves of every byte, reads too, and look for a stray pulse on E.",
            basis: Basis.Traffic);
    }
}
