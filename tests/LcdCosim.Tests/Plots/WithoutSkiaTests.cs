namespace LcdCosim.Tests.Plots;

/// <summary>Each test runs a copy of the command that has none of its native libraries.</summary>
public sealed class WithoutSkiaTests : IDisposable
{
    private const string Note = "No figures were drawn";

    private readonly Scratch scratch = new();

    public WithoutSkiaTests()
    {
        Directory.CreateDirectory(scratch["tool"]);
        var files = Directory.GetFiles(AppContext.BaseDirectory, "*.dll").Concat(Directory.GetFiles(AppContext.BaseDirectory, "*.json"));
        foreach (var file in files)
        {
            File.Copy(file, scratch[$"tool/{Path.GetFileName(file)}"]);
        }

        scratch.Write("bench.yaml", File.ReadAllText(Outside.Example("lh1590-80.yaml")));
    }

    public void Dispose() => scratch.Dispose();

    [SkippableFact]
    public void A_run_writes_all_but_its_figures_and_says_so()
    {
        var printed = Run("run bench.yaml --json report.json --html report.html --film film.gif");

        Assert.Equal(0, printed.Exit);
        Assert.StartsWith("PASS", printed.Output);
        Assert.StartsWith($"note: {Note}", printed.Error);
        Assert.All(["report.json", "film.gif", "vcd/bench.vcd", "vcd/bench.gtkw"], file => Assert.True(File.Exists(scratch[file]), file));
        Assert.Contains(Note, File.ReadAllText(scratch["report.html"]));
        Assert.DoesNotContain("image/png", File.ReadAllText(scratch["report.html"]));
    }

    [SkippableFact]
    public void So_does_a_sweep_where_the_library_is_damaged()
    {
        scratch.Write("tool/libSkiaSharp.so", "This is no library.");
        scratch.Write("sweep.yaml", Sweeps.Swept.Bus);

        var printed = Run("sweep sweep.yaml --vary strobe=110ns,150ns --html report.html");

        Assert.Equal(1, printed.Exit);
        Assert.Contains(Note, printed.Error);
        Assert.Contains("tDS8", File.ReadAllText(scratch["report.html"]));
    }

    [SkippableFact]
    public void There_is_no_note_where_no_figure_was_wanted() => Assert.Equal("", Run("run bench.yaml --no-plots").Error);

    private Printed Run(string arguments) => Launch.Script(scratch, $"dotnet tool/lcdcosim.dll {arguments}");
}
