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
    }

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
        var end = Strobe(writeStrobe, timing.Strobe, isCommand, readNotWrite: Logic.Low);
        data.SetAfter(end - timing.DataSetup, new Logic(value));
        if (timing.DataHold is { } hold)
        {
            data.SetAfter(end + hold, Released);
        }

        return timing.WriteLength;
    }

    public override Duration Read(bool isCommand, bool isLast)
    {
        data.Set(Released);
        var strobe = readStrobe ?? throw new InvalidOperationException($"{Name} has no read strobe.");
        var end = Strobe(strobe, timing.ReadStrobe, isCommand, readNotWrite: Logic.High);
        sample.RingAfter(end);
        return timing.ReadLength;
    }

    /// <summary>Plans the address and the strobe of one transfer, and gives the time at which the strobe ends.</summary>
    private Duration Strobe(Driver strobe, Duration width, bool isCommand, Logic readNotWrite)
    {
        var addressed = timing.Lead - timing.Setup;
        var end = timing.Lead + width;
        SetSelects(addressed, Logic.Low);
        register.SetAfter(addressed, RegisterLevel(isCommand));
        direction?.SetAfter(addressed, readNotWrite);
        strobe.SetAfter(timing.Lead, strobeActive);
        strobe.SetAfter(end, strobeIdle);
        SetSelects(end + timing.Hold, Logic.High);
        return end;
    }
}
