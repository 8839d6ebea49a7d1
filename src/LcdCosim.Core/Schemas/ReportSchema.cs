using System.Text.Json.Nodes;
using LcdCosim.Reports;
using LcdCosim.Reports.Sweeps;

namespace LcdCosim.Schemas;

/// <summary>
/// What <c>--json</c> writes, from the tables that write it. Every key is always there, and a later version may add more.
/// </summary>
internal static class ReportSchema
{
    private const string Conventions = "Times are in nanoseconds, and what was not measured is null.";

    public static JsonObject OfRun() => Shapes.Document(
        "LcdCosim report",
        JsonReport.Run.Schema($"The outcome of run, check or cosim. {Conventions}"),
        (JsonReport.PanelDefinition, PanelJson.Panel.Schema()));

    public static JsonObject OfSweep() =>
        Shapes.Document("LcdCosim sweep report", SweepJson.Sweep.Schema($"The outcome of sweep. {Conventions}"));
}
