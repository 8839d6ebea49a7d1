using LcdCosim.Board;
using LcdCosim.Chips;
using LcdCosim.Findings;

namespace LcdCosim.Devices.Hd44780;

/// <summary>A strobe of E, with what was on D7 to D4 and on D3 to D0.</summary>
internal readonly record struct Strobe(Instant At, TransferKind Kind, uint Nibble, uint LowPins);

/// <summary>A recording that begins after the set-up.</summary>
/// <param name="HasEightBits">Whether it uses D3 to D0.</param>
/// <param name="StartsInMidByte">Whether its first strobe is a low half. Null if the traffic does not tell.</param>
internal sealed record MidByteStream(bool HasEightBits, bool? StartsInMidByte) : MidStream;

/// <summary>Tells from the first strobes of a recording whether it has the set-up, and if not, which half of a byte comes first.</summary>
internal sealed class StrobeSurvey : Survey
{
    private const int EnoughStrobes = 2000;

    /// <summary>With fewer, D3 to D0 may stand still by chance.</summary>
    private const int StrobesThatShowWidth = 8;

    /// <summary>Waits that differ by less than this ratio say nothing about where a byte ends.</summary>
    private const double ClearRatio = 1.2;

    /// <summary>The nibbles that show a set-up. None of them can come from whole commands that make sense later on.</summary>
    private static readonly string[] SetUps = ["33", "0303", "322", "0320"];

    /// <summary>A program waits at least this long after power-on.</summary>
    private static readonly Duration PowerOnWait = Duration.FromMilliseconds(10);

    private readonly Hd44780Chip chip;
    private readonly List<Strobe> strobes = [];

    public StrobeSurvey(Hd44780Chip chip)
    {
        this.chip = chip;
        chip.Strobed += strobes.Add;
    }

    public override bool IsDone =>
        strobes.Count >= EnoughStrobes || (strobes.Count >= StrobesThatShowWidth && strobes.Exists(IsData) && FirstChangeOfKind() > 0);

    public override Hindsight? Conclude()
    {
        if (strobes.Count == 0)
        {
            return null;
        }

        var startsInMidByte = FirstChangeOfKind() is { } change ? change % 2 == 1 : StartsInMidByteByWaits();
        var stream = new MidByteStream(chip.HasLowDataPins && !AreLowPinsIdle(), startsInMidByte);
        return HasSetUp(stream) ? null : stream;
    }

    private static bool IsData(Strobe strobe) => strobe.Kind == TransferKind.Data;

    private bool HasSetUp(MidByteStream stream)
    {
        var commands = strobes.TakeWhile(strobe => !IsData(strobe)).Where(strobe => strobe.Kind == TransferKind.Command);
        var nibbles = string.Concat(commands.Select(strobe => $"{strobe.Nibble:X}"));
        if (nibbles.StartsWith("22", StringComparison.Ordinal) || SetUps.Any(nibbles.Contains))
        {
            return true;
        }

        if (stream.HasEightBits)
        {
            return nibbles is ['2' or '3', ..];
        }

        // A Function set after a long wait is a set-up, even if it lacks the lone nibbles and so does not work.
        var hasFunctionSet = nibbles.Chunk(2).Any(halves => halves is ['2', _]);
        return hasFunctionSet && stream.StartsInMidByte != true && strobes[0].At - Instant.Zero >= PowerOnWait;
    }

    /// <summary>An analyser may be on all eight lines of a board that uses four.</summary>
    private bool AreLowPinsIdle() =>
        strobes.Count >= StrobesThatShowWidth
        && strobes.TrueForAll(strobe => strobe.LowPins == strobes[0].LowPins)
        && strobes.Exists(strobe => strobe.Nibble != strobes[0].Nibble);

    /// <summary>Both halves of a byte are of one kind, so a byte begins where the kind changes.</summary>
    private int? FirstChangeOfKind() => strobes.FindIndex(strobe => strobe.Kind != strobes[0].Kind) is > 0 and var index ? index : null;

    /// <summary>A program waits for the chip between bytes, and seldom as long between the halves of one.</summary>
    private bool? StartsInMidByteByWaits()
    {
        var waits = strobes.Zip(strobes.Skip(1), (first, second) => (second.At - first.At).Seconds).ToList();
        if (waits.Count < 2)
        {
            return null;
        }

        var afterEven = waits.Where((_, index) => index % 2 == 0).Min();
        var afterOdd = waits.Where((_, index) => index % 2 == 1).Min();
        return Math.Max(afterEven, afterOdd) > ClearRatio * Math.Min(afterEven, afterOdd) ? afterEven > afterOdd : null;
    }
}
