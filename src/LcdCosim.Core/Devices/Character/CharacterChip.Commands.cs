using LcdCosim.Chips;
using LcdCosim.Devices.Sharp;
using LcdCosim.Findings;
using LcdCosim.Kernel;

namespace LcdCosim.Devices.Character;

/// <summary>The instructions: section 4.1 of the LH1590's datasheet, and the APU0594's list of command functions.</summary>
internal sealed partial class CharacterChip
{
    private const int AclClocks = 2;

    private static readonly Command<CharacterChip>[] CommonCommands =
    [
        new("0000 0001", "Display clear", "", Page: null, (chip, _) => chip.Clear()),
        new("0000 001-", "Cursor home", "", Page: null, (chip, _) => chip.GoHome()),
        new("0000 1dcb", "Display control (1)", "D C B", Page: 0, SetDisplay),
        new("0000 1pra", "Display control (2)", "PLUS REV ALON", Page: 1, SetDrive),
        new("0001 sr--", "Cursor/display shift", "S/C R/L", Page: 0, Shift),
        new("01aa aaaa", "CGRAM address set", "ACG", Page: 0, (chip, fields) => chip.SetAddress(chip.Ram.Cgram, fields)),
        new("01-- aaaa", "SEGRAM address set", "ASEG", Page: 1, (chip, fields) => chip.SetAddress(chip.Ram.Segram, fields)),
    ];

    public static CommandTable<CharacterChip> SharpCommands { get; } = Table(
        new("0000 01is", "Entry mode set", "I/D S", Page: null, SetEntryMode),
        new("0001 -hpa", "Power control", "HALT PON ACL", Page: 1, SetPower),
        new("001- -eb-", "Function set", "RE BE", Page: null, SetSharpFunction),
        new("1--a aaaa", "DDRAM address set", "ADD", Page: 0, SetDdramAddress),
        new("1--- vvvv", "Electronic volume set", "DVOL", Page: 1, SetVolume));

    public static CommandTable<CharacterChip> AnpecCommands { get; } = Table(
        new("0000 01is", "Entry mode set", "I/D S", Page: 0, SetEntryMode),
        new("0000 01-n", "Display mode set", "NL", Page: 1, SetLines),
        new("0001 bhpa", "Power control", "BIAS HALT PON ACL", Page: 1, SetPower),
        new("001b det-", "Function set", "BE DUB RE BT", Page: null, SetAnpecFunction),
        new("10-a aaaa", "DDRAM address set", "ADD", Page: 0, SetDdramAddress),
        new("10-- vvvv", "Electronic volume set", "DVOL", Page: 1, SetVolume),
        new("11ii iiii", "Annunciator control (1)", "I5-0", Page: 0, SetLowAnnunciators),
        new("11d- iiii", "Annunciator control (2)", "DA I9-6", Page: 1, SetHighAnnunciators));

    protected override void WriteCommand(byte value)
    {
        var command = Design.Commands.Find(Registers.Re, value);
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

        hasSetPage |= command.Name == "Function set";
        command.Run(this, value & command.FieldMask);
        ApplySettings();
    }

    /// <summary>The common rows and a maker's own, in the datasheets' order: by their first 1, then by page.</summary>
    private static CommandTable<CharacterChip> Table(params Command<CharacterChip>[] own) =>
        new([.. CommonCommands.Concat(own).OrderByDescending(row => row.Pattern.IndexOf('1')).ThenBy(row => row.Page)]);

    private static bool Bit(int fields, int bit) => ((fields >> bit) & 1) != 0;

    private static void SetEntryMode(CharacterChip chip, int fields) =>
        (chip.Registers.Increment, chip.Registers.ShiftsOnWrite) = (Bit(fields, 1) ? 1 : -1, Bit(fields, 0));

    private static void SetDisplay(CharacterChip chip, int fields) =>
        (chip.Registers.DisplayOn, chip.Registers.CursorOn, chip.Registers.BlinkOn) = (Bit(fields, 2), Bit(fields, 1), Bit(fields, 0));

    private static void SetDrive(CharacterChip chip, int fields) =>
        (chip.Registers.Plus, chip.Registers.Rev, chip.Registers.Alon) = (Bit(fields, 2), Bit(fields, 1), Bit(fields, 0));

    private static void SetSharpFunction(CharacterChip chip, int fields) =>
        (chip.Registers.Re, chip.Registers.MarkersBlink) = (Bit(fields, 2) ? 1 : 0, Bit(fields, 1));

    private static void SetAnpecFunction(CharacterChip chip, int fields)
    {
        var registers = chip.Registers;
        (registers.MarkersBlink, registers.Dub) = (Bit(fields, 4), Bit(fields, 3));
        (registers.Re, registers.BlinksBlack) = (Bit(fields, 2) ? 1 : 0, Bit(fields, 1));
        chip.CheckDoubleHeight();
    }

    private static void SetLines(CharacterChip chip, int fields)
    {
        chip.Registers.OneLine = Bit(fields, 0);
        chip.CheckDoubleHeight();
    }

    private static void SetDdramAddress(CharacterChip chip, int fields) => chip.SetAddress(chip.Ram.Ddram, fields);

    private static void SetVolume(CharacterChip chip, int fields) => chip.Registers.Volume = fields;

    private static void SetLowAnnunciators(CharacterChip chip, int fields) =>
        chip.Registers.Annunciators = (chip.Registers.Annunciators & ~0x3F) | fields;

    private static void SetHighAnnunciators(CharacterChip chip, int fields)
    {
        chip.Registers.AnnunciatorsOn = Bit(fields, 5);
        chip.Registers.Annunciators = (chip.Registers.Annunciators & 0x3F) | ((fields & 0xF) << 6);
    }

    private static void Shift(CharacterChip chip, int fields)
    {
        var toTheRight = Bit(fields, 2) ? 1 : -1;
        if (Bit(fields, 3))
        {
            chip.ShiftDisplay(-toTheRight);
        }
        else
        {
            chip.Ram.Move(toTheRight);
        }
    }

    private static void SetPower(CharacterChip chip, int fields)
    {
        if (Bit(fields, 0))
        {
            chip.Reset();

            // On the other page, the same byte is a shift.
            chip.busy.Set("ACL", AclClocks, Basis.Traffic);
            return;
        }

        (chip.Registers.Bias, chip.Registers.Halt, chip.Registers.Pon) = (Bit(fields, 3) ? 4 : 5, Bit(fields, 2), Bit(fields, 1));
        if (chip.Registers.Pon && chip.supply.HasExternalV0)
        {
            chip.ReportTwoSupplies();
        }
    }

    private void Clear()
    {
        Ram.Ddram.Fill(new Logic(' '));
        Registers.Increment = 1;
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
        (Registers.Shift, Registers.MarkerShift) = (0, 0);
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
