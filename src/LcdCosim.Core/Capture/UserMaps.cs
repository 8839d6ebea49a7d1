using LcdCosim.Board;
using LcdCosim.Buses;
using LcdCosim.Chips;
using LcdCosim.Input;

namespace LcdCosim.Capture;

/// <summary>Reads the user's <c>--map</c> options. A pin may go by an alias, and a bus may be mapped bit by bit.</summary>
internal static class UserMaps
{
    public static Dictionary<string, SignalBinding> Read(Recording recording, ChipModel model, IReadOnlyList<Entry> maps)
    {
        var bindings = Parse(recording, model, maps);
        RefuseAmbiguousLevels(recording, model, maps, bindings.Values);
        return bindings;
    }

    /// <summary>
    /// A bare 0 or 1 is a level. But where a channel of that name moves and is on no other pin, the user may as well mean the channel,
    /// and the level would leave the pin unchecked. A mode pin is fixed, so for it the level is meant.
    /// </summary>
    private static void RefuseAmbiguousLevels(
        Recording recording, ChipModel model, IReadOnlyList<Entry> maps, IEnumerable<SignalBinding> bindings)
    {
        var inUse = bindings.SelectMany(binding => binding.Bits).Select(bit => bit.Signal?.Id).ToHashSet();
        var ambiguous = new List<Entry>();
        foreach (var entry in maps.Where(entry => entry.Value.Text.Trim() is "0" or "1"))
        {
            var key = KeyOf(model, entry, maps);
            if (key.Width > 1 || model.Straps.Any(strap => strap.Pin == key.Pin.Name))
            {
                continue;
            }

            var channel = new MapExpression(recording, entry.Place).ChannelCalled(entry.Value.Text.Trim());
            if (channel is not null && !inUse.Contains(channel.Id) && recording.ChangesOf(channel) > 0)
            {
                ambiguous.Add(entry);
            }
        }

        if (ambiguous is [var first, ..])
        {
            string Spelt(string prefix) =>
                string.Join(' ', ambiguous.Select(entry => $"--map {entry.Key}={prefix}{entry.Value.Text.Trim()}"));
            throw first.Place.Error(
                $"'{first.Value.Text.Trim()}' could be a level, or the channel of that name in {recording.Waveform.Name}.",
                $"For the channel, write {Spelt(MapExpression.SignalPrefix)}. For the level, write {Spelt(MapExpression.LevelPrefix)}.");
        }
    }

    private static Dictionary<string, SignalBinding> Parse(Recording recording, ChipModel model, IReadOnlyList<Entry> maps)
    {
        var pieces = maps.Select(entry => new Piece(entry, KeyOf(model, entry, maps)));
        return pieces.GroupBy(piece => piece.Key.Pin).ToDictionary(pin => pin.Key.Name, pin => Join(recording, pin.Key, [.. pin]));
    }

    /// <summary>Puts together the maps of one pin, which must cover each of its bits once.</summary>
    private static SignalBinding Join(Recording recording, PinSpec pin, List<Piece> pieces)
    {
        var texts = new List<string>();
        var bits = new List<SourceBit>();
        foreach (var (entry, key) in pieces.OrderBy(piece => piece.Key.Offset))
        {
            if (key.Offset != bits.Count)
            {
                throw NotOnce(entry, pin.Name, Math.Min(key.Offset, bits.Count));
            }

            var binding = new MapExpression(recording, entry.Place).Parse(entry.Value.Text, entry.Key, key.Width);
            texts.Insert(0, binding.Text);
            bits.AddRange(binding.Bits);
        }

        if (bits.Count != pin.Width)
        {
            throw NotOnce(pieces[^1].Entry, pin.Name, bits.Count);
        }

        return new SignalBinding(string.Join(',', texts), bits);
    }

    private static InputException NotOnce(Entry entry, string pin, int bit) =>
        entry.Place.Error($"Bit {bit} of {pin} is mapped twice or not at all.", "Map each bit once, to a signal or to 0 or 1.");

    private static PinKey KeyOf(ChipModel model, Entry entry, IReadOnlyList<Entry> maps)
    {
        // D7 can be an alias of SDA, but beside D0 it is a bit of the bus.
        var stem = entry.Key.TrimEnd([.. "0123456789[]"]);
        if (PinKey.Find(model.Type, stem) is { Width: > 1 } && maps.Any(other => other.Is($"{stem}0") || other.Is($"{stem}[0]")))
        {
            return PinKey.Parse(model.Type, entry);
        }

        var type = model.Type with { Pins = model.RecordedPins };
        if (PinKey.Find(type, entry.Key) is not null)
        {
            return PinKey.Parse(type, entry);
        }

        var inputs = model.Buses.SelectMany(bus => bus.CapturePins).Concat(model.CapturePins);
        var aliased = inputs.FirstOrDefault(input => input.Aliases.Contains(Aliases.Plain(entry.Key)));
        return PinKey.Parse(type, entry with { Key = aliased?.Pin ?? entry.Key });
    }

    /// <summary>One <c>--map</c>, with the bits of the pin that it names.</summary>
    private sealed record Piece(Entry Entry, PinKey Key);
}
