using LcdCosim.Findings;
using LcdCosim.Input;
using LcdCosim.Kernel;

namespace LcdCosim.Chips.Blocks;

/// <summary>
/// The busy flag (LH1590, section 2.2). It also follows the fastest and the slowest chip that the oscillator's spread allows, since a
/// wait that suits a typical chip can still fail on some modules.
/// </summary>
internal sealed class BusyFlag(Chip chip, MasterClock clock)
{
    private string command = "";
    private Basis basis;
    private int clocks;
    private Instant started;
    private Instant fastestEnd;
    private Instant slowestEnd;
    private bool wasRecordedSet;
    private Duration? readClearTooSoon;

    // CK may stop, or may not have been measured yet, so time alone cannot tell when it has done its work.
    private int risesToCome;

    public Instant End { get; private set; }

    public bool IsSet => chip.Now < End || risesToCome > 0;

    /// <summary>What a read gives. A recording is of a real chip, which may be anywhere within the spread.</summary>
    public Logic Level => IsCapture && chip.Now >= fastestEnd && chip.Now < slowestEnd ? Logic.X : Logic.Of(IsSet);

    /// <summary>For the log.</summary>
    public string Loss => $"lost: {command} is running";

    private bool IsCapture => chip.Socket.IsCapture;

    /// <summary><paramref name="restsOn"/> is how much of a recording it takes to be sure that the byte was this command.</summary>
    public void Set(string name, int masterClocks, Basis restsOn = Basis.Edges)
    {
        basis = restsOn;
        command = name;
        clocks = masterClocks;
        started = chip.Now;
        wasRecordedSet = false;
        readClearTooSoon = null;
        risesToCome = clock is { Pin: not null, IsRunning: true } ? clocks : 0;
        PlanEnd();
    }

    public void CountRise()
    {
        if (risesToCome > 0)
        {
            risesToCome--;
            PlanEnd();
        }
    }

    public void Clear() => (End, fastestEnd, slowestEnd, risesToCome) = (chip.Now, chip.Now, chip.Now, 0);

    /// <summary>
    /// A host that has seen the flag low would have waited for any chip. A recorded flag outranks the model, unless no chip could have
    /// given it: a bus that nothing drives reads as 0 too.
    /// </summary>
    public void NoteRead(Logic seen)
    {
        wasRecordedSet |= IsCapture && seen.IsHigh;
        var isSeenClear = seen.IsLow && chip.Now + chip.Checker.Resolution >= fastestEnd;
        if (IsCapture && seen.IsLow && !isSeenClear)
        {
            readClearTooSoon ??= chip.Now - started;
        }
        var isTakenAsClear = !seen.IsKnown && !IsSet && !wasRecordedSet;
        if (isSeenClear || isTakenAsClear)
        {
            Clear();
        }
    }

    /// <summary>Reports the transfer that was just recorded if it came too early.</summary>
    public void Judge()
    {
        if (chip.Now >= slowestEnd && !IsSet)
        {
            return;
        }

        var transfer = $"The {chip.Journal.DescribeLast()} comes {Rounded.Time(chip.Now - started)} after {command}";
        var (longestWait, slowest) = (Rounded.Time(slowestEnd - started), Rounded.RateOf(clock.LongestPeriod));
        var remedy = $"Wait {clocks} master clocks after {command}: {longestWait} at {slowest}. Or read the busy flag until it is 0.";
        if (IsSet && chip.Now >= End)
        {
            ReportLoss(
                $"{transfer}, but CK has given only {clocks - risesToCome} of the {clocks} clocks that it needs, so it is lost.",
                $"Keep CK running for {clocks} clocks after {command}.");
        }
        else if (IsSet && readClearTooSoon is { } readAfter)
        {
            var otherClock = clock.Pin is null ? " If the module has another oscillator, give --set RF=OHMS." : "";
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

    private void ReportLoss(string message, string remedy) => chip.Findings.Add(Severity.Error, Codes.Busy, message, remedy, basis: basis);

    private void PlanEnd()
    {
        End = started + (clock.Period * clocks);
        fastestEnd = started + (clock.ShortestPeriod * clocks);
        slowestEnd = started + (clock.LongestPeriod * clocks);
    }
}
