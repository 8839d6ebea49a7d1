using System.Text.Json.Nodes;
using LcdCosim.Benches;
using LcdCosim.Board;
using LcdCosim.Hosts;

namespace LcdCosim.Schemas;

internal static class BenchSchema
{
    public static JsonObject Build() => Build(PartCatalog.Shipped);

    public static JsonObject Build(PartCatalog catalog) => ShapeWriter.Document(
        "LcdCosim bench",
        BenchKeys.ShapeWith(PartSchema.AnyPart(catalog)),
        ProgramReader.StepShape,
        ProgramReader.ProgramShape,
        NetReference.Connection,
        Delays.DelayShape);
}
