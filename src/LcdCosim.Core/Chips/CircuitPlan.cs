using LcdCosim.Board;
using LcdCosim.Input;

namespace LcdCosim.Chips;

/// <summary>A part of the recommended circuit. Its pins go to the chip's pins of those names, or to VSS.</summary>
internal sealed record CircuitPart(string Name, PartType Type, string Key, double Value, params (string Pin, string To)[] Pins)
{
    public IReadOnlyList<(string Key, double Value)> OtherValues { get; init; } = [];
}

/// <summary>The parts around a chip, and the pins whose voltage rests on values that the user did not give.</summary>
internal sealed record CircuitPlan(IReadOnlyList<CircuitPart> Parts, IReadOnlySet<string> AssumedPins)
{
    public static CircuitPlan Empty => new([], new HashSet<string>());
}

/// <summary>What the recommended circuit is told of the bench.</summary>
internal sealed record CircuitRequest(Settings Values, Settings Assumed, Func<string, bool> IsWired, Func<string, bool?> TiedTo);
