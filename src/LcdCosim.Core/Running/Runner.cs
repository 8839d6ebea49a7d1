using LcdCosim.Analog.Live;
using LcdCosim.Findings;
using LcdCosim.Input;
using LcdCosim.Kernel;

namespace LcdCosim.Running;

/// <summary>Runs a rig through its stimulus, then on until the rails have settled and the glass has shown enough frames.</summary>
/// <param name="rig">What to run.</param>
/// <param name="progress">Told now and then of the simulated time, and of the part done if that is known.</param>
/// <param name="cancellation">Stops the run with an exception.</param>
internal sealed class Runner(Rig rig, Action<Instant, double?>? progress = null, CancellationToken cancellation = default)
{
    /// <summary>Two tries: three spans of one period, then of two.</summary>
    private const int MinSlowPeriods = 9;

    private static readonly Duration Stride = Duration.FromMilliseconds(2);
    private static readonly Duration MinSettling = Duration.FromMilliseconds(10);
    private static readonly Duration LongestRunOn = Duration.FromSeconds(20);

    private Simulation Simulation => rig.Simulation;

    private LiveNetwork Analog => rig.Circuit.Analog;

    private Instant Now => Simulation.Now;

    public RunResult Run()
    {
        try
        {
            return Simulate();
        }
        catch (ZeroDelayLoopException loop)
        {
            throw rig.Bench.Place.Error(loop.Message, "Give one part in the loop a delay.");
        }
    }

    private RunResult Simulate()
    {
        var isCapture = rig.Circuit.Options.IsCapture;
        var until = rig.Bench.Until;
        Simulation.RunUntil(Instant.Zero);
        while (Now < (until ?? Instant.Never) && !rig.Stimuli.All(stimulus => stimulus.IsDone))
        {
            Step(until ?? Instant.Never);
        }

        if (isCapture)
        {
            FinishPins();
        }

        EndStimulus();
        var planned = until ?? Instant.Max(Analog.LastPlannedChange, rig.Expectations.LastTime);
        RunLimits.CheckTime(planned, rig.Bench.Place, "Give earlier times.");
        RunTo(planned);
        var runsOn = until is null && (!isCapture || rig.Chips.All(chip => chip.IsSelfClocked));
        var moving = runsOn ? RunOn() : [.. Analog.MovingRails(Analog.DisturbedAt)];
        if (!isCapture)
        {
            FinishPins();
        }

        Simulation.Finish();
        ReportUnfinished();
        ReportMoving(moving, runsOn);
        foreach (var chip in rig.Chips)
        {
            chip.FinishRails(areSettled: moving.Count == 0);
        }

        return RunResult.Collect(rig, moving);
    }

    private void EndStimulus()
    {
        if (rig.Stimuli.Count == 0 || !rig.Stimuli.All(stimulus => stimulus.IsDone))
        {
            return;
        }

        var end = rig.Chips.Select(chip => chip.EndStimulus()).Append(Now).Max();
        Simulation.RunUntil(Instant.Min(end, rig.Bench.Until ?? Instant.Never));

        // A scan that came from outside has ended. The rails are reported as they were under its load.
        if (rig.Glasses.Any(glass => glass.IsPaused) && rig.Bench.Until is null && Analog.LastPlannedChange <= Now)
        {
            Analog.Recorder.EndWindow();
        }
    }

    private void FinishPins()
    {
        foreach (var chip in rig.Chips)
        {
            chip.FinishPins();
        }
    }

    /// <summary>Gives the rails that would not settle.</summary>
    private List<Rail> RunOn()
    {
        Instant QuietSince() => rig.Chips.Select(chip => chip.LastSetAt).Append(Analog.DisturbedAt).Max();

        foreach (var chip in rig.Chips)
        {
            chip.HoldPicture();
        }

        var deadline = Now + LongestRunOn;
        bool IsMoving() => rig.SlowPeriod is null && Analog.MovingRails(QuietSince()).Any();
        while (Now < deadline && (Now - QuietSince() < MinSettling || IsMoving()))
        {
            RunTo(Instant.Min(deadline, Now + Duration.Max(Stride, (Now - QuietSince()) / 16)));
        }

        var moving = rig.SlowPeriod is { } period ? RunWholePeriods(period) : [.. Analog.MovingRails(QuietSince())];

        // The rails' last quarter was what showed them settled, so frames from then on count.
        var steadySince = Now - ((Now - QuietSince()) / 4);
        deadline = Now + LongestRunOn;
        while (Now < deadline && rig.Glasses.Any(glass => glass.NeedsMoreFrames(steadySince)))
        {
            Step(deadline);
        }

        return moving;
    }

    /// <summary>
    /// Compares the means of three spans of whole periods, with longer spans each time. Gives the rails that would not settle.
    /// </summary>
    private List<Rail> RunWholePeriods(Duration period)
    {
        double[] Means(Duration span)
        {
            var before = Analog.Rails.Select(rail => Analog.Solver.VoltSeconds(rail.Node)).ToList();
            if (rig.Glasses.Count == 0)
            {
                Analog.Recorder.StartWindow();
            }

            RunTo(Now + span);
            return [.. Analog.Rails.Select((rail, index) => (Analog.Solver.VoltSeconds(rail.Node) - before[index]) / span.Seconds)];
        }

        List<Rail> moving = [.. Analog.Rails];
        var deadline = Now + Duration.Max(LongestRunOn, period * MinSlowPeriods);
        for (var span = period; moving.Count > 0 && Now + (span * 3) <= deadline; span *= 2)
        {
            var (first, second, third) = (Means(span), Means(span), Means(span));
            moving = [.. Analog.Rails.Where((_, index) => !Settling.IsShownBy(first[index], second[index], third[index], span))];
        }

        return moving;
    }

    private void RunTo(Instant time)
    {
        while (Now < time)
        {
            Step(time);
        }
    }

    private void Step(Instant limit)
    {
        cancellation.ThrowIfCancellationRequested();
        Simulation.RunUntil(Instant.Min(limit, Now + Stride));
        progress?.Invoke(Now, rig.Bench.Until is { } until ? Now.Seconds / until.Seconds : rig.Stimuli.Min(stimulus => stimulus.Progress));
    }

    private void ReportUnfinished()
    {
        foreach (var part in rig.Stimuli.Where(stimulus => !stimulus.IsDone).OfType<Part>())
        {
            var message = $"The run ends at {Now}, before the program of {part.Name} does.";
            rig.Circuit.Findings.For(part.Name).Warning(Codes.Unfinished, message, "Raise 'until', or leave it out.");
        }
    }

    private void ReportMoving(List<Rail> moving, bool hasRunOn)
    {
        if (moving.Count == 0)
        {
            return;
        }

        var parts = Analog.Network.Branches.Where(part => moving.Exists(rail => rail.Node == part.A || rail.Node == part.B));
        var rails = string.Join(", ", moving.Select(rail => rail.Name));
        rig.Circuit.Findings.For(moving[0].Name).Add(
            hasRunOn ? Severity.Error : Severity.Warning,
            Codes.Unsettled,
            $"Still moving when the run ends, so range and order were not checked: {rails}.",
            hasRunOn
                ? $"Look for too long a time constant among {string.Join(", ", parts.Select(part => part.Label.Name).Take(12))}."
                : "Run or record for longer.");
    }
}
