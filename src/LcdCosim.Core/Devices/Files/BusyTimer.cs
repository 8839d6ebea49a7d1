using LcdCosim.Chips;
using LcdCosim.Findings;
using LcdCosim.Input;
using LcdCosim.Kernel;

namespace LcdCosim.Devices.Files;

/// <summary>
/// The busy time of a chip file's part. Such a part has no state that a lost byte could spoil, so every byte counts as the host meant it,
/// and each wait that is too short is reported.
/// </summary>
internal sealed class BusyTimer(Chip chip)
{
    private Job? job;
    private Duration? readClearTooSoon;
    private bool wasReadSet;

    public void Start(string name, ExecutionTime? time)
    {
        // A byte that comes during a long command does not shorten it.
        if (time is not null && (job is null || chip.Now + time.Slowest >= job.Started + job.Time.Slowest))
        {
            job = new Job(name, time, chip.Now);
            readClearTooSoon = null;
            wasReadSet = false;
        }
    }

    public void Clear() => job = null;

    /// <summary>A host that has seen the flag low would have waited for any chip, unless no chip could have been ready yet.</summary>
    public void NoteFlag(Logic flag)
    {
        wasReadSet |= flag.IsHigh;
        if (job is null || !flag.IsLow)
        {
            return;
        }

        var waited = chip.Now - job.Started;
        if (waited + chip.Checker.Resolution >= job.Time.Fastest)
        {
            Clear();
        }
        else
        {
            readClearTooSoon ??= waited;
        }
    }

    /// <summary>Reports a transfer that comes now, if that is too early, and tells whether a typical chip loses it.</summary>
    /// <param name="transfer">Its name, such as "Data".</param>
    /// <param name="doubt">Why the bytes before it may have been misread, if they may.</param>
    public bool Judge(string transfer, Doubt? doubt)
    {
        if (job is not var (name, time, started) || chip.Now - started >= time.Slowest + chip.Checker.Resolution)
        {
            return false;
        }

        var waited = chip.Now - started;
        var assumed = time.IsAssumed ? " (assumed)" : "";
        var early = $"{transfer} comes {Rounded.Time(waited)} after {name}";
        var lost = $"{early}, which takes {time.Typical}{assumed}";
        var remedy = $"Wait {time.Slowest} after {name}, or poll the busy flag if the chip can be read.";
        var sample = chip.Checker.Resolution;
        var isLost = waited < time.Typical && waited + sample <= time.Typical;

        if (waited < time.Typical && time.IsBeaten)
        {
            chip.Findings.Warning(Codes.Busy, $"{lost} by the datasheet. Widely used drivers wait less, so the byte is taken.", remedy);
            return false;
        }

        if (isLost && doubt is not null)
        {
            chip.Findings.Doubtful(Codes.Busy, $"{lost}.", remedy, doubt);
        }
        else if (isLost && readClearTooSoon is { } readAfter)
        {
            chip.Findings.Error(
                Codes.Busy,
                $"{lost}, so it is lost. The busy flag was read as 0 after {Rounded.Time(readAfter)}, which cannot be the chip's answer: "
                    + $"the fastest needs {time.Fastest}.",
                $"Check that the read reaches the chip and that the host lets go of D7, or wait {time.Slowest} after {name}.");
        }
        else if (isLost)
        {
            chip.Findings.Error(Codes.Busy, $"{lost}, so it is lost.", remedy);
        }
        else if (waited - sample < time.Typical)
        {
            chip.Findings.Uncertain(Codes.Busy, $"{lost}. The samples are too far apart to tell whether it is lost.", remedy);
        }
        else if (waited < time.Slowest && wasReadSet)
        {
            chip.Findings.Error(Codes.Busy, $"{early}, and the busy flag was last read as 1, so the chip may lose it.", remedy);
        }
        else if (waited < time.Slowest)
        {
            var message = $"{early}. That is enough for a typical chip, but the slowest needs {time.Slowest}{assumed}.";
            chip.Findings.Warning(Codes.Busy, message, remedy);
        }

        return isLost;
    }

    private sealed record Job(string Name, ExecutionTime Time, Instant Started);
}
