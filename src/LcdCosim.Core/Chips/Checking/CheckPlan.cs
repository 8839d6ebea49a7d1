using LcdCosim.Findings;
using LcdCosim.Input;

namespace LcdCosim.Chips.Checking;

/// <summary>The parts that <c>check</c> builds behind a recording. A supply on the net VDD is added to them.</summary>
internal sealed record CheckPlan(IReadOnlyList<PartSpec> Parts)
{
    /// <summary>Entries as under a bench's <c>nets</c>.</summary>
    public IReadOnlyList<Entry> Nets { get; init; } = [];

    /// <summary>The user's module files that it was made from.</summary>
    public IReadOnlyList<string> Files { get; init; } = [];

    /// <summary>Says what the plan had to infer, once the run has somewhere to say it.</summary>
    public Action<Reporter>? Explain { get; init; }

    /// <summary>The usual plan: the chip alone, in its recommended circuit.</summary>
    public static CheckPlan OneChip(CheckSetup setup)
    {
        setup.AllowValues();
        setup.RefuseCascade();
        return new CheckPlan([setup.Chip(CheckSetup.FirstChip)]);
    }
}
