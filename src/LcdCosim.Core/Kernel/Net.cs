using System.Runtime.CompilerServices;

namespace LcdCosim.Kernel;

internal enum Strength
{
    /// <summary>A pull-up or pull-down, which any other driver overrides.</summary>
    Weak,

    Strong,

    /// <summary>A recording, which is the truth about its net: other drivers are ignored.</summary>
    Recorded,
}

/// <summary>Strong drivers that disagreed on a net.</summary>
internal sealed record Contention(Net Net, IReadOnlyList<string> Drivers, Instant From, Instant To);

/// <summary>One or more wires of the board, with any number of drivers and pins.</summary>
internal sealed partial class Net
{
    private readonly Simulation simulation;
    private readonly WorkList<Net> workList;
    private readonly int index;
    private Source[] sources = [];
    private Tap[] taps = [];
    private Duration pendingSlope;
    private Contention? contention;

    public Net(Simulation simulation, string name, int width = 1)
    {
        this.simulation = simulation;
        Name = name;
        Width = width;
        Value = Logic.AllX(width);
        workList = simulation.NetsToUpdate;
        index = workList.Register(this);
        workList.Mark(index);
    }

    /// <summary>Raised when a driver has changed, before the pins see it.</summary>
    public event Action? Updating;

    public string Name { get; }

    public int Width { get; }

    /// <summary>The value that the pins see.</summary>
    public Logic Value { get; private set; }

    public long Changes { get; private set; }

    public IEnumerable<Driver> Drivers => sources.Select(source => source.Driver);

    public IEnumerable<string> DriverNames(Strength strength) =>
        Drivers.Where(driver => driver.Strength == strength).Select(driver => driver.Name);

    /// <summary>What the drivers of one strength give together, without one of them and before any delay.</summary>
    public Logic DrivenBy(Strength strength, Driver except)
    {
        var levels = default(DrivenLevels);
        var mask = Logic.Mask(Width);
        foreach (ref readonly var source in sources.AsSpan())
        {
            if (source.Driver != except && source.Strength == strength)
            {
                levels.Add(source.Value, mask);
            }
        }

        return LogicOf(levels.Up, levels.Down, mask);
    }

    public int AddSource(Driver driver)
    {
        sources = [.. sources, new Source(driver) { Value = Logic.AllZ(Width), Traced = Logic.AllZ(Width) }];
        return sources.Length - 1;
    }

    public void AddTap(Pin pin, Slice slice, int pinOffset) => taps = [.. taps, new Tap(pin, slice.Offset, slice.Width, pinOffset)];

    public void Drive(int source, int offset, int width, Logic value, Duration slope) =>
        Drive(source, sources[source].Value.With(offset, width, value), slope);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Drive(int source, Logic value, Duration slope)
    {
        sources[source].Value = value;
        pendingSlope = Duration.Max(pendingSlope, slope);
        workList.Mark(index);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Update()
    {
        Updating?.Invoke();
        var resolved = sources is [var only] ? only.Value : Resolve();
        if (tracedBits is null)
        {
            Deliver(resolved, pendingSlope);
        }
        else
        {
            UpdateTracedBits(tracedBits, resolved);
        }

        pendingSlope = Duration.Zero;
    }

    public void EndContention()
    {
        if (contention is not null && contention.From < simulation.Now)
        {
            simulation.Report(contention with { To = simulation.Now });
        }

        contention = null;
    }

    /// <summary>A bit that is driven one way has that level. Driven both ways it is X, and driven neither way it is Z.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Logic LogicOf(uint up, uint down, uint mask) => new(up, mask & ~(up ^ down));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Deliver(Logic value, Duration slope)
    {
        if (value == Value)
        {
            return;
        }

        Value = value;
        Changes++;
        foreach (ref readonly var tap in taps.AsSpan())
        {
            tap.Pin.Receive(tap.PinOffset, tap.Width, tap.Width == Width ? value : value.Slice(tap.Offset, tap.Width), slope);
        }
    }

    private Logic Resolve()
    {
        var strong = default(DrivenLevels);
        var weak = default(DrivenLevels);
        var mask = Logic.Mask(Width);
        foreach (ref readonly var source in sources.AsSpan())
        {
            switch (source.Strength)
            {
                case Strength.Strong:
                    strong.Add(source.Value, mask);
                    break;
                case Strength.Weak:
                    weak.Add(source.Value, mask);
                    break;
                default:
                    // A recording overrides every other driver.
                    return source.Value;
            }
        }

        // A lone driver of X also drives both ways, but contends with nobody.
        var contended = strong.DrivenTwice & strong.Up & strong.Down;
        if ((contended != 0) != (contention is not null))
        {
            TrackContention(contended);
        }

        // The pulls decide only the bits that no strong driver holds.
        var free = mask & ~(strong.Up | strong.Down);
        var up = strong.Up | (weak.Up & free);
        var down = strong.Down | (weak.Down & free);
        return LogicOf(up, down, mask);
    }

    private void TrackContention(uint contended)
    {
        EndContention();
        if (contended != 0)
        {
            var rivals = sources.Where(source => source.Strength == Strength.Strong && (~source.Value.Floating & contended) != 0);
            contention = new Contention(this, [.. rivals.Select(source => source.Driver.Name).Distinct()], simulation.Now, Instant.Never);
        }
    }

    /// <summary>Some bits of the net, and the bits of a pin that read them.</summary>
    private readonly record struct Tap(Pin Pin, int Offset, int Width, int PinOffset);

    /// <summary>What one driver puts on the net.</summary>
    private struct Source(Driver driver)
    {
        public readonly Driver Driver = driver;
        public readonly Strength Strength = driver.Strength;
        public Logic Value;

        /// <summary>The value that the traced bits were last told of.</summary>
        public Logic Traced;
    }

    /// <summary>The bits that drivers of one strength drive up and down. X drives both ways, Z neither.</summary>
    private struct DrivenLevels
    {
        public uint Up;
        public uint Down;
        public uint DrivenTwice;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(Logic value, uint mask)
        {
            var down = ~(value.Bits ^ value.Unknown) & mask;
            DrivenTwice |= (Up | Down) & (value.Bits | down);
            Up |= value.Bits;
            Down |= down;
        }
    }
}
