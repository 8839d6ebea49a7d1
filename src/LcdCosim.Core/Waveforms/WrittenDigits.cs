namespace LcdCosim.Waveforms;

/// <summary>
/// How many significant digits a file's times have. A spreadsheet or a <c>%g</c> keeps a fixed number, so it rounds later times more.
/// </summary>
internal sealed class WrittenDigits
{
    // Fewer digits, or fewer times that use them all, may just be round numbers.
    private const int MinDigits = 5;
    private const int EnoughTimes = 8;

    /// <summary>For each power of ten of picoseconds, the times in that decade that have all the digits.</summary>
    private readonly int[] fullTimes = new int[19];

    private int maxDigits;

    /// <summary>The rounding of the latest times, if those of two decades show that the digits are limited. Otherwise 1 ps.</summary>
    public long CoarsestRounding
    {
        get
        {
            var fullDecades = fullTimes.Count(count => count >= EnoughTimes);
            if (maxDigits < MinDigits || fullDecades < 2)
            {
                return 1;
            }

            return RoundingIn(Array.FindLastIndex(fullTimes, count => count >= EnoughTimes));
        }
    }

    /// <summary>Gives whether this time has more digits than any before.</summary>
    public bool Add(long picoseconds)
    {
        var digits = Math.Abs(picoseconds);
        while (digits > 0 && digits % 10 == 0)
        {
            digits /= 10;
        }

        var count = DecadeOf(digits) + 1;
        var isMore = count > maxDigits;
        if (isMore)
        {
            maxDigits = count;
            Array.Clear(fullTimes);
        }

        ref var full = ref fullTimes[DecadeOf(picoseconds)];
        if (count == maxDigits && full < EnoughTimes)
        {
            full++;
        }

        return isMore;
    }

    /// <summary>The step to which a time may have been rounded.</summary>
    public long RoundingOf(long picoseconds) => RoundingIn(DecadeOf(picoseconds));

    private static int DecadeOf(long number)
    {
        var decade = 0;
        for (number /= 10; number != 0; number /= 10)
        {
            decade++;
        }

        return decade;
    }

    private long RoundingIn(int decade) => (long)Math.Pow(10, Math.Max(0, decade + 1 - maxDigits));
}
