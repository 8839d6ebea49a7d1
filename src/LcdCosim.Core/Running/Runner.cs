using LcdCosim.Analog.Live;
using LcdCosim.Buses.Hosting;
using LcdCosim.Input;
using LcdCosim.Kernel;

namespace LcdCosim.Running;

/// <summary>
/// Runs a rig through its stimulus, then on until the rails have settled and the glass has shown enough frames. Then it has the run
/// judged, and takes the result.
/// </summary>
/// <param name="rig">What to run.</param>
/// <param name="progress">Told now and then of the simulated time, and of the part done if that is known.</param>
/// <param name="cancellation">Stops the run with an exception.</param>
internal sealed class Runner(Rig rig, Action<Instant, double?>? progress = null, CancellationToken cancellation = default)
{
    /// <summary>
    /// Settling is judged from three spans of time, and the spans double after each try. However slow a clock is, it gets the 3 periods
    /// of a first try and the 6 of a second, since the first may still hold the start-up.
    /// </summary>
    private const int MinSlowPeriods = 3 + 6;

    private static readonly Duration Stride = Duration.FromMilliseconds(2);
    private static readonly Duration MinSettling = Duration.FromMilliseconds(10);

    /// <summary>For how long a run may go on after its stimulus, for the rails and again for the frames.</summary>
    public Duration LongestRunOn { get; init; } = Duration.FromSeconds(20);

    private Simulation Simulation => rig.Simulation;

    private LiveNetwork Analog => rig.Circuit.Analog;

    private Instant Now => Simulation.Now;

    private bool IsStimulusDone => rig.Stimuli.All(stimulus => stimulus.IsDone);

    /// <summary>When a source, or a chip's settings, last changed.</summary>
    private Instant QuietSince => rig.Chips.Select(chip => chip.LastSetAt).Append(Analog.DisturbedAt).Max();

    public RunResult Run()
    {
        Unsettled unsettled;
        try
        {
            unsettled = Simulate();
        }
        catch (ZeroDelayLoopException loop)
        {
            throw rig.Bench.Place.Error(loop.Message, "Give one part in the loop a delay.");
        }

        var end = EndState.Of(rig, unsettled.Rails);
        var judgement = new Judge(rig).Decide(end, unsettled);
        return Snapshot.Of(rig, end, judgement);
    }

    private Unsettled Simulate()
    {
        var isCapture = rig.Circuit.Options.IsCapture;
        var until = rig.Bench.Until;
        var limit = until ?? Instant.Never;
        foreach (var glass in rig.Glasses.Where(_ => isCapture))
        {
            // A recording starts as after a gap.
            glass.Stress.FollowGap(isInGap: false);
        }

        Simulation.RunUntil(Instant.Zero);
        while (Now < limit && !IsStimulusDone)
        {
            Step(limit);
        }

        // Nothing is known of a recording's pins after its end. Those of a bench are checked for as long as it runs.
        if (isCapture)
        {
            FinishPins();
        }

        EndStimulus();
        var planned = until ?? Instant.Max(Analog.LastPlannedChange, rig.Expectations.LastTime);
        RunLimits.CheckTime(planned, rig.Bench.Place, "Give earlier times.");
        RunTo(planned);

        // A chip whose clock was recorded stops with the recording.
        var canRunOn = until is null && (!isCapture || rig.Chips.All(chip => chip.IsSelfClocked));
        var moving = canRunOn ? RunOn() : [.. Analog.MovingRails(Analog.DisturbedAt)];
        if (!isCapture)
        {
            FinishPins();
        }

        Simulation.Finish();
        return new Unsettled(moving, HadTimeToSettle: canRunOn);
    }

    private void EndStimulus()
    {
        if (rig.Stimuli.Count == 0 || !IsStimulusDone)
        {
            return;
        }

        // A host's program leaves the board as it is. Anything else may have been making the scan itself.
        if (!rig.Stimuli.All(stimulus => stimulus is Host))
        {
            foreach (var glass in rig.Glasses.Where(glass => !rig.DriverOf(glass).IsSelfClocked))
            {
                glass.AllowUnseenEnd();
            }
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
        foreach (var chip in rig.Chips)
        {
            chip.HoldPicture();
        }

        RunUntilSettled();
        var moving = rig.SlowPeriod is { } period ? RunWholePeriods(period) : [.. Analog.MovingRails(QuietSince)];
        RunWholeFrames();
        return moving;
    }

    private void RunUntilSettled()
    {
        var deadline = Now + LongestRunOn;
        while (Now < deadline && NeedsTimeToSettle())
        {
            // The steps grow with the wait, so a slow rail is not judged thousands of times.
            var step = Duration.Max(Stride, (Now - QuietSince) / 16);
            RunTo(Instant.Min(deadline, Now + step));
        }
    }

    private bool NeedsTimeToSettle()
    {
        if (Now - QuietSince < MinSettling)
        {
            return true;
        }

        // The ripple of a slow clock would pass for movement, so such rails are left to RunWholePeriods.
        return rig.SlowPeriod is null && Analog.MovingRails(QuietSince).Any();
    }

    private void RunWholeFrames()
    {
        // The rails' last quarter was what showed them settled, so frames from then on count.
        var steadySince = Now - ((Now - QuietSince) / 4);
        var deadline = Now + LongestRunOn;
        while (Now < deadline && rig.Glasses.Any(glass => glass.NeedsMoreFrames(steadySince)))
        {
            Step(deadline);
        }
    }

    /// <summary>
    /// Compares the means of three spans of whole periods, with longer spans each time. Gives the rails that would not settle.
    /// </summary>
    private List<Rail> RunWholePeriods(Duration period)
    {
        List<Rail> moving = [.. Analog.Rails];
        var deadline = Now + Duration.Max(LongestRunOn, period * MinSlowPeriods);
        for (var span = period; moving.Count > 0 && Now + (span * 3) <= deadline; span *= 2)
        {
            var first = RunForMeans(span);
            var second = RunForMeans(span);
            var third = RunForMeans(span);
            moving = [.. Analog.Rails.Where((_, index) => !Settling.IsShownBy(first[index], second[index], third[index], span))];
        }

        return moving;
    }

    /// <summary>Runs for a span of time, and gives each rail's mean over it.</summary>
    private double[] RunForMeans(Duration span)
    {
        var before = Analog.Rails.Select(rail => Analog.Solver.VoltSeconds(rail.Node)).ToList();

        // With no frames to average over, the rails are reported over the last of these spans.
        if (rig.Glasses.Count == 0)
        {
            Analog.Recorder.StartWindow();
        }

        RunTo(Now + span);
        return [.. Analog.Rails.Select((rail, index) => (Analog.Solver.VoltSeconds(rail.Node) - before[index]) / span.Seconds)];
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
        progress?.Invoke(Now, PartDone());
    }

    private double? PartDone() =>
        rig.Bench.Until is { } until ? Now.Seconds / until.Seconds : rig.Stimuli.Min(stimulus => stimulus.Progress);
}
