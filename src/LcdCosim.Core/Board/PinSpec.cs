namespace LcdCosim.Board;

internal enum PinKind
{
    Input,
    Output,
    InOut,
    Analog,
}

/// <summary>A pin of a type of part.</summary>
internal sealed record PinSpec(string Name, PinKind Kind, string Meaning = "", int Width = 1)
{
    /// <summary>Other names under which the datasheet lists the pin.</summary>
    public IReadOnlyList<string> OtherNames { get; init; } = [];

    /// <summary>Names for the bits of a bus, from the lowest up, where a datasheet calls them 1D to 8D or QA to QH.</summary>
    public IReadOnlyList<string> BitNames { get; init; } = [];

    /// <summary>The number of a bus's first bit: 4 for D7 to D4.</summary>
    public int LowestBit { get; init; }

    public int HighestBit => LowestBit + Width - 1;

    /// <summary>An analog pin that the datasheet lets a design leave without a path to ground.</summary>
    public bool MayFloat { get; init; }

    /// <summary>A logic input that can be an oscillator's analog pin instead. Its net tells which.</summary>
    public bool MayBeAnalog { get; init; }

    public bool IsLogicOnly => Kind != PinKind.Analog && !MayBeAnalog;

    /// <summary>Whether the part's <c>width</c> setting, if given, replaces <see cref="Width"/>.</summary>
    public bool IsSized { get; init; }

    public static PinSpec Input(string name, string meaning = "", int width = 1) => new(name, PinKind.Input, meaning, width);

    public static PinSpec Output(string name, string meaning = "", int width = 1) => new(name, PinKind.Output, meaning, width);

    public static PinSpec InOut(string name, string meaning = "", int width = 1) => new(name, PinKind.InOut, meaning, width);

    public static PinSpec Analog(string name, string meaning = "") => new(name, PinKind.Analog, meaning);

    /// <summary>Analog pins of one meaning, each of which may float.</summary>
    public static IEnumerable<PinSpec> Power(string meaning, params string[] names) =>
        names.Select(name => Analog(name, meaning) with { MayFloat = true });
}
