using LcdCosim.Findings;
using LcdCosim.Input;
using LcdCosim.Kernel;

namespace LcdCosim.Chips.Blocks;

/// <summary>
/// The busy flag of a chip whose commands take a number of clocks. It also follows the fastest and the slowest chip that the oscillator's
/// spread allows, since a wait that suits a typical chip can still fail on some modules. A transfer gets:
/// <code>
/// started           fastestEnd        End               slowestEnd
///    |------- an error, and is lost ---|---- a warning ----|---- nothing
/// </code>
/// </summary>
/// <param name="chip">The chip.</param>
/// <param name="clock">What carries out its commands.</param>
/// <param name="clockResistor">The value of the circuit that sets the oscillator's frequency, for remedies.</param>
internal sealed class BusyFlag(Chip chip, Oscillator clock, string clockResistor)
{
    public static readonly Doubt MayHavePolled = new(
        "a gap in the recording comes between them, and may hide a poll or a reset.",
        "Record without gaps.");

    private string command = "";
    private Basis basis;
    private int clocks;
    private Instant started;
    private Instant fastestEnd;
    private Instant slowestEnd;
    private bool wasRecordedSet;
    private bool spansGap;
    private Duration? readClearTooSoon;

    // An external clock may stop, or may not have been measured yet, so time alone cannot tell when it has done its work.
    private int risesToCome;

    /// <summary>When the command ends in the simulated chip.</summary>
    public Instant End { get; private set; }

    public bool IsSet => chip.Now < End || risesToCome > 0;

    /// <summary>What a read gives. A recording is of a real chip, which may be anywhere within the spread.</summary>
    public Logic Level => IsOfRecording && chip.Now >= fastestEnd && chip.Now < slowestEnd ? Logic.X : Logic.Of(IsSet);

    /// <summary>The log's words for a transfer that comes while the flag is set.</summary>
    public string Loss => $"lost: {command} is running";

    private bool IsOfRecording => chip.Findings.IsOfRecording;

    /// <summary>Whether a gap may hide the end of the wait. It cannot if the flag has been read as 1 since.</summary>
    private bool MayHaveEndedInGap => spansGap && !wasRecordedSet;

    /// <summary><paramref name="restsOn"/> is how much of a recording it takes to be sure that the byte was this command.</summary>
    public void Set(string name, int commandClocks, Basis restsOn = Basis.Edges)
    {
        command = name;
        clocks = commandClocks;
        basis = restsOn;
        started = chip.Now;
        wasRecordedSet = false;
        spansGap = false;
        readClearTooSoon = null;
        risesToCome = clock is { Pin: not null, IsRunning: true } ? clocks : 0;
        PlanEnd();
    }

    /// <summary>Call at each rise of the clock.</summary>
    public void CountRise()
    {
        if (risesToCome > 0)
        {
            risesToCome--;
            PlanEnd();
        }
    }

    public void Clear()
    {
        End = chip.Now;
        fastestEnd = chip.Now;
        slowestEnd = chip.Now;
        risesToCome = 0;
    }

    /// <summary>Call when a gap in a recording begins. The command runs on, but what the host did meanwhile is not known.</summary>
    public void LoseTrack()
    {
        spansGap = true;
        wasRecordedSet = false;

        // The gap hides the rises of an external clock too, so only its last period is left to go by.
        risesToCome = 0;
    }

    /// <summary>Takes the flag as it stood on the bus during a read. A host that has seen it low would have waited for any chip.</summary>
    public void NoteRead(Logic seen)
    {
        if (seen.IsLow)
        {
            NoteReadClear();
        }
        else if (seen.IsHigh)
        {
            wasRecordedSet |= IsOfRecording;
        }
        else if (!IsSet && !wasRecordedSet)
        {
            // The bus does not show the answer, so the host is taken to have had the model's.
            Clear();
        }
    }

    /// <summary>Reports the transfer that the journal has just recorded, if it came too early.</summary>
    /// <param name="transfer">What to call it instead, if it has only begun.</param>
    public void Judge(string? transfer = null)
    {
        var slowChipMayBeBusy = chip.Now < slowestEnd && !MayHaveEndedInGap;
        if (IsSet || slowChipMayBeBusy)
        {
            ReportEarly(transfer ?? $"The {chip.Journal.DescribeLast()}");
        }
    }

    /// <summary>A recorded 0 outranks the model, unless no chip could have given it: a bus that nothing drives reads as 0 too.</summary>
    private void NoteReadClear()
    {
        if (chip.Now + chip.Checker.Resolution >= fastestEnd)
        {
            Clear();
        }
        else if (IsOfRecording)
        {
            readClearTooSoon ??= chip.Now - started;
        }
    }

    private void ReportEarly(string subject)
    {
        var transfer = $"{subject} comes {Rounded.Time(chip.Now - started)} after {command}";
        var longestWait = Rounded.Time(slowestEnd - started);
        var slowest = Rounded.RateOf(clock.LongestPeriod);
        var remedy = $"Wait {clocks} master clocks after {command}: {longestWait} at {slowest}. Or read the busy flag until it is 0.";
        if (IsSet && chip.Now >= End)
        {
            var pin = clock.Pin?.Name;
            ReportLoss(
                $"{transfer}, but {pin} has given only {clocks - risesToCome} of the {clocks} clocks that it needs, so it is lost.",
                $"Keep {pin} running for {clocks} clocks after {command}.");
        }
        else if (IsSet && readClearTooSoon is { } readAfter)
        {
            var otherClock = clock.Pin is null ? $" If the module has another oscillator, give --set {clockResistor}=OHMS." : "";
            ReportLoss(
                $"{transfer}, so it is lost. The busy flag was read as 0 after {Rounded.Time(readAfter)}, "
                    + $"which cannot be the chip's answer: the fastest needs {Rounded.Time(fastestEnd - started)}.",
                $"Check that the read reaches the chip and that the host lets go of D7, or wait {longestWait}.{otherClock}");
        }
        else if (IsSet && End - chip.Now < chip.Checker.Resolution)
        {
            chip.Findings.Uncertain(Codes.Busy, $"{transfer}, within a sample of when that ends. The model loses it.", remedy);
        }
        else if (IsSet)
        {
            ReportLoss($"{transfer}, which runs for {Rounded.Time(End - started)}, so it is lost.", remedy);
        }
        else if (wasRecordedSet)
        {
            ReportLoss($"{transfer}, and the busy flag was last read as 1, so the chip may lose it.", remedy);
        }
        else
        {
            var typical = Rounded.RateOf(clock.Period);
            var message = $"{transfer}. That is enough at {typical}, but a chip with the slowest oscillator, {slowest}, would lose it.";
            chip.Findings.Warning(Codes.Busy, message, remedy);
        }
    }

    private void ReportLoss(string message, string remedy)
    {
        if (MayHaveEndedInGap)
        {
            chip.Findings.Doubtful(Codes.Busy, message, remedy, MayHavePolled);
        }
        else
        {
            chip.Findings.Add(Severity.Error, Codes.Busy, message, remedy, basis: basis);
        }
    }

    private void PlanEnd()
    {
        End = started + (clock.Period * clocks);
        fastestEnd = started + (clock.ShortestPeriod * clocks);
        slowestEnd = started + (clock.LongestPeriod * clocks);
    }
}
