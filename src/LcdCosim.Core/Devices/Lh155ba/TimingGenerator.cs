using LcdCosim.Chips;
using LcdCosim.Chips.Blocks;
using LcdCosim.Findings;
using LcdCosim.Kernel;
using LcdCosim.Panels;
using LcdCosim.Timing;

namespace LcdCosim.Devices.Lh155ba;

/// <summary>A master's clock, and the LP, FLM and M that it makes from it (sections 2.10, 2.12 and 4.8).</summary>
internal sealed class TimingGenerator
{
    private readonly Chip chip;
    private readonly Registers registers;
    private readonly Action<bool> clockEdge;
    private readonly Driver lp;
    private readonly Driver flm;
    private readonly Driver m;
    private readonly Duration flmDelay;
    private readonly Duration mDelay;
    private readonly double clocksPerFrame;
    private readonly (EdgeMonitor Widths, SlopeMonitor Slopes)? clockChecks;
    private int halfClocks;
    private int line = DisplayRam.Rows - 1;
    private int linesSinceTurn;
    private bool isLastLine;
    private bool polarity;

    public TimingGenerator(Chip chip, Registers registers, Action<bool> clockEdge)
    {
        this.chip = chip;
        this.registers = registers;
        this.clockEdge = clockEdge;
        var (socket, simulation) = (chip.Socket, chip.Simulation);
        (lp, flm, m) = (socket.Output("LP"), socket.Output("FLM"), socket.Output("M"));
        Array.ForEach([lp, flm, m], output => output.Set(Logic.Low));
        var band = chip.Checker.Apply(Lh155baLimits.MasterOutputs);
        flmDelay = flm.PickLag(Lh155baLimits.MasterOutputs.Delays[0].Spread(band));
        mDelay = m.PickLag(Lh155baLimits.MasterOutputs.Delays[1].Spread(band));
        clocksPerFrame = chip.Assumed[Lh155baModel.ClocksPerLine] * DisplayRam.Rows;
        Clock = MasterClock.Of(
            chip,
            ohms => Lh155baModel.OscillatorHertz(chip.Vdd, ohms),
            chip.Assumed[MasterClock.Tolerance],
            unmeasuredPeriod: Duration.FromMicroseconds(64),
            Step);
        if (Clock.Pin is { } ck)
        {
            chip.Checker.Apply(Lh155baLimits.ClockInput);
            clockChecks = (new EdgeMonitor(chip.Checker, ck, Lh155baLimits.Ck), new SlopeMonitor(chip.Checker, Lh155baLimits.ClockSlopes, ck));
        }
    }

    public MasterClock Clock { get; }

    public bool HasOscillator => clockChecks is null;

    /// <summary>The frames after which M repeats.</summary>
    public int PolarityPeriod => LineDriveFormulas.PolarityPeriod(registers.Lines, LinesPerTurn);

    private int LinesPerTurn => registers.Nlin ? registers.AlternatingLines + 1 : registers.Lines;

    public void Run(bool runs)
    {
        Clock.Run(runs);
        if (!runs)
        {
            // HALT inhibits CK, so the host may stop it.
            clockChecks?.Widths.Forget();
        }
    }

    public void Evaluate()
    {
        if (clockChecks is var (widths, slopes) && Clock.IsRunning)
        {
            widths.Evaluate();
            slopes.Evaluate(chip);
            Clock.Evaluate();
        }
    }

    private void Step(bool level)
    {
        clockEdge(level);

        // LP is high for the second half of a line, so it turns after as many half clocks as the line has clocks.
        if (++halfClocks < Math.Round(clocksPerFrame / registers.Lines))
        {
            return;
        }

        halfClocks = 0;
        lp.Set(Logic.Of(lp.Value.IsLow));
        if (lp.Value.IsLow)
        {
            StartLine();
        }
        else if (isLastLine != (line >= registers.Lines - 1))
        {
            isLastLine = !isLastLine;
            flm.SetAfter(flmDelay, Logic.Of(isLastLine));
        }
    }

    private void StartLine()
    {
        line = isLastLine ? 0 : line + 1;
        if (registers.Nlin ? ++linesSinceTurn >= LinesPerTurn : line == 0)
        {
            linesSinceTurn = 0;
            polarity = !polarity;
            m.SetAfter(mDelay, Logic.Of(polarity));
        }

        if (line == 0 && registers.Nlin && registers.AlternatingLines == 0)
        {
            chip.Findings.Warning(
                Codes.ProhibitedCommand,
                "NLIN is on with the n-line register at 0, which section 4.7 leaves undefined. The model turns M on every line.",
                "Set the register to 1 to 63, for 2 to 64 lines.");
        }
    }
}
