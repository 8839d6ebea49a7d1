using System.Collections.Concurrent;
using LcdCosim.Kernel;

namespace LcdCosim.Api;

/// <summary>
/// A part whose behaviour is a user's async method. The method runs only on the simulation's thread and only when the kernel resumes it,
/// so a run is as repeatable as any other.
/// </summary>
internal abstract class Coroutine(Simulation simulation, string name) : Part(simulation, name)
{
    private readonly Continuations continuations = new();
    private readonly List<Condition> conditions = [];
    private readonly Stack<Sleeper> idleSleepers = [];
    private Task? body;
    private int sleeping;

    protected bool HasEnded => body is { IsCompleted: true };

    public override void Start() => new Alarm(Simulation, () => Resume(() => body = Begin())).RingAfter(Duration.Zero);

    public Task Sleep(Duration length)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(length.Picoseconds, nameof(length));
        ArgumentOutOfRangeException.ThrowIfGreaterThan(length, Input.RunLimits.LatestTime - Now);
        sleeping++;
        return (idleSleepers.TryPop(out var sleeper) ? sleeper : new Sleeper(this)).Sleep(length);
    }

    /// <summary>Completes when a change of the part's pins makes the condition true.</summary>
    public Task Until(Func<bool> isMet, string what, Duration? timeLimit)
    {
        var done = new TaskCompletionSource();
        Alarm? limit = null;
        if (timeLimit is { } length)
        {
            limit = new Alarm(Simulation, GiveUp);
            limit.RingAfter(length);
        }

        conditions.Add(new Condition(isMet, done, limit));
        return done.Task;

        void GiveUp()
        {
            conditions.RemoveAll(condition => condition.Done == done);
            Resume(() => done.SetException(new TimeoutException($"At {Now}, {Name} has waited {timeLimit} for {what}.")));
        }
    }

    protected abstract Task Begin();

    protected override void Evaluate()
    {
        // A wait that one of these starts is for a later change, not for this one.
        foreach (var met in conditions.FindAll(condition => condition.IsMet()))
        {
            met.Limit?.Cancel();
            Resume(() =>
            {
                conditions.Remove(met);
                met.Done.SetResult();
            });
        }
    }

    private void Resume(Action trigger)
    {
        var outer = SynchronizationContext.Current;
        SynchronizationContext.SetSynchronizationContext(continuations);
        try
        {
            trigger();
            continuations.RunAll();
        }
        finally
        {
            SynchronizationContext.SetSynchronizationContext(outer);
        }

        if (body is { IsCompleted: true })
        {
            // This throws whatever the user's method threw.
            body.GetAwaiter().GetResult();
            Simulation.Pause();
        }
        else if (sleeping == 0 && conditions.Count == 0)
        {
            throw new InvalidOperationException($"{Name} awaits something outside the simulation, such as Task.Delay. Use Wait instead.");
        }
    }

    private sealed record Condition(Func<bool> IsMet, TaskCompletionSource Done, Alarm? Limit);

    private sealed class Sleeper
    {
        private readonly Alarm alarm;
        private TaskCompletionSource done = new();

        public Sleeper(Coroutine owner) => alarm = new Alarm(owner.Simulation, () =>
        {
            var woken = done;
            owner.sleeping--;
            owner.idleSleepers.Push(this);
            owner.Resume(woken.SetResult);
        });

        public Task Sleep(Duration length)
        {
            done = new TaskCompletionSource();
            alarm.RingAfter(length);
            return done.Task;
        }
    }

    private sealed class Continuations : SynchronizationContext
    {
        private readonly ConcurrentQueue<(SendOrPostCallback Callback, object? State)> waiting = [];

        public override void Post(SendOrPostCallback d, object? state) => waiting.Enqueue((d, state));

        public void RunAll()
        {
            while (waiting.TryDequeue(out var next))
            {
                next.Callback(next.State);
            }
        }
    }
}
