namespace LcdCosim.Sweeps;

/// <summary>One value of the sought parameter, with the corner at which it came out worst.</summary>
internal sealed record Trial(Value Value, decimal Number, PointResult Result)
{
    public PointVerdict Verdict => Result.Verdict;
}

/// <summary>A value that passes, and its neighbour that does not.</summary>
internal sealed record Boundary(Trial Passing, Trial Failing)
{
    /// <summary>Whether it is the values above that pass.</summary>
    public bool IsMinimum => Passing.Number > Failing.Number;
}

/// <summary>What a search found at one setting of the other parameters. Trials and boundaries are in rising order.</summary>
internal sealed record Search(Axis Sought, IReadOnlyList<Choice> Others, IReadOnlyList<Trial> Trials, IReadOnlyList<Boundary> Boundaries)
{
    /// <summary>A search passes by finding a boundary. If nothing that it tried fails, it has not found what it was asked for.</summary>
    public PointVerdict Verdict
    {
        get
        {
            if (Boundaries.Count > 0)
            {
                return PointVerdict.Pass;
            }

            if (Trials.Count == 0 || Trials.Any(trial => trial.Verdict == PointVerdict.Pass))
            {
                return PointVerdict.Inconclusive;
            }

            return Trials.Max(trial => trial.Verdict);
        }
    }
}
