namespace LcdCosim.Input;

internal sealed record Entry(string Key, Place Place, Field Value)
{
    public Entry(string key, string value, Place place)
        : this(key, place, new Scalar(place, value))
    {
    }

    public bool Is(string key) => Key.Equals(key, StringComparison.OrdinalIgnoreCase);

    public bool Is(Key key) => Is(key.Name);
}

/// <summary>Keys with values, in the file's order. Keys match in any letter case.</summary>
internal sealed record FieldMap(Place Place, IReadOnlyList<Entry> Entries) : Field(Place)
{
    public Field? this[string key] => Entries.FirstOrDefault(entry => entry.Is(key))?.Value;

    public Field? this[Key key] => this[key.Name];

    /// <summary>Which of the words in the key's shape is given, or null if the key is left out.</summary>
    public string? Word(Key key) => this[key]?.Choice(key.Shape.Words);

    /// <summary>The map under a key, or an empty one.</summary>
    public FieldMap Section(string key) => this[key]?.Map ?? new FieldMap(Place, []);

    public FieldMap Section(Key key) => Section(key.Name);

    public Field Need(Key key, string owner) => Need(key.Name, owner, key.Example);

    public Field Need(string key, string owner, string example) =>
        this[key] ?? throw Place.Error($"{owner} needs '{key}'.", $"Add it, for example: {key}: {example}");

    public FieldMap Allow(string what, IEnumerable<Key> keys) => Allow(what, keys.Select(key => key.Name));

    /// <summary>Refuses any other key. <paramref name="what"/> finishes "Unknown ...", as "key of the bench" does.</summary>
    public FieldMap Allow(string what, params IEnumerable<string> keys)
    {
        if (Entries.FirstOrDefault(entry => !keys.Any(entry.Is)) is { } stray)
        {
            throw stray.Place.Error($"Unknown {what}: '{stray.Key}'.", Spelling.Suggest(stray.Key, keys));
        }

        return this;
    }

    public FieldMap With(Entry changed) => this with { Entries = [.. Entries.Where(entry => !entry.Is(changed.Key)), changed] };
}
