using LcdCosim.Chips;

namespace LcdCosim.Capture;

/// <summary>The mode of a chip in a recording, and what goes on each of its pins.</summary>
/// <param name="Bus">The bus.</param>
/// <param name="Straps">The level of every mode pin.</param>
/// <param name="Mappings">The inputs, then the mode pins.</param>
internal sealed record PinMap(BusOption Bus, IReadOnlyDictionary<string, bool> Straps, IReadOnlyList<Mapping> Mappings)
{
    /// <summary>The chip's reset, if it has one.</summary>
    public string? ResetPin { get; init; }

    public SignalBinding BindingOf(string pin) => Mappings.First(mapping => mapping.Pin == pin).Binding;
}
