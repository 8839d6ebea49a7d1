using System.Globalization;
using System.Text.RegularExpressions;

namespace LcdCosim.Waveforms.Csv;

/// <summary>A column that holds several bits as one number. Each of them becomes a signal.</summary>
/// <param name="Names">The names of the bits, from the lowest up.</param>
/// <param name="Radix">The base of its numbers, or null if each must show its own.</param>
internal sealed partial record CsvBus(IReadOnlyList<string> Names, int? Radix)
{
    public const int MaxBits = 32;

    // Too large for any bus, so a cell that is no number fails the same test as one that does not fit.
    private const long NoNumber = long.MaxValue;

    /// <summary>The bus that a title names: <c>d[7:0]</c>, SignalTap's <c>d[7..0]</c> or Keysight's <c>D0-D7</c>.</summary>
    public static CsvBus? Named(string title)
    {
        if (Pod().Match(title) is { Success: true } pod)
        {
            return new([.. Indices(pod).Select(index => $"D{index}")], Radix: 10);
        }

        if (Range().Match(title) is not { Success: true } range)
        {
            return null;
        }

        var name = title[..range.Index];
        var indices = Indices(range);
        return new(indices is ["0"] ? [name] : [.. indices.Select(index => $"{name}[{index}]")], Radix: null);
    }

    /// <summary>False unless the cell is a number that fits. Below zero, it is in two's complement.</summary>
    public bool TryRead(ReadOnlySpan<byte> cell, out long value)
    {
        value = NumberIn(cell);
        return value < 0 ? value >> (Names.Count - 1) == -1 : value >> Names.Count == 0;
    }

    /// <summary>One bit of a cell in which some digits, or all, are X or Z. Null unless the cell is such a number.</summary>
    public double? BitAmongUnknowns(ReadOnlySpan<byte> cell, int bit)
    {
        if (!cell.ContainsAnyExcept("xX"u8) || !cell.ContainsAnyExcept("zZ"u8))
        {
            return CsvValue.OfLetter(cell[0]);
        }

        var shown = ShownRadix(cell);
        var digits = shown is null ? cell : cell[2..];
        if ((shown ?? Radix) is not ((2 or 8 or 16) and var radix) || !digits.ContainsAny("xXzZ"u8))
        {
            return null;
        }

        // As in Verilog, a digit stands for all of its bits.
        var bitsInDigit = int.Log2(radix);
        double value = 0;
        for (var place = 0; place < digits.Length; place++)
        {
            var index = digits.Length - 1 - place;
            var unknown = CsvValue.OfLetter(digits[index]);
            var number = unknown is null ? InBase(radix, digits.Slice(index, 1)) : 0;
            if (number == NoNumber || place * bitsInDigit >= Names.Count)
            {
                return null;
            }

            if (place == bit / bitsInDigit)
            {
                value = unknown ?? ((number >> (bit % bitsInDigit)) & 1);
            }
        }

        return value;
    }

    private static long InBase(int radix, ReadOnlySpan<byte> digits)
    {
        var value = 0L;
        foreach (var letter in digits)
        {
            var digit = "0123456789abcdef".IndexOf(char.ToLowerInvariant((char)letter), StringComparison.Ordinal);
            if (digit < 0 || digit >= radix || value > uint.MaxValue)
            {
                return NoNumber;
            }

            value = (value * radix) + digit;
        }

        return digits.IsEmpty ? NoNumber : value;
    }

    private static string[] Indices(Match range)
    {
        var low = Index(range.Groups["low"]);
        var high = Index(range.Groups["high"]);
        var direction = Math.Sign(high - low);
        return [.. Enumerable.Range(0, Math.Abs(high - low) + 1).Select(bit => Text(low + (bit * direction)))];

        static int Index(Group digits) => int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture);
        static string Text(int index) => index.ToString(CultureInfo.InvariantCulture);
    }

    [GeneratedRegex("^D(?<low>[0-9]{1,2})-D(?<high>[0-9]{1,2})$")]
    private static partial Regex Pod();

    [GeneratedRegex(@"(?<=\S) ?\[(?<high>[0-9]{1,4})(?::|\.\.)(?<low>[0-9]{1,4})\]$")]
    private static partial Regex Range();

    private long NumberIn(ReadOnlySpan<byte> cell)
    {
        if (ShownRadix(cell) is { } shown)
        {
            return InBase(shown, cell[2..]);
        }

        return Radix switch
        {
            10 when CsvNumber.TryParse(cell, out var number) && double.IsInteger(number.Value) => (long)number.Value,
            10 => NoNumber,
            { } radix => InBase(radix, cell),

            // One digit means the same in every base that has it.
            null when cell.Length == 1 => InBase(16, cell),
            null => NoNumber,
        };
    }

    /// <summary>The base that a prefix shows. In a column of hex, 0b1 is three digits and has no prefix.</summary>
    private int? ShownRadix(ReadOnlySpan<byte> cell) => cell switch
    {
        [(byte)'0', (byte)'x' or (byte)'X', _, ..] when Radix is null or 16 => 16,
        [(byte)'0', (byte)'b' or (byte)'B', _, ..] when Radix is null or 2 => 2,
        _ => null,
    };
}
