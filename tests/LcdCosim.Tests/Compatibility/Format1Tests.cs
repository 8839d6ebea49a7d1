using System.Text.Json.Nodes;

namespace LcdCosim.Tests.Compatibility;

/// <summary>The files in format-1 stand for what users have stored. Never edit them to make a test pass.</summary>
/// <remarks>Only the shape of a report is compared, so some have their lists cut short.</remarks>
public class Format1Tests
{
    private static string Stored(string name) => Path.Combine(Outside.Compatibility, "format-1", name);

    /// <summary>The path and kind of every value. Figures may be corrected, so they are left out.</summary>
    private static IEnumerable<string> Shape(JsonNode node, string path = "") => node switch
    {
        null => [],
        JsonObject keys => keys.SelectMany(pair => Shape(pair.Value, $"{path}/{pair.Key}")),
        JsonArray items => items.SelectMany(item => Shape(item, $"{path}[]")),
        _ => [$"{path}: {(node.AsValue().TryGetValue(out bool _) ? "Boolean" : node.GetValueKind())}"],
    };

    [Theory]
    [InlineData("lh1590-i2c", "run lh1590-i2c.yaml", 0)]
    [InlineData("tripler", "run tripler.yaml", 0)]
    [InlineData("board-decoder", "run board-decoder.yaml --corner max", 1)]
    [InlineData("divider", "run divider.yaml", 0)]
    [InlineData("lh1542-qvga", "run lh1542-qvga.yaml", 0)]
    [InlineData("sed1590", "run sed1590.yaml", 0)]
    [InlineData("search", "sweep board-decoder.yaml --corner worst --vary setup=94ns,96ns --find setup", 0)]
    [InlineData("yield", "sweep divider.yaml --samples 2 --seed 7", 0)]
    [InlineData("capture", "check capture.vcd --chip LH155BA --vdd 3 --map RS=a0 --resolution 10ns", 1)]
    public void A_stored_file_runs_and_its_report_keeps_every_key(string name, string command, int exit)
    {
        var words = command.Split(' ');
        var report = Tool.Report([words[0], Stored(words[1]), .. words[2..], "--no-vcd", "--no-plots"]);
        var stored = JsonNode.Parse(File.ReadAllText(Stored($"{name}.json")));

        Assert.Equal(exit, report.Exit);
        Assert.Superset(Shape(stored).ToHashSet(), Shape(report.Json).ToHashSet());
    }

    [Fact]
    public void A_stored_chip_file_checks_a_waveform()
    {
        using var scratch = new Scratch();
        var bench = scratch.Write("bench.yaml", File.ReadAllText(Stored("lh1590-i2c.yaml")));
        var folder = Path.GetDirectoryName(bench);
        Assert.Equal(0, Tool.Run("run", bench, "--no-plots", "--out", folder).Exit);

        var report = Tool.Report("check", Path.Combine(folder, "vcd", "bench.vcd"), "--chip", Stored("i2c-fast.yaml"), "--vdd", "3");

        report.AssertPasses();
        Assert.Contains(report.Rules, rule => (long)rule["checked"] > 0);
    }
}
