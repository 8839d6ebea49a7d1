using LcdCosim.Buses;
using LcdCosim.Findings;
using LcdCosim.Input;
using LcdCosim.Kernel;
using static System.FormattableString;

namespace LcdCosim.Chips;

/// <summary>How far a controller's set-up has got. From that it tells the first link of the chain that leaves the display blank.</summary>
internal sealed class SetUpHistory(Controller chip, Pin reset, bool hasResetPin)
{
    private bool hasBeenReset;
    private bool hasEarlierSetUp;
    private bool hasBeenOn;
    private bool isOn;
    private long? dataBeforeCommands;
    private long bytesInReset;
    private Instant? releasedAt;

    // What last turned the display off other than a command, unless it has been on since.
    private string? undoneBy;

    /// <summary>Set if bytes came during a reset that has since ended.</summary>
    public BlankCause? LossInReset
    {
        get
        {
            if (bytesInReset == 0 || releasedAt is not { } released)
            {
                return null;
            }

            var bytes = bytesInReset == 1 ? "a byte" : Invariant($"{bytesInReset:N0} bytes");
            var time = Rounded.Time(released - Instant.Zero);
            return new BlankCause($"{bytes} came while {reset.Name} was low, before {time}", $"Send nothing until {reset.Name} is high.");
        }
    }

    private Journal Journal => chip.Journal;

    private string OnCommand => chip.Model.DisplayOnCommand;

    private string CommandLevel => chip.Model.CommandLevel ? "high" : "low";

    private string DataLevel => chip.Model.CommandLevel ? "low" : "high";

    private Pin? RegisterSelect => chip.Pins.FirstOrDefault(pin => pin.Name == chip.Bus.PinFor(PinRole.Register)?.Pin);

    public void NoteCommand(bool isDisplayOn)
    {
        dataBeforeCommands ??= Journal.DataBytes;
        isOn = isDisplayOn;
        hasBeenOn |= isDisplayOn;
        undoneBy = isDisplayOn ? null : undoneBy;
    }

    public void NoteReset()
    {
        hasBeenReset = true;
        Undo($"the pulse on {reset.Name}");
    }

    public void NoteEarlierSetUp(bool isDisplayOn)
    {
        hasEarlierSetUp = true;
        dataBeforeCommands = 0;
        hasBeenReset = true;
        isOn = isDisplayOn;
        hasBeenOn = isDisplayOn;
    }

    public void NoteRelease() => releasedAt = chip.Now;

    public void NoteByteInReset() => bytesInReset++;

    public void NoteLossOfPower() => Undo("the loss of VDD");

    /// <summary>Null if the chip has been told to show its RAM.</summary>
    public BlankCause? FindCause(bool isDisplayOn)
    {
        if (reset.IsLow)
        {
            var how = reset.HasEverMoved ? "ends low" : "never goes high";
            var invert = chip.Findings.IfRecorded($" If the recorded reset is active high, map it as {reset.Name}=!SIGNAL.");
            return new BlankCause(
                $"{reset.Name} {how}, which holds {chip.Name} in reset",
                $"Release {reset.Name} after its pulse.{invert}")
            { IsAccident = undoneBy is not null };
        }

        var cause = FindMissingBytes() ?? FindLackOfData() ?? (isDisplayOn ? null : WhyOff());
        if (cause is { IsAccident: false } && chip.FindLoss() is { } loss)
        {
            return Journal.Count == 0 ? loss : new BlankCause($"{loss.Cause}. Afterwards, {cause.Cause}", loss.Remedy);
        }

        if (cause is null || hasBeenReset || !hasResetPin || Journal.Count == 0)
        {
            return cause;
        }

        if (chip.Findings.IsOfRecording)
        {
            return new BlankCause(
                $"{cause.Cause}. But the recording shows no reset, so it may have begun after the set-up",
                $"Record from before the reset. If that was the whole set-up: {cause.Remedy}");
        }

        return new BlankCause(
            $"{chip.Name} was never reset, since {reset.Name} never goes low. Also, {cause.Cause}",
            $"Pulse {reset.Name} low after power-up. {cause.Remedy}");
    }

    /// <summary>For a chip that ends without VDD. That is to blame only if the display did not stay off for another reason.</summary>
    public BlankCause FindCauseWhileOff(BlankCause unpowered)
    {
        if (undoneBy is not null)
        {
            return unpowered with { IsAccident = true };
        }

        var hasHadWholeSetUp = Journal.Count > 0 && !chip.Power.HasLostTraffic;
        return hasHadWholeSetUp ? FindMissingBytes() ?? WhyOff() : unpowered;
    }

    /// <summary>Set if register select has stayed at its level for commands, in a set-up that got as far as Display on.</summary>
    public BlankCause? FindLackOfData()
    {
        if (!hasBeenOn || hasEarlierSetUp || Journal.DataBytes > 0 || RegisterSelect is not { HasEverMoved: false } select)
        {
            return null;
        }

        return new BlankCause(
            $"no data was written: {select.Name} never goes {DataLevel}, so {All(Journal.Commands, "a command", "commands")}",
            $"Write something to show. If the program does, see that {select.Name} is {DataLevel} for data, and check its wire.");
    }

    private static string All(long bytes, string one, string many) =>
        bytes == 1 ? $"the one byte was {one}" : Invariant($"all {bytes:N0} bytes were {many}");

    private void Undo(string what)
    {
        if (isOn)
        {
            undoneBy = $"{what} at {Rounded.Time(chip.Now - Instant.Zero)}";
        }

        isOn = false;
    }

    private BlankCause? FindMissingBytes()
    {
        if (Journal.Count == 0)
        {
            var remedy = chip.I2cPort is { Addresses.Seen.Count: > 0 } ? "Check the address." : "Check the bus's pins, chip select first.";
            return new BlankCause($"no byte reached {chip.Name}", remedy);
        }

        if (Journal.Commands > 0 || hasEarlierSetUp)
        {
            return null;
        }

        if (Journal.DataBytes == 0)
        {
            return new BlankCause($"nothing was written to {chip.Name}: every transfer was a read", "Check its pins for read and write.");
        }

        var allData = All(Journal.DataBytes, "data", "data");
        if (RegisterSelect is not { } select)
        {
            return new BlankCause($"no Display on was sent: {allData}", "Mark each command as one, in its control byte or its first bit.");
        }

        var stuck = select.HasEverMoved ? $"is never {CommandLevel} during a write" : $"never goes {CommandLevel}";
        return new BlankCause(
            $"no Display on was sent: {select.Name} {stuck}, so {allData}",
            $"Drive {select.Name} {CommandLevel} for a command and {DataLevel} for data, and check its wire.");
    }

    private BlankCause WhyOff()
    {
        if (undoneBy is { } accident)
        {
            return new BlankCause(
                $"{accident} turned the display off, and no Display on came after it",
                "Prevent that, or set the chip up again after it.")
            { IsAccident = true };
        }

        var send = hasBeenOn ? $"End the set-up with {OnCommand}." : $"Send {OnCommand}.";
        var commands = Journal.Commands == 1
            ? "the one command was another"
            : Invariant($"it is not among the {Journal.Commands:N0} commands");
        var cause = hasBeenOn
            ? "a command turned the display off again before it had shown anything"
            : $"no Display on was sent: {commands}";

        // A set-up begins with commands.
        if (dataBeforeCommands > 0 && RegisterSelect is { } select)
        {
            return new BlankCause(
                $"{cause}. The first byte was taken as data, so {select.Name} may be inverted",
                $"Check that {select.Name} is {CommandLevel} for a command. {send}");
        }

        return new BlankCause(cause, send);
    }
}
