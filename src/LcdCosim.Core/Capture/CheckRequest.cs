using LcdCosim.Chips;
using LcdCosim.Input;

namespace LcdCosim.Capture;

/// <summary>What the user asks of <c>check</c>.</summary>
internal sealed record CheckRequest(ChipModel Model, double Vdd)
{
    public Field? Bus { get; init; }

    public IReadOnlyList<Entry> Maps { get; init; } = [];

    public Field? Scope { get; init; }

    /// <summary>Values of the recommended circuit, and assumed values of the chip.</summary>
    public FieldMap Values { get; init; } = new(Place.Nowhere, []);

    /// <summary>In the file's own time.</summary>
    public Field? From { get; init; }

    public Field? To { get; init; }

    /// <summary>The number of column drivers, if it is not to be inferred.</summary>
    public Field? Cascade { get; init; }

    /// <summary>Whether the user gave thresholds for analog channels in place of the chip's.</summary>
    public bool HasOwnThresholds { get; init; }
}
