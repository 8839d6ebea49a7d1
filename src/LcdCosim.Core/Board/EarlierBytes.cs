using System.Globalization;
using LcdCosim.Input;

namespace LcdCosim.Board;

/// <summary>What a part has found out by looking through a recording before the run.</summary>
internal abstract record Hindsight;

internal readonly record struct EarlierByte(bool IsCommand, byte Value);

/// <summary>The bytes that a controller took before a recording began.</summary>
internal sealed record EarlierBytes(IReadOnlyList<EarlierByte> Bytes, Place Place)
{
    private const string DataMark = "d:";

    /// <summary>Bytes in hex, between commas or blanks. One that starts with <c>d:</c> is data, as a command's parameter may be.</summary>
    public static EarlierBytes Parse(Field field)
    {
        var words = field.Text.Split([',', ' ', '[', ']'], StringSplitOptions.RemoveEmptyEntries);
        var isNone = words is [var only] && only.Equals("none", StringComparison.OrdinalIgnoreCase);
        return new EarlierBytes(isNone ? [] : [.. words.DefaultIfEmpty("").Select(word => ParseByte(word, field.Place))], field.Place);
    }

    public void RefuseUnless(bool hasController)
    {
        if (!hasController)
        {
            throw Place.Error("Nothing here keeps the effect of commands: a chip file or a plain driver does not.", "Leave it out.");
        }
    }

    public override string ToString() => string.Join(',', Bytes.Select(each => $"{(each.IsCommand ? "" : DataMark)}{each.Value:X2}"));

    private static EarlierByte ParseByte(string word, Place place)
    {
        var isData = word.StartsWith(DataMark, StringComparison.OrdinalIgnoreCase);
        var digits = word[(isData ? DataMark.Length : 0)..].TrimEnd('h', 'H');
        digits = digits.StartsWith("0x", StringComparison.OrdinalIgnoreCase) ? digits[2..] : digits;
        if (!byte.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var value))
        {
            throw place.Error(
                $"'{word}' is not a byte in hex.",
                "List the commands like 28,0C,06, with d: before a parameter, or give none.");
        }

        return new EarlierByte(!isData, value);
    }
}
