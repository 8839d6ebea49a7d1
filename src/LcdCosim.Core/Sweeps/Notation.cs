using LcdCosim.Input;
using static System.FormattableString;

namespace LcdCosim.Sweeps;

/// <summary>One value of a parameter.</summary>
/// <param name="Text">As the bench is given it.</param>
/// <param name="Label">As a report shows it.</param>
/// <param name="Number">In the base unit, or null for a word such as a file's name.</param>
internal sealed record Value(string Text, string Label, decimal? Number);

/// <summary>How the values of one parameter are read and written. They are decimals, so that steps do not drift.</summary>
internal sealed record Notation(Unit Unit, bool IsWhole = false, bool IsHex = false)
{
    private const decimal Picosecond = 1e-12m;
    private const int SignificantDigits = 4;

    private static readonly Unit Plain = new("number", "0.5, 12 or 4k7", "");
    private static readonly Unit Percent = new("percentage", "5%", "%");
    private static readonly Unit[] Units = [Unit.Seconds, Unit.Volts, Unit.Amperes, Unit.Ohms, Unit.Farads, Unit.Hertz];

    private static readonly (string Letter, decimal Size)[] Prefixes =
        [("G", 1e9m), ("M", 1e6m), ("k", 1e3m), ("", 1), ("m", 1e-3m), ("µ", 1e-6m), ("n", 1e-9m), ("p", 1e-12m)];

    public bool IsTime => Unit == Unit.Seconds;

    /// <summary>The least difference between two values that the bench can tell apart, if there is one.</summary>
    public decimal? Grain => IsTime ? Picosecond : IsWhole ? 1 : null;

    /// <summary>The unit of a value in CSV and JSON. Times are in nanoseconds, as in every other report.</summary>
    public (string Name, decimal Size) DataUnit =>
        IsTime ? ("ns", 1e-9m) : Unit == Percent ? ("percent", 0.01m) : (Unit == Unit.Ohms ? "ohm" : Unit.Symbols[0], 1);

    /// <summary>
    /// The notation of the first text that shows one, or null if none is a number. A figure such as 4k7 shows none, so the bench is asked
    /// in which unit it takes that figure, and failing that whether it takes fractions.
    /// </summary>
    public static Notation? Infer(IReadOnlyList<string> texts, Func<string, bool> benchTakes)
    {
        if (texts.Select(ShownBy).OfType<Notation>().FirstOrDefault() is { } shown)
        {
            return shown;
        }

        var plain = new Notation(Plain);
        if (texts.Select(plain.TryRead).FirstOrDefault(number => number is not null) is not { } figure)
        {
            return null;
        }

        bool TakesNear(decimal offset) => benchTakes(plain.ValueOf(figure + offset).Text);
        return TheOnly(notation => benchTakes(notation.ValueOf(figure).Text))
            ?? plain with { IsWhole = decimal.IsInteger(figure) && !TakesNear(0.5m) && !TakesNear(-0.5m) };
    }

    /// <summary>Drops the zeros that arithmetic leaves at the end of a decimal.</summary>
    public static decimal Trimmed(decimal number) => number / 1.0000000000000000000000000000m;

    public decimal Read(string text, Place place) => this switch
    {
        { IsTime: true } => Quantity.ParseTime(text, place).Picoseconds * Picosecond,
        { IsWhole: true } => Quantity.ParseInteger(text, place),
        _ when Unit == Percent && text.EndsWith('%') => (decimal)Quantity.Parse(text[..^1], Plain, place) / 100,
        _ => (decimal)Quantity.Parse(text, Unit, place),
    };

    public decimal? TryRead(string text)
    {
        try
        {
            return Read(text, Place.Nowhere);
        }
        catch (InputException)
        {
            return null;
        }
    }

    public Value ValueOf(decimal number)
    {
        var (symbol, size) = UnitFor(number);
        var digits = IsHex && number >= 0 ? Invariant($"0x{(long)number:X2}") : Invariant($"{Trimmed(number / size)}");
        return new Value($"{digits}{symbol}", $"{digits} {symbol}".TrimEnd(), number);
    }

    /// <summary>The multiple of the unit that suits a value.</summary>
    public (string Symbol, decimal Size) UnitFor(decimal number)
    {
        if (Unit == Plain || Unit == Percent)
        {
            return (Unit.Symbols[0], DataUnit.Size);
        }

        var (least, most) = IsTime ? (1e-9m, 1) : (number == 0 ? 1 : Prefixes[^1].Size, Prefixes[0].Size);
        var (letter, size) = Prefixes.First(prefix => prefix.Size <= Math.Clamp(Math.Abs(number), least, most));
        return (letter + Unit.Symbols[0], size);
    }

    /// <summary>The nearest value that the bench can take.</summary>
    public decimal Nearest(decimal number) => Grain is { } grain ? Round(number, grain) : number;

    /// <summary>The nearest value that is worth telling from its neighbours in a search.</summary>
    public decimal Coarsened(decimal number) => Grain is not null || number == 0
        ? Nearest(number)
        : Round(number, (decimal)Math.Pow(10, Math.Max(Math.Floor(Math.Log10((double)Math.Abs(number))) + 1 - SignificantDigits, -24)));

    private static decimal Round(decimal number, decimal grain) => decimal.Round(number / grain) * grain;

    private static Notation? ShownBy(string text) =>
        text.EndsWith('%') && new Notation(Percent).TryRead(text) is not null ? new Notation(Percent)
        : text.Any(char.IsLetter) && Quantity.TryParseInteger(text, out _) ? new Notation(Plain, IsWhole: true, IsHex: true)
        : TheOnly(notation => notation.TryRead(text) is not null);

    private static Notation? TheOnly(Func<Notation, bool> fits) =>
        Units.Select(unit => new Notation(unit)).Where(fits).Take(2).ToList() is [var only] ? only : null;
}
