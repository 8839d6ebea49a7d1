using System.Text.Json.Nodes;
using LcdCosim.Benches;

namespace LcdCosim.Schemas;

internal static class ChipSchema
{
    public static JsonObject Build() => ShapeWriter.Document("LcdCosim chip file", PartCatalog.ChipFileShape);
}
