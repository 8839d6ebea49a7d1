using System.Text.RegularExpressions;
using LcdCosim.Findings;

namespace LcdCosim.Tests;

public class ManualTests
{
    private static readonly string Docs = Path.Combine(Outside.Repository, "docs");

    private static IEnumerable<string> Pages =>
        Directory.GetFiles(Docs, "*.md", SearchOption.AllDirectories).Append(Path.Combine(Outside.Repository, "README.md"));

    /// <summary>A command that is meant to fail says so in a comment, as "# exit 1".</summary>
    [Theory]
    [InlineData("README.md")]
    [InlineData("docs/walkthroughs.md")]
    [InlineData("docs/chip-files.md")]
    [InlineData("docs/logic-parts.md")]
    [InlineData("docs/modules.md")]
    [InlineData("docs/chips/pcf8574.md")]
    public void The_commands_on_a_page_run_as_written(string page)
    {
        using var scratch = new Scratch();
        Directory.CreateDirectory(scratch["examples"]);
        Array.ForEach(Directory.GetFiles(Outside.Example("")), file => File.Copy(file, scratch[$"examples/{Path.GetFileName(file)}"]));
        var commands = Regex.Matches(
            File.ReadAllText(Path.Combine(Outside.Repository, page)),
            @"^(?:lcdcosim|dotnet run --project src/LcdCosim.Cli --) ([^#\n]+)(?:# exit (\d))?",
            RegexOptions.Multiline);

        Assert.NotEmpty(commands);
        foreach (Match command in commands)
        {
            var words = Regex.Matches(command.Groups[1].Value, @"""([^""]*)""|(\S+)").Select(word => word.Value.Trim('"'));
            var printed = Launch.Run(scratch, [.. words]);
            Assert.True(printed.Exit == int.Parse($"0{command.Groups[2].Value}"), $"{command.Value}: {printed}");
        }
    }

    [Fact]
    public void Every_link_between_pages_leads_to_a_file() => Assert.Empty(
        from page in Pages
        from link in Regex.Matches(File.ReadAllText(page), @"\]\((?!http|#)([^)#]+)")
        where !Path.Exists(Path.Combine(Path.GetDirectoryName(page), link.Groups[1].Value))
        select $"{Path.GetFileName(page)}: {link.Groups[1].Value}");

    [Fact]
    public void Every_finding_code_is_in_the_manual()
    {
        var manual = File.ReadAllText(Path.Combine(Docs, "findings.md"));
        var codes = typeof(Codes).GetFields().Select(field => (string)field.GetValue(null)).ToList();

        Assert.Contains("busy", codes);
        Assert.Empty(codes.Distinct().Where(code => !manual.Contains($"`{code}`")).ToList());
    }
}
