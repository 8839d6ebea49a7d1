using System.Globalization;
using System.Text.RegularExpressions;

namespace LcdCosim.Input;

/// <summary>What a value measures, with the ways in which its unit is written.</summary>
internal sealed record Unit(string Measures, string Example, params string[] Symbols)
{
    public static readonly Unit Seconds = new("time", "150ns, 0.15us or 20ms", "s", "sec");
    public static readonly Unit Volts = new("voltage", "3.3V or 3V3", "V");
    public static readonly Unit Amperes = new("current", "50uA", "A");
    public static readonly Unit Ohms = new("resistance", "200, 4k7 or 2M", "Ω", "\u2126", "R", "ohm", "ohms");
    public static readonly Unit Farads = new("capacitance", "1uF or 100n", "F");
    public static readonly Unit Hertz = new("frequency", "32kHz", "Hz");
}

/// <summary>Values as engineers type them: <c>150ns</c>, <c>0.15 µs</c>, <c>4k7</c>, <c>3V3</c>, <c>0x3A</c>, <c>3Ah</c>.</summary>
internal static partial class Quantity
{
    private const NumberStyles Float = NumberStyles.Float;

    // M is mega and m is milli. The other letters have one meaning, so their case is free.
    private static readonly (string Letters, int Power)[] Prefixes =
    [
        ("", 0), ("Meg", 6), ("meg", 6), ("MEG", 6), ("G", 9), ("g", 9), ("M", 6), ("k", 3), ("K", 3), ("m", -3),
        ("u", -6), ("U", -6), ("µ", -6), ("\u03BC", -6), ("n", -9), ("N", -9), ("p", -12), ("P", -12), ("f", -15),
    ];

    private static CultureInfo Invariant => CultureInfo.InvariantCulture;

    public static double Parse(string text, Unit unit, Place place) => (double)Exact(text, unit, place);

    /// <summary>A time, which needs its unit. Only zero may go without.</summary>
    public static Duration ParseTime(string text, Place place)
    {
        var seconds = Exact(text, Unit.Seconds, place);
        var hasUnit = char.IsLetter(text.TrimEnd()[^1]) || Infix().IsMatch(text.Trim());
        if (seconds != 0 && !hasUnit)
        {
            throw place.Error($"The time '{text}' has no unit.", $"Write it as {text.Trim()}ns, {text.Trim()}us or {text.Trim()}ms.");
        }

        if (Math.Abs(seconds) > 1_000_000)
        {
            throw place.Error($"The time '{text}' is beyond the limit of a million seconds.", "Check its unit: M is mega and m is milli.");
        }

        var picoseconds = decimal.Round(seconds * 1e12m);
        if (picoseconds == 0 && seconds != 0)
        {
            throw place.Error($"The time '{text}' is shorter than a picosecond.", "Write 0, or 1ps or more.");
        }

        return new Duration((long)picoseconds);
    }

    /// <summary>A plain number, or a percentage as its fraction.</summary>
    public static double ParseNumber(string text, Place place)
    {
        if (!double.TryParse(text.TrimEnd().TrimEnd('%'), Float, Invariant, out var value) || !double.IsFinite(value))
        {
            throw place.Error($"'{text}' is not a number.", "Write it like 0.5 or 50%, with a decimal point.");
        }

        return text.TrimEnd().EndsWith('%') ? value / 100 : value;
    }

    public static long ParseInteger(string text, Place place)
    {
        if (!TryParseInteger(text, out var value))
        {
            throw place.Error($"'{text}' is not a whole number.", "Write it like 58, 0x3A, 3Ah or 0b00111010.");
        }

        return value;
    }

    public static bool TryParseInteger(string text, out long value)
    {
        var digits = text.Trim().Replace("_", "", StringComparison.Ordinal).ToUpperInvariant();
        var (number, style) = digits switch
        {
            ['0', 'X', .. var rest] => (rest, NumberStyles.AllowHexSpecifier),
            [.. var rest, 'H'] => (rest, NumberStyles.AllowHexSpecifier),
            ['0', 'B', .. var rest] => (rest, NumberStyles.AllowBinarySpecifier),
            _ => (digits, NumberStyles.AllowLeadingSign),
        };

        // Hex or binary digits that fill all 64 bits would be read as a negative number.
        return long.TryParse(number, style, Invariant, out value) && (value >= 0 || style == NumberStyles.AllowLeadingSign);
    }

    /// <summary>The value to four significant digits with an SI prefix, such as <c>4.7 kΩ</c>.</summary>
    public static string Format(double value, Unit unit)
    {
        const string PrefixLetters = "pnµm kMG";
        const int Pico = -4, Giga = 3;

        // Rounding comes first, so that 999.99 is written as 1 k. The 1e-9 keeps an exact power of 1000 from falling just short.
        var rounded = double.Parse(value.ToString("G4", Invariant), Invariant);
        var thousands = rounded == 0 ? 0 : Math.Clamp((int)Math.Floor((Math.Log10(Math.Abs(rounded)) / 3) + 1e-9), Pico, Giga);
        var prefix = PrefixLetters[thousands - Pico].ToString().Trim();

        // Adding zero turns -0 into 0.
        var mantissa = (rounded / Math.Pow(1000, thousands)) + 0.0;
        return string.Create(Invariant, $"{mantissa:0.###} {prefix}{unit.Symbols[0]}");
    }

    /// <summary>Works in decimal, so that 39.6ns is exactly 39,600 ps.</summary>
    private static decimal Exact(string text, Unit unit, Place place)
    {
        var trimmed = text.Trim().Replace('\u2212', '-');
        var (number, suffix) = Split(trimmed);
        if (!decimal.TryParse(number, Float, Invariant, out var value) || Math.Abs(value) > 1e15m)
        {
            var point = trimmed.Contains(',', StringComparison.Ordinal) ? ", with a decimal point and no comma" : "";
            throw place.Error($"'{text}' is not a {unit.Measures}.", $"Write it like {unit.Example}{point}.");
        }

        // The bare unit is tried first: 1F is a farad, not a femto.
        foreach (var (letters, power) in Prefixes.Where(prefix => suffix.StartsWith(prefix.Letters, StringComparison.Ordinal)))
        {
            var symbol = suffix[letters.Length..];
            if (symbol.Length == 0 || unit.Symbols.Contains(symbol, StringComparer.OrdinalIgnoreCase))
            {
                return value * (decimal)Math.Pow(10, power);
            }
        }

        string[] usual = ["", "m", "u", "n", "p", "k", "M"];
        var nearest = Spelling.Suggest(suffix, usual.Select(prefix => prefix + unit.Symbols[0]));
        throw place.Error($"'{text}' has an unknown unit '{suffix}' for a {unit.Measures}.", nearest);
    }

    private static WrittenValue Split(string text)
    {
        if (Infix().Match(text) is { Success: true, Groups: var infix })
        {
            return new($"{infix["whole"].Value}.{infix["fraction"].Value}", infix["letters"].Value + infix["suffix"].Value);
        }

        var plain = Plain().Match(text).Groups;
        return new(plain["number"].Value, plain["suffix"].Value);
    }

    /// <summary>Letters in the place of the decimal point, as in 4k7 or 3V3. An e there is an exponent.</summary>
    [GeneratedRegex(@"^(?<whole>[+-]?[0-9]+)(?![eE])(?<letters>\p{L}+)(?<fraction>[0-9]+)\s*(?<suffix>\p{L}*)$")]
    private static partial Regex Infix();

    [GeneratedRegex(@"^(?<number>[+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?)\s*(?<suffix>\p{L}*)$")]
    private static partial Regex Plain();

    /// <summary>A number, and the prefix and unit that go with it. Both are empty if the text is no value.</summary>
    private readonly record struct WrittenValue(string Number, string Suffix);
}
