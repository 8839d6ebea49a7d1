using System.Text.Json.Nodes;
using LcdCosim.Reports;

namespace LcdCosim.Schemas;

internal static class SchemaCatalog
{
    private static readonly OrderedDictionary<string, Func<JsonObject>> Builders = new()
    {
        ["bench"] = BenchSchema.Build,
        ["chip"] = ChipSchema.Build,
        ["module"] = BenchSchema.OfModule,
        ["report"] = ReportSchema.OfRun,
        ["sweep"] = ReportSchema.OfSweep,
    };

    public static IEnumerable<string> Kinds => Builders.Keys;

    public static string FileName(string kind) => $"{kind}.schema.json";

    public static void Write(string kind, Stream stream) => Json.Write(stream, Builders[kind]());
}
