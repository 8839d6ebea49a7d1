using LcdCosim.Benches;
using LcdCosim.Benches.Modules;
using LcdCosim.Board;
using LcdCosim.Input;

namespace LcdCosim.Schemas;

/// <summary>The shape of a part in a bench: a case for each type in a catalogue, with the pins and the keys that it declares.</summary>
internal static class PartSchema
{
    public static Shape AnyPart(PartCatalog catalog)
    {
        var modules = ModuleFile.Shipped.Zip(catalog.Modules, (file, model) => model.Type with { Keys = [.. file.Keys] });
        var typeNames = Shape.Choice(catalog.TypeNames);
        var typeKey = PartKeys.Type with { Shape = Shape.Either(typeNames, PartCatalog.ChipFilePath) };
        return new PartialMapShape(typeKey)
        {
            MustBeMap = true,
            Cases = [.. catalog.Types.Concat(modules).Select(type => new ShapeCase(PartKeys.Type, type.Name, PartOf(type)))],
        };
    }

    private static MapShape PartOf(PartType type) =>
        Shape.Map([PartKeys.Type.Narrowed(Shape.Anything), PartKeys.Pins with { Shape = PinsOf(type) }, .. type.Keys]);

    /// <summary>Any other key may be a piece of a bus, such as D7.</summary>
    private static MapShape PinsOf(PartType type) =>
        Shape.Map(type.Pins.Select(pin => new Key(pin.Name, pin.Meaning, NetReference.Connection))) with
        {
            Others = NetReference.Connection,
        };
}
