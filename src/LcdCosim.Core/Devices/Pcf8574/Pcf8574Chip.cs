using System.Numerics;
using LcdCosim.Board;
using LcdCosim.Buses.Hosting;
using LcdCosim.Buses.I2c;
using LcdCosim.Chips;
using LcdCosim.Chips.Blocks;
using LcdCosim.Findings;
using LcdCosim.Kernel;

namespace LcdCosim.Devices.Pcf8574;

/// <summary>A PCF8574 or PCF8574A. It has no registers: a written byte goes to its port, and a read gives the port's pins.</summary>
internal sealed class Pcf8574Chip : Controller, IBusTarget
{
    /// <summary>Fewer pulses than this on one bit may be a backlight that is switched.</summary>
    private const int PulsesOfAStrobe = 4;

    private static readonly Logic AllHigh = new(byte.MaxValue);

    private readonly I2cPort bus;
    private readonly Pin port;
    private readonly Driver lowSide;
    private readonly Duration outputDelay;
    private readonly OpenDrainOutput? interrupt;

    // For each bit, how often a byte has lowered it and changed no other.
    private readonly long[] lonePulses = new long[8];
    private Logic latched = AllHigh;
    private Logic lastSeen = AllHigh;
    private Instant settledAt;

    public Pcf8574Chip(ChipModel model, Socket socket)
        : base(model, socket, resetPin: null)
    {
        bus = (I2cPort)Port;
        bus.Acknowledging += Output;
        port = Listen("P", socket.WireOrOpen("P"));
        lowSide = socket.Output("P");
        lowSide.IsOpenDrain = true;
        outputDelay = lowSide.PickLag(Bus.Table.Delays[0].Spread(BusBand));
        PullUps.Add(socket, "P", new Spread<double>(5e3));
        interrupt = socket.IsWired("INT") ? new OpenDrainOutput(Simulation, $"{Name}.INT", socket.Wire("INT")) : null;
    }

    /// <summary>It needs no recorded clock, so a check may run on after the recording, until the picture is there.</summary>
    public override bool IsSelfClocked => true;

    bool IBusTarget.HasControlByte => false;

    IPortCoder? IBusTarget.Coder => Backpack;

    bool IBusTarget.TakesText => Backpack?.Controller.Model.TakesText == true;

    /// <summary>Ask for it only once every chip is built.</summary>
    private Backpack? Backpack => field ??= Backpack.On(port.Wire, Socket.Circuit.Parts.OfType<Controller>());

    public override Instant EndStimulus() => Instant.Max(Now, settledAt);

    public override void FinishPins()
    {
        base.FinishPins();
        CheckAddress();
        CheckAnswers();
        AddressChoice.ReportRivals(this, bus);
        CheckPinOut();
    }

    /// <summary>All ports are high at power-on (page 7).</summary>
    protected override void Reset()
    {
        latched = AllHigh;
        lastSeen = AllHigh;
        lowSide.CancelPlanned();
        lowSide.Set(Logic.AllZ(8));
    }

    protected override void WriteData(Logic value)
    {
        Journal.Record(TransferKind.Data, value, "Port write");
        var fallen = latched.Differences(value) & latched.Ones;
        if (BitOperations.PopCount(latched.Differences(value)) == 1 && fallen != 0)
        {
            lonePulses[BitOperations.TrailingZeroCount(fallen)]++;
        }

        latched = value;
    }

    protected override void WriteCommand(byte value) => throw new InvalidOperationException("A plain I2C port gives only data.");

    protected override Logic PeekData() => port.Value;

    protected override void ReadData(Logic value)
    {
        Journal.Record(TransferKind.Read, value, "Port read");
        lastSeen = value;
        FollowInterrupt();
    }

    protected override void EvaluateOtherPins()
    {
        if (port.Changed)
        {
            // The port's own change is no news.
            lastSeen = Now <= settledAt ? port.Value : lastSeen;
            FollowInterrupt();
        }
    }

    private void FollowInterrupt() => interrupt?.SendAfter(Duration.Zero, Logic.Of(port.Value == lastSeen));

    /// <summary>A byte reaches the port after the rise of its acknowledge clock (page 8).</summary>
    private void Output()
    {
        lowSide.SetAfter(outputDelay, latched.Merged(Logic.AllZ(8), latched.Ones));
        settledAt = Now + outputDelay;
        lastSeen = port.Value;
        FollowInterrupt();
    }

    private void CheckAddress()
    {
        if (Journal.Count > 0 || bus.Addresses.Seen is not [var busiest, ..] || busiest.Address == bus.Address)
        {
            return;
        }

        var sent = busiest.Address;
        var remedy = $"Send to {bus.Address:X2}h.";
        if (sent == bus.Address << 1)
        {
            remedy += $" {sent:X2}h is that address with its write bit, and the program needs the 7-bit form.";
        }
        else if (AddressChoice.IsPossible(sent))
        {
            remedy += $" If the board's is {sent:X2}h, give that as 'address': a PCF8574 has 20h to 27h, and a PCF8574A 38h to 3Fh.";
        }

        var message = $"Nothing goes to the expander's 7-bit address, {bus.Address:X2}h. The commonest address is {sent:X2}h.";
        Findings.Warning(Codes.WrongAddress, message, remedy);
    }

    /// <summary>The model takes every byte for its address. If the real part never answered, the real display got none of them.</summary>
    private void CheckAnswers()
    {
        var wasRefused = Findings.Log.All.Any(finding => finding.Part == Name && finding.Code == Codes.NoAcknowledge);
        if (wasRefused && bus.Address is { } address && bus.Addresses[address].Acknowledged == 0)
        {
            Findings.Uncertain(
                Codes.NoAcknowledge,
                $"Nothing in the recording ever acknowledges {address:X2}h, so a real display got none of what the picture shows.",
                "Backpacks are sold at 27h and at 3Fh: scan the bus. If the dump is of a controller alone, waive no-acknowledge.");
        }
    }

    /// <summary>Every program ends a strobe by lowering E alone. So the bit that does that most is the one that it takes for E.</summary>
    private void CheckPinOut()
    {
        var strobed = Array.IndexOf(lonePulses, lonePulses.Max());
        var pulses = lonePulses[strobed];
        if (Backpack is not { } backpack || pulses < PulsesOfAStrobe || pulses <= 2 * lonePulses[backpack.Enable])
        {
            return;
        }

        var known = strobed switch
        {
            2 => "That is the usual pin-out, which a module has with 'pinout: standard'.",
            4 => "That is the pin-out of mjkdz and GY boards, which a module has with 'pinout: mjkdz'.",
            _ => "For such a board, change the wiring in a copy of the module's file.",
        };
        Findings.Error(
            Codes.PinOut,
            $"The program pulses P{strobed} as it would E, but E of {backpack.Controller.Name} is on P{backpack.Enable}. "
                + "So it is written for another maker's backpack.",
            $"Give the program the pin-out of the board. {known}");
    }
}
