using System.Text.RegularExpressions;
using LcdCosim.Benches;

namespace LcdCosim.Tests.MadeUp;

/// <summary>Two parts that the library has never heard of, one in front of the other, need only be put in the catalogue.</summary>
public sealed class MadeUpPartTests : IDisposable
{
    private const int A0 = 0b01;
    private const int E = 0b10;
    private const int DisplayOn = 0b00_0101;
    private const int RowAddress = 0b00_1000;
    private const int FirstRowSent = 3;

    private static readonly PartCatalog Catalog = PartCatalog.Shipped.With(Expander.Exp8, DotController.Dot48);

    private static readonly string[] Picture =
    [
        "#####.",
        "#.....",
        "#.....",
        "####..",
        "#.....",
        "#....#",
        "#...##",
        "...###",
    ];

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Bytes_go_through_the_expander_to_the_glass_of_the_controller()
    {
        var run = Run(Module(WithSetupTime));

        run.AssertPasses();
        Assert.Empty(run.Faults);
        Assert.Equal(Picture, run.Pixels);
    }

    [Fact]
    public void A_recording_of_the_two_bus_lines_gives_the_same_picture()
    {
        Run(Module(WithSetupTime));
        var check = CheckLastRun();

        check.AssertPasses();
        Assert.Empty(check.Faults);
        Assert.Equal(Picture, check.Pixels);
    }

    [Fact]
    public void A_short_clock_pulse_breaks_a_limit_of_the_expander()
    {
        var run = Run(Module(WithSetupTime, timing: "{high: 3us, low: 7us}"));

        Assert.All([run, CheckLastRun()], report => AssertBreaksOnly(report, "u1", "tHIGH", marginNs: 3000 - 4000));
    }

    [Fact]
    public void An_address_that_changes_with_the_strobe_breaks_a_limit_of_the_controller()
    {
        var run = Run(Module(levels => [levels | E, levels]));

        Assert.All([run, CheckLastRun()], report => AssertBreaksOnly(report, "u2", "tAS", marginNs: 0 - 60));
    }

    [Fact]
    public void A_check_takes_the_assumed_values_of_the_part_behind()
    {
        Run(Module(WithSetupTime));

        // A frame is eight lines of eight clocks.
        Assert.Equal(6400.0 / 64, (double)CheckLastRun("--set", "fOSC=6400Hz").Panel["frameHz"], precision: 3);
    }

    [Theory]
    [InlineData("--set", "fOSK=6400Hz", "fOSC")]
    [InlineData("--cascade", "2", "one chip at a time")]
    public void A_check_refuses_what_neither_part_takes(string option, string value, string words)
    {
        Run(Module(WithSetupTime));

        Assert.Contains(words, PrintCheck(option, value).AsRefusal());
    }

    /// <summary>The bytes that write one word: its levels first, and then a pulse of E.</summary>
    private static int[] WithSetupTime(int levels) => [levels, levels | E, levels];

    /// <summary>The rows are sent from the middle on, so the picture is right only if the row address is.</summary>
    private static string Module(Func<int, int[]> strobe, string timing = "{}")
    {
        var rows = Picture[FirstRowSent..].Concat(Picture[..FirstRowSent]);
        var words = rows.Select(row => Convert.ToInt32(row.Replace('#', '1').Replace('.', '0'), fromBase: 2));
        int[] levels = [(RowAddress | FirstRowSent) << 2, .. words.Select(word => (word << 2) | A0), DisplayOn << 2];
        return $$$"""
            format: 1
            parts:
              supply: {type: supply, volts: 5V, pins: {OUT: VDD}}
              rscl: {type: pullup, pins: {Y: scl}}
              rsda: {type: pullup, pins: {Y: sda}}
              mpu:
                type: host-i2c
                timing: {{{timing}}}
                pins: {SCL: scl, SDA: sda}
                program:
                  - wait: 10us
                  - frame: [{{{string.Join(", ", levels.SelectMany(strobe))}}}]
              u1: {type: EXP8, pins: {VDD: VDD, SCL: scl, SDA: sda, P: port}}
              u2: {type: DOT48, pins: {VDD: VDD, A0: "port[0]", E: "port[1]", D: "port[7:2]"}}
            """;
    }

    private static void AssertBreaksOnly(Report report, string part, string rule, double marginNs)
    {
        Assert.Equal(1, report.Exit);
        Assert.Equal([rule], report.Broken);
        Assert.Equal(part, (string)report.Rule(rule)["part"]);
        Assert.Equal(marginNs, report.Margin(rule));
    }

    /// <summary>What a logic analyser on SCL and SDA would have seen. The rest of the VCD could give the picture away.</summary>
    private static string BusLinesOf(string vcd)
    {
        var variables = Regex.Matches(vcd, @"\$var \w+ 1 (\S+) (?:scl|sda) \$end");
        var codes = variables.Select(variable => variable.Groups[1].Value).ToList();
        Assert.Equal(2, codes.Count);

        var body = vcd[vcd.IndexOf("$enddefinitions", StringComparison.Ordinal)..].Split('\n', StringSplitOptions.RemoveEmptyEntries);
        string[] lines =
        [
            Regex.Match(vcd, @"\$timescale[^$]+\$end").Value,
            .. variables.Select(variable => variable.Value),
            "$enddefinitions $end",
            .. body.Where(line => line[0] == '#' || codes.Contains(line[1..])),
        ];
        return string.Join('\n', lines) + "\n";
    }

    private Report Run(string bench) =>
        Tool.Run(Catalog, "run", scratch.Write("module.yaml", bench), "--out", scratch.Folder, "--no-plots", "--json", "-").AsReport();

    private Report CheckLastRun(params string[] options) => PrintCheck([.. options, "--json", "-"]).AsReport();

    private Printed PrintCheck(params string[] options)
    {
        var recording = scratch.Write("bus.vcd", BusLinesOf(File.ReadAllText(scratch["vcd/module.vcd"])));
        return Tool.Run(Catalog, ["check", recording, "--chip", "EXP8", "--vdd", "5V", .. options]);
    }
}
