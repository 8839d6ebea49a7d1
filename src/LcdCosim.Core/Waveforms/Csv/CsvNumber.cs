using System.Text;

namespace LcdCosim.Waveforms.Csv;

/// <summary>A cell's number, exactly as written: its digits times a power of ten. A unit's prefix is part of the power.</summary>
/// <param name="Digits">Up to 18 or 19 significant digits, with the sign.</param>
/// <param name="Power">The power of ten.</param>
/// <param name="Unit">The letter of its unit, s or v, or 0 if it has none.</param>
internal readonly record struct CsvNumber(long Digits, int Power, char Unit)
{
    private const long MaxDigits = long.MaxValue / 10;
    private const int MaxPower = 999;

    // A long times ten to this power twice over still fits 128 bits.
    private const int SafePower = 9;

    private static readonly long[] Tens = [.. Enumerable.Range(0, 19).Select(power => (long)Math.Pow(10, power))];

    public double Value => this switch
    {
        // Zero times an infinite power would be NaN.
        { Digits: 0 } => 0,
        { Power: < 0 } => Digits / TenTo(-Power),
        _ => Digits * TenTo(Power),
    };

    /// <summary>Takes a decimal point or comma, digits in spaced groups, an exponent and a unit: <c>4,860 530 ms</c>.</summary>
    public static bool TryParse(ReadOnlySpan<byte> cell, out CsvNumber number)
    {
        var at = cell is [(byte)'+' or (byte)'-', ..] ? 1 : 0;
        var digits = 0L;
        var power = 0;
        var hasDigits = false;
        var afterPoint = false;
        for (; at < cell.Length; at++)
        {
            if (IsDigit(cell[at]))
            {
                hasDigits = true;
                if (digits < MaxDigits)
                {
                    digits = (digits * 10) + (cell[at] - '0');
                }
                else
                {
                    // A digit that does not fit is dropped, and only its place counts.
                    power++;
                }

                if (afterPoint)
                {
                    power--;
                }
            }
            else if (cell[at] is (byte)'.' or (byte)',' && !afterPoint)
            {
                afterPoint = true;
            }
            else if (!IsGroupGap(cell[at..], afterPoint))
            {
                break;
            }
        }

        var rest = cell[at..];
        power += TakeExponent(ref rest);
        var valid = TryParseUnit(rest.TrimStart((byte)' '), out var prefix, out var unit) && hasDigits;
        number = new(cell is [(byte)'-', ..] ? -digits : digits, power + prefix, unit);
        return valid;
    }

    /// <summary>Rewrites in place what a spreadsheet or a code page puts in a number: a fixed space, a minus sign, a µ.</summary>
    public static Span<byte> InAscii(Span<byte> line)
    {
        if (Ascii.IsValid(line))
        {
            return line;
        }

        var length = 0;
        for (var at = 0; at < line.Length;)
        {
            var (letter, bytes) = line[at..] switch
            {
                [0xC2, 0xA0, ..] => (' ', 2),
                [0xE2, 0x80, 0xAF or 0x89, ..] => (' ', 3),
                [0xA0, ..] => (' ', 1),
                [0xE2, 0x88, 0x92, ..] => ('-', 3),
                [0xC2, 0xB5, ..] or [0xCE, 0xBC, ..] => ('u', 2),
                [0xB5, ..] => ('u', 1),
                _ => ((char)line[at], 1),
            };
            line[length++] = (byte)letter;
            at += bytes;
        }

        return line[..length];
    }

    /// <summary>The number times a whole factor, to the nearest whole. One too large for any time is still too large.</summary>
    public Int128 Times(long factor, out bool rounded)
    {
        var product = (Int128)Digits * factor;
        rounded = false;
        if (Power is >= 0 and < SafePower && Int128.Abs(product) < long.MaxValue * (Int128)Tens[SafePower])
        {
            return product * Tens[Power];
        }

        if (Power >= 0)
        {
            return Int128.Clamp(product, -long.MaxValue, long.MaxValue) * (Power < Tens.Length ? Tens[Power] : long.MaxValue);
        }

        var divisor = WholeTenTo(-Power);
        var (whole, rest) = Int128.DivRem(product, divisor);
        rounded = rest != 0;
        return Int128.Abs(rest) * 2 >= divisor ? whole + Int128.Sign(rest) : whole;
    }

    /// <summary>It stops growing at 10^36, near the most that 128 bits hold.</summary>
    private static Int128 WholeTenTo(int power)
    {
        var largest = Tens.Length - 1;
        return power <= largest ? Tens[power] : (Int128)Tens[largest] * Tens[Math.Min(power - largest, largest)];
    }

    private static double TenTo(int power) => power < Tens.Length ? Tens[power] : Math.Pow(10, power);

    private static bool IsDigit(byte letter) => char.IsAsciiDigit((char)letter);

    /// <summary>A space and three digits. After the point, a last group may be shorter.</summary>
    private static bool IsGroupGap(ReadOnlySpan<byte> text, bool afterPoint)
    {
        var minDigits = afterPoint ? 1 : 3;
        return text[0] == ' ' && text.Length > minDigits && !text.Slice(1, minDigits).ContainsAnyExceptInRange((byte)'0', (byte)'9');
    }

    private static int TakeExponent(ref ReadOnlySpan<byte> text)
    {
        var start = text is [_, (byte)'+' or (byte)'-', ..] ? 2 : 1;
        if (text.Length <= start || (text[0] | 0x20) != 'e' || !IsDigit(text[start]))
        {
            return 0;
        }

        var power = 0;
        var at = start;
        for (; at < text.Length && IsDigit(text[at]); at++)
        {
            power = Math.Min((power * 10) + (text[at] - '0'), MaxPower);
        }

        power = text[1] == '-' ? -power : power;
        text = text[at..];
        return power;
    }

    private static bool TryParseUnit(ReadOnlySpan<byte> text, out int power, out char unit)
    {
        unit = '\0';
        power = 0;
        if (text.IsEmpty)
        {
            return true;
        }

        unit = char.ToLowerInvariant((char)text[^1]);
        if (text.Length == 2)
        {
            power = char.ToLowerInvariant((char)text[0]) switch
            {
                'm' => -3,
                'u' => -6,
                'n' => -9,
                'p' => -12,
                _ => 0,
            };
        }

        return unit is 's' or 'v' && (text.Length == 1 || power != 0);
    }
}
