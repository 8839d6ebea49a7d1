using LcdCosim.Input;

namespace LcdCosim.Board.Power;

/// <summary>The keys with which a part that has no supply pin is told of its supply and its input levels.</summary>
internal static class PowerKeys
{
    public static readonly Key Supply =
        new("supply", "The net of the rail that it runs from, and so its high level.") { Example = "VDD", Names = Referent.Net };

    public static readonly Key Low = new("low", "VIL, in volts or as a percentage of the supply.");
    public static readonly Key High = new("high", "VIH, likewise.");
    public static readonly Key Max = new("max", "The absolute maximum: in volts, or as in +0.5V, so much above the supply.");
    public static readonly Key Inputs = new("inputs", "The levels that its inputs need, from its datasheet.", Shape.Map(Low, High, Max));

    public static readonly Key Start =
        new("start", "The first levels of a host's pins, where they are not the idle ones: {CS: 0, WR: Z}.", Shape.ByName(Shape.Value));

    /// <summary>For a part with both inputs and outputs.</summary>
    public static readonly Key[] All = [Supply, Inputs];
}
