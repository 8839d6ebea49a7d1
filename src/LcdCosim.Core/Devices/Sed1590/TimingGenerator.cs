using LcdCosim.Board;
using LcdCosim.Chips;
using LcdCosim.Chips.Blocks;
using LcdCosim.Findings;
using LcdCosim.Input;
using LcdCosim.Kernel;
using LcdCosim.Panels;

namespace LcdCosim.Devices.Sed1590;

/// <summary>A master's clock and display control. After a fall of CL, it sets CA, FR, F1 and F2 for the next fall.</summary>
internal sealed class TimingGenerator
{
    private const double SlowestOscillator = 1e3;
    private const double FastestOscillator = 1e6;

    private readonly Chip chip;
    private readonly Registers registers;
    private readonly MasterClock clock;
    private readonly Driver cl;
    private readonly Driver doff;
    private readonly (Driver Pin, Duration Delay) ca;
    private readonly (Driver Pin, Duration Delay) fr;
    private readonly (Driver Pin, Duration Delay) f1;
    private readonly (Driver Pin, Duration Delay) f2;
    private readonly Duration pulseWidth;
    private Instant settledAt;
    private bool hasBeenTooFast;
    private int clocks;
    private int group;
    private int field;
    private int selectionsSinceTurn;
    private bool polarity;
    private bool firstPolarityOfFrame;

    public TimingGenerator(Chip chip, Registers registers)
    {
        this.chip = chip;
        this.registers = registers;
        var (socket, simulation) = (chip.Socket, chip.Simulation);
        (cl, doff) = (socket.Output("CL"), socket.Output("DOFF"));
        pulseWidth = Sed1590Limits.ClockWidth.In(simulation);
        ca = (socket.Output("CA"), Sed1590Limits.FieldDelay.In(simulation));
        fr = (socket.Output("FR"), Sed1590Limits.PolarityDelay.In(simulation));
        f1 = (socket.Output("F1"), Sed1590Limits.PatternDelay.In(simulation));
        f2 = (socket.Output("F2"), Sed1590Limits.PatternDelay.In(simulation));
        clock = !socket.Wires.ContainsKey("OSC1")
            ? new MasterClock(simulation, new Spread<double>(OscillatorHertz(socket)), Step)
            : new MasterClock(simulation, chip.Listen("OSC1"), Duration.Zero, Step);
        cl.Set(Logic.Low);
        Announce(fall: null);
    }

    public bool HasOscillator => clock.Pin is null;

    public void Evaluate() => clock.Evaluate();

    public void ApplySettings()
    {
        clock.Run(!registers.IsAsleep);
        doff.Set(Logic.Of(registers.IsShowing));
    }

    /// <summary>f = 1 / (2.2 C R).</summary>
    private static double OscillatorHertz(Socket socket)
    {
        var (ohms, farads) = (socket.OhmsBetween("OSC1", "OSC3"), socket.FaradsBetween("OSC1", "OSC2"));
        var lacksResistor = ohms is 0 or double.PositiveInfinity;
        if (lacksResistor || farads == 0)
        {
            var lacking = lacksResistor ? "resistor from OSC1 to OSC3" : "capacitor from OSC1 to OSC2";
            throw socket.Place.Error(
                $"The oscillator of {socket.Name} has no {lacking}.",
                "Wire 100 pF and 189 kΩ for 24 kHz, use 'circuit: recommended', or drive OSC1 from a clock.");
        }

        var hertz = 1 / (2.2 * farads * ohms);
        return hertz is >= SlowestOscillator and <= FastestOscillator
            ? hertz
            : throw socket.Place.Error(
                $"The oscillator of {socket.Name} would run at {Quantity.Format(hertz, Unit.Hertz)}, beyond the limit of 1 kHz to 1 MHz.",
                "Choose R and C for f = 1 / (2.2 C R): 100 pF and 189 kΩ give 24 kHz.");
    }

    private void Step(bool level)
    {
        if (!level || ++clocks < registers.ClockDivider)
        {
            return;
        }

        clocks = 0;
        if (chip.Now <= settledAt)
        {
            ReportTooFast();
            return;
        }

        cl.Set(Logic.High);
        cl.SetAfter(pulseWidth, Logic.Low);
        Advance();
        Announce(fall: pulseWidth);
    }

    private void Advance()
    {
        if (++selectionsSinceTurn >= registers.PolarityInterval)
        {
            (polarity, selectionsSinceTurn) = (!polarity, 0);
        }

        if (++group < registers.Groups)
        {
            return;
        }

        (group, field) = (0, (field + 1) % MultiLine.Patterns);
        if (field == 0)
        {
            firstPolarityOfFrame = !firstPolarityOfFrame;
            (polarity, selectionsSinceTurn) = (firstPolarityOfFrame, 0);
        }
    }

    /// <summary>Sets the outputs, each its delay after a fall of CL that is so far off, or with null at once.</summary>
    private void Announce(Duration? fall)
    {
        void Set((Driver Pin, Duration Delay) output, bool level)
        {
            var wait = fall + output.Delay ?? Duration.Zero;
            settledAt = Instant.Max(settledAt, chip.Now + wait);
            output.Pin.SetAfter(wait, Logic.Of(level));
        }

        var pattern = (field + (group / registers.PatternInterval ?? 0)) % MultiLine.Patterns;
        Set(ca, group == 0);
        Set(fr, polarity);
        Set(f2, pattern < 2);
        Set(f1, pattern % 2 == 0);
    }

    private void ReportTooFast()
    {
        if (!hasBeenTooFast)
        {
            hasBeenTooFast = true;
            chip.Findings.Error(
                Codes.ClockRange,
                "The next pulse on CL is due before the last one and its output delays have ended. The model leaves it out.",
                "Slow the clock on OSC1, or divide it further with CKSET. The datasheet's 24 kHz / 2 gives 60 Hz at 200 lines.");
        }
    }
}
