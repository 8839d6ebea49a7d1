using LcdCosim.Buses;
using LcdCosim.Input;

namespace LcdCosim.Benches.Modules;

/// <summary>The keys of a module file, beside those that it shares with a bench.</summary>
internal static class ModuleKeys
{
    public static readonly Key Role = new("role", "What it does on the bus, so that 'check' knows its usual names.", RoleShape);
    public static readonly Key Bits = new("bits", "Its highest and lowest bit, such as \"7:0\". Default: as the parts use it.");
    public static readonly Key Narrow = new("narrow", "The bits that a recording may have alone, such as \"7:4\".");
    public static readonly Key Aliases = new("aliases", "Other names that it or its signal may have.", Shape.Values);
    public static readonly Key IfMissing = new("ifMissing", "Its level if a recording lacks it.", Shape.OneOf("0", "1"));
    public static readonly IReadOnlyList<Key> OfPort = [Role, Bits, Narrow, Aliases, IfMissing];

    public static readonly Key Name = new("name", "Shown in reports. Default: the file's.");
    public static readonly Key Summary = new("summary", "What it is, in a line.");
    public static readonly Key Ports = new("ports", "The nets that are wired from outside.", PortsShape)
    {
        IsRequired = true,
        Example = "[RS, E, D, VDD]",
    };

    public static readonly Key Choices = new(
        "choices",
        "For a parameter that takes one of some words, the values that each word gives to other names.",
        Shape.ByName(Shape.ByName(Shape.ByName(Shape.Values))));

    public static readonly IReadOnlyList<Key> All =
        [BenchKeys.Format, Name, Summary, BenchKeys.Params, Choices, Ports, BenchKeys.Parts, BenchKeys.Nets];

    /// <summary>On a bus of several bits, "data" is the parallel kind.</summary>
    public static IReadOnlyList<PinRole> Roles =>
    [
        PinRole.Select, PinRole.Register, PinRole.Write, PinRole.Read, PinRole.Direction, PinRole.Enable, PinRole.DataLine, PinRole.Clock,
        PinRole.Reset,
    ];

    private static Shape RoleShape => Shape.OneOf(Roles.Select(role => role.Name));

    private static Shape PortsShape => Shape.Either(Shape.ByName(Shape.Either(Shape.Value, Shape.Map(OfPort))), Shape.Values);

    /// <summary>The shape of a whole module file. That of a part depends on the catalogue, so the caller gives it.</summary>
    public static Shape ShapeWith(Shape part)
    {
        var parts = BenchKeys.Parts with { Shape = Shape.ByName(part) };
        return Shape.Map(All.Select(key => key == BenchKeys.Parts ? parts : key)) with { Meaning = "A bench with ports." };
    }
}
