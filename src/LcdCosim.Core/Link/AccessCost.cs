using LcdCosim.Board;
using LcdCosim.Board.Glue;
using LcdCosim.Chips;
using LcdCosim.Findings;
using LcdCosim.Timing;

namespace LcdCosim.Link;

/// <summary>Points to the time that a program's pin accesses take, which is 0 until the program gives it.</summary>
internal static class AccessCost
{
    /// <summary>The end of a remedy.</summary>
    public const string Advice = "give each pin access its real time: start with lcdcosim_access_cost_ns(125) for two clocks at 16 MHz.";

    /// <summary>Names the broken rules whose two edges left the program together.</summary>
    public static void ExplainViolations(Socket link)
    {
        var parts = link.Circuit.Parts;
        var ofChips = parts.OfType<Chip>().SelectMany(chip => chip.Checker.Rules);
        var ofGlue = parts.OfType<ClockedChecks>().SelectMany(glue => glue.Checker.Rules);
        var broken = ofChips.Concat(ofGlue).Where(IsBrokenInAnInstant).ToList();
        if (broken.Count == 0)
        {
            return;
        }

        var symbols = string.Join(", ", broken.Select(rule => rule.Limit.Symbol).Distinct());
        link.Findings.Add(
            Severity.Warning,
            Codes.AccessCost,
            $"The program makes the two edges of {symbols} 0 ns apart, because its pin accesses take no time.",
            $"Before you add delays, {Advice}",
            broken.Min(rule => rule.Worst?.End));
    }

    /// <summary>Glue may have moved the two edges apart on their way to the chip.</summary>
    private static bool IsBrokenInAnInstant(Rule rule)
    {
        if (rule is not { Violations: > 0, Worst: { } worst })
        {
            return false;
        }

        var startLeftProgram = worst.Start - DelayOf(worst.Paths.From);
        var endLeftProgram = worst.End - DelayOf(worst.Paths.To);
        return startLeftProgram == endLeftProgram;
    }

    private static Duration DelayOf(IEnumerable<PathStep> path) => new(path.Sum(step => step.Delay.Picoseconds));
}
