using System.Net;
using System.Text.RegularExpressions;
using LcdCosim.Devices;
using LcdCosim.Tests.Sweeps;

namespace LcdCosim.Tests.Reports;

public partial class HtmlTests
{
    private const string Markup = "<img src=x.png><script>console.error(1)</script>";

    private static readonly Lazy<string> TooFast = new(() =>
        Tool.Run("run", Outside.Example("lh155ba-too-fast.yaml"), "--no-vcd", "--no-plots", "--html", "-").Output);

    private static string[] Captures(Regex pattern, string html) =>
        [.. pattern.Matches(html).Select(match => WebUtility.HtmlDecode(match.Groups[1].Value))];

    /// <summary>The page as the browser built it, and what it wrote to the console. The browser can resolve no name.</summary>
    private static (string Dom, string[] Console) Load(string html)
    {
        using var scratch = new Scratch();
        string[] flags =
        [
            "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
            "--disable-component-update", "--disable-sync", "--host-resolver-rules=MAP * ~NOTFOUND", "--enable-logging",
            $"--user-data-dir={scratch["profile"]}", $"--log-file={scratch["log"]}",
            .. Environment.IsPrivilegedProcess ? new[] { "--no-sandbox" } : [],
        ];
        var dom = Outside.Run("chromium", [.. flags, "--dump-dom", new Uri(scratch.Write("page.html", html)).AbsoluteUri]);
        return (dom, [.. File.ReadLines(scratch["log"]).Where(line => line.Contains(":CONSOLE"))]);
    }

    [GeneratedRegex("<h2>(.*?)</h2>")]
    private static partial Regex Chapters();

    [GeneratedRegex("<img [^>]*alt=\"(.*?)\"")]
    private static partial Regex Images();

    [GeneratedRegex("(?:src|href)=\"(.*?)\"")]
    private static partial Regex Addresses();

    [Fact]
    public void The_page_has_every_part_of_a_review_even_with_no_plots_written()
    {
        Assert.Contains("<strong>FAIL</strong>", TooFast.Value);
        Assert.Equal(
            ["What to change", "Violations", "Screens", "Margins", "Picture", "Rails", "Drive waveforms", "Assumptions", "Log"],
            Captures(Chapters(), TooFast.Value).Except(["Findings"]));
        Assert.All(["tAS8", "tDS8", "Picture", "Rails"], start =>
            Assert.Contains(Captures(Images(), TooFast.Value), title => title.StartsWith(start, StringComparison.Ordinal)));
    }

    [Fact]
    public void A_violation_is_followed_by_the_paths_of_its_edges() =>
        Assert.Matches("u1 tAS8 .*</p>\n<pre class=\"bad\">.*u2", TooFast.Value);

    [Fact]
    public void The_page_lists_all_that_is_assumed()
    {
        var model = ChipCatalog.All[0];
        var meanings = model.Assumed.Concat(model.CircuitValues).Select(setting => setting.Meaning);
        var text = WebUtility.HtmlDecode(TooFast.Value);

        Assert.All(meanings.Concat(model.AssumedBehaviour).Concat(model.NotModelled), assumed => Assert.Contains(assumed, text));
    }

    [Fact]
    public void The_log_says_what_it_leaves_out()
    {
        // The image is 128 × 64 / 8 bytes in one burst, and the last command follows it.
        Assert.Matches(@"1,020 more left out\n.*command +81", TooFast.Value);
    }

    [Fact]
    public void A_sweep_shows_its_worst_point_in_full_with_the_values_in_force()
    {
        var yaml = Swept.Bus.Replace("circuit: recommended", "circuit: recommended\n    assume: {trackResistance: 2k2}");

        var html = WebUtility.HtmlDecode(Swept.Run(yaml, "--vary strobe=150ns,105ns,110ns --html -").Output);

        Assert.Contains("the run at strobe = 105 ns", html);
        Assert.Contains("is 83 ns, needs at least 100 ns", html);
        Assert.Matches("trackResistance</td><td[^>]*>2.2 kΩ</td><td>given", html);
        Assert.Equal("bench against strobe", Captures(Images(), html)[0]);
    }

    [SkippableFact]
    public void A_browser_loads_the_page_with_no_error_and_no_request_whatever_the_names()
    {
        var html = Swept.Run(Swept.Bus.Replace("  u1:", $"  \"{Markup}\":"), "--vary strobe=110ns,150ns --html -").Output;

        // The page's policy turns any request into a console error. One is planted at the end, to show that it would be seen.
        var (dom, console) = Load(html.Replace("</body>", "<img src=\"planted.png\"></body>"));

        Assert.Contains("planted.png", Assert.Single(console));
        Assert.Contains(WebUtility.HtmlEncode(Markup), dom);
        Assert.DoesNotContain(Markup, html);
        Assert.All(Captures(Addresses(), html), address => Assert.Matches("^(data:|#)", address));
    }

    [Fact]
    public void The_library_saves_the_figures_that_the_command_does_and_a_page_with_them()
    {
        using var scratch = new Scratch();
        var bench = Outside.Example("lh155ba-too-fast.yaml");
        var results = Testbench.Load(bench).Run();
        Tool.Run("run", bench, "--no-vcd", "--out", scratch.Folder);

        var saved = LcdCosim.Plots.ResultPlots.SavePlots(results, scratch["mine"], "lh155ba-too-fast");
        LcdCosim.Plots.ResultPlots.SaveHtml(results, scratch["page.html"]);

        Assert.Equal(Directory.GetFiles(scratch["plots"]).Select(Path.GetFileName).Order(), saved.Select(Path.GetFileName).Order());
        Assert.All(
            saved,
            path => Assert.Contains(Convert.ToBase64String(File.ReadAllBytes(path)), File.ReadAllText(scratch["page.html"])));
    }
}
