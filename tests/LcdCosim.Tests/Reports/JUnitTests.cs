using System.Xml.Linq;
using LcdCosim.Tests.Sweeps;

namespace LcdCosim.Tests.Reports;

public class JUnitTests
{
    private static XElement Run(string yaml, params string[] options)
    {
        using var scratch = new Scratch();
        return Parse(Tool.Run(["run", scratch.Write("bench.yaml", yaml), "--no-vcd", "--no-plots", "--junit", "-", .. options]));
    }

    /// <summary>Also checks the totals, and that the cases are all green exactly when the exit code is 0.</summary>
    private static XElement Parse(Printed printed)
    {
        var root = XElement.Parse(printed.Output);
        (string, string)[] totals = [("tests", "testcase"), ("failures", "failure"), ("errors", "error"), ("skipped", "skipped")];
        foreach (var (total, element) in totals)
        {
            var counting = total == "skipped" ? root.Elements() : root.Elements().Append(root);
            Assert.All(counting, suite => Assert.Equal(suite.Descendants(element).Count(), (int)suite.Attribute(total)));
        }

        Assert.All(root.DescendantsAndSelf(), AssertJenkinsAccepts);
        Assert.Equal(printed.Exit == 0, (int)root.Attribute("failures") + (int)root.Attribute("errors") == 0);
        return root;
    }

    /// <summary>Each attribute here is one that junit-10.xsd of Jenkins's xUnit plugin allows on its element.</summary>
    private static void AssertJenkinsAccepts(XElement element)
    {
        string[] expected = element.Name.LocalName switch
        {
            "testsuites" => ["errors", "failures", "name", "tests", "time"],
            "testsuite" => ["errors", "failures", "name", "skipped", "tests", "time"],
            "testcase" => ["classname", "name", "time"],
            "system-out" => [],
            _ => ["message"],
        };
        Assert.Equal(expected, element.Attributes().Select(attribute => attribute.Name.LocalName).Order());
    }

    private static string[] Cases(XElement root, string outcome) =>
        [.. root.Descendants(outcome).Select(element => element.Parent.Attribute("name").Value)];

    [Fact]
    public void Each_rule_is_a_case_and_one_never_exercised_is_skipped()
    {
        var root = Run(Swept.Bus, "--set", "strobe=110ns");

        Assert.Equal(["tDS8 (data setup)"], Cases(root, "failure"));
        Assert.Contains("is 88 ns, needs at least 100 ns", root.Descendants("failure").Single().Attribute("message").Value);
        Assert.Contains("tRDW8 (read pulse width)", Cases(root, "skipped"));
        Assert.Contains("tAS8 (address setup)", Cases(root, "system-out"));
    }

    [Fact]
    public void An_expectation_is_one_case_whether_it_is_met_or_not()
    {
        Assert.Contains("MID", Cases(Run(Swept.Divider), "system-out"));
        Assert.Equal(["MID"], Cases(Run(Swept.Divider, "--set", "R=1k"), "failure"));
    }

    [Fact]
    public void An_error_finding_and_a_run_that_checked_nothing_are_not_green()
    {
        Assert.Contains("over-voltage", Cases(Run(Swept.Bus, "--set", "vdd=9V"), "failure"));
        Assert.Equal(["is exercised"], Cases(Run(Swept.Bus.Replace("CSB: cs_n", "CSB: 1")), "error"));
    }

    [Fact]
    public void A_capture_too_coarse_to_tell_is_not_green()
    {
        using var scratch = new Scratch();
        Tool.Run("run", scratch.Write("bench.yaml", Swept.Bus), "--out", scratch.Folder, "--no-plots");

        var root = Parse(Tool.Run("check", scratch["vcd/bench.vcd"], "--chip", "LH155BA", "--resolution", "40ns", "--junit", "-"));

        Assert.Contains("tDS8 (data setup)", Cases(root, "error"));
    }

    [Fact]
    public void Any_name_gives_valid_XML()
    {
        var root = Run(Swept.Bus.Replace("  u1:", "  \"<u&1>]]>\\\"\\a\\uFFFF😀\":"), "--set", "strobe=110ns");

        Assert.StartsWith("<u&1>]]>\"\uFFFD\uFFFD😀 tDS8", root.Descendants("failure").Single().Value);
    }

    [Fact]
    public void A_sweep_has_a_suite_for_each_point_and_a_search_has_one_case()
    {
        var sweep = Parse(Swept.Run(Swept.Bus, "--vary strobe=110ns,150ns,soon --junit -"));
        var search = Parse(Swept.Run(Swept.Divider, "--find R --junit -"));

        Assert.Equal(
            [(1, 0), (0, 0), (0, 1)],
            sweep.Elements().Select(suite => ((int)suite.Attribute("failures"), (int)suite.Attribute("errors"))));
        Assert.StartsWith("the smallest R is 8.182 kΩ", search.Descendants("testcase").Single().Value);
    }
}
