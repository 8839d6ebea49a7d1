using System.Text.RegularExpressions;
using LcdCosim.Buses;
using LcdCosim.Waveforms;

namespace LcdCosim.Capture;

/// <summary>How well a signal's name fits a pin. Better fits come first.</summary>
internal enum Fit
{
    OwnName,
    OwnNameWithPrefix,
    Alias,
    VagueAlias,
}

/// <summary>A signal that fits a pin. One that is named like <c>lcd_rst</c> says that it belongs to the display.</summary>
internal sealed record Candidate(SignalBinding Binding, Fit Fit, bool NamesTheLcd = false);

/// <summary>Finds the signals of a recording that a pin's names fit, whatever their case, scope, prefix and punctuation.</summary>
internal sealed partial class SignalNames
{
    /// <summary>What HDL adds to the name of a port or a register.</summary>
    private static readonly string[] Suffixes = ["I", "O", "IO", "IN", "OUT", "Q", "R", "REG", "PIN", "PAD"];

    private readonly List<(Signal Signal, string[] Endings)> singles;
    private readonly List<(Dictionary<int, Signal> Bits, string[] Endings)> groups;

    public SignalNames(IEnumerable<Signal> signals)
    {
        singles = [.. signals.Where(signal => signal.Kind != SignalKind.Text).Select(signal => (signal, Endings(signal.Name)))];
        groups =
        [
            .. from single in singles
               let match = NumberedBit().Match(single.Signal.Name)
               where single.Signal.Width == 1 && match.Success
               group (Index: int.Parse(match.Groups[2].ValueSpan, provider: null), single.Signal)
                   by (single.Signal.Scope, Stem: match.Groups[1].Value.ToUpperInvariant()) into bus
               select (bus.DistinctBy(bit => bit.Index).ToDictionary(bit => bit.Index, bit => bit.Signal), Endings(bus.Key.Stem)),
        ];
    }

    /// <summary>Every signal, or set of numbered bits, that is as wide as the pin and has one of its names.</summary>
    public IEnumerable<Candidate> Find(int width, IEnumerable<string> ownNames, IReadOnlyList<string> aliases, int lowestBit = 0)
    {
        var own = ownNames.Select(Aliases.Plain).ToList();
        foreach (var (signal, endings) in singles)
        {
            if (signal.Width == width && FitOf(endings, own, aliases) is { } fit)
            {
                yield return new Candidate(SignalBinding.Whole(signal), fit, endings.Any(StartsWithLcd));
            }
        }

        foreach (var (bits, endings) in groups)
        {
            // A bus of D7 to D4 may have been probed as D3 to D0.
            var first = bits.ContainsKey(lowestBit) ? lowestBit : 0;
            if (width > 1 && Enumerable.Range(first, width).All(bits.ContainsKey) && FitOf(endings, own, aliases) is { } fit)
            {
                var members = Enumerable.Range(first, width).Select(index => bits[index]).ToList();
                var text = string.Join(',', Enumerable.Reverse(members).Select(member => member.Path));
                var binding = new SignalBinding(text, [.. members.Select(member => new SourceBit(member))]);
                yield return new Candidate(binding, fit, endings.Any(StartsWithLcd));
            }
        }
    }

    private static Fit? FitOf(string[] endings, List<string> ownNames, IReadOnlyList<string> aliases)
    {
        if (endings.Intersect(ownNames).Any())
        {
            return ownNames.Contains(endings[0]) ? Fit.OwnName : Fit.OwnNameWithPrefix;
        }

        var matched = endings.Intersect(aliases).ToList();
        if (matched.Count == 0)
        {
            return null;
        }

        return matched.TrueForAll(Aliases.Vague.Contains) ? Fit.VagueAlias : Fit.Alias;
    }

    /// <summary>The whole name without punctuation, then what is left as each word is taken off its front: LCDCSN, CSN, N.</summary>
    private static string[] Endings(string name)
    {
        var words = Word().Matches(name).Select(word => word.Value.ToUpperInvariant()).ToArray();
        var endings = EndingsOf(words).ToList();
        if (words.Length > 1 && Suffixes.Contains(words[^1]))
        {
            endings.AddRange(EndingsOf(words[..^1]));
        }

        // LCD may run into the next word, as in LCDCS.
        return [.. endings, .. endings.Where(StartsWithLcd).Select(ending => ending[3..])];
    }

    private static IEnumerable<string> EndingsOf(string[] words) => words.Select((_, skipped) => string.Concat(words[skipped..]));

    private static bool StartsWithLcd(string ending) => ending.StartsWith("LCD", StringComparison.Ordinal);

    [GeneratedRegex(@"[\p{Lu}\d]+(?![\p{Ll}])|\p{Lu}?[\p{Ll}\d]+|\p{L}+")]
    private static partial Regex Word();

    [GeneratedRegex(@"^(.*?\p{L})[ _.]*[\[(<]?([0-9]{1,4})[\])>]?$")]
    private static partial Regex NumberedBit();
}
