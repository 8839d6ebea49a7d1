using LcdCosim.Input;
using LcdCosim.Running;

namespace LcdCosim.Sweeps;

/// <summary>Runs points on several threads. Each has a rig and a slot of its own, so no result depends on which thread ran it.</summary>
/// <param name="sweptBench">The bench.</param>
/// <param name="threads">How many points may run at once.</param>
/// <param name="progress">Told now and then, on the caller's thread, how many points have been run so far.</param>
/// <param name="cancellation">Drops the points that are not finished.</param>
internal sealed class PointRunner(SweptBench sweptBench, int threads, Action<int>? progress, CancellationToken cancellation)
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(100);

    private int finished;

    /// <summary>The results in the order of the points. After a cancellation there are fewer.</summary>
    public IReadOnlyList<PointResult> Run(IReadOnlyList<Point> points)
    {
        var results = new PointResult?[points.Count];
        var taken = -1;
        void Work()
        {
            while (!cancellation.IsCancellationRequested)
            {
                var index = Interlocked.Increment(ref taken);
                if (index >= points.Count)
                {
                    return;
                }

                results[index] = Run(points[index]);
                Interlocked.Increment(ref finished);
            }
        }

        var workers = Task.WhenAll(Enumerable.Range(0, Math.Min(threads, points.Count))
            .Select(_ => Task.Factory.StartNew(Work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)));
        do
        {
            progress?.Invoke(Volatile.Read(ref finished));
        }
        while (!workers.Wait(PollInterval, CancellationToken.None));

        return [.. results.OfType<PointResult>()];
    }

    private PointResult? Run(Point point)
    {
        try
        {
            var rig = new Rig(point.BenchOf(sweptBench), point.Applied(sweptBench.Options));
            return new PointResult(point, Summary.Of(new Runner(rig, cancellation: cancellation).Run()), null);
        }
        catch (OperationCanceledException)
        {
            return null;
        }
        catch (Exception fault)
        {
            return new PointResult(point, null, Faults.Describe(fault));
        }
    }
}
