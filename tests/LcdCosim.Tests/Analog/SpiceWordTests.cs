using System.Text;
using System.Text.RegularExpressions;
using LcdCosim.Analog;

namespace LcdCosim.Tests.Analog;

public class SpiceWordTests
{
    [SkippableTheory]
    [InlineData("limit")]
    [InlineData("Gauss")]
    [InlineData("TABLE")]
    public void A_net_with_the_name_of_a_function_is_measured_under_that_name(string name)
    {
        using var scratch = new Scratch();
        var yaml = File.ReadAllText(Outside.Case("net-named-limit.yaml"));

        var measured = Ngspice.Measure(Tool.Run("export", "spice", scratch.Write("bench.yaml", yaml.Replace("limit", name))).Output);

        // Half of 5 V, and then 990 Ω of 1000.
        Assert.Equal(2.5, measured[$"v_{name.ToLowerInvariant()}"], 1e-3);
        Assert.Equal(2.475, measured["v_out"], 1e-3);
    }

    /// <summary>Whatever word ngspice treats specially must be a string in its program, or the short end of a longer one.</summary>
    [SkippableFact]
    public void No_word_in_the_ngspice_program_breaks_a_deck()
    {
        Outside.RequireTools("ngspice");
        var program = Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, "ngspice")).First(File.Exists);
        var strings = Regex.Matches(Encoding.Latin1.GetString(File.ReadAllBytes(program)), @"(?<=\0)[ -~]{2,16}(?=\0)");
        var letters = Enumerable.Range('a', 26).Select(code => $"{(char)code}").ToList();
        var words = strings.SelectMany(text => Regex.Matches(text.Value, "[a-z][a-z0-9]*")).Select(word => word.Value)
            .Concat(letters).Concat(letters.SelectMany(first => letters.Select(second => first + second)))
            .Distinct().ToList();

        Assert.Contains("agauss", words);
        Assert.All(words.Chunk(100), AssertAllWork);
    }

    /// <summary>Each word names a divider's upper resistor and its middle, which has a switch, a capacitor and a follower.</summary>
    private static void AssertAllWork(string[] words)
    {
        var board = new Breadboard();
        board.Source("the supply", "VSS", 2);
        foreach (var word in words)
        {
            board.Network.AddResistor(new(word, default), board["the supply"], board[word], 1e3);
            board.Resistor(word, "VSS", 1e3);
            board.Capacitor(word, "VSS", 1e-12);
            board.Switch(word, "VSS", 1);
            board.Follower(word, "the output", "the supply", 1e3);
        }

        var deck = new SpiceDeck(board.Network, new(), new(1_000_000)) { LongestStep = Duration.FromNanoseconds(20) };
        var measured = Ngspice.Measure(Ngspice.Text(deck));

        Assert.All(words, word => Assert.Equal(1, measured[$"v_{word}"], 1e-3));
    }
}
