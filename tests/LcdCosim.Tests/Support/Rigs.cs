using LcdCosim.Benches;
using LcdCosim.Board;
using LcdCosim.Input;
using LcdCosim.Running;

namespace LcdCosim.Tests.Support;

/// <summary>Benches that are built without the command, for what a report does not show.</summary>
internal static class Rigs
{
    public static Rig FromFile(string path, RunOptions options = null) => Build(BenchFile.Open(path), options);

    public static Rig FromText(string yaml, RunOptions options = null) => Build(new BenchFile("bench.yaml", yaml), options);

    public static RunResult Run(this Rig rig) => new Runner(rig).Run();

    private static Rig Build(BenchFile file, RunOptions options) => new(file.With(new FieldMap(Place.Nowhere, [])), options ?? new());
}
