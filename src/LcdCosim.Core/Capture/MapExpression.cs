using System.Text.RegularExpressions;
using LcdCosim.Input;
using LcdCosim.Waveforms;

namespace LcdCosim.Capture;

/// <summary>The right of <c>--map PIN=...</c>: a name, a bit or slice, a list from the top bit down, <c>!SIGNAL</c>, 0 or 1.</summary>
internal sealed partial class MapExpression(Recording recording, Place place)
{
    /// <summary>Before 0 or 1, these say which is meant where a channel has that name, as DSView's do.</summary>
    public const string LevelPrefix = "level:";
    public const string SignalPrefix = "signal:";

    private IEnumerable<Signal> Signals => recording.Waveform.Signals;

    public SignalBinding Parse(string text, string pin, int width)
    {
        // A channel may be called "0" or have a comma in its name. In a list, such a name wins; alone, 0 and 1 are constants.
        var whole = text.Trim();
        var bits = ParseWhole(whole, width);
        if (bits.Count != width)
        {
            var cause = $"'{whole}' has {bits.Count} bits, and {pin} has {width}.";
            throw place.Error(cause, "Give a slice such as bus[7:0], or a list of bits.");
        }

        return new SignalBinding(whole, bits);
    }

    /// <summary>The channel that has this very name, in whatever scope.</summary>
    public Signal? ChannelCalled(string name) => Signals.FirstOrDefault(signal => signal.Name == name && signal.Width == 1);

    private static bool? LevelIn(string text) => text switch
    {
        "0" or $"{LevelPrefix}0" => false,
        "1" or $"{LevelPrefix}1" => true,
        _ => null,
    };

    [GeneratedRegex(@"^(.+?)\s*\[(-?[0-9]{1,9})(?::(-?[0-9]{1,9}))?\]$")]
    private static partial Regex Indexed();

    private List<SourceBit> ParseWhole(string text, int width)
    {
        if (LevelIn(text) is { } level)
        {
            return [.. Enumerable.Repeat(SignalBinding.Constant(level).Bits[0], width)];
        }

        if (Find(text) is { } signal)
        {
            return [.. SignalBinding.Whole(signal).Bits];
        }

        return [.. text.Split(',').Reverse().SelectMany(item => ParseItem(item.Trim()))];
    }

    private IEnumerable<SourceBit> ParseItem(string item)
    {
        if (Find(item) is { } signal)
        {
            return SignalBinding.Whole(signal).Bits;
        }

        if (LevelIn(item) is { } level)
        {
            return SignalBinding.Constant(level).Bits;
        }

        if (item.StartsWith(SignalPrefix, StringComparison.Ordinal))
        {
            var name = item[SignalPrefix.Length..];
            return SignalBinding.Whole(Find(name) ?? throw Unknown(name)).Bits;
        }

        if (item is ['!' or '~', .. var inverted])
        {
            return ParseItem(inverted.TrimStart()).Select(bit => bit with { IsInverted = !bit.IsInverted });
        }

        if (Indexed().Match(item) is not { Success: true } match)
        {
            throw Unknown(item);
        }

        var top = int.Parse(match.Groups[2].ValueSpan, provider: null);
        var bottom = match.Groups[3].Success ? int.Parse(match.Groups[3].ValueSpan, provider: null) : top;
        var count = Math.Min(Math.Abs(top - bottom), Kernel.Logic.MaxWidth) + 1;
        return [.. Enumerable.Range(0, count).Select(step => BitOf(match.Groups[1].Value, bottom + (step * Math.Sign(top - bottom))))];
    }

    private SourceBit BitOf(string name, int index)
    {
        if (Find($"{name}[{index}]") is { } single)
        {
            return new SourceBit(single);
        }

        var bus = Find(name) ?? throw Unknown(name);
        if (index < Math.Min(bus.Left, bus.Right) || index > Math.Max(bus.Left, bus.Right))
        {
            throw place.Error($"'{bus.Path}' has no bit {index}.", $"Its bits are [{bus.Left}:{bus.Right}].");
        }

        return new SourceBit(bus, Math.Abs(index - bus.Right));
    }

    private InputException Unknown(string name) => place.Error(
        $"{recording.Waveform.Name} has no signal '{name}'.",
        Spelling.Suggest(name, Signals.Select(signal => name.Contains('.', StringComparison.Ordinal) ? signal.Path : signal.Name)));

    /// <summary>By its path, or failing that by the end of its path; in the exact case, or failing that in any.</summary>
    private Signal? Find(string name)
    {
        var found = Signals.Where(signal => signal.Path == name).ToList();
        if (found.Count == 0)
        {
            found.AddRange(Signals.Where(signal => signal.Path.EndsWith($".{name}", StringComparison.Ordinal)));
        }

        if (found.Count == 0)
        {
            found.AddRange(Signals.Where(signal => $".{signal.Path}".EndsWith($".{name}", StringComparison.OrdinalIgnoreCase)));
        }

        var distinct = recording.Distinct([.. found.Select(SignalBinding.Whole)]);
        if (distinct.Count > 1)
        {
            var paths = string.Join(" or ", distinct.Select(binding => binding.Text));
            throw place.Error($"'{name}' could be {paths}.", "Give the whole path.");
        }

        return found.FirstOrDefault();
    }
}
