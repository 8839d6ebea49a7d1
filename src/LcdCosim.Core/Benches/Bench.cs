using LcdCosim.Board;
using LcdCosim.Chips;
using LcdCosim.Findings;
using LcdCosim.Input;
using LcdCosim.Panels;

namespace LcdCosim.Benches;

/// <summary>One part of a bench, before it is built.</summary>
internal sealed record PartSpec(string Name, Place Place, PartType Type, FieldMap Settings, FieldMap Pins)
{
    public ChipModel? Model { get; init; }

    /// <summary>The values that a chip's recommended circuit was made with.</summary>
    public Settings? CircuitValues { get; init; }

    /// <summary>Those of them that the user did not give, and that a part rests on.</summary>
    public IEnumerable<Setting> DefaultsInUse { get; init; } = [];

    public IReadOnlySet<string> AssumedPins { get; init; } = new HashSet<string>();

    public IReadOnlySet<string> UnprobedPins { get; init; } = new HashSet<string>();

    /// <summary>The names that its pins are wired to, without their bits.</summary>
    public IEnumerable<string> Nets => Pins.Entries.SelectMany(entry => entry.Value.Items).Select(item => item.Text.Split('[')[0].Trim());

    /// <summary>What a pin is wired to, under any of the pin's names.</summary>
    public Field? Connection(string pin) => Pins.Entries.FirstOrDefault(entry => PinKey.Parse(Type, entry).Pin.Name == pin)?.Value;
}

/// <summary>A circuit with its stimulus and what is expected of it. <c>run</c> reads one, and <c>check</c> makes one up.</summary>
/// <param name="Name">The stem of the output files.</param>
/// <param name="Place">The file.</param>
/// <param name="Folder">Where the files that it names are found.</param>
/// <param name="Parts">Its parts, with each recommended circuit written out.</param>
internal sealed record Bench(string Name, Place Place, string Folder, IReadOnlyList<PartSpec> Parts)
{
    /// <summary>Null unless the file's code page had to be guessed.</summary>
    public CodePageGuess? Guess { get; init; }

    public FieldMap Nets { get; init; } = new(Place, []);

    public FieldMap Expect { get; init; } = new(Place, []);

    /// <summary>When to stop. If null, the run goes on until the rails have settled and the picture has been shown.</summary>
    public Instant? Until { get; init; }

    public Mirror Mirror { get; init; }

    public IReadOnlyList<Waiver> Waivers { get; init; } = [];

    public ViewOptions View { get; init; } = new();
}
