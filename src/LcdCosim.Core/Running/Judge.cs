using LcdCosim.Analog.Live;
using LcdCosim.Benches;
using LcdCosim.Chips;
using LcdCosim.Findings;
using LcdCosim.Kernel;
using LcdCosim.Panels;

namespace LcdCosim.Running;

/// <summary>The rails that were still moving when a run ended.</summary>
/// <param name="Rails">Empty if all had settled.</param>
/// <param name="HadTimeToSettle">Whether the run went on for their sake, so that the circuit is to blame and not the run's length.</param>
internal sealed record Unsettled(IReadOnlyList<Rail> Rails, bool HadTimeToSettle);

/// <summary>How the bench's expectations and the user's waivers came out, and the screens that were judged.</summary>
internal sealed record Judgement(IReadOnlyList<Outcome> Expectations, IReadOnlyList<WaiverUse> Waivers, Screens Screens);

/// <summary>
/// Adds the findings that only the end of a run can show, then applies expectations and waivers. No finding comes later.
/// </summary>
internal sealed class Judge(Rig rig)
{
    private const int MaxPartsNamed = 12;

    private FindingLog Findings => rig.Circuit.Findings;

    public Judgement Decide(EndState end, Unsettled unsettled)
    {
        ReportUnfinished();
        ReportUnsettled(unsettled);
        foreach (var chip in rig.Chips)
        {
            chip.FinishRails(areSettled: unsettled.Rails.Count == 0);
        }

        rig.Power.Finish();
        rig.Levels.Finish();
        RefusePixelBeyondDuty(end);
        var screens = rig.GlassLogs.Select(log => log.Finish(end.PanelOn(log.Glass) ?? Blank(log.Glass))).ToList();

        var outcomes = rig.Expectations.Judge(end);
        foreach (var chip in rig.Chips.Where(chip => !chip.WasExercised))
        {
            var (message, remedy) = WhyNoTransfer(chip);

            // With no chip exercised the run is inconclusive as it is. This way, a user can waive a chip that is meant to be idle.
            if (rig.Chips.Any(other => other.WasExercised))
            {
                chip.Findings.Uncertain(
                    Codes.NoTransfer,
                    message,
                    $"{remedy} If it is meant to be idle, waive {chip.Name}.{Codes.NoTransfer}.");
            }
            else
            {
                chip.Findings.Warning(Codes.NoTransfer, message, remedy);
            }
        }

        var rules = rig.Checkers.SelectMany(checker => checker.Rules).ToList();
        rig.NetFindings.ReportLimitsOfBound(rules);

        // Waivers come last, so that they can cover any finding.
        var waivers = Waivers.Apply([.. rig.Bench.Waivers, .. rig.Circuit.Options.Waivers], rules, Findings);
        return new Judgement(outcomes, waivers, screens.FirstOrDefault(Screens.None));
    }

    private PanelResult Blank(Glass glass) => Snapshot.OfPanel(rig, glass, glass.BlankPicture());

    private static (string Message, string Remedy) WhyNoTransfer(Chip chip)
    {
        if (chip.FindLoss() is { } loss)
        {
            return ($"{chip.Name} took nothing, so its commands were not checked: {loss.Cause}.", loss.Remedy);
        }

        if (chip.I2cPort is { Addresses.Seen.Count: > 0 })
        {
            return ($"The bus was timed, but no command or data reached {chip.Name}.", "Check the address.");
        }

        var startUpStrobes = chip.Checker.HasExcused ? 1 : 0;
        if (chip.Journal.Count > startUpStrobes)
        {
            return ($"Bytes reached {chip.Name}, but none of its limits applied.", "Add limits to its chip file.");
        }

        var message = $"Nothing reached {chip.Name}, so its bus was not checked.{StillPins(chip)}";
        return (message, chip.Findings.IsOfRecording ? "Check the mapping, the bus and each pin's polarity." : "Check its wiring.");
    }

    /// <summary>A sentence on the pins of the chip's bus that never moved, or nothing if all did.</summary>
    private static string StillPins(Chip chip)
    {
        var busPins = chip.Bus.CapturePins.Select(pin => pin.Pin).ToHashSet();
        var levels = chip.Pins.Where(pin => pin.Width == 1 && !pin.HasEverMoved && busPins.Contains(pin.Name))
            .Select(pin => $"{pin.Name} at {pin.Value}")
            .ToList();
        return levels.Count > 0 ? $" These pins never move: {string.Join(", ", levels)}." : "";
    }

    /// <summary>A stand-in row driver learns its duty only as the run goes, so this cannot be refused before.</summary>
    private void RefusePixelBeyondDuty(EndState end)
    {
        if (rig.Bench.View.Pixel is not { } pixel || rig.Glasses.Count == 0)
        {
            return;
        }

        var panel = rig.ViewedMoment?.PanelOn(rig.Glasses[0]) ?? end.PanelOn(rig.Glasses[0]);
        if (panel is not null && pixel.Row >= panel.Picture.Rows)
        {
            throw pixel.Place.Error($"At its final duty the panel has no row {pixel.Row}.", $"Give up to {panel.Picture.Rows - 1}.");
        }
    }

    private void ReportUnfinished()
    {
        foreach (var part in rig.Stimuli.Where(stimulus => !stimulus.IsDone).OfType<Part>())
        {
            var message = $"The run ends at {rig.Simulation.Now}, before the program of {part.Name} does.";
            Findings.For(part.Name).Warning(Codes.Unfinished, message, "Raise 'until', or leave it out.");
        }
    }

    private void ReportUnsettled(Unsettled unsettled)
    {
        var rails = unsettled.Rails;
        if (rails.Count == 0)
        {
            return;
        }

        var findings = Findings.For(rails[0].Name);
        var names = string.Join(", ", rails.Select(rail => rail.Name));
        var message = $"Still moving when the run ends, so range and order were not checked: {names}.";
        if (!unsettled.HadTimeToSettle)
        {
            findings.Warning(Codes.Unsettled, message, "Run or record for longer.");
            return;
        }

        var onRails = rig.Circuit.Analog.Network.Branches.Where(part => rails.Any(rail => rail.Node == part.A || rail.Node == part.B));
        var suspects = string.Join(", ", onRails.Select(part => part.Label.Name).Take(MaxPartsNamed));
        findings.Error(Codes.Unsettled, message, $"Look for too long a time constant among {suspects}.");
    }
}
