using LcdCosim.Chips;
using LcdCosim.Devices.Sharp;
using LcdCosim.Findings;
using LcdCosim.Kernel;

namespace LcdCosim.Devices.Character;

/// <summary>
/// The instructions: section 4.1 of the LH1590's datasheet, and the APU0594's list of command functions. The reset values are from their
/// sections 2.19 and 22. The page is the value of RE.
/// </summary>
internal sealed partial class CharacterChip
{
    private const int AclClocks = 2;

    private static readonly Command<CharacterChip>[] CommonCommands =
    [
        new("0000 0001", "Display clear", "", Page: null, (chip, _) => chip.Clear()),
        new("0000 001-", "Cursor home", "", Page: null, (chip, _) => chip.GoHome()),
        new("0000 1dcb", "Display control (1)", "D C B", page: 0, reset: 0, NothingMore),
        new("0000 1pra", "Display control (2)", "PLUS REV ALON", page: 1, reset: 0, NothingMore),
        new("0001 sr--", "Cursor/display shift", "S/C R/L", page: 0, reset: 0, (chip, _) => chip.Shift()),
        new("01aa aaaa", "CGRAM address set", "ACG", Page: 0, (chip, address) => chip.SetAddress(chip.Ram.Cgram, address)),
        new("01-- aaaa", "SEGRAM address set", "ASEG", Page: 1, (chip, address) => chip.SetAddress(chip.Ram.Segram, address)),
    ];

    public static CommandTable<CharacterChip> SharpCommands { get; } = Table(
        new("0000 01is", "Entry mode set", "I/D S", page: null, reset: 0b10, NothingMore),
        new("0001 -hpa", "Power control", "HALT PON ACL", page: 1, reset: 0, (chip, _) => chip.SetPower()),
        new("001- -eb-", "Function set", "RE BE", page: null, reset: 0, (chip, _) => chip.SetFunction()),
        new("1--a aaaa", "DDRAM address set", "ADD", Page: 0, (chip, address) => chip.SetAddress(chip.Ram.Ddram, address)),
        new("1--- vvvv", "Electronic volume set", "DVOL", page: 1, reset: 0b1111, NothingMore));

    public static CommandTable<CharacterChip> AnpecCommands { get; } = Table(
        new("0000 01is", "Entry mode set", "I/D S", page: 0, reset: 0b10, NothingMore),
        new("0000 01-n", "Display mode set", "NL", page: 1, reset: 0, (chip, _) => chip.CheckDoubleHeight()),
        new("0001 bhpa", "Power control", "BIAS HALT PON ACL", page: 1, reset: 0, (chip, _) => chip.SetPower()),
        new("001b det-", "Function set", "BE DUB RE BT", page: null, reset: 0, (chip, _) => chip.SetFunction()),
        new("10-a aaaa", "DDRAM address set", "ADD", Page: 0, (chip, address) => chip.SetAddress(chip.Ram.Ddram, address)),
        new("10-- vvvv", "Electronic volume set", "DVOL", page: 1, reset: 0b1111, NothingMore),
        new("11ii iiii", "Annunciator control (1)", "I5-0", page: 0, reset: 0, NothingMore),
        new("11d- iiii", "Annunciator control (2)", "DA I9-6", page: 1, reset: 0, NothingMore));

    protected override void WriteCommand(byte value)
    {
        var command = Design.Commands.Find(Registers.Re.Value, value);
        var detail = Journal.WantsDetail ? command?.Describe(value) : null;
        if (!Accept(TransferKind.Command, new Logic(value), command?.Name ?? "undefined command", detail))
        {
            return;
        }

        if (command is null)
        {
            ReportProhibited(value, "is no command");
            return;
        }

        if (command.Register is { } register)
        {
            Registers.File.Write(register, value);
        }

        command.Run(this, value & command.FieldMask);
        ApplySettings();
    }

    /// <summary>The common rows and a maker's own, in the datasheets' order: by their highest 1, from D0 up, then by page.</summary>
    private static CommandTable<CharacterChip> Table(params Command<CharacterChip>[] own) =>
        new([.. CommonCommands.Concat(own).OrderByDescending(row => row.Pattern.IndexOf('1')).ThenBy(row => row.Page)]);

    private static void NothingMore(CharacterChip chip, int fields)
    {
    }

    private void SetFunction()
    {
        hasSetPage = true;
        CheckDoubleHeight();
    }

    private void Shift()
    {
        var toTheRight = Registers.ShiftsRight ? 1 : -1;
        if (Registers.ShiftsDisplay)
        {
            ShiftDisplay(toTheLeft: -toTheRight);
        }
        else
        {
            Ram.Move(toTheRight);
        }
    }

    private void SetPower()
    {
        if (Registers.Acl)
        {
            Reset();

            // On the other page the same byte is a shift, so the wait rests on the commands that chose the page.
            busy.Set("ACL", AclClocks, Basis.Traffic);
        }
        else if (Registers.Pon && supply.HasExternalV0)
        {
            this.ReportTwoSupplies();
        }
    }

    private void Clear()
    {
        Ram.Ddram.Fill(new Logic(' '));
        Registers.Increments.Set(true);
        GoHome();
        busy.Set("display clear", Design.ClearClocks);
        if (Registers.Halt)
        {
            Findings.Warning(
                Codes.NoClock,
                $"HALT has stopped the master clock that the {Journal.DescribeLast()} needs. The model clears; a chip may stay busy.",
                "Clear the display while HALT is 0.");
        }
    }

    private void GoHome()
    {
        Ram.Select(Ram.Ddram, 0);
        Registers.CancelShifts();
    }

    private void SetAddress(Ram ram, int address)
    {
        Ram.Select(ram, address);
        if (address >= ram.Cells)
        {
            ReportOutsideRam();
        }
    }

    private void ShiftDisplay(int toTheLeft)
    {
        Registers.Shift = CharacterRam.Wrap(Registers.Shift + toTheLeft, Ram.Ddram.Cells);
        if (Registers.Plus)
        {
            Registers.MarkerShift = CharacterRam.Wrap(Registers.MarkerShift + toTheLeft, Design.Columns);
            Findings.Error(
                Codes.ProhibitedCommand,
                $"The display is shifted in 1/{Registers.Duty} duty at the {Journal.DescribeLast()}, which moves the markers too.",
                "Shift the display, by command or with S = 1, only while PLUS is 0.");
        }
    }

    private void CheckDoubleHeight()
    {
        if (Registers.Dub && Registers.OneLine)
        {
            Findings.Warning(
                Codes.ProhibitedCommand,
                $"DUB and NL are both 1 at the {Journal.DescribeLast()}, which the datasheet rules out. The model ignores DUB.",
                "Use double height only with NL = 0.");
        }
    }
}
