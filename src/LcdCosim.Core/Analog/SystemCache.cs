using System.Numerics;
using System.Runtime.InteropServices;

namespace LcdCosim.Analog;

/// <summary>
/// Keeps the linear system of each switch state met, and its exact steps, within a fixed amount of memory. A step whose length recurs gets
/// a map of its own; any other is made up of powers of two.
/// </summary>
internal sealed class SystemCache
{
    private const long MaxBytes = 48 << 20;
    private const int MaxLengthsWatched = 32;
    private const int SightingsToRecur = 4;

    private readonly Network network;
    private readonly Layout layout;
    private readonly Dictionary<string, LinearSystem>.AlternateLookup<ReadOnlySpan<char>> systems;
    private readonly Dictionary<long, int> sightings = new(MaxLengthsWatched);
    private readonly double[] reached;

    public SystemCache(Network network, Layout layout)
    {
        this.network = network;
        this.layout = layout;
        systems = new Dictionary<string, LinearSystem>().GetAlternateLookup<ReadOnlySpan<char>>();
        reached = new double[layout.States];
    }

    /// <summary>The memory that the maps take.</summary>
    public long Bytes { get; private set; }

    public bool IsFull => Bytes > MaxBytes;

    public void Clear()
    {
        systems.Dictionary.Clear();
        Bytes = 0;
    }

    public LinearSystem Find(SwitchState state)
    {
        if (!systems.TryGetValue(state.Key, out var system))
        {
            systems[state.Key] = system = new LinearSystem(network, layout, state);
            Bytes += system.Bytes;
        }

        return system;
    }

    /// <summary>Works out how the solver's vector changes over a step.</summary>
    public void Step(LinearSystem system, Duration step, ReadOnlySpan<double> start, Span<double> change)
    {
        change.Clear();
        if (system.Steps.TryGetValue(step.Picoseconds, out var map))
        {
            map.AddProduct(start, change);
        }
        else if (!BitOperations.IsPow2(step.Picoseconds) && Recurs(step))
        {
            system.Steps[step.Picoseconds] = map = Counted(Exponential.Over(system.Rates, step.Seconds));
            map.AddProduct(start, change);
        }
        else
        {
            Climb(system, step.Picoseconds, start, change);
        }
    }

    private bool Recurs(Duration step)
    {
        if (sightings.Count == MaxLengthsWatched && !sightings.ContainsKey(step.Picoseconds))
        {
            sightings.Clear();
        }

        return ++CollectionsMarshal.GetValueRefOrAddDefault(sightings, step.Picoseconds, out _) >= SightingsToRecur;
    }

    private void Climb(LinearSystem system, long picoseconds, ReadOnlySpan<double> start, Span<double> change)
    {
        var ladder = system.Ladder;
        while (ladder.Count <= BitOperations.Log2((ulong)picoseconds))
        {
            var rung = ladder.Count == 0 ? Exponential.Over(system.Rates, new Duration(1).Seconds) : Exponential.Twice(ladder[^1]);
            ladder.Add(Counted(rung));
        }

        for (var bits = picoseconds; bits != 0; bits &= bits - 1)
        {
            for (var state = 0; state < reached.Length; state++)
            {
                reached[state] = start[state] + change[state];
            }

            ladder[BitOperations.TrailingZeroCount(bits)].AddProduct(reached, change);
        }
    }

    private LinearMap Counted(LinearMap map)
    {
        Bytes += map.Bytes;
        return map;
    }
}
