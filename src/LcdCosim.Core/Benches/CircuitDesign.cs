using LcdCosim.Board;
using LcdCosim.Chips;
using LcdCosim.Input;
using static System.FormattableString;

namespace LcdCosim.Benches;

/// <summary>The values in a chip's recommended circuit. A chip plans with plain figures, so min:typ:max takes three plans.</summary>
internal sealed class CircuitDesign
{
    private readonly PartSpec chip;
    private readonly ChipModel model;
    private readonly FieldMap typical;
    private readonly CircuitPlan[] extremes;

    public CircuitDesign(PartSpec chip, ChipModel model, FieldMap given)
    {
        (this.chip, this.model) = (chip, model);
        var ranges = given.Entries.Where(entry => entry.Value.Text.Contains(':', StringComparison.Ordinal)).ToList();
        ranges.ForEach(CheckRange);
        FieldMap At(int figure) => ranges.Aggregate(given, (map, range) => map.With(range with { Value = Figure(range, figure) }));

        typical = At(1);
        Values = Read(model.CircuitValues, typical);
        Plan = PlanWith(Values);
        extremes = ranges.Count == 0 ? [] : [PlanWith(Read(model.CircuitValues, At(0))), PlanWith(Read(model.CircuitValues, At(2)))];
    }

    public Settings Values { get; }

    public CircuitPlan Plan { get; }

    /// <summary>The keys of one of the plan's parts, as a bench would give them.</summary>
    public FieldMap KeysOf(int index)
    {
        var entries =
            from part in extremes.Append(Plan).Select(plan => plan.Parts[index])
            from value in part.OtherValues.Prepend((part.Key, part.Value))
            group value.Value by value.Key into figures
            let shown = figures.Min() == figures.Max() ? figures.Take(1) : figures.Order()
            select new Entry(figures.Key, string.Join(':', shown.Select(figure => Invariant($"{figure:R}"))), typical.Place);
        return new FieldMap(typical.Place, [.. entries]);
    }

    /// <summary>The defaults that some of the plan's parts rest on: those that, if doubled, would change one.</summary>
    public IEnumerable<Setting> DefaultsBehind(IReadOnlyList<int> parts) =>
        from setting in Values.Known
        where setting.Default is not null && !Values.IsGiven(setting)
        let doubled = Values.Known.Select(known => known == setting ? known with { Default = 2 * known.Default } : known)
        let other = PlanWith(Read([.. doubled], typical))
        where parts.Any(index => other.Parts[index].Value != Plan.Parts[index].Value)
        select setting;

    private static Scalar Figure(Entry range, int figure) =>
        new(range.Value.Place, range.Value.Text.Split(':').ElementAtOrDefault(figure) ?? "");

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

    private CircuitPlan PlanWith(Settings values) => model.RecommendedCircuit(new CircuitRequest(
        values,
        model.ReadAssumed(chip.Settings),
        pin => chip.Connection(pin) is not null,
        pin => chip.Connection(pin) is Scalar net ? !NetReference.IsGround(net.Value) : null));
}
