using LcdCosim.Kernel;

namespace LcdCosim.Timing;

/// <summary>An <see cref="Edge"/> without its pin.</summary>
internal readonly record struct PinChange(Instant Left, Instant Reached, Logic Value);

/// <summary>What a timing diagram shows of one pin: its value at first, then its changes. It holds nothing of the simulation.</summary>
internal sealed record PinWaveform(string Pin, int Width, Logic Initial, IReadOnlyList<PinChange> Changes);
