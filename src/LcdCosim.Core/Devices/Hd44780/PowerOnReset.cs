using LcdCosim.Board.Power;
using LcdCosim.Chips;
using LcdCosim.Findings;
using LcdCosim.Input;

namespace LcdCosim.Devices.Hd44780;

/// <summary>
/// The internal reset (pages 23 and 59), and the initialisation by instruction that must stand in for it (pages 45 and 46).
/// </summary>
internal sealed class PowerOnReset
{
    private const double OffVolts = 0.2;
    private const int EightBitSets = 3;

    private static readonly Duration MinOffTime = Duration.FromMilliseconds(1);
    private static readonly Duration MaxRiseTime = Duration.FromMilliseconds(10);
    private static readonly Duration BusyTime = Duration.FromMilliseconds(10);

    private readonly Chip chip;
    private readonly LogicRail rail;

    // When VCC last came under 0.2 V, and when it was last seen there. A run starts after a long time without power.
    private Instant offSince = Instant.Zero - MinOffTime;
    private Instant lastOff;
    private bool wasOff;
    private Instant startedAt;
    private Instant lastSetAt;
    private int setsTaken;

    public PowerOnReset(Chip chip)
    {
        this.chip = chip;
        rail = chip.Power.Rail;
        wasOff = rail.VoltsNow <= OffVolts;
        rail.Changed += FollowRail;
    }

    /// <summary>Why the last power-up did not reset the chip, until instructions have done so. Otherwise null.</summary>
    public string? Failure { get; private set; }

    public bool IsRunning => Failure is null && chip.Now - startedAt < BusyTime;

    /// <summary>Call as VCC comes into range.</summary>
    public void Start()
    {
        startedAt = chip.Now;
        setsTaken = 0;
        Failure = null;
        if (chip.Power.LostAt > lastOff || lastOff - offSince < MinOffTime)
        {
            Failure = $"VCC was not under {Rounded.Volts(OffVolts)} for {MinOffTime} before it came back";
        }
        else if (chip.Now - lastOff > MaxRiseTime)
        {
            Failure = $"VCC took {Rounded.Time(chip.Now - lastOff)} to rise, and may take {MaxRiseTime}";
        }
    }

    /// <summary>It ended before the recording began.</summary>
    public void Skip()
    {
        startedAt = Instant.Zero - BusyTime;
        setsTaken = EightBitSets;
    }

    /// <summary>
    /// Reports a write that comes during the reset, and tells whether it is lost. A recording need not start at power-on.
    /// </summary>
    public bool LosesWrite()
    {
        if (!IsRunning)
        {
            return false;
        }

        var isLost = !chip.Findings.IsOfRecording;
        var fate = isLost ? "so it is lost" : "if VCC came on as the recording began. The model takes it; a chip may not";
        chip.Findings.Warning(
            Codes.Busy,
            $"A write comes {Rounded.Time(chip.Now - startedAt)} after power-on, within the {BusyTime} of the internal reset, {fate}.",
            $"Wait {FirstWait} after power-on.{chip.Findings.IfRecorded(" If the recording starts later, give the set-up with --init.")}");
        return isLost;
    }

    /// <summary>Call for each byte that is written, with whether it is a Function set for eight bits.</summary>
    public void FollowWrite(bool isEightBitSet)
    {
        if (setsTaken >= EightBitSets)
        {
            return;
        }

        if (!isEightBitSet)
        {
            ReportFailure("it is not initialised by instruction");
            setsTaken = EightBitSets;
            return;
        }

        JudgeWait();
        lastSetAt = chip.Now;
        setsTaken++;
        Failure = setsTaken == EightBitSets ? null : Failure;
    }

    private Duration FirstWait => Duration.FromMilliseconds(chip.Vdd >= Hd44780Limits.FiveVoltBand ? 15 : 40);

    /// <summary>After a reset that worked, the chip is ready sooner, and programs that wait less are common.</summary>
    private void JudgeWait()
    {
        var (since, needed) = setsTaken switch
        {
            0 => (startedAt, FirstWait),
            1 => (lastSetAt, Duration.FromMicroseconds(4100)),
            _ => (lastSetAt, Duration.FromMicroseconds(100)),
        };

        if (chip.Now - since < needed)
        {
            ReportFailure($"its {Journal.Ordinal(setsTaken + 1)} Function set waits {Rounded.Time(chip.Now - since)} and not {needed}");
        }
    }

    private void ReportFailure(string what)
    {
        if (Failure is not null)
        {
            chip.Findings.Error(
                Codes.NoReset,
                $"The internal reset cannot be relied on, since {Failure}, and {what}.",
                $"Wait {FirstWait}, then send 3xh three times, with 4.1 ms after the first and 100 µs after the second.");
        }
    }

    private void FollowRail()
    {
        var isOff = rail.VoltsNow <= OffVolts;
        if (isOff && !wasOff)
        {
            offSince = chip.Now;
        }

        // A supply that steps up has been off until this instant.
        if (isOff || wasOff)
        {
            lastOff = chip.Now;
        }

        wasOff = isOff;
    }
}
