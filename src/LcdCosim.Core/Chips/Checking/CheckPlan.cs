using LcdCosim.Findings;

namespace LcdCosim.Chips.Checking;

/// <summary>The parts that <c>check</c> builds behind a recording. A supply on the net VDD is added to them.</summary>
internal sealed record CheckPlan(IReadOnlyList<PartSpec> Parts)
{
    /// <summary>Says what the plan had to infer, once the run has somewhere to say it.</summary>
    public Action<Reporter>? Explain { get; init; }

    /// <summary>The usual plan: the chip alone, in its recommended circuit.</summary>
    public static CheckPlan OneChip(CheckSetup setup)
    {
        var chip = setup.Chip(CheckSetup.FirstChip);
        if (setup.Cascade is { } count && count.Text.Trim() != "1")
        {
            throw count.Place.Error($"The {setup.Model.Name} is checked one chip at a time.", "Leave this out: it counts column drivers.");
        }

        return new CheckPlan([chip]);
    }
}
