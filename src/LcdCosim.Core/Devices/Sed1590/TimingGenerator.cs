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
    private readonly Oscillator clock;
    private readonly Driver cl;
    private readonly Driver doff;
    private readonly DelayedOutput ca;
    private readonly DelayedOutput fr;
    private readonly DelayedOutput f1;
    private readonly DelayedOutput f2;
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
        var socket = chip.Socket;
        var simulation = chip.Simulation;
        cl = socket.Output("CL");
        cl.IsFreeRunning = true;
        doff = socket.Output("DOFF");
        pulseWidth = Sed1590Limits.ClockWidth.In(simulation);
        ca = new DelayedOutput(socket.Output("CA"), Sed1590Limits.FieldDelay.In(simulation));
        fr = new DelayedOutput(socket.Output("FR"), Sed1590Limits.PolarityDelay.In(simulation));
        f1 = new DelayedOutput(socket.Output("F1"), Sed1590Limits.PatternDelay.In(simulation));
        f2 = new DelayedOutput(socket.Output("F2"), Sed1590Limits.PatternDelay.In(simulation));
        clock = !socket.Wires.ContainsKey("OSC1")
            ? new Oscillator(simulation, new Spread<double>(OscillatorHertz(socket)), Step)
            : new Oscillator(simulation, chip.Listen("OSC1"), Duration.Zero, Step);
        cl.Set(Logic.Low);
        SetScanOutputs(untilFall: null);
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
        var ohms = socket.OhmsBetween("OSC1", "OSC3");
        var farads = socket.FaradsBetween("OSC1", "OSC2");
        var lacksResistor = ohms is 0 or double.PositiveInfinity;
        if (lacksResistor || farads == 0)
        {
            var lacking = lacksResistor ? "resistor from OSC1 to OSC3" : "capacitor from OSC1 to OSC2";
            throw socket.Place.Error(
                $"The oscillator of {socket.Name} has no {lacking}.",
                "Wire 100 pF and 189 kΩ for 24 kHz, use 'circuit: recommended', or drive OSC1 from a clock.");
        }

        var hertz = 1 / (2.2 * farads * ohms);
        if (hertz is < SlowestOscillator or > FastestOscillator)
        {
            throw socket.Place.Error(
                $"The oscillator of {socket.Name} would run at {Quantity.Format(hertz, Unit.Hertz)}, beyond the limit of 1 kHz to 1 MHz.",
                "Choose R and C for f = 1 / (2.2 C R): 100 pF and 189 kΩ give 24 kHz.");
        }

        return hertz;
    }

    private void Step(bool level)
    {
        if (!level)
        {
            return;
        }

        clocks++;
        if (clocks < registers.ClockDivider)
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
        SetScanOutputs(untilFall: pulseWidth);
    }

    /// <summary>Moves to the next selection. A field selects every group once, and a frame is four fields.</summary>
    private void Advance()
    {
        selectionsSinceTurn++;
        if (selectionsSinceTurn >= registers.PolarityInterval)
        {
            SetPolarity(!polarity);
        }

        group++;
        if (group < registers.Groups)
        {
            return;
        }

        group = 0;
        field = (field + 1) % MultiLine.Patterns;
        if (field == 0)
        {
            firstPolarityOfFrame = !firstPolarityOfFrame;
            SetPolarity(firstPolarityOfFrame);
        }
    }

    private void SetPolarity(bool level)
    {
        polarity = level;
        selectionsSinceTurn = 0;
    }

    /// <summary>Each output changes its own delay after the coming fall of CL. With none coming, as at power-up, all do at once.</summary>
    private void SetScanOutputs(Duration? untilFall)
    {
        void Set(DelayedOutput output, bool level)
        {
            var wait = untilFall is null ? Duration.Zero : untilFall.Value + output.Delay;
            settledAt = Instant.Max(settledAt, chip.Now + wait);
            output.Pin.SetAfter(wait, Logic.Of(level));
        }

        var stepsInField = registers.PatternInterval is { } interval ? group / interval : 0;
        var pattern = (field + stepsInField) % MultiLine.Patterns;
        Set(ca, group == 0);
        Set(fr, polarity);

        // Patterns 0 to 3 are (F2, F1) = 11, 10, 01, 00.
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

    private readonly record struct DelayedOutput(Driver Pin, Duration Delay);
}
