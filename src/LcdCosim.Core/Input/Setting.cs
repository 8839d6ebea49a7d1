namespace LcdCosim.Input;

/// <summary>A value that the model needs and the datasheet does not fix. It is shown as assumed, and a user can give another.</summary>
/// <param name="Name">Its key in a bench and in <c>--set</c>.</param>
/// <param name="Unit">Null for a plain number.</param>
/// <param name="Default">Null if leaving it out has a meaning of its own.</param>
/// <param name="Meaning">What it is.</param>
internal sealed record Setting(string Name, Unit? Unit, double? Default, string Meaning)
{
    public double Min { get; init; } = double.Epsilon;

    public double Max { get; init; } = 1e12;

    public string Format(double value) => Unit is null ? FormattableString.Invariant($"{value:0.####}") : Quantity.Format(value, Unit);

    /// <summary>What a part's keys give for it, or else its default.</summary>
    public double? FindIn(FieldMap keys) => keys[Name] is { } field ? Read(field) : Default;

    public double ValueIn(FieldMap keys) => FindIn(keys) ?? throw new InvalidOperationException($"{Name} has no default.");

    public double Read(Field field)
    {
        var value = field.Amount(Unit);
        if (value >= Min && value <= Max)
        {
            return value;
        }

        var range = Min == double.Epsilon ? $"above zero, up to {Format(Max)}" : $"from {Format(Min)} to {Format(Max)}";
        throw field.Place.Error($"{Name} cannot be {field.Text}.", $"Give a value {range}.");
    }
}

/// <summary>The values of some <see cref="Setting"/>s: the user's where given, otherwise the defaults.</summary>
internal sealed class Settings
{
    private readonly Dictionary<string, double?> values;
    private readonly FieldMap given;

    public Settings(IReadOnlyList<Setting> known, FieldMap given, string what)
    {
        Known = known;
        this.given = given.Allow(what, known.Select(setting => setting.Name));
        values = known.ToDictionary(setting => setting.Name, setting => setting.FindIn(given));
    }

    public IReadOnlyList<Setting> Known { get; }

    public Place Place => given.Place;

    /// <summary>Looks up by name, so that a chip may list a shared setting with a default of its own.</summary>
    public double this[Setting setting] => Find(setting) ?? throw new InvalidOperationException($"{setting.Name} has no value.");

    public double? Find(Setting setting) => values.GetValueOrDefault(setting.Name);

    public bool IsGiven(Setting setting) => given[setting.Name] is not null;
}
