using LcdCosim.Buses.Hosting;
using LcdCosim.Findings;
using LcdCosim.Kernel;

namespace LcdCosim.Buses.I2c;

/// <summary>
/// A processor with an I2C controller. Each step of its program is one frame: START, the address, a control byte, the bytes, STOP.
/// It carries on after a missing acknowledge, so that the rest of the program is still timed.
/// </summary>
internal sealed class I2cHost : Host
{
    private readonly I2cHostTiming timing;
    private readonly IBusTarget chip;
    private readonly Driver clock;
    private readonly Driver data;
    private readonly Pin dataIn;
    private readonly Sampler sampler;
    private int? chosenAddress;
    private IBusTarget target;
    private bool isInFrame;

    // How far from now the edges have been planned.
    private Duration planned;

    public I2cHost(Simulation simulation, HostSetup setup, Wire dataWire, I2cHostTiming timing, IBusTarget chip)
        : base(simulation, setup)
    {
        this.timing = timing;
        this.chip = chip;
        target = chip;
        clock = Outputs["SCL"];
        data = Outputs["SDA"];
        clock.IsOpenDrain = true;
        data.IsOpenDrain = true;
        dataIn = new Pin(this, "SDA", dataWire);
        sampler = new Sampler(this);
    }

    private enum Slot : uint
    {
        ReadBit,
        AddressAcknowledge,
    }


    /// <summary>All that are on an I2C bus of the bench. One that the program chooses may need its bytes in another form.</summary>
    public IReadOnlyList<IBusTarget> Targets { get; init; } = [];

    protected override Duration ShortestByte => (timing.High + timing.Low) * 9;

    private int Address => chosenAddress ?? chip.I2cAddress ?? 0;

    /// <summary>Later frames go to this address. Until one is chosen, the host talks to its chip.</summary>
    public void Choose(int address)
    {
        chosenAddress = address;
        target = Targets.Prepend(chip).FirstOrDefault(other => other.I2cAddress == address) ?? chip;
    }

    public override void Start()
    {
        base.Start();
        clock.Set(Logic.Z);
        data.Set(Logic.Z);
    }

    public override Duration Write(bool isCommand, byte value, bool isLast)
    {
        if (target.Coder is { } coder)
        {
            return WriteAll([.. coder.Strobe(isCommand, value >> 4), .. coder.Strobe(isCommand, value & 0xF)], isLast);
        }

        if (!isInFrame && target.HasControlByte)
        {
            PlanControl(isCommand, reads: false);
        }

        return WriteRaw(value, isLast);
    }

    public override Duration WriteNibble(int nibble) =>
        target.Coder is { } coder ? WriteAll([.. coder.Strobe(isCommand: true, nibble)], isLast: true) : base.WriteNibble(nibble);

    /// <summary>Starts the write of a byte with no control byte before it.</summary>
    public Duration WriteRaw(byte value, bool isLast) => WriteAll([value], isLast);

    public override Duration Read(bool isCommand, bool isLast)
    {
        if (!isInFrame)
        {
            if (target.HasControlByte)
            {
                PlanControl(isCommand, reads: true);
            }

            PlanAddress(isRead: true);
        }

        for (var bit = 0; bit < 8; bit++)
        {
            PlanBit(isHigh: true, Slot.ReadBit);
        }

        // The host acknowledges each byte but the last, which tells the chip to stop sending.
        PlanBit(isHigh: isLast);
        return EndPlan(isLast);
    }

    private Duration WriteAll(ReadOnlySpan<byte> values, bool isLast)
    {
        if (!isInFrame)
        {
            PlanAddress(isRead: false);
        }

        foreach (var value in values)
        {
            PlanByte(value);
        }

        return EndPlan(isLast);
    }

    private void PlanControl(bool isCommand, bool reads)
    {
        PlanAddress(isRead: false);
        PlanByte(new ControlByte(Continues: false, RegisterLevel(isCommand).IsHigh, reads).Value);
    }

    /// <summary>A START, or within a frame a repeated START, and then the address.</summary>
    private void PlanAddress(bool isRead)
    {
        if (isInFrame)
        {
            PlanRise(isDataHigh: true);
            planned += timing.StartSetup;
        }

        isInFrame = true;
        data.SetAfter(planned, Logic.Low);
        planned += timing.StartHold;
        clock.SetAfter(planned, Logic.Low);
        PlanByte((Address << 1) | (isRead ? 1 : 0), Slot.AddressAcknowledge);
    }

    private void PlanByte(int value, Slot? acknowledge = null)
    {
        for (var bit = 7; bit >= 0; bit--)
        {
            PlanBit(((value >> bit) & 1) != 0);
        }

        PlanBit(isHigh: true, acknowledge);
    }

    private void PlanBit(bool isHigh, Slot? slot = null)
    {
        PlanRise(isHigh);
        planned += timing.High;
        clock.SetAfter(planned, Logic.Low);
        if (slot is { } sampled)
        {
            sampler.Plan(planned, sampled);
        }
    }

    private void PlanRise(bool isDataHigh)
    {
        planned += timing.Low;
        data.SetAfter(planned - timing.DataSetup, isDataHigh ? Logic.Z : Logic.Low);
        clock.SetAfter(planned, Logic.Z);
    }

    /// <summary>Gives the length of all that has been planned.</summary>
    private Duration EndPlan(bool stops)
    {
        if (stops)
        {
            PlanRise(isDataHigh: false);
            planned += timing.StopSetup;
            data.SetAfter(planned, Logic.Z);
            planned += timing.BusFree;
            isInFrame = false;
        }

        var length = planned;
        planned = Duration.Zero;
        return length;
    }

    private void Sample(Slot slot)
    {
        var bit = OpenDrainLine.Sensing(dataIn.Sampled);
        if (slot == Slot.ReadBit)
        {
            // The top bit comes first, so each is shifted in at the bottom.
            LastRead = bit.With(1, 7, LastRead.Slice(0, 7));
        }
        else if (!bit.IsLow)
        {
            Findings.Error(
                Codes.NoAcknowledge,
                $"Nothing acknowledges the address {Address:X2}h.",
                "Check the 7-bit address against the chip's address pins, and the wiring of SCL and SDA.");
        }
    }

    /// <summary>Reads SDA just before SCL falls. Unlike an alarm, it can be set for several times at once.</summary>
    private sealed class Sampler(I2cHost host) : EventTarget(host.Simulation)
    {
        public void Plan(Duration after, Slot slot) => Schedule(after, bits: (uint)slot);

        public override void Fire(in Event due) => host.Sample((Slot)due.Bits);
    }
}

/// <summary>Picks the 7-bit address that later frames go to.</summary>
internal sealed record ChooseAddress(int Address) : Step
{
    public override Duration? Perform(Host host, long done)
    {
        ((I2cHost)host).Choose(Address);
        return null;
    }
}

/// <summary>A frame of exactly these bytes after the address: for control bytes of one's own, or for another kind of chip.</summary>
internal sealed record SendFrame(byte[] Bytes) : Step
{
    public override Duration? Perform(Host host, long done) =>
        done < Bytes.Length ? ((I2cHost)host).WriteRaw(Bytes[done], isLast: done == Bytes.Length - 1) : null;

    public override double MinSeconds(double secondsPerByte) => Bytes.Length * secondsPerByte;
}
