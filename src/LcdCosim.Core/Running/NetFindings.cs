using LcdCosim.Buses.Parallel;
using LcdCosim.Chips;
using LcdCosim.Findings;
using LcdCosim.Kernel;
using LcdCosim.Kernel.Tracing;
using LcdCosim.Timing;

namespace LcdCosim.Running;

/// <summary>Puts into words what the kernel sees go wrong on the nets.</summary>
internal sealed class NetFindings
{
    private readonly FindingLog findings;
    private readonly IReadOnlyList<Chip> chips;
    private readonly bool isWorstCase;

    public NetFindings(Simulation simulation, FindingLog findings, IReadOnlyList<Chip> chips)
    {
        this.findings = findings;
        this.chips = chips;
        isWorstCase = simulation.BoundsWorstCase;
        simulation.Contended += Report;
        simulation.PulseLost += Report;
        simulation.Unbounded += ReportUnbounded;
    }

    /// <summary>Says where the figures of a worst-case run stop being bounds.</summary>
    public void ReportLimitsOfBound(IEnumerable<Rule> rules)
    {
        if (!isWorstCase)
        {
            return;
        }

        var extent = "The margins are bounds over the board's delays, with the timing tables of each chip's lowest VDD. "
            + "Drive voltages, the ratios of dividers and the chips' oscillators are typical.";
        findings.For("bench").Add(Severity.Note, Codes.WorstCase, extent, "Run the min and max corners for those.", Instant.Zero);
        foreach (var part in rules.Where(rule => rule.HasRace).GroupBy(rule => rule.Part))
        {
            findings.For(part.Key).Add(
                Severity.Warning,
                Codes.Race,
                $"The two edges of {string.Join(", ", part.Select(rule => rule.Limit.Symbol).Distinct())} can come in either order. "
                + $"{part.Key} may then act otherwise than was simulated, so the other margins may not be the worst.",
                "Mend the broken rules, then run the worst case again.",
                part.Min(rule => rule.Worst?.End));
        }
    }

    /// <summary>A chip that takes the floating pins for a read drives the bus just as the host begins to.</summary>
    private static bool IsFromStartUp(Chip chip, Contention contention) =>
        chip is Controller { Port: ParallelPort port }
        && port.WasStartingUp(contention.From)
        && contention.Drivers.Any(driver => driver.StartsWith($"{chip.Name}.", StringComparison.Ordinal));

    private void Report(Contention contention)
    {
        if (chips.Any(chip => IsFromStartUp(chip, contention)))
        {
            return;
        }

        var drive = isWorstCase ? "can drive" : "drive";
        var length = contention.To - contention.From;
        findings.For(contention.Net.Name).Add(
            Severity.Error,
            Codes.Contention,
            $"{string.Join(" and ", contention.Drivers)} {drive} '{contention.Net.Name}' against each other for {length}.",
            "Let one release the net before the other drives it.",
            contention.From);
    }

    private void Report(LostPulse pulse) => findings.For(pulse.Where).Add(
        Severity.Warning,
        Codes.LostPulse,
        $"A pulse of {pulse.Width} from {pulse.Origin} does not get through {pulse.Where}, where its first edge takes {pulse.Needed}.",
        $"If the pulse matters, lengthen it or make {pulse.Where} faster.",
        pulse.At);

    private void ReportUnbounded(Net net) => findings.For(net.Name).Error(
        Codes.Unbounded,
        $"Too many edges may be on their way along '{net.Name}' at once to bound them, as in a loop of gates that oscillates.",
        "Use a clock part in place of the loop, or run the min and max corners and random samples instead.");
}
