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
    private static void RefuseAmbiguousLevels(Recording recording, ChipModel model, IReadOnlyList<Entry> maps, IEnumerable<SignalBinding> bindings)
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
        var pieces = maps.Select(entry => (Entry: entry, Key: KeyOf(model, entry, maps))).GroupBy(piece => piece.Key.Pin);
        return pieces.ToDictionary(pin => pin.Key.Name, pin =>
        {
            var bindings = new List<SignalBinding>();
            foreach (var (entry, key) in pin.OrderBy(piece => piece.Key.Offset))
            {
                var next = bindings.Sum(binding => binding.Bits.Count);
                bindings.Add(key.Offset == next
                    ? new MapExpression(recording, entry.Place).Parse(entry.Value.Text, entry.Key, key.Width)
                    : throw NotOnce(entry, pin.Key.Name, Math.Min(key.Offset, next)));
            }

            List<SourceBit> bits = [.. bindings.SelectMany(binding => binding.Bits)];
            return bits.Count == pin.Key.Width
                ? new SignalBinding(string.Join(',', bindings.Select(binding => binding.Text).Reverse()), bits)
                : throw NotOnce(pin.Last().Entry, pin.Key.Name, bits.Count);
        });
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

        var probes = model.Buses.SelectMany(bus => bus.CapturePins).Concat(model.CapturePins);
        var type = model.Type with { Pins = model.RecordedPins };
        var aliased = PinKey.Find(type, entry.Key) is null
            ? probes.FirstOrDefault(probe => probe.Aliases.Contains(Aliases.Plain(entry.Key)))
            : null;
        return PinKey.Parse(type, entry with { Key = aliased?.Pin ?? entry.Key });
    }
}
