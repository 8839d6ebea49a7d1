namespace LcdCosim.Panels;

/// <summary>A bias level, by its name, as it would be with no load.</summary>
internal readonly record struct MeasuredTap(string Name, double Volts);

internal readonly record struct MeasuredStep(MeasuredTap Upper, MeasuredTap Lower)
{
    public double Volts => Upper.Volts - Lower.Volts;
}

/// <summary>A step that serves one polarity, and the one that takes its place in the other.</summary>
internal sealed record MirroredSteps(MeasuredStep Upper, MeasuredStep Lower)
{
    /// <summary>A pixel can spend half of its time on each of the two, in opposite directions.</summary>
    public double DcVolts => Math.Abs(Upper.Volts - Lower.Volts) / 2;
}

/// <summary>The steps between the bias levels of the rows and one column driver, from the top down. They should all be equal.</summary>
internal sealed record BiasSteps(IReadOnlyList<MeasuredStep> All)
{
    /// <summary>
    /// Resistors within their tolerance come nowhere near this ratio of two steps. A tap on a wrong pin at least doubles one.
    /// </summary>
    private const double MaxRatio = 1.5;

    /// <summary>Whether they are out of order, or far from equal.</summary>
    public bool AreWrong => All.Max(step => step.Volts) > MaxRatio * All.Min(step => step.Volts);

    public MirroredSteps LeastSymmetrical =>
        Enumerable.Range(0, All.Count / 2).Select(index => new MirroredSteps(All[index], All[^(index + 1)])).MaxBy(pair => pair.DcVolts)!;

    /// <summary>Those of each column driver, then the two of the selected rows.</summary>
    public static IEnumerable<BiasSteps> Of(Picture picture)
    {
        var unloaded = picture.Window[^1].OpenCircuitVolts;
        var glass = picture.Glass;
        BiasSteps Measure(IEnumerable<BiasStep> steps, BankLayout columns)
        {
            MeasuredTap At(Tap tap) => new(tap.Name, unloaded[(tap.IsOfRows ? glass.Rows : columns).Rails[tap.Level]]);
            return new BiasSteps([.. steps.Select(step => new MeasuredStep(At(step.Upper), At(step.Lower)))]);
        }

        return glass.ColumnBanks.Select(columns => Measure(glass.Scheme.Steps, columns))
            .Append(Measure(glass.Scheme.RowSteps, glass.ColumnBanks[0]));
    }

    /// <summary>The names of the levels that are likely to be on the wrong tap.</summary>
    public List<string> Suspects() => [.. (SwappedTaps() ?? TapsOfOddSteps()).Select(tap => tap.Name)];

    private static List<MeasuredTap> TapsOf(IEnumerable<MeasuredStep> steps) =>
        [.. steps.SelectMany(step => new[] { step.Upper, step.Lower }).Distinct()];

    /// <summary>If the same voltages in falling order make equal steps, the ladder is right and some taps have changed places.</summary>
    private List<MeasuredTap>? SwappedTaps()
    {
        var taps = TapsOf(All);
        var falling = taps.OrderByDescending(tap => tap.Volts).ToList();
        MeasuredTap Rightful(MeasuredTap tap) => falling[taps.IndexOf(tap)];

        var mended = new BiasSteps([.. All.Select(step => new MeasuredStep(Rightful(step.Upper), Rightful(step.Lower)))]);
        return mended.AreWrong ? null : taps.FindAll(tap => Rightful(tap) != tap);
    }

    /// <summary>The ends of the steps that are far from the median step.</summary>
    private List<MeasuredTap> TapsOfOddSteps()
    {
        var sizes = All.Select(step => Math.Abs(step.Volts)).Order().ToList();
        var usual = sizes[(sizes.Count - 1) / 2];
        var right = All.Where(step => step.Volts < MaxRatio * usual && step.Volts > usual / MaxRatio);

        // A level that is an end of a right step is in its place, unless that would clear every level.
        var suspects = TapsOf(All).Except(TapsOf(right)).ToList();
        return suspects.Count > 0 ? suspects : TapsOf(All);
    }
}
