using LcdCosim.Chips;
using LcdCosim.Devices.Sharp;
using LcdCosim.Findings;

namespace LcdCosim.Devices.Lh155ba;

/// <summary>The commands of sections 4.4 to 4.16. Each stores its low half in a register, and then has the effect in its row.</summary>
internal sealed partial class Lh155baChip
{
    public static readonly CommandTable<Lh155baChip> Commands = new(
        new("0000 xxxx", "X address set", "AX", Page: 0, SetX),
        new("0010 yyyy", "Y address set (lower)", "AY3-0", Page: 0, SetY),
        new("0011 -yyy", "Y address set (upper)", "AY6-4", Page: 0, SetY),
        new("0100 llll", "Display starting line set (lower)", "LA3-0", Page: 0, NothingMore),
        new("0101 --ll", "Display starting line set (upper)", "LA5-4", Page: 0, NothingMore),
        new("0110 nnnn", "n-line alternating set (lower)", "N3-0", Page: 0, ApplySettings),
        new("0111 --nn", "n-line alternating set (upper)", "N5-4", Page: 0, ApplySettings),
        new("1000 hsao", "Display control (1)", "SHIFT SEGON ALLON ON", Page: 0, ApplySettings),
        new("1000 --ei", "Segment source", "ER IR", Page: 1, SetSegmentSource),
        new("1001 vnsf", "Display control (2)", "REV NLIN SWAP REF", Page: 0, ApplySettings),
        new("1010 -mYX", "Increment control", "AIM AYI AXI", Page: 0, SetIncrement),
        new("1011 bhpa", "Power control (1)", "BIAS HALT PON ACL", Page: 0, SetPower),
        new("1100 rrrr", "Address set for register read", "RA", Page: null, NothingMore),
        new("1101 vvvv", "Power control (2)", "DVOL", Page: 0, ApplySettings),
        new("1110 s-ei", "Power control (3)", "SEGPON EXA ICON", Page: 0, SetSideDisplays),
        new("1110 ddbb", "Duty and boost", "DU BS", Page: 1, SetDutyAndBoost),
        new("1111 ---e", "RE set", "RE", Page: null, NothingMore));

    protected override void WriteCommand(byte value)
    {
        var command = Commands.Find(registers.Re, value) ?? Commands.Find(0, value);
        var isLost = acl is { IsRunning: true };
        Journal.Record(TransferKind.Command, new(value), command?.Name ?? "undefined command", Journal.WantsDetail ? Detail() : null);
        access.Interrupt();
        if (isLost)
        {
            acl?.ReportBusy();
        }
        else if (command is null)
        {
            ReportProhibited(value, "is no command");
        }
        else
        {
            Run(command, value);
        }

        string? Detail() => isLost ? Acl.Loss : command?.Describe(value);
    }

    private static void NothingMore(Lh155baChip chip, int fields)
    {
    }

    private static void ApplySettings(Lh155baChip chip, int fields) => chip.ApplySettings();

    private static void SetX(Lh155baChip chip, int fields) => chip.access.SetX();

    private static void SetY(Lh155baChip chip, int fields) => chip.access.SetY();

    private static void SetIncrement(Lh155baChip chip, int fields) => chip.access.SetIncrement();

    private static void SetSegmentSource(Lh155baChip chip, int fields) => chip.RefuseIf((fields & 1) != 0, "IR");

    private static void SetSideDisplays(Lh155baChip chip, int fields)
    {
        chip.RefuseIf((fields & 8) != 0, "SEGPON");
        chip.ApplySettings();
    }

    private static void SetPower(Lh155baChip chip, int fields)
    {
        if ((fields & 1) != 0)
        {
            chip.StartAcl(fields);
        }
        else if (chip.registers.Pon && chip.master is not null && chip.supply.HasExternalV0)
        {
            chip.ReportTwoSupplies();
        }

        chip.ApplySettings();
    }

    private static void SetDutyAndBoost(Lh155baChip chip, int fields)
    {
        if (chip.registers.Bs == 3)
        {
            chip.ReportProhibited((byte)(0xE0 | fields), "sets BS = 11, which is prohibited; the model stops the pump");
        }
        else if (chip.registers.Bs == 2)
        {
            chip.Findings.Note(
                Codes.DatasheetConflict,
                "BS = 10 doubles VEE, as the table of section 4.14 says. The sentence under it forbids 10.");
        }

        chip.ApplySettings();
    }

    private void Run(Command<Lh155baChip> command, byte value)
    {
        if (command.Page == 0)
        {
            CheckFirstPage();
        }

        var fields = value & command.FieldMask;
        registers[(value >> 4) | (command.Page == 1 ? Registers.Extended : 0)] = fields;
        command.Run(this, fields);
    }

    private void CheckFirstPage()
    {
        if (registers.Re == 1)
        {
            ReportWrongPage();
        }
    }

    private void ReportWrongPage() => Findings.Warning(
        Codes.ProhibitedCommand,
        $"RE is 1 at {Journal.DescribeLast()}, which the datasheet defines only for RE = 0. The model lets it act.",
        "Send F0h after the extended commands.");

    private void RefuseIf(bool isSet, string bit)
    {
        if (isSet)
        {
            Findings.Warning(
                Codes.ProhibitedCommand,
                $"{bit} is not available, but is set at {Journal.DescribeLast()}.",
                $"Leave {bit} at 0.");
        }
    }

    /// <summary>Section 4.12. The bit reads as 1 until the reset, which the master clock carries out, clears it.</summary>
    private void StartAcl(int fields)
    {
        if (acl is null)
        {
            registers[0xB] = fields & ~1;
            Findings.Warning(Codes.ProhibitedCommand, "ACL is sent to a slave, which ignores it.", "Reset a slave through RESB.");
            return;
        }

        acl.Start();
    }
}
