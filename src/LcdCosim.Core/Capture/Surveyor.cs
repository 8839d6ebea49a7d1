using LcdCosim.Benches;
using LcdCosim.Board;
using LcdCosim.Kernel;
using LcdCosim.Running;

namespace LcdCosim.Capture;

/// <summary>
/// Lets each chip look through the start of a recording in a trial run, and tells it in the real run what it found. That works through
/// an expander or any glue, which a look at the recorded signals would not.
/// </summary>
internal static class Surveyor
{
    private static readonly Duration Stride = Duration.FromMilliseconds(1);

    public static Bench Inform(Bench bench, RunOptions options)
    {
        options.EarlierBytes?.RefuseUnless(bench.Parts.Any(part => part.Model?.SetUp is not null));

        // An expander must know its address before anything behind it can see the traffic.
        var surveyed = bench.Parts.Where(part => part.Model?.Survey is not null).OrderBy(part => part.Model?.SetUp is not null);
        foreach (var name in surveyed.Select(part => part.Name).ToList())
        {
            var hindsight = Survey(bench, options, name);
            bench = bench with { Parts = [.. bench.Parts.Select(part => part.Name == name ? part with { Hindsight = hindsight } : part)] };
        }

        return bench;
    }

    private static Hindsight? Survey(Bench bench, RunOptions options, string name)
    {
        var rig = new Rig(bench, options with { EarlierBytes = null, KeepsViolationTraces = false });
        var chip = rig.Chips.First(chip => chip.Name == name);
        var survey = chip.Model.Survey!(chip);
        try
        {
            rig.Simulation.RunUntil(Instant.Zero);
            while (!survey.IsDone && !rig.Stimuli.All(stimulus => stimulus.IsDone))
            {
                rig.Simulation.RunUntil(rig.Simulation.Now + Stride);
            }
        }
        catch (ZeroDelayLoopException)
        {
            // The real run comes to the same loop, and reports it.
        }
        finally
        {
            foreach (var recording in rig.Stimuli.OfType<IDisposable>())
            {
                recording.Dispose();
            }
        }

        return survey.Conclude();
    }
}
