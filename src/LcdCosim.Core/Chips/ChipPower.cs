using LcdCosim.Board.Power;
using LcdCosim.Buses;
using LcdCosim.Findings;
using LcdCosim.Kernel;
using static LcdCosim.Input.Rounded;

namespace LcdCosim.Chips;

/// <summary>A chip's VDD through a run: whether the chip can work, and the faults of a supply that comes late or dips.</summary>
internal sealed class ChipPower
{
    /// <summary>Behind a filter, a chip's own load pulls VDD down as it starts. Without this margin it could stop again at once.</summary>
    private const double FilterHysteresis = 0.01;

    private static readonly PinRole?[] StrobeRoles = [PinRole.Write, PinRole.Read, PinRole.Enable, PinRole.Clock, null];

    private readonly HashSet<Pin> heldLow = [];
    private readonly Chip chip;
    private readonly double minVolts;
    private double lowestWhileOff;
    private bool hasSupplyDipped;
    private Instant? lostTrafficAt;

    /// <summary>Of the chip, only the socket and the model need be there yet.</summary>
    public ChipPower(Chip chip)
    {
        this.chip = chip;
        Rail = chip.Socket.Rail(ChipModel.LogicSupply);
        var rating = chip.Model.Ratings.FirstOrDefault(known => known.Pin == ChipModel.LogicSupply);

        // A recording is of a real chip that did what it did, so its bus is timed whatever VDD is said to be.
        minVolts = chip.Socket.Circuit.Options.IsCapture ? 0 : rating?.Min ?? Rail.OffVolts;
        var offVolts = Rail.Feeding == Feeding.Direct ? minVolts : minVolts * (1 - FilterHysteresis);
        State = new PowerState(Rail, minVolts, offVolts);
        State.Changed += FollowState;
        Rail.Changed += FollowRail;
        OnSince = State.IsOn ? Instant.Zero : null;
    }

    public LogicRail Rail { get; }

    public PowerState State { get; }

    public bool IsOn => State.IsOn;

    /// <summary>When VDD last came into range. Null if it never has.</summary>
    public Instant? OnSince { get; private set; }

    /// <summary>When VDD last fell out of range. Null if it never has.</summary>
    public Instant? LostAt { get; private set; }

    /// <summary>Whether the bus has been used while the chip was off.</summary>
    public bool HasLostTraffic => lostTrafficAt is not null;

    /// <summary>The VDD that picks the timing tables. A worst-case run takes the lowest, at which a chip is slowest.</summary>
    public double TableVolts => chip.Simulation.BoundsWorstCase ? Rail.Range.Min : Rail.Volts;

    /// <summary>Whether its supply is set too low, which has a finding of its own.</summary>
    private bool IsSetTooLow => Rail.Volts < minVolts - RatingMonitor.Rounding;

    private string HowToPower => Rail.IsSwitchedOff ? $"Close the switch that feeds {Rail.Name}." : $"Bring {Rail.Name} into range.";

    /// <summary>Call once the chip has its journal.</summary>
    public void WatchTable()
    {
        if (!Rail.IsSteady)
        {
            chip.Journal.Recorded += CheckTable;
        }
    }

    /// <summary>Call when pins change while the chip is off.</summary>
    public void FollowPins()
    {
        if (lostTrafficAt is not null || IsSetTooLow || FindActiveStrobe() is not { } strobe)
        {
            return;
        }

        lostTrafficAt = chip.Now;
        var isRising = Rail.FedVolts >= minVolts;
        chip.Findings.Error(
            Codes.NoPower,
            $"{strobe.Name} moves while VDD is {Volts(Rail.VoltsNow)}, under its minimum of {Volts(minVolts)}. "
                + "Whatever is sent to the chip then is lost.",
            isRising
                ? $"Wait for {Rail.Name} to rise behind its filter before the reset."
                : $"Turn {Rail.Name} on first, or wait for it.");
    }

    public void Finish()
    {
        var isStuckLow = Rail.VoltsNow < minVolts - RatingMonitor.Rounding && Rail.FedVolts >= Rail.OffVolts;
        var isDecaying = Rail.Feeding == Feeding.Switched && !IsOn;
        if (isStuckLow && !isDecaying && !IsSetTooLow)
        {
            ReportBrownOut($"ends at {Volts(Rail.VoltsNow)}", IsOn ? null : LostAt);
        }
    }

    /// <summary>Set if the bus was used before the chip had its power.</summary>
    public BlankCause? WhyBytesWereLost()
    {
        if (OnSince is not { } on)
        {
            return new BlankCause($"VDD of {chip.Name} was never in range", HowToPower);
        }

        var time = Time(on - Instant.Zero);
        return lostTrafficAt < on
            ? new BlankCause($"the bus was used before VDD came on, at {time}", $"Send nothing before {time}.")
            : null;
    }

    /// <summary>Why the chip does not work as the run ends, or null if it does.</summary>
    public BlankCause? WhyOff()
    {
        if (IsOn)
        {
            return null;
        }

        var when = LostAt is { } lost ? $"from {Time(lost - Instant.Zero)} on" : "all through the run";
        return new BlankCause(
            $"VDD of {chip.Name} is under its minimum of {Volts(minVolts)} {when}, so the chip does nothing",
            LostAt is null ? HowToPower : $"Keep {Rail.Name} on. If it is meant to go off, turn the display off first.");
    }

    private static bool IsDriven(Pin pin) =>
        pin.Wire.NetBits.Any(bit => bit.Drivers.Any(driver => driver.Strength == Strength.Strong && driver.OutputOn(bit).IsLow));

    private void FollowRail()
    {
        lowestWhileOff = Math.Min(lowestWhileOff, Rail.VoltsNow);
        hasSupplyDipped |= OnSince is not null && Rail.FedVolts < minVolts;
    }

    private void FollowState()
    {
        if (!IsOn)
        {
            LostAt = chip.Now;
            lowestWhileOff = Rail.VoltsNow;
            return;
        }

        OnSince = chip.Now;
        heldLow.Clear();

        // A supply that goes right off and comes back is a restart, and no fault in itself.
        if (LostAt is { } lost && lowestWhileOff >= Rail.OffVolts)
        {
            ReportBrownOut($"dips to {Volts(lowestWhileOff)} for {Time(chip.Now - lost)}", lost);
        }
    }

    private void ReportBrownOut(string what, Instant? at) => chip.Findings.Add(
        Severity.Error,
        Codes.SupplyRange,
        $"VDD {what}, under its minimum of {Volts(minVolts)}. A chip is assumed to lose its settings and its RAM there.",
        Rail.Feeding != Feeding.Direct && Rail.FedVolts >= minVolts && !hasSupplyDipped
            ? $"Lower the resistance between {Rail.Name} and its supply: the chip's own current drops too much there."
            : $"Keep {Rail.Name} at {Volts(minVolts)} or more.",
        at);

    private void CheckTable(Transfer transfer)
    {
        var table = chip.Bus.Table;
        var band = table.BandFor(Rail.VoltsNow + RatingMonitor.Rounding);
        if (transfer.Kind == TransferKind.Aside || !IsOn || Rail.VoltsNow >= TableVolts || band == chip.BusBand)
        {
            return;
        }

        chip.Journal.Recorded -= CheckTable;
        chip.Findings.Uncertain(
            Codes.SupplyRange,
            $"VDD is {Volts(Rail.VoltsNow)} during a transfer, where the table for {table.Bands[band]} holds. "
                + $"The whole run was timed with that for {table.Bands[chip.BusBand]}.",
            $"Send nothing until {Rail.Name} is at its level, or run again with the lower voltage as the supply's 'volts'.");
    }

    /// <summary>
    /// A strobe or clock of the bus that an output has held low and that rises in this instant, unless the chip is not selected. Every
    /// transfer has such a rise. A host that only parks its pins low has none, and nor has a pull-up that comes up with its rail.
    /// </summary>
    private Pin? FindActiveStrobe()
    {
        Pin? Listening(CapturePin? pin) => chip.Pins.FirstOrDefault(known => known.Name == (pin?.ShownAs ?? pin?.Pin));

        Pin? risen = null;
        foreach (var input in chip.Bus.CapturePins.Where(pin => StrobeRoles.Contains(pin.Role)))
        {
            if (Listening(input) is not { Width: 1 } strobe)
            {
                continue;
            }

            if (strobe.IsLow && IsDriven(strobe))
            {
                heldLow.Add(strobe);
            }
            else if (!strobe.IsLow && heldLow.Remove(strobe) && strobe.IsHigh)
            {
                risen = strobe;
            }
        }

        return Listening(chip.Bus.PinFor(PinRole.Select)) is { IsLow: false } ? null : risen;
    }
}
