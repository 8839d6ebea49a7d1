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
    private const int MaxLengthsCounted = 32;
    private const int SightingsToRecur = 4;

    private readonly Network network;
    private readonly Layout layout;
    private readonly Dictionary<string, LinearSystem>.AlternateLookup<ReadOnlySpan<char>> systems;
    private readonly Dictionary<long, int> sightings = new(MaxLengthsCounted);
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
            system = new LinearSystem(network, layout, state);
            systems[state.Key] = system;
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
            map = Counted(Exponential.Over(system.Rates, step.Seconds));
            system.Steps[step.Picoseconds] = map;
            map.AddProduct(start, change);
        }
        else
        {
            StepByPowersOfTwo(system, step.Picoseconds, start, change);
        }
    }

    private bool Recurs(Duration step)
    {
        if (sightings.Count == MaxLengthsCounted && !sightings.ContainsKey(step.Picoseconds))
        {
            sightings.Clear();
        }

        ref var count = ref CollectionsMarshal.GetValueRefOrAddDefault(sightings, step.Picoseconds, out _);
        count++;
        return count >= SightingsToRecur;
    }

    /// <summary>Takes a step as a series of powers of two: one for each bit that is set in its length.</summary>
    private void StepByPowersOfTwo(LinearSystem system, long picoseconds, ReadOnlySpan<double> start, Span<double> change)
    {
        var powers = system.PowersOfTwo;
        while (powers.Count <= BitOperations.Log2((ulong)picoseconds))
        {
            var next = powers.Count == 0 ? Exponential.Over(system.Rates, new Duration(1).Seconds) : Exponential.Twice(powers[^1]);
            powers.Add(Counted(next));
        }

        for (var bits = picoseconds; bits != 0; bits &= bits - 1)
        {
            for (var state = 0; state < reached.Length; state++)
            {
                reached[state] = start[state] + change[state];
            }

            powers[BitOperations.TrailingZeroCount(bits)].AddProduct(reached, change);
        }
    }

    private LinearMap Counted(LinearMap map)
    {
        Bytes += map.Bytes;
        return map;
    }
}
