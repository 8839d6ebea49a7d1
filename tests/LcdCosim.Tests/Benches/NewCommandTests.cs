namespace LcdCosim.Tests.Benches;

public class NewCommandTests
{
    [Fact]
    public void Every_example_is_listed_and_comes_with_the_files_that_it_needs()
    {
        var list = Tool.Run("new").Output;

        Assert.All(Directory.GetFiles(Outside.Example(""), "*.yaml").Select(Path.GetFileNameWithoutExtension), example =>
        {
            using var scratch = new Scratch();
            Assert.Contains($"  {example} ", list);
            Assert.Equal(0, Tool.Run("new", example, "--out", scratch.Folder).Exit);

            Assert.StartsWith("# yaml-language-server: $schema=./bench.schema.json\n", File.ReadAllText(scratch[$"{example}.yaml"]));
            Assert.True(File.Exists(scratch["bench.schema.json"]));

            // Building the bench reads every file that it names.
            Assert.NotEmpty(Rigs.FromFile(scratch[$"{example}.yaml"]).Circuit.Parts);
        });
    }

    [Fact]
    public void It_never_overwrites()
    {
        using var scratch = new Scratch();
        Assert.Equal(0, Tool.Run("new", "lh155ba-80", "--out", scratch.Folder).Exit);
        scratch.Write("bench.schema.json", "mine");
        Assert.Equal(0, Tool.Run("new", "lh155ba-68", "--out", scratch.Folder).Exit);
        Assert.Equal("mine", File.ReadAllText(scratch["bench.schema.json"]));
        scratch.Write("logo.png", "mine");

        Assert.Equal(2, Tool.Run("new", "lh155ba-80", "--out", scratch.Folder).Exit);
        Assert.Equal(2, Tool.Run("new", "lh155ba-serial", "--out", scratch.Folder).Exit);

        Assert.Equal("mine", File.ReadAllText(scratch["logo.png"]));
        Assert.False(File.Exists(scratch["lh155ba-serial.yaml"]));
    }
}
