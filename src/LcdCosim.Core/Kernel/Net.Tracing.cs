using System.Numerics;
using LcdCosim.Kernel.Tracing;

namespace LcdCosim.Kernel;

/// <summary>A net in a run that traces paths, where each bit is a <see cref="TracedBit"/> with its own timing.</summary>
internal sealed partial class Net
{
    private TracedBit[]? tracedBits;

    public DelayFigures? Delay { get; private set; }

    public NetLoad? Load { get; private set; }

    /// <summary>Puts a delay between the drivers and the pins.</summary>
    public void DelayBy(Delay by)
    {
        Delay = new DelayFigures(simulation, by);
        simulation.IsTraced = true;
    }

    /// <summary>Gives each bit a capacitance, and a resistance to the drivers that have none of their own.</summary>
    public void LoadWith(Spread<double> farads, Spread<double>? ohms)
    {
        var picked = simulation.PickSlowing(farads);
        for (var bit = 0; bit < Width; bit++)
        {
            LoadOf(bit).Add(picked);
        }

        Load?.Ohms = ohms is { } given ? simulation.PickSlowing(given) : null;
    }

    /// <summary>The load of one bit, to add to. From now on the net's edges are real.</summary>
    public BitLoad LoadOf(int bit)
    {
        Load ??= new NetLoad(this);
        simulation.IsTraced = true;
        return Load[bit];
    }

    /// <summary>From now on, values reach the pins bit by bit, each with its path. Called once, when the run starts.</summary>
    public void Trace()
    {
        tracedBits = [.. Enumerable.Range(0, Width).Select(bit => new TracedBit(simulation, this, bit))];
        foreach (var tap in taps)
        {
            for (var bit = 0; bit < tap.Width; bit++)
            {
                tracedBits[tap.Offset + bit].Connect(tap.Pin, tap.PinOffset + bit);
            }
        }
    }

    public TracedBit? TracedBitAt(int bit) => tracedBits?[bit];

    public void Wake() => workList.Mark(index);

    public IEnumerable<Driver> PullsOn(int bit) => PullSources(bit).Select(source => source.Driver);

    /// <summary>A strong driver of a bit other than the given one.</summary>
    public Driver? HolderOf(int bit, Driver other)
    {
        foreach (ref readonly var source in sources.AsSpan())
        {
            if (source.Strength == Strength.Strong && source.Driver != other && source.Value.Slice(bit, 1) != Logic.Z)
            {
                return source.Driver;
            }
        }

        return null;
    }

    /// <summary>What a bit is when no strong driver holds it.</summary>
    public Logic RestingLevel(int bit)
    {
        var level = Logic.Z;
        foreach (var source in PullSources(bit))
        {
            var pull = source.Value.Slice(bit, 1);
            if (level != Logic.Z && level != pull)
            {
                return Logic.X;
            }

            level = pull;
        }

        return level;
    }

    private IEnumerable<Source> PullSources(int bit) =>
        sources.Where(source => source.Strength == Strength.Weak && source.Value.Slice(bit, 1) != Logic.Z);

    private void UpdateTracedBits(TracedBit[] bits, Logic resolved)
    {
        foreach (ref var source in sources.AsSpan())
        {
            var before = source.Traced;
            source.Traced = source.Value;
            for (var changed = source.Value.Differences(before); changed != 0; changed &= changed - 1)
            {
                var bit = BitOperations.TrailingZeroCount(changed);
                bits[bit].Drive(source.Driver, before.Slice(bit, 1), source.Value.Slice(bit, 1), resolved.Slice(bit, 1), pendingSlope);
            }
        }

        var value = Logic.Low;
        for (var bit = 0; bit < bits.Length; bit++)
        {
            value = value.With(bit, 1, bits[bit].Publish(resolved.Slice(bit, 1)));
        }

        if (value != Value)
        {
            Value = value;
            Changes++;
        }
    }
}
