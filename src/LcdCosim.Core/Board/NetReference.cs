using System.Text.RegularExpressions;
using LcdCosim.Input;
using LcdCosim.Kernel;

namespace LcdCosim.Board;

/// <summary>The right of a connection, or one item of its list: a net, some bits of one, a constant, or nothing.</summary>
internal sealed partial record NetReference(Place Place, int Width)
{
    public static NamedShape Connection { get; } = new(
        "connection",
        () => Shape.OneOrMore(Shape.Value) with { Meaning = "A net, bits such as \"d[7:4]\", a list from the top bit down, 0, 1 or NC." });

    public string? Net { get; init; }

    public int Offset { get; init; }

    /// <summary>Whether it names the net without an index, and so says how wide the net is.</summary>
    public bool IsWhole { get; init; }

    public Logic? Constant { get; init; }

    public static bool IsGround(string text) => text.Trim().ToUpperInvariant() is "0" or "VSS" or "GND";

    /// <summary>The items of a connection to that many bits, from the lowest bit up. A list is written from the top bit down.</summary>
    public static IReadOnlyList<NetReference> Parse(Field field, int width)
    {
        var terminals = field.Items.Reverse().Select(item => ParseOne(item, field.Items.Count == 1 ? width : 1)).ToList();
        var given = terminals.Sum(terminal => terminal.Width);
        return given == width
            ? terminals
            : throw field.Place.Error(
                $"This connects {given} bits to a pin of {width}.",
                "List the bits from the top down, or name one bus.");
    }

    public static (int Offset, int Width) Range(Match match, Place place)
    {
        int Bit(string group) => (int)new Scalar(place, match.Groups[group].Value).Integer(0, Logic.MaxWidth - 1);

        var (high, low) = (Bit("high"), Bit(match.Groups["low"].Success ? "low" : "high"));
        return high >= low ? (low, high - low + 1) : throw place.Error($"The range in '{match.Value}' rises.", $"Write [{low}:{high}].");
    }

    private static NetReference ParseOne(Field field, int width)
    {
        var (text, terminal) = (field.Text.Trim(), new NetReference(field.Place, width));
        if (text.Length == 0)
        {
            throw field.Place.Error("This pin is given no net.", "Name a net, write 0 or 1, or write NC to leave it open.");
        }

        if (IsGround(text) || text.ToUpperInvariant() is "NC" or "Z")
        {
            return terminal with { Constant = IsGround(text) ? Logic.Low : null };
        }

        if (char.IsAsciiDigit(text[0]) && Quantity.TryParseInteger(text, out _))
        {
            return terminal with { Constant = new Logic((uint)field.Integer(0, Logic.Mask(width))) };
        }

        if (Indexed().Match(text) is not { Success: true } match)
        {
            return terminal with { Net = text, IsWhole = true };
        }

        var (offset, bits) = Range(match, field.Place);
        return terminal with { Net = match.Groups["name"].Value, Offset = offset, Width = bits };
    }

    [GeneratedRegex(@"^(?<name>.+?)\s*\[(?<high>\d+)(?::(?<low>\d+))?\]$")]
    private static partial Regex Indexed();
}
