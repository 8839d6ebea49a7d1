using System.Numerics;

namespace LcdCosim.Waveforms;

/// <summary>
/// Infers a sample period as the coarsest grid that the times of a capture fit. As a rule that is the greatest common divisor
/// of their gaps. But 24 MHz written in whole nanoseconds has a divisor of 1 ns, which is only the rounding.
/// So every rate of up to three digits is tried against the times.
/// </summary>
internal sealed class GridFinder
{
    private const int MaxRemembered = 1024;

    // With so many different gaps, the edges show the grid by themselves.
    private const int EnoughGaps = 8;

    // A rounded grid is believed if it is well above the rounding, and unlikely to fit by chance. Near it, that takes more gaps.
    private const int MinRoundingsInPeriod = 3;
    private const int AmpleRoundingsInPeriod = 5;
    private const int MaxGaps = 2 * EnoughGaps;
    private const double MaxChanceOfFit = 1e-4;

    // Times are kept as picoseconds since the first.
    private readonly List<long> remembered = [];
    private readonly HashSet<long> gaps = [];

    // The rates that every time so far fits, the slowest first.
    private readonly List<Grid> grids = [];
    private readonly WrittenDigits digits = new();
    private readonly CommonRates commonRates = new();

    private Instant? first;
    private long firstAsWritten;
    private long latest;

    // The greatest common divisor of the gaps, and the place value of its last digit that is not 0: 1000 for 25000.
    private long divisor;
    private long lastDigit;

    /// <summary>The times have a fixed number of significant digits, so the late ones are rounded more than their divisor shows.</summary>
    private bool HasLimitedDigits => divisor > 0 && digits.CoarsestRounding > divisor;

    /// <summary>Only a divisor that is a power of ten can come from rounding.</summary>
    private bool MayBeRounded => divisor > 0 && divisor == lastDigit;

    /// <summary>Takes the time of the next edge, and how much later that is than the time in the file.</summary>
    public void Add(Instant time, Duration shift = default)
    {
        if (first is null)
        {
            first = time;
            firstAsWritten = (time - shift).Picoseconds;
            digits.Add(firstAsWritten);
            remembered.Add(0);
        }

        var offset = (time - first.Value).Picoseconds;
        var gap = offset - latest;
        if (gap == 0)
        {
            return;
        }

        latest = offset;
        if (gaps.Count < MaxGaps)
        {
            gaps.Add(gap);
        }

        var hasMoreDigits = digits.Add(firstAsWritten + offset);
        if (hasMoreDigits || divisor == 0 || gap % divisor != 0)
        {
            divisor = CommonDivisor(divisor, gap);
            StartGridsAfresh();
        }

        if (remembered.Count < MaxRemembered)
        {
            remembered.Add(offset);
        }

        TryAgainstRates(offset);
    }

    /// <summary>
    /// Null if all times are the same. The start and end of a recording count only where its edges are too few or too regular,
    /// since an export can be trimmed to any time.
    /// </summary>
    public Sampling? Infer(Instant start, Instant end)
    {
        if (HasLimitedDigits)
        {
            // A grid that the digits hide is never dropped, so the coarsest that is left is no finer than the true one.
            var sample = grids.Count > 0 ? grids[0].Period : MinRoundingsInPeriod * divisor;
            var rounding = digits.CoarsestRounding;
            return sample > rounding ? TimeRounding.Add(Inferred(sample), rounding) : TimeRounding.Widen(Inferred(rounding), new(sample));
        }

        if (MayBeRounded && RoundedPeriod() is { } rounded)
        {
            return TimeRounding.Add(Inferred(rounded), divisor);
        }

        var period = gaps.Count >= EnoughGaps ? divisor : Divisor(start, end);
        return period > 0 ? Inferred(period) : null;
    }

    /// <summary>Allows for the rounding of the times, where the period is known from elsewhere.</summary>
    public Sampling WithRounding(Sampling known)
    {
        if (HasLimitedDigits)
        {
            return TimeRounding.Add(known, digits.CoarsestRounding);
        }

        // A divisor above the period is what a regular signal has.
        return MayBeRounded && divisor < known.Period.Picoseconds ? TimeRounding.Add(known, divisor) : known;
    }

    /// <summary>The greatest common divisor of all gaps in picoseconds, with those to the start and the end.</summary>
    public long Divisor(Instant start, Instant end)
    {
        var toFirstEdge = (first ?? start) - start;
        var toEnd = end - start;
        return CommonDivisor(divisor, CommonDivisor(toFirstEdge.Picoseconds, toEnd.Picoseconds));
    }

    private static long CommonDivisor(long left, long right) => (long)BigInteger.GreatestCommonDivisor(left, right);

    private static long PowerOfTenIn(long number) => number % 10 == 0 ? 10 * PowerOfTenIn(number / 10) : 1;

    private static Sampling Inferred(long period) =>
        new(new Duration(period), "inferred from the times of the changes") { IsInferred = true };

    private long? RoundedPeriod()
    {
        // A multiple of the rounding would have been the divisor.
        if (grids.FindAll(grid => !grid.IsMultipleOf(divisor)) is [var coarsest, ..] && IsBelievable(coarsest))
        {
            return coarsest.Period;
        }

        return HasUnevenGaps() ? commonRates.PeriodFor(divisor) : null;
    }

    private bool IsBelievable(Grid grid)
    {
        if (grid.Period / AmpleRoundingsInPeriod >= divisor)
        {
            var chanceOfOneGap = (double)divisor / grid.Period;
            return Math.Pow(chanceOfOneGap, gaps.Count) < MaxChanceOfFit;
        }

        return grid.Period / MinRoundingsInPeriod >= divisor && gaps.Count == MaxGaps;
    }

    /// <summary>Rounding writes one length in two ways, a step apart. A signal that is merely regular seldom has such a pair.</summary>
    private bool HasUnevenGaps()
    {
        var lengths = remembered.Zip(remembered.Skip(1), (earlier, later) => later - earlier).ToHashSet();
        return lengths.Any(length => lengths.Contains(length + divisor));
    }

    private void StartGridsAfresh()
    {
        grids.Clear();
        commonRates.Clear();
        lastDigit = PowerOfTenIn(divisor);

        // From 1 kHz to 9.99 GHz.
        for (var decade = 10L; decade <= 10_000_000; decade *= 10)
        {
            for (var figure = 100; figure < 1000; figure++)
            {
                var grid = new Grid(figure * decade);
                if (grid.Period / MinRoundingsInPeriod >= divisor)
                {
                    grids.Add(grid);
                }
            }
        }

        remembered.ForEach(TryAgainstRates);
    }

    private void TryAgainstRates(long offset)
    {
        DropMisfits(offset);
        if (MayBeRounded)
        {
            commonRates.Add(offset / divisor);
        }
    }

    private void DropMisfits(long offset)
    {
        var rounding = grids.Count > 0 ? Math.Max(lastDigit, digits.RoundingOf(firstAsWritten + offset)) : 0;
        var kept = 0;
        for (var index = 0; index < grids.Count; index++)
        {
            if (grids[index].Including(offset, rounding) is { Fits: true } grid)
            {
                grids[kept++] = grid;
            }
        }

        grids.RemoveRange(kept, grids.Count - kept);
    }

    /// <summary>A rate, and the range of phases that suits every time so far, in millionths of a millionth of a period.</summary>
    private readonly record struct Grid(long Hertz, long Earliest = long.MinValue, long Latest = long.MaxValue)
    {
        private const long Cycle = 1_000_000_000_000;

        public long Period => (Cycle + (Hertz / 2)) / Hertz;

        public bool Fits => Earliest <= Latest;

        public bool IsMultipleOf(long picoseconds) => Cycle % (Hertz * picoseconds) == 0;

        /// <summary>A time that is rounded too coarsely says nothing of the grid.</summary>
        public Grid Including(long picoseconds, long rounding)
        {
            if (rounding > Period / MinRoundingsInPeriod)
            {
                return this;
            }

            // How far the time is from the nearest sample of a grid that starts at the first edge.
            var stray = (long)((((Int128)picoseconds * Hertz) + (Cycle / 2)) % Cycle) - (Cycle / 2);
            var slack = rounding * Hertz / 2;
            return new(Hertz, Math.Max(Earliest, stray - slack), Math.Min(Latest, stray + slack));
        }
    }
}
