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
        var (pull, mask) = (default(Pull), Logic.Mask(Width));
        foreach (ref readonly var source in sources.AsSpan())
        {
            if (source.Driver != except && source.Strength == strength)
            {
                pull.Add(source.Value, mask);
            }
        }

        return new Logic(pull.Up, mask & ~(pull.Up ^ pull.Down));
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
        var strong = default(Pull);
        var weak = default(Pull);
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
                    return source.Value;
            }
        }

        var fought = strong.Shared & strong.Up & strong.Down;
        if ((fought != 0) != (contention is not null))
        {
            TrackContention(fought);
        }

        var free = mask & ~(strong.Up | strong.Down);
        var up = strong.Up | (weak.Up & free);
        var down = strong.Down | (weak.Down & free);
        return new Logic(up, mask & ~(up ^ down));
    }

    private void TrackContention(uint fought)
    {
        EndContention();
        if (fought != 0)
        {
            var rivals = sources.Where(source => source.Strength == Strength.Strong && (~source.Value.Floating & fought) != 0);
            contention = new Contention(this, [.. rivals.Select(source => source.Driver.Name).Distinct()], simulation.Now, Instant.Never);
        }
    }

    private readonly record struct Tap(Pin Pin, int Offset, int Width, int PinOffset);

    private struct Source(Driver driver)
    {
        public readonly Driver Driver = driver;
        public readonly Strength Strength = driver.Strength;
        public Logic Value;

        /// <summary>The value that the strands know of.</summary>
        public Logic Traced;
    }

    /// <summary>The bits that drivers of one strength pull up and down. X pulls both ways, Z neither.</summary>
    private struct Pull
    {
        public uint Up;
        public uint Down;
        public uint Shared;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(Logic value, uint mask)
        {
            var down = ~(value.Bits ^ value.Unknown) & mask;
            Shared |= (Up | Down) & (value.Bits | down);
            Up |= value.Bits;
            Down |= down;
        }
    }
}
