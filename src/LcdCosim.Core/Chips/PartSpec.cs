using LcdCosim.Board;
using LcdCosim.Input;

namespace LcdCosim.Chips;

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

    public Hindsight? Hindsight { get; init; }

    /// <summary>The names that its pins are wired to, without their bits.</summary>
    public IEnumerable<string> Nets => Pins.Entries.SelectMany(entry => entry.Value.Items).Select(item => item.Text.Split('[')[0].Trim());

    /// <summary>What a pin is wired to, under any of the pin's names.</summary>
    public Field? Connection(string pin) => Pins.Entries.FirstOrDefault(entry => PinKey.Parse(Type, entry).Pin.Name == pin)?.Value;
}
