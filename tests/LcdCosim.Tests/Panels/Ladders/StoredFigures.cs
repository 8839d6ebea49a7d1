using System.Globalization;

namespace LcdCosim.Tests.Panels.Ladders;

/// <summary>The file of what ngspice measured: each module's name, and under it the figures of <see cref="GlassDeck.Measure"/>.</summary>
internal static class StoredFigures
{
    private const double UnitVolts = 1e-4;
    private const int FiguresInALine = 16;
    private const string Heading = "# Each pixel's RMS by ngspice, in units of 0.1 mV. docs/models.md says how to make this file again.";

    public static IEnumerable<string> Names => File.ReadLines(FilePath).Skip(1).Where(line => !line.StartsWith(' '));

    private static string FilePath => Path.Combine(Outside.Repository, "tests", "LcdCosim.Tests", "Panels", "Ladders", "ngspice.txt");

    public static double[] Of(LadderModule module) =>
    [
        .. File.ReadLines(FilePath).SkipWhile(line => line != module.Name).Skip(1).TakeWhile(line => line.StartsWith(' '))
            .SelectMany(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            .Select(figure => int.Parse(figure, CultureInfo.InvariantCulture) * UnitVolts),
    ];

    public static void Write(IEnumerable<LadderModule> modules, Func<LadderModule, double[]> measure)
    {
        using var file = new StreamWriter(FilePath) { NewLine = "\n", AutoFlush = true };
        file.WriteLine(Heading);
        foreach (var module in modules)
        {
            var figures = measure(module).Select(volts => (int)Math.Round(volts / UnitVolts));
            file.WriteLine(module.Name);
            foreach (var chunk in figures.Chunk(FiguresInALine))
            {
                file.WriteLine($" {string.Join(' ', chunk)}");
            }
        }
    }
}
