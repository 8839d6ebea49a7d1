using LcdCosim.Board;
using LcdCosim.Chips;
using LcdCosim.Input;
using static System.FormattableString;

namespace LcdCosim.Benches;

/// <summary>The values in a chip's recommended circuit. A chip plans with plain figures, so min:typ:max takes three plans.</summary>
internal sealed class CircuitDesign
{
    // The places of the figures in min:typ:max.
    private const int Min = 0;
    private const int Typ = 1;
    private const int Max = 2;

    private readonly PartSpec chip;
    private readonly ChipModel model;
    private readonly FieldMap typical;
    private readonly List<CircuitPlan> extremes = [];

    public CircuitDesign(PartSpec chip, ChipModel model, FieldMap given)
    {
        this.chip = chip;
        this.model = model;
        var ranges = given.Entries.Where(entry => entry.Value.Text.Contains(':', StringComparison.Ordinal)).ToList();
        ranges.ForEach(CheckRange);

        typical = WithFigure(Typ, given, ranges);
        Values = Read(model.CircuitValues, typical);
        Plan = PlanWith(Values);
        if (ranges.Count > 0)
        {
            extremes.Add(PlanWith(Read(model.CircuitValues, WithFigure(Min, given, ranges))));
            extremes.Add(PlanWith(Read(model.CircuitValues, WithFigure(Max, given, ranges))));
        }
    }

    public Settings Values { get; }

    public CircuitPlan Plan { get; }

    /// <summary>The keys of one of the plan's parts, as a bench would give them.</summary>
    public FieldMap KeysOf(int index)
    {
        var inEachPlan = extremes.Append(Plan).Select(plan => plan.Parts[index]);
        var values = inEachPlan.SelectMany(part => part.OtherValues.Prepend((part.Key, part.Value)));
        var figuresByKey = values.GroupBy(value => value.Key, value => value.Value);
        return new FieldMap(typical.Place, [.. figuresByKey.Select(figures => new Entry(figures.Key, Write(figures), typical.Place))]);
    }

    /// <summary>The defaults that some of the plan's parts rest on: those that, if doubled, would change one.</summary>
    public IEnumerable<Setting> DefaultsBehind(IReadOnlyList<int> parts)
    {
        foreach (var setting in Values.Known.Where(setting => setting.Default is not null && !Values.IsGiven(setting)))
        {
            var doubled = setting with { Default = 2 * setting.Default };
            var other = PlanWith(Read([.. Values.Known.Select(known => known == setting ? doubled : known)], typical));
            if (parts.Any(index => other.Parts[index].Value != Plan.Parts[index].Value))
            {
                yield return setting;
            }
        }
    }

    /// <summary>The given values, with each range replaced by one of its three figures.</summary>
    private static FieldMap WithFigure(int figure, FieldMap given, List<Entry> ranges)
    {
        foreach (var range in ranges)
        {
            var text = range.Value.Text.Split(':').ElementAtOrDefault(figure) ?? "";
            given = given.With(range with { Value = new Scalar(range.Value.Place, text) });
        }

        return given;
    }

    /// <summary>One figure if the plans agree, and otherwise min:typ:max.</summary>
    private static string Write(IEnumerable<double> figures)
    {
        var shown = figures.Min() == figures.Max() ? figures.Take(1) : figures.Order();
        return string.Join(':', shown.Select(figure => Invariant($"{figure:R}")));
    }

    /// <summary>An unknown name is left for <see cref="Read"/> to refuse.</summary>
    private void CheckRange(Entry range)
    {
        if (model.CircuitValues.FirstOrDefault(setting => range.Is(setting.Name)) is not { } known)
        {
            return;
        }

        // The others set several supplies, which must move together, or change the circuit itself.
        if (known.Unit != Unit.Ohms && known.Unit != Unit.Farads)
        {
            var cause = $"{known.Name} takes one figure: only resistors and capacitors may have a range.";
            throw range.Place.Error(cause, "Vary it with 'sweep'.");
        }

        range.Value.Spread(known.Read);
    }

    private Settings Read(IReadOnlyList<Setting> known, FieldMap given) => new(known, given, $"value of the {model.Name}'s circuit");

    private CircuitPlan PlanWith(Settings values) =>
        model.RecommendedCircuit(new CircuitRequest(values, model.ReadAssumed(chip.Settings), IsWired, LevelOf));

    private bool IsWired(string pin) => chip.Connection(pin) is not null;

    /// <summary>Any net but ground counts as high. Null if the pin is on no single net.</summary>
    private bool? LevelOf(string pin) => chip.Connection(pin) is Scalar net ? !NetReference.IsGround(net.Value) : null;
}
