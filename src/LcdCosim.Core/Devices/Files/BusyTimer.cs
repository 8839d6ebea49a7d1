using LcdCosim.Chips;
using LcdCosim.Chips.Blocks;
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

    private Duration Sample => chip.Checker.Resolution;

    public void Start(string name, ExecutionTime? time)
    {
        // A byte that comes during a long command does not shorten it.
        if (time is not null && (job is null || chip.Now + time.Slowest >= job.Started + job.Time.Slowest))
        {
            job = new Job(name, time, chip.Now);
        }
    }

    public void LoseTrack() => job?.SpansGap = true;

    /// <summary>A host that has seen the flag low would have waited for any chip, unless no chip could have been ready yet.</summary>
    public void NoteFlag(Logic flag)
    {
        if (job is null)
        {
            return;
        }

        var waited = chip.Now - job.Started;
        if (flag.IsHigh)
        {
            job.LastReadSet = chip.Now;
        }
        else if (flag.IsLow && waited + Sample >= job.Time.Fastest)
        {
            job = null;
        }
        else if (flag.IsLow)
        {
            job.ReadClearAfter ??= waited;
        }
    }

    /// <summary>Reports a transfer that comes now, if that is too early, and tells whether a typical chip loses it.</summary>
    /// <param name="transfer">Its name, such as "Data".</param>
    /// <param name="doubt">Why the bytes before it may have been misread, if they may.</param>
    public bool Judge(string transfer, Doubt? doubt)
    {
        if (job is null)
        {
            return false;
        }

        var time = job.Time;
        var waited = chip.Now - job.Started;
        if (waited - Sample >= time.Typical && waited >= time.Slowest && job.LastReadSet is null)
        {
            return false;
        }

        var early = $"{transfer} comes {Rounded.Time(waited)} after {job.Name}";
        if (waited - Sample >= time.Typical)
        {
            JudgeForSlowChips(job, early, waited);
            return false;
        }

        var tooEarly = $"{early}, which takes {time.Typical}{job.IfAssumed}";
        if (time.IsBeaten)
        {
            var message = $"{tooEarly} by the datasheet. Widely used drivers wait less, so the byte is taken.";
            chip.Findings.Warning(Codes.Busy, message, job.Remedy);
            return false;
        }

        if (waited + Sample > time.Typical)
        {
            chip.Findings.Uncertain(Codes.Busy, $"{tooEarly}. The samples are too far apart to tell whether it is lost.", job.Remedy);
            return false;
        }

        ReportLoss(job, tooEarly, doubt ?? (job.SpansGap ? BusyFlag.MayHavePolled : null));
        return true;
    }

    private void ReportLoss(Job running, string tooEarly, Doubt? doubt)
    {
        if (doubt is not null)
        {
            chip.Findings.Doubtful(Codes.Busy, $"{tooEarly}.", running.Remedy, doubt);
        }
        else if (running.ReadClearAfter is { } readAfter)
        {
            chip.Findings.Error(
                Codes.Busy,
                $"{tooEarly}, so it is lost. The busy flag was read as 0 after {Rounded.Time(readAfter)}, which cannot be the chip's "
                    + $"answer: the fastest needs {running.Time.Fastest}.",
                "Check that the read reaches the chip and that the host lets go of D7, "
                    + $"or wait {running.Time.Slowest} after {running.Name}.");
        }
        else
        {
            chip.Findings.Error(Codes.Busy, $"{tooEarly}, so it is lost.", running.Remedy);
        }
    }

    private void JudgeForSlowChips(Job running, string early, Duration waited)
    {
        var slowest = running.Time.Slowest;
        if (running.SpansGap)
        {
            return;
        }

        if (waited < slowest && running.LastReadSet is not null)
        {
            chip.Findings.Error(Codes.Busy, $"{early}, and the busy flag was last read as 1, so the chip may lose it.", running.Remedy);
        }
        else if (waited < slowest)
        {
            var message = $"{early}. That is enough for a typical chip, but the slowest needs {slowest}{running.IfAssumed}.";
            chip.Findings.Warning(Codes.Busy, message, running.Remedy);
        }
        else if (running.LastReadSet - running.Started >= slowest)
        {
            chip.Findings.Warning(
                Codes.Busy,
                $"{early}, and the busy flag was last read as 1, although no chip should be busy for over {slowest}.",
                "Check that the read reaches the chip: a bus that nothing drives may be pulled high. Poll until the flag is 0.");
        }
    }

    /// <summary>What the chip is busy with.</summary>
    private sealed class Job(string name, ExecutionTime time, Instant started)
    {
        public string Name => name;

        public ExecutionTime Time => time;

        public Instant Started => started;

        public Instant? LastReadSet { get; set; }

        /// <summary>When the flag was first read as 0, if that was sooner than any chip could be ready.</summary>
        public Duration? ReadClearAfter { get; set; }

        public bool SpansGap { get; set; }

        public string IfAssumed => time.IsAssumed ? " (assumed)" : "";

        public string Remedy => $"Wait {time.Slowest} after {name}, or poll the busy flag if the chip can be read.";
    }
}
