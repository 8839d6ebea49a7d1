using LcdCosim.Benches;
using LcdCosim.Board;
using LcdCosim.Input;
using LcdCosim.Running;

namespace LcdCosim.Benchmarks;

/// <summary>The checkout's examples, wherever under it the benchmark has been built.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static Rig Build(string example, params (string Name, object Value)[] parameters)
    {
        var entries = parameters.Select(parameter => new Entry(parameter.Name, $"{parameter.Value}", Place.Nowhere));
        var bench = BenchFile.Open(Path.Combine(Root, "examples", $"{example}.yaml")).With(new FieldMap(Place.Nowhere, [.. entries]));
        return new Rig(bench, new RunOptions());
    }

    public static Verdict Run(string example, params (string Name, object Value)[] parameters) =>
        new Runner(Build(example, parameters)).Run().Verdict;

    private static string FindRoot(string folder) => File.Exists(Path.Combine(folder, "LcdCosim.sln"))
        ? folder
        : FindRoot(Path.GetDirectoryName(folder) ?? throw new DirectoryNotFoundException("Run the benchmarks inside the checkout."));
}
