using LcdCosim.Buses.Hosting;
using LcdCosim.Kernel;

namespace LcdCosim.Buses.Parallel;

/// <summary>A processor with an 80-family bus (WR and RD) or a 68-family bus (RW and E).</summary>
internal sealed class ParallelHost : Host
{
    private static readonly Logic Released = Logic.AllZ(8);

    private readonly ParallelHostTiming timing;
    private readonly Driver register;
    private readonly Driver? direction;
    private readonly Driver writeStrobe;
    private readonly Driver? readStrobe;
    private readonly Driver data;
    private readonly Alarm sample;
    private readonly Alarm sampleLowHalf;
    private readonly Logic strobeActive;
    private readonly Logic strobeIdle;

    public ParallelHost(Simulation simulation, HostSetup setup, BusKind kind, Wire dataWire, ParallelHostTiming timing)
        : base(simulation, setup)
    {
        this.timing = timing;
        var is68 = kind == BusKind.Motorola68;
        strobeActive = is68 ? Logic.High : Logic.Low;
        strobeIdle = is68 ? Logic.Low : Logic.High;
        register = Outputs[RegisterPin];
        direction = Outputs.GetValueOrDefault("RW");
        writeStrobe = Outputs[is68 ? "E" : "WR"];
        readStrobe = Outputs.GetValueOrDefault(is68 ? "E" : "RD");
        data = Outputs["D"];
        var dataIn = new Pin(this, "D", dataWire);
        sample = new Alarm(simulation, () => LastRead = dataIn.Sampled);
        sampleLowHalf = new Alarm(simulation, () => LastRead = LastRead.With(0, 4, dataIn.Sampled.Slice(4, 4)));
    }

    /// <summary>Whether each byte goes over D7 to D4 in two halves, the top one first.</summary>
    public bool HasFourBits { get; init; }

    protected override Duration ShortestByte => Duration.Min(timing.WriteLength, timing.ReadLength);

    public override void Start()
    {
        base.Start();
        writeStrobe.Set(strobeIdle);
        readStrobe?.Set(strobeIdle);
        data.Set(Released);
    }

    public override Duration Write(bool isCommand, byte value, bool isLast)
    {
        if (!HasFourBits)
        {
            return PlanWrite(Duration.Zero, isCommand, new Logic(value));
        }

        var half = PlanWrite(Duration.Zero, isCommand, OnTopPins(value >> 4));
        return half + PlanWrite(half, isCommand, OnTopPins(value & 0xF));
    }

    public override Duration WriteNibble(int nibble) => PlanWrite(Duration.Zero, isCommand: true, OnTopPins(nibble));

    public override Duration Read(bool isCommand, bool isLast)
    {
        data.Set(Released);
        var strobe = readStrobe ?? throw new InvalidOperationException($"{Name} has no read strobe.");
        sample.RingAfter(Strobe(Duration.Zero, strobe, timing.ReadStrobe, isCommand, readNotWrite: Logic.High));
        var length = timing.ReadLength;
        if (HasFourBits)
        {
            sampleLowHalf.RingAfter(Strobe(length, strobe, timing.ReadStrobe, isCommand, readNotWrite: Logic.High));
            length *= 2;
        }

        // A read of the status leaves a chip nothing to do.
        return isCommand ? length : length + timing.Gap;
    }

    private static Logic OnTopPins(int nibble) => Released.With(4, 4, new Logic((uint)nibble));

    /// <summary>Plans one strobe of a write from a given time on, and gives its length.</summary>
    private Duration PlanWrite(Duration from, bool isCommand, Logic value)
    {
        var end = Strobe(from, writeStrobe, timing.Strobe, isCommand, readNotWrite: Logic.Low);
        data.SetAfter(end - timing.DataSetup, value);
        if (timing.DataHold is { } hold)
        {
            data.SetAfter(end + hold, Released);
        }

        return timing.WriteLength + timing.Gap;
    }

    /// <summary>Plans the address and the strobe of one transfer, and gives the time at which the strobe ends.</summary>
    private Duration Strobe(Duration from, Driver strobe, Duration width, bool isCommand, Logic readNotWrite)
    {
        var start = from + timing.Lead;
        var addressed = start - timing.Setup;
        var end = start + width;
        SetSelects(addressed, Logic.Low);
        register.SetAfter(addressed, RegisterLevel(isCommand));
        direction?.SetAfter(addressed, readNotWrite);
        strobe.SetAfter(start, strobeActive);
        strobe.SetAfter(end, strobeIdle);
        SetSelects(end + timing.Hold, Logic.High);
        return end;
    }
}
