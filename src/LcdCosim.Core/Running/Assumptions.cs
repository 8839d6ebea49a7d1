using LcdCosim.Benches;
using LcdCosim.Board.Numbers;
using LcdCosim.Chips;
using LcdCosim.Input;
using LcdCosim.Timing;

namespace LcdCosim.Running;

/// <summary>Everything that a bench's results rest on and no datasheet gives.</summary>
internal sealed record Assumptions(IReadOnlyList<PartAssumptions> Parts, IReadOnlyList<ModelAssumptions> Models)
{
    /// <summary>The logic parts that the bench names by number.</summary>
    public IReadOnlyList<PartNumber> Numbers { get; init; } = [];

    public static Assumptions Of(Bench bench)
    {
        var models = new List<ModelAssumptions>();
        foreach (var part in bench.Parts.DistinctBy(part => part.Model))
        {
            if (part.Model is { } model)
            {
                models.Add(Of(model, part));
            }
        }

        var numbers = bench.Parts.Select(part => PartNumbers.Of(part.Type)).OfType<PartNumber>().Distinct();
        return new Assumptions([.. bench.Parts.Select(Of)], models) { Numbers = [.. numbers] };
    }

    private static PartAssumptions Of(PartSpec part) => new(
        part.Name,
        part.Model?.Name,
        part.Model?.ReadAssumed(part.Settings),
        part.CircuitValues,
        part.Model is null ? part.Settings.Section(ChipModel.AssumeKey).Entries : []);

    private static ModelAssumptions Of(ChipModel model, PartSpec firstPart)
    {
        var limits =
            from table in model.AllTables
            from limit in table.Limits
            where limit.IsAssumed
            select new AssumedLimit(limit, table.Title);
        return new ModelAssumptions
        {
            Name = model.Name,
            HasAssumedValues = model.Assumed.Count > 0,
            CircuitDefaults = [.. firstPart.DefaultsInUse],
            Limits = [.. limits],
            Behaviour = model.AssumedBehaviour,
            NotModelled = model.NotModelled,
            CurrentLeftOut = model.CurrentLeftOut,
        };
    }
}

/// <summary>What is assumed of one part.</summary>
/// <param name="Name">The part.</param>
/// <param name="Model">Its type, if it is a chip.</param>
/// <param name="Values">A chip's assumed values.</param>
/// <param name="Circuit">The values of a chip's recommended circuit.</param>
/// <param name="Given">What any other part, such as a glass, has under <c>assume</c>.</param>
internal sealed record PartAssumptions(string Name, string? Model, Settings? Values, Settings? Circuit, IReadOnlyList<Entry> Given);

/// <summary>What is assumed of one type of chip.</summary>
internal sealed record ModelAssumptions
{
    public required string Name { get; init; }

    public required bool HasAssumedValues { get; init; }

    /// <summary>The values of the recommended circuit that were left at their defaults, for the first chip of the type.</summary>
    public required IReadOnlyList<Setting> CircuitDefaults { get; init; }

    public required IReadOnlyList<AssumedLimit> Limits { get; init; }

    public required IReadOnlyList<string> Behaviour { get; init; }

    public required IReadOnlyList<string> NotModelled { get; init; }

    /// <inheritdoc cref="ChipModel.CurrentLeftOut"/>
    public required string? CurrentLeftOut { get; init; }
}

/// <summary>A limit that is not from the datasheet, with the title of its table.</summary>
internal sealed record AssumedLimit(Limit Limit, string Table);
