using System.Text.RegularExpressions;
using LcdCosim.Input;
using LcdCosim.Kernel;

namespace LcdCosim.Board;

/// <summary>Some neighbouring bits of a net or a pin.</summary>
internal readonly record struct BitRange(int Lowest, int Width)
{
    public int Highest => Lowest + Width - 1;

    /// <summary>Reads the groups <c>high</c> and <c>low</c> of a match. With no <c>low</c>, it is one bit.</summary>
    public static BitRange Read(Match match, Place place)
    {
        int Bit(string group) => (int)new Scalar(place, match.Groups[group].Value).Integer(0, Logic.MaxWidth - 1);

        var high = Bit("high");
        var low = match.Groups["low"].Success ? Bit("low") : high;
        if (high < low)
        {
            throw place.Error($"The range in '{match.Value}' rises.", $"Write [{low}:{high}].");
        }

        return new BitRange(low, high - low + 1);
    }
}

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
        // An item that stands alone fills the pin. In a list, each is one bit unless it has a range.
        var itemWidth = field.Items.Count == 1 ? width : 1;
        var references = field.Items.Reverse().Select(item => ParseOne(item, itemWidth)).ToList();
        var given = references.Sum(reference => reference.Width);
        if (given != width)
        {
            throw field.Place.Error(
                $"This connects {given} bits to a pin of {width}.",
                "List the bits from the top down, or name one bus.");
        }

        return references;
    }

    private static NetReference ParseOne(Field field, int width)
    {
        var text = field.Text.Trim();
        if (text.Length == 0)
        {
            throw field.Place.Error("This pin is given no net.", "Name a net, write 0 or 1, or write NC to leave it open.");
        }

        if (text.ToUpperInvariant() is "NC" or "Z")
        {
            return new NetReference(field.Place, width);
        }

        if (IsGround(text))
        {
            return new NetReference(field.Place, width) { Constant = Logic.Low };
        }

        if (char.IsAsciiDigit(text[0]) && Quantity.TryParseInteger(text, out _))
        {
            return new NetReference(field.Place, width) { Constant = new Logic((uint)field.Integer(0, Logic.Mask(width))) };
        }

        var match = Indexed().Match(text);
        if (!match.Success)
        {
            return new NetReference(field.Place, width) { Net = text, IsWhole = true };
        }

        var bits = BitRange.Read(match, field.Place);
        return new NetReference(field.Place, bits.Width) { Net = match.Groups["name"].Value, Offset = bits.Lowest };
    }

    [GeneratedRegex(@"^(?<name>.+?)\s*\[(?<high>\d+)(?::(?<low>\d+))?\]$")]
    private static partial Regex Indexed();
}
