namespace LcdCosim.Input;

/// <summary>What the value of a <see cref="Key"/> looks like. Ranges and units are left to the reader.</summary>
internal abstract record Shape
{
    public static Shape Anything { get; } = new AnyShape();

    /// <summary>A single value.</summary>
    public static Shape Value { get; } = new ValueShape();

    /// <summary>A single value, or a list of them.</summary>
    public static Shape Values { get; } = new ValuesShape();

    /// <summary>Text that uses one of a bench's parameters.</summary>
    public static Shape Parameter { get; } = new PatternShape(@"\$");

    /// <summary>What an editor shows where no key gives a meaning.</summary>
    public string Meaning { get; init; } = "";

    /// <summary>The fixed words that it allows, if it has any.</summary>
    public virtual IEnumerable<string> Words => [];

    public static Shape OneOf(params IEnumerable<string> words) => new WordShape([.. words]);

    /// <summary>One of some words, or a bench's parameter that gives it.</summary>
    public static Shape Choice(params IEnumerable<string> words) => Either(OneOf(words), Parameter);

    public static Shape Either(params Shape[] alternatives) => new EitherShape(alternatives);

    /// <summary>A list, for which one item may stand.</summary>
    public static Shape OneOrMore(Shape item) => new OneOrMoreShape(item);

    /// <summary>Keys of the user's own choice, each with such a value.</summary>
    public static Shape ByName(Shape value) => new ByNameShape(value);

    /// <summary>These keys and no others.</summary>
    public static MapShape Map(params IEnumerable<Key> keys) => new([.. keys]);

    public static MapShape Map(IEnumerable<Setting> settings) => Map(settings.Select(Key.Of));
}

internal sealed record AnyShape : Shape;

internal sealed record ValueShape : Shape;

internal sealed record ValuesShape : Shape;

internal sealed record ConstantShape(int Number) : Shape;

/// <summary>Text in which a regular expression finds a match.</summary>
internal sealed record PatternShape(string Pattern) : Shape;

internal sealed record WordShape(IReadOnlyList<string> Allowed) : Shape
{
    public override IEnumerable<string> Words => Allowed;
}

internal sealed record EitherShape(IReadOnlyList<Shape> Alternatives) : Shape
{
    public override IEnumerable<string> Words => Alternatives.SelectMany(shape => shape.Words);
}

internal sealed record OneOrMoreShape(Shape Item) : Shape
{
    public override IEnumerable<string> Words => Item.Words;
}

internal sealed record ByNameShape(Shape Each) : Shape;

internal sealed record MapShape(IReadOnlyList<Key> Keys) : Shape
{
    /// <summary>The shape of any other key's value. If null, no other key is allowed.</summary>
    public Shape? Others { get; init; }

    /// <summary>Whether it takes only one of its keys, as a step of a program does.</summary>
    public bool TakesOneKey { get; init; }

    public IReadOnlyList<ShapeCase> Cases { get; init; } = [];
}

/// <summary>Speaks only of these keys, and leaves any other free. So it can narrow a map that is declared in full elsewhere.</summary>
internal sealed record PartialMapShape(params IReadOnlyList<Key> Keys) : Shape
{
    /// <summary>If false, a value that is no map passes.</summary>
    public bool MustBeMap { get; init; }

    public IReadOnlyList<ShapeCase> Cases { get; init; } = [];
}

/// <summary>Speaks only of the items of a list. A value that is no list passes.</summary>
internal sealed record ItemsShape(Shape Item) : Shape;

/// <summary>A shape that the schema writes once, under a name. It is made on demand, so that it can contain itself.</summary>
internal sealed record NamedShape(string Name, Func<Shape> Define) : Shape;

/// <summary>What else holds for a map while one of its keys has this word.</summary>
internal sealed record ShapeCase(Key Key, string Word, Shape Then);
