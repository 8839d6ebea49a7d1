using LcdCosim.Input;

namespace LcdCosim.Benches;

/// <summary>The keys of a bench's expectations.</summary>
internal static class ExpectKeys
{
    public static readonly Key Picture = new("picture", "An image, or one for each panel by name.", ForEachPanel(Shape.Value));
    public static readonly Key Text =
        new("text", "The lines of a character display, or those of each by name.", ForEachPanel(Shape.Values));
    public static readonly Key Contrast = new("contrast", "The least contrast, or that of each panel by name.", ForEachPanel(Shape.Value));
    public static readonly Key Screens =
        new("screens", "Pictures or text at given times.", Shape.OneOrMore(Shape.Map(ScreenKeys.All)));
    public static readonly Key FrameRate = new("frameRate", "The range of the frame rate.", Shape.OneOrMore(Shape.Map(FrameRateKeys.All)));
    public static readonly Key Rails = new("rails", "Voltages.", Shape.OneOrMore(Shape.Map(RailKeys.All)));
    public static readonly Key Supplies = new("supplies", "Currents.", Shape.OneOrMore(Shape.Map(SupplyKeys.All)));

    public static readonly IReadOnlyList<Key> All = [Picture, Text, Contrast, Screens, FrameRate, Rails, Supplies];

    /// <summary>A plain value is for the first panel, and a map is by the panels' names.</summary>
    private static Shape ForEachPanel(Shape value) => Shape.Either(value, Shape.ByName(value));
}

/// <summary>The keys of what is expected to be on show at one time.</summary>
internal static class ScreenKeys
{
    public static readonly Key At = new("at", "A time.") { IsRequired = true, Example = "200ms" };
    public static readonly Key Picture = new("picture", "An image.");
    public static readonly Key Text = new("text", "The lines of a character display.", Shape.Values);
    public static readonly Key Panel = new("panel", "The name of a panel. Default: the first.");

    public static readonly IReadOnlyList<Key> All = [At, Picture, Text, Panel];
}

/// <summary>The keys of what is expected of a frame rate.</summary>
internal static class FrameRateKeys
{
    public static readonly Key Min = new("min", "The lowest that it may be.");
    public static readonly Key Max = new("max", "The highest that it may be.");
    public static readonly Key At = new("at", "A time. Default: the end.");

    public static readonly IReadOnlyList<Key> All = [Min, Max, At, ScreenKeys.Panel];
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
