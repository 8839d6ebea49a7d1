using LcdCosim.Buses.Hosting;
using LcdCosim.Chips;
using LcdCosim.Findings;
using LcdCosim.Panels;
using static System.FormattableString;
using static LcdCosim.Running.PanelFindings;

namespace LcdCosim.Running;

/// <summary>Explains a glass that never shows anything, by the first cause along the chain from power to pixel.</summary>
/// <param name="rig">The run, which has ended.</param>
/// <param name="log">What the glass has shown.</param>
/// <param name="end">What it shows at the end.</param>
internal sealed class BlankFindings(Rig rig, GlassLog log, PanelResult end)
{
    /// <summary>Findings that already say why a display that is on has no picture.</summary>
    private static readonly string[] Explanations = [Codes.NoClock, Codes.NoDrive];

    private Glass Glass => log.Glass;

    private Picture Picture => end.Picture;

    private IEnumerable<Chip> Drivers =>
        rig.Chips.Where(chip => Glass.ColumnBanks.Contains(chip.Segments)).Prepend(rig.DriverOf(Glass)).Distinct();

    public void Report()
    {
        if (!Picture.IsBlank)
        {
            JudgeLook(end);
            JudgeEachDriver();
        }
        else if (!log.HasBeenLit)
        {
            Warn("shows nothing", CauseInOtherSupplies() ?? CauseInShortRun() ?? CauseInChips() ?? CauseInDrive() ?? CauseOnGlass());
        }
        else if (CauseInChips() is { IsAccident: true } accident)
        {
            Warn("ends blank", accident);
        }
        else if (!log.HasBeenLegible && log.LastLit is { } picture)
        {
            JudgeLook(end with { Picture = picture, V0 = log.LastLitDriveVolts, Control = null });
        }
    }

    private void Warn(string what, BlankCause? cause)
    {
        if (cause is not null)
        {
            rig.Circuit.Findings.For(Glass.Name).Warning(Codes.Blank, $"The glass {what}: {cause.Cause}.", cause.Remedy);
        }
    }

    /// <summary>Something is lit, but that may be a cursor, or the part of the glass that another chip drives.</summary>
    private void JudgeEachDriver()
    {
        foreach (var chip in Drivers)
        {
            var isOneOfSeveral = Glass.ColumnBanks.Count > 1 && chip.TakesCommands && chip.Commons != Glass.Rows;
            Warn($"shows no data from {chip.Name}", chip.FindLackOfData() ?? (isOneOfSeveral ? chip.FindBlankCause() : null));
        }
    }

    /// <summary>Set if nothing reached the chips, and a host or a gate was without its supply.</summary>
    private BlankCause? CauseInOtherSupplies()
    {
        if (Drivers.Any(chip => chip.WasExercised || !chip.Power.IsOn))
        {
            return null;
        }

        var unpowered = rig.Circuit.Findings.All.FirstOrDefault(finding => finding is { Code: Codes.NoPower, Severity: Severity.Warning });
        return unpowered is null ? null : new BlankCause(unpowered.Message.TrimEnd('.'), unpowered.Remedy);
    }

    /// <summary>What a program has not sent yet cannot be held against it.</summary>
    private BlankCause? CauseInShortRun()
    {
        if (rig.Stimuli.OfType<Host>().FirstOrDefault(each => !each.IsDone) is not { } host || CauseInChips() is not { } soFar)
        {
            return null;
        }

        return new BlankCause(
            $"the run ends before the program of {host.Name} does. Until then, {soFar.Cause}",
            $"Raise 'until', or leave it out. If the set-up was over by then: {soFar.Remedy}");
    }

    private BlankCause? CauseInChips() => Drivers.Select(chip => chip.FindBlankCause()).FirstOrDefault(cause => cause is not null);

    private BlankCause? CauseInDrive() => Picture.IsDriven ? null : CauseInFindings();

    private BlankCause? CauseInFindings()
    {
        var names = Drivers.Select(chip => chip.Name).ToHashSet();
        var known =
            rig.Circuit.Findings.All.FirstOrDefault(finding => names.Contains(finding.Part) && Explanations.Contains(finding.Code));
        if (known is null)
        {
            return null;
        }

        var sentence = known.Message.Split([". ", ", so the glass "], StringSplitOptions.None)[0].TrimEnd('.');

        // A name keeps its capitals, and an ordinary word does not.
        var clause = char.IsLower(sentence[1]) ? char.ToLowerInvariant(sentence[0]) + sentence[1..] : sentence;
        return new BlankCause(clause, known.Remedy);
    }

    /// <summary>Null if too little was scanned to tell.</summary>
    private BlankCause? CauseOnGlass()
    {
        if (Picture.IsDriven)
        {
            var controllers = Drivers.Where(chip => chip.TakesCommands).ToList();
            return controllers.Count > 0
                ? new("the display is on and driven, but the RAM on show is empty", "See in --log where the data went, and what it was.")
                : new("it is driven, but the data lights no pixel", "Check the data pins. A high bit lights its pixel.");
        }

        if (Picture.Window.Count > 0)
        {
            return new("it is scanned, but no voltage reaches its pixels", "Check the drive voltages, and what turns the outputs on.");
        }

        var hasHadTime = rig.Bench.Until is null && !rig.Circuit.Options.IsCapture && !Picture.LacksFrame;
        return hasHadTime ? new("its rows are never scanned", "Check the clock and the enable of the row driver.") : null;
    }

    private void JudgeLook(PanelResult panel)
    {
        var picture = panel.Picture;
        if (picture is { Lit: not null, Unlit: null, Greys.Count: 0 } && !log.HasShownContrast && !panel.IsMiswired)
        {
            Warn(
                "is all dark",
                new("every pixel is lit", "Check the data pins, and any command that turns all pixels on or reverses them."));
            return;
        }

        // Nothing can be said of a drive voltage that the user has not chosen, or that is still on its way.
        var look = Look.Of(picture);
        var isVoltageUnknown = panel.IsV0Assumed || picture.Drive.AreRailsMoving;
        if (look == Legibility.Legible || isVoltageUnknown || panel.IsMiswired || panel.BestV0 is not { } best)
        {
            return;
        }

        // Rows that are scanned against idle columns make every pixel dark, and no drive voltage would mend that.
        if (picture.Lit is null && CauseInFindings() is { } idleColumns)
        {
            Warn("shows no picture", idleColumns);
            return;
        }

        var crystal = panel.Crystal;
        var cause = look == Legibility.AllClear
            ? $"the contrast is set too low: a lit pixel gets {Volts(picture.OnRms)} RMS, and the assumed glass needs "
                + Volts(crystal.Threshold)
            : $"the contrast is set too high: an unlit pixel gets {Volts(picture.OffRms)} RMS, and the assumed glass is dark from "
                + Volts(crystal.Saturation);
        var how = panel is { Control: { } control, BestVolume: { } step } && step != control.Volume
            ? Invariant($" The nearest volume is {step}.")
            : "";
        how = rig.DriverOf(Glass).HowToDrive(best) is { } own ? $" {own}" : how;
        var remedy = $"Bring {panel.DriveName} from {Volts(panel.V0)} to about {Volts(best)}, or give your own glass under 'assume'.{how}";
        Warn(look == Legibility.AllClear ? "would look all clear" : "would look all dark", new BlankCause(cause, remedy));
    }
}
