using LcdCosim.Chips;
using LcdCosim.Findings;
using LcdCosim.Kernel;

namespace LcdCosim.Devices.Hd44780;

/// <summary>The instructions of table 6. The reset values are those of page 23.</summary>
internal sealed partial class Hd44780Chip
{
    private const int EightBitSet = 0x30;

    public static CommandTable<Hd44780Chip> Commands { get; } = new(
        new("0000 0001", "Clear display", "", Page: null, (chip, _) => chip.Clear()),
        new("0000 001-", "Return home", "", Page: null, (chip, _) => chip.GoHome()),
        new("0000 01is", "Entry mode set", "I/D S", page: null, reset: 0b10, NothingMore),
        new("0000 1dcb", "Display on/off control", "D C B", page: null, reset: 0, NothingMore),
        new("0001 sr--", "Cursor or display shift", "S/C R/L", page: null, reset: 0, (chip, _) => chip.Shift()),
        new("001d nf--", "Function set", "DL N F", page: null, reset: 0b1_0000, NothingMore),
        new("01aa aaaa", "Set CGRAM address", "ACG", Page: null, (chip, address) => chip.SetCgramAddress(address)),
        new("1aaa aaaa", "Set DDRAM address", "ADD", Page: null, (chip, address) => chip.SetDdramAddress(address)));

    private static void NothingMore(Hd44780Chip chip, int fields)
    {
    }

    private void Execute(byte value)
    {
        var command = Commands.Find(page: 0, value);
        var name = command?.Name ?? "no instruction";
        var detail = Journal.WantsDetail ? command?.Describe(value) : null;
        if (!Accept(TransferKind.Command, new Logic(value), name, detail) || command is null)
        {
            return;
        }

        if (!Port.IsStartingUp)
        {
            powerOnReset.FollowWrite(isEightBitSet: (value & 0xF0) == EightBitSet);
        }

        var duty = Registers.Duty;
        if (command.Register is { } register)
        {
            Registers.File.Write(register, value);
        }

        busy.Set(name, Hd44780Limits.UsualClocks, Basis.Traffic);
        command.Run(this, value & command.FieldMask);
        if (Registers.Duty != duty)
        {
            scan.ChangeDuty();
        }
    }

    /// <summary>It also sets I/D, and leaves S (page 26).</summary>
    private void Clear()
    {
        Ram.Clear();
        Registers.Increments.Set(true);
        isReadValid = false;
        busy.Set("Clear display", Hd44780Limits.HomeClocks, Basis.Traffic);
    }

    private void GoHome()
    {
        Ram.GoHome();
        isReadValid = false;
        busy.Set("Return home", Hd44780Limits.HomeClocks, Basis.Traffic);
    }

    /// <summary>A move of the cursor serves as an address set for a read of the DDRAM (page 31).</summary>
    private void Shift()
    {
        var toTheRight = Registers.ShiftsRight ? 1 : -1;
        if (Registers.ShiftsDisplay)
        {
            Ram.ShiftLeft(-toTheRight);
        }
        else
        {
            Ram.Move(toTheRight);
            isReadValid = !Ram.IsInCgram;
        }
    }

    private void SetCgramAddress(int address)
    {
        Ram.SelectCgram(address);
        isReadValid = true;
    }

    private void SetDdramAddress(int address)
    {
        Ram.SelectDdram(address);
        isReadValid = true;

        // A start-up strobe is no instruction that the host meant.
        if (Ram.Address != address && !Port.IsStartingUp)
        {
            Findings.Warning(
                Codes.AddressRange,
                $"The DDRAM has nothing at {address:X2}h, at the {Journal.DescribeLast()}. That is assumed to act as {Ram.Address:X2}h.",
                Registers.HasTwoLines ? "Keep to 00h to 27h and 40h to 67h." : "Keep to 00h to 4Fh, or set two lines with Function set.");
        }
    }
}
