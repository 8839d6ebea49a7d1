using LcdCosim.Board;
using LcdCosim.Input;

namespace LcdCosim.Benches;

/// <summary>The keys at the top of a bench.</summary>
internal static class BenchKeys
{
    public static readonly Key Format = new("format", "", new ConstantShape(BenchFile.Format)) { IsRequired = true };
    public static readonly Key Params = new("params", "Values for $name, which --set and sweep change.", Shape.ByName(Shape.Values));
    public static readonly Key Parts = new("parts", "The parts, by name.", Shape.ByName(Shape.Anything)) { IsRequired = true };
    public static readonly Key Nets =
        new("nets", "The delay and the load of logic nets, by name.", Shape.ByName(Shape.Map(NetKeys.All)));
    public static readonly Key Expect = new("expect", "What the run must show, or it fails.", Shape.Map(ExpectKeys.All));
    public static readonly Key Waive = new(
        "waive",
        "Faults to accept: each a rule or a finding's code, with the reason.",
        Shape.Either(Shape.ByName(Shape.Value), Shape.Values));
    public static readonly Key Until =
        new("until", "When to stop. Default: once the programs have ended, the rails have settled and the picture has been shown.");
    public static readonly Key Mirror = new("mirror", "Flips the picture.", Shape.Choice("none", "x", "y", "xy"));
    public static readonly Key View = new("watch", "What to show of the drive.", Shape.Map(ViewOptions.Keys));

    public static readonly IReadOnlyList<Key> All = [Format, Params, Parts, Nets, Expect, Waive, Until, Mirror, View];

    /// <summary>The shape of a whole bench. That of a part depends on the catalogue, so the caller gives it.</summary>
    public static Shape ShapeWith(Shape part)
    {
        var parts = Parts with { Shape = Shape.ByName(part) };
        return Shape.Map(All.Select(key => key == Parts ? parts : key)) with
        {
            Meaning = "Parts, the nets that join their pins, and what is expected.",
        };
    }
}

/// <summary>The keys that a part of any type has. Its <see cref="PartType"/> declares the others.</summary>
internal static class PartKeys
{
    public static readonly Key Type =
        new("type", "What the part is, or the path of a chip file.") { IsRequired = true, Example = "LH155BA" };
    public static readonly Key Pins = new("pins", "What each pin is wired to.", Shape.ByName(NetReference.Connection));
}

/// <summary>The keys of one logic net.</summary>
internal static class NetKeys
{
    public static readonly Key Capacitance = Key.Of(Tolerances.Capacitance) with { Example = "50pF" };
    public static readonly Key Ohms = Tolerances.OhmsKey with { Meaning = "The resistance of the drivers that state none." };
    public static readonly Key Tolerance = Tolerances.ToleranceKey with { Meaning = "Of the capacitance." };

    public static readonly IReadOnlyList<Key> All = [Delays.DelayKey, Capacitance, Ohms, Tolerance];
}
