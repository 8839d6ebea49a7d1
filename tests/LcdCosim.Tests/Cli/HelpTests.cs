using System.Text.RegularExpressions;

namespace LcdCosim.Tests.Cli;

public class HelpTests
{
    private static readonly string Manual =
        string.Concat(Directory.GetFiles(Path.Combine(Outside.Repository, "docs"), "*.md").Select(File.ReadAllText));

    [Fact]
    public void The_version_is_the_packages()
    {
        using var scratch = new Scratch();

        var version = Launch.Run(scratch, ["--version"]).Output.Trim();

        Assert.Contains($"<Version>{version}</Version>", File.ReadAllText(Path.Combine(Outside.Repository, "Directory.Build.props")));
    }

    [Fact]
    public void Every_command_has_an_example_and_all_its_options_are_in_the_manual()
    {
        var commands = Regex.Matches(Tool.Run("--help").Output.Split("Commands:")[1], @"^  (\w+)", RegexOptions.Multiline);

        Assert.InRange(commands.Count, 9, int.MaxValue);
        Assert.All(commands.Select(command => command.Groups[1].Value), command =>
        {
            var help = Tool.Run(command, "--help").Output;
            Assert.Contains($"Example: lcdcosim {command} ", help);
            Assert.All(Regex.Matches(help, "--[a-z-]+"), option => Assert.Matches($@"{option.Value}\b", Manual));
        });
    }
}
