using LcdCosim.Chips;
using LcdCosim.Chips.Blocks;
using LcdCosim.Devices.Sharp;
using LcdCosim.Findings;
using LcdCosim.Input;
using LcdCosim.Kernel;

namespace LcdCosim.Devices.Lh155ba;

/// <summary>The reset by command (section 4.12). The master clock carries it out, and until then the chip takes nothing.</summary>
internal sealed class Acl(Chip chip, Oscillator clock, Action reset)
{
    public const string Loss = "lost: ACL is running";

    private const int Clocks = 2;

    /// <summary>The least tCKHW and tCKLW together: the only bound that the datasheet sets on the master clock.</summary>
    private static readonly Duration ShortestPeriod = Duration.FromMicroseconds(20);

    private readonly Alarm end = new(chip.Simulation, reset);
    private Instant started;
    private bool isTooSoonForAnyClock;

    public bool IsRunning => end.IsSet;

    private Duration Length => clock.Period * Clocks;

    public void Start()
    {
        started = chip.Now;
        isTooSoonForAnyClock = false;
        end.RingAfter(Length);
    }

    public void Cancel() => end.Cancel();

    /// <summary>Carries out at once a reset that is under way.</summary>
    public void Finish()
    {
        if (IsRunning)
        {
            Cancel();
            reset();
        }
    }

    /// <summary>Call at each clock edge: the period of CK may not have been measured when ACL came.</summary>
    public void FollowClock()
    {
        if (IsRunning)
        {
            end.RingAfter(Duration.Max(Duration.Zero, started + Length - chip.Now));
        }
    }

    /// <summary>Reports the last transfer.</summary>
    public void ReportBusy()
    {
        var waited = chip.Now - started;
        var lost = $"ACL is still running at {chip.Journal.DescribeLast()}, which comes {waited} after it and is lost.";
        var remedy = $"Wait two master clocks after ACL: {Rounded.Time(Length)} at {Rounded.RateOf(clock.Period)}.";
        isTooSoonForAnyClock |= waited < ShortestPeriod * Clocks;
        if (!SharpClock.IsGuessed(chip))
        {
            chip.Findings.Error(Codes.Busy, lost, remedy);
        }
        else if (isTooSoonForAnyClock)
        {
            var fastest = Rounded.RateOf(ShortestPeriod);
            chip.Findings.Error(Codes.Busy, $"{lost} That holds even at the fastest master clock allowed, {fastest}.", remedy);
        }
        else
        {
            chip.Findings.Warning(
                Codes.Busy,
                $"{lost} That rests on the default RF; a faster master clock would take it.",
                $"{remedy} If the module has another clock, give --set RF=OHMS, or map CK.");
        }
    }
}
