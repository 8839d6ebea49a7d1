using LcdCosim.Kernel;

namespace LcdCosim.Input;

/// <summary>A value of a bench or chip file, with its place. Each way of reading it gives a clear error if it is something else.</summary>
internal abstract record Field(Place Place)
{
    public string Text => this is Scalar scalar
        ? scalar.Value
        : throw Place.Error($"A single value belongs here, not {Describe()}.", "Check the indentation and the brackets.");

    /// <summary>The items of a list. A single value is a list of one.</summary>
    public IReadOnlyList<Field> Items => this is FieldList list ? list.Values : [this];

    public FieldMap Map => this switch
    {
        FieldMap map => map,
        Scalar { Value: "" } => new FieldMap(Place, []),
        _ => throw Place.Error($"Keys with values belong here, not {Describe()}.", "Write {key: value}, with a space after each colon."),
    };

    public Duration SignedTime => Quantity.ParseTime(Text, Place);

    public Duration Time => SignedTime is { Picoseconds: >= 0 } time
        ? time
        : throw Place.Error($"The time '{Text}' is negative.", "Give zero or more.");

    public Duration PositiveTime => SignedTime is { Picoseconds: > 0 } time
        ? time
        : throw Place.Error($"The time '{Text}' is not more than zero.", "Give a positive time.");

    public bool Flag => Choice("true", "false", "yes", "no", "on", "off") is "true" or "yes" or "on";

    public byte Byte => (byte)Integer(0, 255);

    public long Integer(long least, long most) => Quantity.ParseInteger(Text, Place) is var value && value >= least && value <= most
        ? value
        : throw Place.Error($"'{Text}' is out of range.", $"Give a whole number from {least} to {most}.");

    /// <summary>A value in the given unit, or a plain number if there is none.</summary>
    public double Amount(Unit? unit) => unit is null ? Quantity.ParseNumber(Text, Place) : Quantity.Parse(Text, unit, Place);

    /// <summary>The choice that the text names, in whatever letter case.</summary>
    public string Choice(params IEnumerable<string> choices) =>
        choices.FirstOrDefault(choice => choice.Equals(Text.Trim(), StringComparison.OrdinalIgnoreCase))
        ?? throw Place.Error($"'{Text}' is not a choice here.", Spelling.Suggest(Text, choices));

    /// <summary>The item that the text names, in whatever letter case.</summary>
    public T OneOf<T>(IReadOnlyList<T> items, Func<T, string> nameOf)
    {
        var chosen = Choice(items.Select(nameOf));
        return items.First(item => nameOf(item) == chosen);
    }

    /// <summary>A map, for which the value of its main key may stand alone.</summary>
    public FieldMap MapOr(string mainKey) => this as FieldMap ?? new FieldMap(Place, [new Entry(mainKey, Place, this)]);

    /// <summary>One figure, or three as min:typ:max.</summary>
    public Spread<T> Spread<T>(Func<Field, T> read)
        where T : IComparable<T> => Text.Split(':').Select(part => read(new Scalar(Place, part))).ToList() switch
        {
            [var exact] => new Spread<T>(exact),
            [var min, var typ, var max] when min.CompareTo(typ) <= 0 && typ.CompareTo(max) <= 0 => new Spread<T>(min, typ, max),
            _ => throw Place.Error($"'{Text}' is not min:typ:max.", "Give one figure, or three in rising order."),
        };

    private string Describe() => this switch
    {
        Scalar scalar => $"'{scalar.Value}'",
        FieldList => "a list",
        _ => "keys with values",
    };
}

internal sealed record Scalar(Place Place, string Value) : Field(Place)
{
    /// <summary>Whether the file has <c>null</c> or <c>~</c> here, with no quotes.</summary>
    public bool IsNull { get; init; }
}

internal sealed record FieldList(Place Place, IReadOnlyList<Field> Values) : Field(Place);

internal sealed record Entry(string Key, Place Place, Field Value)
{
    public Entry(string key, string value, Place place)
        : this(key, place, new Scalar(place, value))
    {
    }

    public bool Is(string key) => Key.Equals(key, StringComparison.OrdinalIgnoreCase);
}

/// <summary>Keys with values, in the file's order. Keys match in any letter case.</summary>
internal sealed record FieldMap(Place Place, IReadOnlyList<Entry> Entries) : Field(Place)
{
    public Field? this[string key] => Entries.FirstOrDefault(entry => entry.Is(key))?.Value;

    /// <summary>The map under a key, or an empty one.</summary>
    public FieldMap Section(string key) => this[key]?.Map ?? new FieldMap(Place, []);

    public Field Need(string key, string owner, string example) =>
        this[key] ?? throw Place.Error($"{owner} needs '{key}'.", $"Add it, for example: {key}: {example}");

    /// <summary>Refuses any other key. <paramref name="what"/> finishes "Unknown ...", as "key of the bench" does.</summary>
    public FieldMap Allow(string what, params IEnumerable<string> keys) =>
        Entries.FirstOrDefault(entry => !keys.Any(entry.Is)) is { } stray
            ? throw stray.Place.Error($"Unknown {what}: '{stray.Key}'.", Spelling.Suggest(stray.Key, keys))
            : this;

    public FieldMap With(Entry changed) => this with { Entries = [.. Entries.Where(entry => !entry.Is(changed.Key)), changed] };
}
