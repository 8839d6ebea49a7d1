using LcdCosim.Input;

namespace LcdCosim.Benches;

/// <summary>The keys of a bench's expectations.</summary>
internal static class ExpectKeys
{
    public static readonly Key Picture = new("picture", "An image, or one for each panel by name.", ForEachPanel(Shape.Value));
    public static readonly Key Text =
        new("text", "The lines of a character display, or those of each by name.", ForEachPanel(Shape.Values));
    public static readonly Key Contrast = new("contrast", "The least contrast, or that of each panel by name.", ForEachPanel(Shape.Value));
    public static readonly Key Rails = new("rails", "Voltages.", Shape.OneOrMore(Shape.Map(RailKeys.All)));
    public static readonly Key Supplies = new("supplies", "Currents.", Shape.OneOrMore(Shape.Map(SupplyKeys.All)));

    public static readonly IReadOnlyList<Key> All = [Picture, Text, Contrast, Rails, Supplies];

    /// <summary>A plain value is for the first panel, and a map is by the panels' names.</summary>
    private static Shape ForEachPanel(Shape value) => Shape.Either(value, Shape.ByName(value));
}

/// <summary>The keys of what is expected of one rail.</summary>
internal static class RailKeys
{
    public static readonly Key Rail = new("rail", "An analog net.") { IsRequired = true, Example = "VOUT" };
    public static readonly Key Volts = new("volts", "Its final voltage, or that at the time given.") { Example = Unit.Volts.Example };
    public static readonly Key At = new("at", "A time.");
    public static readonly Key Ripple = new("ripple", "The most that it may have.");
    public static readonly Key Tolerance = new("tolerance", "A percentage or a voltage. Default: 1%.");

    public static readonly IReadOnlyList<Key> All = [Rail, Volts, At, Ripple, Tolerance];
}

/// <summary>The keys of what is expected of one supply.</summary>
internal static class SupplyKeys
{
    public static readonly Key Supply = new("supply", "A part of type supply.") { IsRequired = true, Example = "vee" };
    public static readonly Key Amperes = new("amperes", "Its mean current.") { IsRequired = true, Example = Unit.Amperes.Example };
    public static readonly Key Tolerance = RailKeys.Tolerance with { Meaning = "A percentage or a current. Default: 1%." };

    public static readonly IReadOnlyList<Key> All = [Supply, Amperes, Tolerance];
}
