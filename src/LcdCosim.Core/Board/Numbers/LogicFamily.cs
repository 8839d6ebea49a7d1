using LcdCosim.Board.Power;
using LcdCosim.Timing;

namespace LcdCosim.Board.Numbers;

/// <summary>VIL and VIH for one supply or a range of them: in volts, or as parts of the supply.</summary>
internal sealed record LevelRow(double FromVcc, double ToVcc, double Low, double High, bool IsRelative = false)
{
    public bool Covers(double vcc) => vcc >= FromVcc - RatedSupply.Rounding && vcc <= ToVcc + RatedSupply.Rounding;
}

/// <summary>The supplies and the input levels that the parts of one family share.</summary>
/// <param name="Bands">The supplies of the timing tables. Each reaches up to the next, since its figures are the slower ones.</param>
/// <param name="AbsoluteVolts">The absolute maximum of VCC.</param>
/// <param name="Levels">In the order of their supplies.</param>
internal sealed record LogicFamily(IReadOnlyList<SupplyBand> Bands, double AbsoluteVolts, IReadOnlyList<LevelRow> Levels)
{
    /// <summary>How far above VCC an input may go before its protection diode conducts.</summary>
    public const double ClampVolts = 0.5;

    public static LogicFamily Hc { get; } = new(
        [new(2, 4.5), new(4.5, 6), new(6, 6)],
        AbsoluteVolts: 7,
        [
            new(2.0, 2.0, Low: 0.5, High: 1.5),
            new(4.5, 4.5, Low: 1.35, High: 3.15),
            new(6.0, 6.0, Low: 1.8, High: 4.2),
        ]);

    /// <summary>Most of TI's sheets rate only the current of an input that is above VCC, and give no voltage.</summary>
    public static LogicFamily HcWithoutMax { get; } = Hc with { IsMaxAssumed = true };

    /// <summary>A level is sure to switch a Schmitt trigger only beyond the least VT- or the greatest VT+.</summary>
    public static LogicFamily HcSchmitt { get; } = HcWithoutMax with
    {
        Levels =
        [
            new(2.0, 2.0, Low: 0.3, High: 1.5),
            new(4.5, 4.5, Low: 0.9, High: 3.15),
            new(6.0, 6.0, Low: 1.2, High: 4.2),
        ],
    };

    public static LogicFamily Hct { get; } = new([new(4.5, 5.5)], AbsoluteVolts: 7, [new(4.5, 5.5, Low: 0.8, High: 2)]);

    public static LogicFamily Lvc { get; } = new(
        [new(1.65, 2.3), new(2.3, 2.7), new(2.7, 3), new(3, 3.6)],
        AbsoluteVolts: 6.5,
        [
            new(1.65, 1.95, Low: 0.35, High: 0.65, IsRelative: true),
            new(2.3, 2.7, Low: 0.7, High: 1.7),
            new(2.7, 3.6, Low: 0.8, High: 2),
        ])
    {
        TolerantVolts = 6.5,
    };

    /// <summary>The absolute maximum of an input that has no diode to VCC. Null for any other.</summary>
    public double? TolerantVolts { get; init; }

    public bool IsMaxAssumed { get; init; }

    /// <summary>Whether the part's own datasheet leaves its supplies and levels to a sheet for the whole family.</summary>
    public bool IsBorrowed { get; init; }

    public double MinVolts => Bands[0].Low;

    public double MaxVolts => Bands[^1].High;

    public IEnumerable<Assumption> Assumptions
    {
        get
        {
            if (IsBorrowed)
            {
                yield return new("ratings and input levels", "The range of VCC and the input levels are those of the same family's 595.");
            }

            if (Levels.Count > 1)
            {
                yield return new("VIL and VIH between supplies", "Between two supplies of the table, VIL and VIH follow a straight line.");
            }

            if (IsMaxAssumed)
            {
                yield return new("the absolute maximum of an input", "An input may be at most 0.5 V above VCC.");
            }
        }
    }

    public int BandFor(double vcc) => new TimingTable("", Bands, []).BandFor(vcc);

    /// <summary>The limits of a part that is meant to run from this supply. They follow the supply if it changes.</summary>
    public InputLimits InputLimitsAt(double vcc)
    {
        var areAssumed = IsBorrowed || !Levels.Any(row => row.Covers(vcc));
        return new InputLimits(
            new InputLimit(volts => LevelAt(volts, row => row.Low), areAssumed),
            new InputLimit(volts => LevelAt(volts, row => row.High), areAssumed),
            new InputLimit(volts => TolerantVolts ?? volts + ClampVolts, IsBorrowed || IsMaxAssumed));
    }

    private double LevelAt(double vcc, Func<LevelRow, double> figureOf)
    {
        double VoltsOf(LevelRow row, double supply) => row.IsRelative ? figureOf(row) * supply : figureOf(row);

        if (Levels.LastOrDefault(row => row.Covers(vcc)) is { } covering)
        {
            return VoltsOf(covering, vcc);
        }

        var below = Levels.LastOrDefault(row => row.ToVcc < vcc);
        if (Levels.FirstOrDefault(row => row.FromVcc > vcc) is not { } above)
        {
            return VoltsOf(Levels[^1], MaxVolts);
        }

        // Under the table the line runs to 0 V, so that a supply that is too low does not fail its own high level as well.
        var startVcc = below?.ToVcc ?? 0;
        var startVolts = below is null ? 0 : VoltsOf(below, startVcc);
        var share = (vcc - startVcc) / (above.FromVcc - startVcc);
        return startVolts + (share * (VoltsOf(above, above.FromVcc) - startVolts));
    }
}
