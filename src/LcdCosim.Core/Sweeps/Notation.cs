using LcdCosim.Input;
using static System.FormattableString;

namespace LcdCosim.Sweeps;

/// <summary>One value of a parameter.</summary>
/// <param name="Text">As the bench is given it.</param>
/// <param name="Label">As a report shows it.</param>
/// <param name="Number">In the base unit, or null for a word such as a file's name.</param>
internal sealed record Value(string Text, string Label, decimal? Number);

/// <summary>A multiple of a unit, such as ns, with its size in the base unit.</summary>
internal readonly record struct ScaledUnit(string Name, decimal Size);

/// <summary>How the values of one parameter are read and written. They are decimals, so that steps do not drift.</summary>
internal sealed record Notation(Unit Unit, bool IsWhole = false, bool IsHex = false)
{
    private const decimal Picosecond = 1e-12m;
    private const decimal Nanosecond = 1e-9m;
    private const int SignificantDigits = 4;

    // A decimal has 28 places, and the rounding needs some to spare.
    private const int MinExponent = -24;

    private static readonly Unit Plain = new("number", "0.5, 12 or 4k7", "");
    private static readonly Unit Percent = new("percentage", "5%", "%");
    private static readonly Unit[] Units = [Unit.Seconds, Unit.Volts, Unit.Amperes, Unit.Ohms, Unit.Farads, Unit.Hertz];

    private static readonly ScaledUnit[] Prefixes =
        [new("G", 1e9m), new("M", 1e6m), new("k", 1e3m), new("", 1), new("m", 1e-3m), new("µ", 1e-6m), new("n", 1e-9m), new("p", 1e-12m)];

    public bool IsTime => Unit == Unit.Seconds;

    /// <summary>The least difference between two values that the bench can tell apart, if there is one.</summary>
    public decimal? Grain => this switch
    {
        { IsTime: true } => Picosecond,
        { IsWhole: true } => 1,
        _ => null,
    };

    /// <summary>The unit of a value in CSV and JSON. Times are in nanoseconds, as in every other report.</summary>
    public ScaledUnit DataUnit => this switch
    {
        { IsTime: true } => new("ns", Nanosecond),
        _ when Unit == Percent => new("percent", 0.01m),
        _ when Unit == Unit.Ohms => new("ohm", 1),
        _ => new(Unit.Symbols[0], 1),
    };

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

        if (TheOnly(notation => benchTakes(notation.ValueOf(figure).Text)) is { } taken)
        {
            return taken;
        }

        return plain with { IsWhole = decimal.IsInteger(figure) && !TakesNear(0.5m) && !TakesNear(-0.5m) };

        bool TakesNear(decimal offset) => benchTakes(plain.ValueOf(figure + offset).Text);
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
    public ScaledUnit UnitFor(decimal number)
    {
        if (Unit == Plain || Unit == Percent)
        {
            return new(Unit.Symbols[0], DataUnit.Size);
        }

        // Times are written in units from ns to s. Any other zero has no prefix.
        var magnitude = number switch
        {
            _ when IsTime => Math.Clamp(Math.Abs(number), Nanosecond, 1),
            0 => 1,
            _ => Math.Max(Math.Abs(number), Prefixes[^1].Size),
        };
        var prefix = Prefixes.First(prefix => prefix.Size <= magnitude);
        return prefix with { Name = prefix.Name + Unit.Symbols[0] };
    }

    /// <summary>The nearest value that the bench can take.</summary>
    public decimal Nearest(decimal number) => Grain is { } grain ? Round(number, grain) : number;

    /// <summary>The nearest value that is worth telling from its neighbours in a search.</summary>
    public decimal Coarsened(decimal number)
    {
        if (Grain is not null || number == 0)
        {
            return Nearest(number);
        }

        var firstDigit = Math.Floor(Math.Log10((double)Math.Abs(number)));
        var lastDigit = Math.Max(firstDigit + 1 - SignificantDigits, MinExponent);
        return Round(number, (decimal)Math.Pow(10, lastDigit));
    }

    private static decimal Round(decimal number, decimal grain) => decimal.Round(number / grain) * grain;

    private static Notation? ShownBy(string text)
    {
        var percent = new Notation(Percent);
        if (text.EndsWith('%') && percent.TryRead(text) is not null)
        {
            return percent;
        }

        if (text.Any(char.IsLetter) && Quantity.TryParseInteger(text, out _))
        {
            return new Notation(Plain, IsWhole: true, IsHex: true);
        }

        return TheOnly(notation => notation.TryRead(text) is not null);
    }

    /// <summary>The notation of the one unit that fits. Null if none does, or several do.</summary>
    private static Notation? TheOnly(Func<Notation, bool> fits) =>
        Units.Select(unit => new Notation(unit)).Where(fits).Take(2).ToList() is [var only] ? only : null;
}
