using LcdCosim.Kernel;

namespace LcdCosim.Input;

/// <summary>A value of a bench or chip file, with its place. Each way of reading it gives a clear error if it is something else.</summary>
internal abstract record Field(Place Place)
{
    public string Text => this switch
    {
        Scalar scalar => scalar.Value,
        _ => throw Place.Error($"A single value belongs here, not {Describe()}.", "Check the indentation and the brackets."),
    };

    /// <summary>The items of a list. A single value is a list of one.</summary>
    public IReadOnlyList<Field> Items => this is FieldList list ? list.Values : [this];

    public FieldMap Map => this switch
    {
        FieldMap map => map,
        Scalar { Value: "" } => new FieldMap(Place, []),
        _ => throw Place.Error($"Keys with values belong here, not {Describe()}.", "Write {key: value}, with a space after each colon."),
    };

    public Duration SignedTime => Quantity.ParseTime(Text, Place);

    public Duration Time => SignedTime switch
    {
        { Picoseconds: < 0 } => throw Place.Error($"The time '{Text}' is negative.", "Give zero or more."),
        var time => time,
    };

    public Duration PositiveTime => SignedTime switch
    {
        { Picoseconds: <= 0 } => throw Place.Error($"The time '{Text}' is not more than zero.", "Give a positive time."),
        var time => time,
    };

    public bool Flag => Choice("true", "false", "yes", "no", "on", "off") is "true" or "yes" or "on";

    public byte Byte => (byte)Integer(0, 255);

    public long Integer(long min, long max)
    {
        var value = Quantity.ParseInteger(Text, Place);
        if (value < min || value > max)
        {
            throw Place.Error($"'{Text}' is out of range.", $"Give a whole number from {min} to {max}.");
        }

        return value;
    }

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

    public FieldMap MapOr(Key mainKey) => MapOr(mainKey.Name);

    /// <summary>One figure, or three as min:typ:max.</summary>
    public Spread<T> Spread<T>(Func<Field, T> read)
        where T : IComparable<T>
    {
        var figures = Text.Split(':').Select(part => read(new Scalar(Place, part))).ToList();
        return figures switch
        {
            [var exact] => new Spread<T>(exact),
            [var min, var typ, var max] when min.CompareTo(typ) <= 0 && typ.CompareTo(max) <= 0 => new Spread<T>(min, typ, max),
            _ => throw Place.Error($"'{Text}' is not min:typ:max.", "Give one figure, or three in rising order."),
        };
    }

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
