using LcdCosim.Buses.Parallel;
using LcdCosim.Chips;
using LcdCosim.Findings;
using LcdCosim.Kernel;

namespace LcdCosim.Devices.Hd44780;

/// <summary>
/// Pairs the strobes of four-bit mode, top half first (page 22). The chip only counts them, so one stray strobe garbles all that follows.
/// </summary>
internal sealed class ByteHalves(Chip chip)
{
    private readonly NibbleReporter reporter = new(chip.Journal, chip.Findings, "E");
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
        reporter.LogLoneHalf(pins.Slice(4, 4), lowestBit: 0);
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
            reporter.ReportMixedByte(topKind, kind, value, Basis.Traffic);
        }

        return value;
    }

    public void Drop()
    {
        if (top is var (_, high))
        {
            top = null;
            reporter.LogLoneHalf(high, lowestBit: 4);
        }
    }

    public void Finish()
    {
        if (top is not null)
        {
            reporter.ReportHalfAtEnd();
        }

        Drop();
    }
}
