using System.Runtime.CompilerServices;
using LcdCosim.Kernel.Tracing;

namespace LcdCosim.Kernel;

/// <summary>An output of a part. It starts at Z.</summary>
internal sealed class Driver : EventTarget
{
    private readonly Stub[] stubs;
    private readonly Wire wire;
    private readonly int wholeNetSource;

    // The short way to the net, which most drivers can take. It is null while the driver is cut.
    private Net? wholeNet;
    private Logic? cutTo;
    private long latestScheduled;
    private long cancelledThrough;

    public Driver(Simulation simulation, string name, Wire wire, Strength strength = Strength.Strong)
        : base(simulation)
    {
        this.wire = wire;
        Name = name;
        Strength = strength;
        Width = wire.Width;
        Value = Logic.AllZ(Width);

        // Slices of one net share a source, so that a recording can drive scattered bits of it.
        var sources = wire.Layout.Select(placed => placed.Slice.Net).Distinct().ToDictionary(
            net => net,
            net => net.AddSource(this));
        stubs = [.. wire.Layout.Select(placed => new Stub(placed.Slice, sources[placed.Slice.Net], placed.PinOffset))];
        wholeNet = wire.WholeNet;
        wholeNetSource = stubs[0].Source;
        simulation.Drivers.Add(this);
    }

    /// <summary>Raised when its part takes a bit from low to high while the driver is cut.</summary>
    public event Action? RoseWhileCut;

    public string Name { get; }

    public Strength Strength { get; }

    public int Width { get; }

    /// <summary>What its part has set. That reaches the net unless the driver is cut.</summary>
    public Logic Value { get; private set; }

    /// <summary>When its part first changed a level while the driver was cut, if it ever has.</summary>
    public Instant? FirstLostChange { get; private set; }

    /// <summary>Whether it only pulls low or lets go, and so has no high level of its own.</summary>
    public bool IsOpenDrain { get; set; }

    /// <summary>Whether it only stands for a pin's tie to a level.</summary>
    public bool IsTie { get; init; }

    /// <summary>Whether it follows a clock of its own part, which nothing keeps in step with any other.</summary>
    public bool IsFreeRunning { get; set; }

    /// <summary>Its resistance, with this run's value as its typical figure.</summary>
    public Spread<double>? Ohms { get; set; }

    /// <summary>Whether its part adds its own step to paths and foresees its own changes. Any other driver is a step itself.</summary>
    public bool IsGlue { get; init; }

    /// <summary>Set for a clock whose frequency is a range.</summary>
    public PeriodTolerance? PeriodTolerance { get; init; }

    /// <summary>The path of the edge that its changes answer, if any.</summary>
    public int Path { get; set; }

    public DelayFigure Lag { get; private set; } = DelayFigure.None;

    /// <summary>Picks the delay after which its part makes each change, and makes that a step of the change's path.</summary>
    public Duration PickLag(Spread<Duration> spread)
    {
        Lag = Simulation.PickDelay(spread);
        return Lag.Value;
    }

    /// <summary>Which of its bits is on a bit of a net.</summary>
    public int BitOn(Net net, int bit) => wire.IndexOf(new NetBit(net, bit));

    public bool IsOn(NetBit bit) => wire.IndexOf(bit) >= 0;

    /// <summary>What it puts on a bit of a net now.</summary>
    public Logic OutputOn(NetBit bit) => (cutTo ?? Value).Slice(wire.IndexOf(bit), 1);

    /// <summary>Holds the output at this value whatever its part sets, as the loss of its supply does.</summary>
    public void Cut(Logic value)
    {
        cutTo = value;
        wholeNet = null;
        DriveSlices(value, Duration.Zero);
    }

    public void Restore()
    {
        cutTo = null;
        wholeNet = wire.WholeNet;
        DriveSlices(Value, Duration.Zero);
    }

    /// <summary>Drives the value in the next delta cycle. A slope says how long ago the old level was left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(Logic value, Duration slope = default)
    {
        if (value == Value)
        {
            return;
        }

        if (wholeNet is not null)
        {
            wholeNet.Drive(wholeNetSource, value.Slice(0, Width), slope);
        }
        else if (cutTo is null)
        {
            DriveSlices(value, slope);
        }
        else if (Simulation.Now > Instant.Zero)
        {
            NoteLoss(value);
        }

        Value = value;
    }

    /// <summary>Adds a step to the planned waveform. Steps that are planned already stay.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetAfter(Duration wait, Logic value)
    {
        if (wait == Duration.Zero)
        {
            Set(value);
        }
        else
        {
            latestScheduled = Schedule(wait, value);
        }
    }

    public void CancelPlanned() => cancelledThrough = latestScheduled;

    public override void Fire(in Event due)
    {
        if (due.Sequence > cancelledThrough)
        {
            Set(due.Value);
        }
    }

    private void NoteLoss(Logic value)
    {
        FirstLostChange ??= Simulation.Now;
        var wasLow = ~(Value.Bits | Value.Unknown);
        if ((value.Ones & wasLow) != 0)
        {
            RoseWhileCut?.Invoke();
        }
    }

    private void DriveSlices(Logic value, Duration slope)
    {
        foreach (var (slice, source, pinOffset) in stubs)
        {
            slice.Net.Drive(source, slice.Offset, slice.Width, value.Slice(pinOffset, slice.Width), slope);
        }
    }

    private readonly record struct Stub(Slice Slice, int Source, int PinOffset);
}
