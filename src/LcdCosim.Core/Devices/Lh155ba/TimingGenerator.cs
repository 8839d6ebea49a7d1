using LcdCosim.Chips;
using LcdCosim.Chips.Blocks;
using LcdCosim.Devices.Sharp;
using LcdCosim.Findings;
using LcdCosim.Panels;
using LcdCosim.Timing;

namespace LcdCosim.Devices.Lh155ba;

/// <summary>A master's clock, and the LP, FLM and M that it makes from it (sections 2.10, 2.12 and 4.8).</summary>
internal sealed class TimingGenerator
{
    /// <summary>The longest that section 7.2.5 allows.</summary>
    private static readonly Duration UnmeasuredPeriod = Duration.FromMicroseconds(64);

    private readonly Chip chip;
    private readonly Registers registers;
    private readonly Action<bool> clockEdge;
    private readonly LineTimer timer;
    private readonly double clocksPerFrame;
    private readonly EdgeMonitor? ckWidths;
    private readonly SlopeMonitor? ckSlopes;

    public TimingGenerator(Chip chip, Registers registers, Action<bool> clockEdge)
    {
        this.chip = chip;
        this.registers = registers;
        this.clockEdge = clockEdge;
        timer = new LineTimer(Outputs(chip));
        clocksPerFrame = chip.Assumed[Lh155baModel.ClocksPerLine] * DisplayRam.Rows;
        Clock = SharpClock.Of(
            chip,
            ohms => Lh155baModel.OscillatorHertz(chip.Vdd, ohms),
            chip.Assumed[Oscillator.Tolerance],
            UnmeasuredPeriod,
            CountEdge);
        if (Clock.Pin is { } ck)
        {
            chip.Checker.Apply(Lh155baLimits.ClockInput);
            ckWidths = new EdgeMonitor(chip.Checker, ck, Lh155baLimits.Ck);
            ckSlopes = new SlopeMonitor(chip.Checker, Lh155baLimits.ClockSlopes, ck);
        }
    }

    public Oscillator Clock { get; }

    public bool HasOscillator => Clock.Pin is null;

    /// <summary>The frames after which M repeats.</summary>
    public int PolarityPeriod => LineDriveFormulas.PolarityPeriod(registers.Lines, registers.LinesPerTurn ?? registers.Lines);

    public void ApplySettings(bool runs)
    {
        // A lower duty has longer lines, so the frame rate stays the same.
        var clocksPerLine = (int)Math.Round(clocksPerFrame / registers.Lines);
        timer.Timing = new LineTiming(clocksPerLine, registers.Lines, registers.LinesPerTurn);
        Clock.Run(runs);
        if (!runs)
        {
            // HALT inhibits CK, so the host may stop it.
            ckWidths?.Forget();
        }
    }

    public void Evaluate()
    {
        if (ckWidths is not null && Clock.IsRunning)
        {
            ckWidths.Evaluate();
            ckSlopes?.Evaluate(chip);
            Clock.Evaluate();
        }
    }

    private static LineOutputs Outputs(Chip chip)
    {
        var lp = chip.Socket.Output("LP");
        var flm = chip.Socket.Output("FLM");
        var m = chip.Socket.Output("M");
        var outputs = new LineOutputs(lp, flm, m);
        var table = Lh155baLimits.MasterOutputs;
        var band = chip.Checker.Apply(table);
        outputs.FrameMarkerDelay = flm.PickLag(table.Delays[0].Spread(band));
        outputs.PolarityDelay = m.PickLag(table.Delays[1].Spread(band));
        return outputs;
    }

    private void CountEdge(bool level)
    {
        clockEdge(level);
        var startsLine = timer.CountEdge();
        if (startsLine && timer.Line == 0 && registers.LinesPerTurn == 1)
        {
            chip.Findings.Warning(
                Codes.ProhibitedCommand,
                "NLIN is on with the n-line register at 0, which section 4.7 leaves undefined. The model turns M on every line.",
                "Set the register to 1 to 63, for 2 to 64 lines.");
        }
    }
}
