namespace LcdCosim.Input;

/// <summary>Remedies for a mistyped name.</summary>
internal static class Spelling
{
    private const int MaxListed = 48;
    private const int LongestCompared = 64;

    // A name is offered if it is one edit away, or an abbreviation, or if no more than two letters in five are wrong.
    private const double SlipsOfAbbreviation = 1.5;
    private const double LettersPerSlip = 2.5;

    /// <summary>A remedy that offers a valid name if one is near, then lists them all.</summary>
    public static string Suggest(string typed, IEnumerable<string> valid)
    {
        var names = valid.Distinct().ToList();
        if (names.Count == 0)
        {
            return "There are none to choose from.";
        }

        var wanted = Comparable(typed);
        var (nearest, slips) = names.Select(name => (name, Slips: Slips(wanted, Comparable(name)))).MinBy(candidate => candidate.Slips);
        var more = names.Count > MaxListed ? $" and {names.Count - MaxListed} more" : "";
        var all = $"Valid: {string.Join(", ", names.Take(MaxListed))}{more}.";
        if (slips > Math.Max(SlipsOfAbbreviation, wanted.Length / LettersPerSlip))
        {
            return all;
        }

        var offer = $"Did you mean '{nearest}'?";
        return names.Count > 1 ? $"{offer} {all}" : offer;
    }

    /// <summary>The edit distance, but if one name begins the other, as wr begins wr_n, it counts as less than two edits.</summary>
    private static double Slips(string typed, string known)
    {
        var (shorter, longer) = typed.Length < known.Length ? (typed, known) : (known, typed);
        var isAbbreviation = shorter.Length > 1 && longer.StartsWith(shorter, StringComparison.Ordinal);
        return isAbbreviation ? Math.Min(Distance(typed, known), SlipsOfAbbreviation) : Distance(typed, known);
    }

    private static string Comparable(string name) => name[..Math.Min(name.Length, LongestCompared)].ToUpperInvariant();

    /// <summary>The edit distance, with a swap of two neighbours as one edit.</summary>
    private static int Distance(string from, string to)
    {
        var cost = new int[from.Length + 1][];
        for (var i = 0; i <= from.Length; i++)
        {
            cost[i] = new int[to.Length + 1];
            for (var j = 0; j <= to.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    cost[i][j] = i + j;
                    continue;
                }

                var replaced = cost[i - 1][j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1);
                cost[i][j] = Math.Min(replaced, Math.Min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1])
                {
                    cost[i][j] = Math.Min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }

        return cost[from.Length][to.Length];
    }
}
