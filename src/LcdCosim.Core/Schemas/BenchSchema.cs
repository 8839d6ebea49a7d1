using System.Text.Json.Nodes;
using LcdCosim.Benches;
using LcdCosim.Benches.Modules;
using LcdCosim.Board;
using LcdCosim.Hosts;

namespace LcdCosim.Schemas;

internal static class BenchSchema
{
    public static JsonObject Build() => Build(PartCatalog.Shipped);

    public static JsonObject Build(PartCatalog catalog) => Document("LcdCosim bench", BenchKeys.ShapeWith(PartSchema.AnyPart(catalog)));

    public static JsonObject OfModule() => Document("LcdCosim module", ModuleKeys.ShapeWith(PartSchema.AnyPart(PartCatalog.Shipped)));

    private static JsonObject Document(string title, Input.Shape shape) => ShapeWriter.Document(
        title,
        shape,
        ProgramReader.StepShape,
        ProgramReader.ProgramShape,
        NetReference.Connection,
        Delays.DelayShape);
}
