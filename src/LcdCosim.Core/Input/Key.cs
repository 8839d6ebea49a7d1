namespace LcdCosim.Input;

/// <summary>What a key's value is the name of. A module must know, to give such names its own prefix.</summary>
internal enum Referent
{
    Nothing,
    Net,
    Part,
}

/// <summary>A key of a bench or a chip file. The reader, its messages and the schema all work from this one declaration.</summary>
/// <param name="Name">As it is written in the file.</param>
/// <param name="Meaning">What an editor shows for it. It may be empty.</param>
/// <param name="Shape">What its value looks like.</param>
internal sealed record Key(string Name, string Meaning, Shape Shape)
{
    /// <summary>A key that takes a single value.</summary>
    public Key(string name, string meaning = "")
        : this(name, meaning, Shape.Value)
    {
    }

    /// <summary>A value to suggest when a reader needs the key and the file lacks it.</summary>
    public string Example { get; init; } = "...";

    public Referent Names { get; init; }

    /// <summary>Whether the schema refuses a map without it.</summary>
    public bool IsRequired { get; init; }

    public static Key Of(Setting setting) => new(setting.Name, setting.Meaning);

    /// <summary>The key's name alone, with a narrower shape: for a <see cref="ShapeCase"/>.</summary>
    public Key Narrowed(Shape shape) => new(Name, "", shape);
}
