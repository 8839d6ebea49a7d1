using LcdCosim.Board;
using LcdCosim.Chips;
using LcdCosim.Running;
using LcdCosim.Waveforms;

namespace LcdCosim.Capture;

/// <summary>The options for a user to fill in when a recording's names do not tell its pins.</summary>
internal static class MappingHelp
{
    public static string Template(ChipModel model, BusOption bus, IReadOnlyList<CapturePin> unmapped)
    {
        var optional = unmapped.Where(input => !input.IsNeeded && !input.IsDispensable).Select(input => input.Pin).ToList();
        var others = model.Buses.Where(other => other != bus).Select(other => $"--bus {other.Kind.Name}").ToList();
        List<string> lines = [$"Fill in:  {Options(model, bus, unmapped)}", "Quote a name with a space, as in --map \"RS=Channel 3\"."];
        if (optional.Count > 0)
        {
            lines.Add($"Leave out any of {string.Join(", ", optional)} that was not probed.");
        }

        if (others.Count > 0)
        {
            lines.Add($"For the pins of another bus, give {string.Join(" or ", others)}.");
        }

        if (model.Relatives.Count > 0)
        {
            lines.Add($"If the file has the pins of the {string.Join(" or the ", model.Relatives)}, give that as --chip.");
        }

        return string.Join('\n', lines);
    }

    /// <summary>A word of a command line. Double quotes are the ones that Windows' shell understands too.</summary>
    public static string Quoted(string word) =>
        word.All(letter => char.IsLetterOrDigit(letter) || "=._-/,:".Contains(letter, StringComparison.Ordinal)) ? word : $"\"{word}\"";

    /// <summary>The mapping that the names give, or else the options for each bus.</summary>
    public static IEnumerable<string> For(Waveform waveform, ChipModel model)
    {
        try
        {
            var map = PinMapper.MapEitherForm(new Recording(waveform), model, [], scope: null, busName: null).Map;
            var named = map.Mappings.Where(mapping => mapping.By == MappedBy.Name);
            return [$"It needs no --map. The names give the {map.Bus.Kind.Title}:", string.Join("  ", named)];
        }
        catch (InputException)
        {
            var inEveryMode = model.CapturePins.Where(input => input.OnlyIf is null);
            return model.Buses.Select(bus => Options(model, bus, bus.CapturePins.Concat(inEveryMode)));
        }
    }

    private static string Options(ChipModel model, BusOption bus, IEnumerable<CapturePin> inputs)
    {
        var pins = inputs.Where(input => !input.IsDispensable)
            .Select(input => model.RecordedPins.First(pin => pin.Name == input.Pin));
        var maps = string.Concat(pins.Select(pin => $" --map {Blank(pin)}"));
        return $"--chip {Quoted(model.File ?? model.Name)} --bus {bus.Kind.Name}{maps}";
    }

    private static string Blank(PinSpec pin) => pin.Width == 1
        ? $"{pin.Name}=SIGNAL"
        : $"{pin.Name}={string.Join(',', Enumerable.Range(0, pin.Width).Select(step => $"BIT{pin.HighestBit - step}"))}";
}
