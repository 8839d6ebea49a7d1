namespace LcdCosim.Analog;

internal readonly record struct ControlStep(Instant At, double Value);

/// <summary>A value at time zero, and each later change of it.</summary>
internal sealed record Timeline(double Initial, IReadOnlyList<ControlStep> Changes)
{
    /// <summary>A change at time zero replaces the first value.</summary>
    public static Timeline Of(IReadOnlyList<ControlStep> changes, double atFirst)
    {
        var initial = changes is [var first, ..] && first.At == Instant.Zero ? first.Value : atFirst;
        return new(initial, [.. changes.SkipWhile(change => change.Value == initial)]);
    }

    public double ValueBefore(int change) => change == 0 ? Initial : Changes[change - 1].Value;
}
