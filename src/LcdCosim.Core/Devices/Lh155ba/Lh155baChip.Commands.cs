using LcdCosim.Chips;
using LcdCosim.Chips.Blocks;
using LcdCosim.Devices.Sharp;
using LcdCosim.Findings;

namespace LcdCosim.Devices.Lh155ba;

/// <summary>
/// The commands of sections 4.4 to 4.16, with the reset values of section 2.23. Each stores its low half in a register, and then has the
/// effect in its row. The page is the value of RE.
/// </summary>
internal sealed partial class Lh155baChip
{
    public static readonly CommandTable<Lh155baChip> Commands = new(
        new("0000 xxxx", "X address set", "AX", page: 0, reset: 0, (chip, _) => chip.access.SetX()),
        new("0010 yyyy", "Y address set (lower)", "AY3-0", page: 0, reset: 0, (chip, _) => chip.access.SetY()),
        new("0011 -yyy", "Y address set (upper)", "AY6-4", page: 0, reset: 0, (chip, _) => chip.access.SetY()),
        new("0100 llll", "Display starting line set (lower)", "LA3-0", page: 0, reset: 0, NothingMore),
        new("0101 --ll", "Display starting line set (upper)", "LA5-4", page: 0, reset: 0, NothingMore),
        new("0110 nnnn", "n-line alternating set (lower)", "N3-0", page: 0, reset: 0, ApplySettings),
        new("0111 --nn", "n-line alternating set (upper)", "N5-4", page: 0, reset: 0, ApplySettings),
        new("1000 hsao", "Display control (1)", "SHIFT SEGON ALLON ON", page: 0, reset: 0, ApplySettings),
        new("1000 --ei", "Segment source", "ER IR", page: 1, reset: 0, (chip, _) => chip.RefuseIf(chip.registers.Ir, "IR")),
        new("1001 vnsf", "Display control (2)", "REV NLIN SWAP REF", page: 0, reset: 0, ApplySettings),
        new("1010 -mYX", "Increment control", "AIM AYI AXI", page: 0, reset: 0, (chip, _) => chip.access.SetIncrement()),
        new("1011 bhpa", "Power control (1)", "BIAS HALT PON ACL", page: 0, reset: 0, (chip, _) => chip.SetPower()),
        new("1100 rrrr", "Address set for register read", "RA", page: null, reset: 0b1100, NothingMore),
        new("1101 vvvv", "Power control (2)", "DVOL", page: 0, reset: 0b1111, ApplySettings),
        new("1110 s-ei", "Power control (3)", "SEGPON EXA ICON", page: 0, reset: 0, (chip, _) => chip.SetSideDisplays()),
        new("1110 ddbb", "Duty and boost", "DU BS", page: 1, reset: 0, (chip, fields) => chip.SetDutyAndBoost(fields)),
        new("1111 ---e", "RE set", "RE", page: null, reset: 0, NothingMore));

    /// <summary>What a status read gives. A register's read address is the top half of the command that sets it (section 2.3).</summary>
    private Register? AddressedRegister => Decode((byte)(registers.ReadAddress.Value << 4))?.Register;

    protected override void WriteCommand(byte value)
    {
        var command = Decode(value);
        var isLost = acl is { IsRunning: true };
        Journal.Record(TransferKind.Command, new(value), command?.Name ?? "undefined command", Journal.WantsDetail ? Detail() : null);
        access.Interrupt();
        if (isLost)
        {
            acl?.ReportBusy();
        }
        else if (command?.Register is { } register)
        {
            if (command.Page == 0)
            {
                CheckFirstPage();
            }

            registers.File.Write(register, value);
            command.Run(this, value & command.FieldMask);
        }
        else
        {
            ReportProhibited(value, "is no command");
        }

        string? Detail() => isLost ? Acl.Loss : command?.Describe(value);
    }

    private static void NothingMore(Lh155baChip chip, int fields)
    {
    }

    private static void ApplySettings(Lh155baChip chip, int fields) => chip.ApplySettings();

    /// <summary>A byte that has no meaning of its own under RE = 1 keeps the one that it has under RE = 0.</summary>
    private Command<Lh155baChip>? Decode(byte value) => Commands.Find(registers.Re.Value, value) ?? Commands.Find(0, value);

    private void SetSideDisplays()
    {
        RefuseIf(registers.Segpon, "SEGPON");
        ApplySettings();
    }

    private void SetPower()
    {
        if (registers.Acl)
        {
            StartAcl();
        }
        else if (registers.Pon && master is not null && supply.HasExternalV0)
        {
            this.ReportTwoSupplies();
        }

        ApplySettings();
    }

    private void SetDutyAndBoost(int fields)
    {
        if (registers.Bs.Value == Registers.ProhibitedBs)
        {
            ReportProhibited((byte)(0xE0 | fields), "sets BS = 11, which is prohibited; the model stops the pump");
        }
        else if (registers.Bs.Value == 0b10)
        {
            Findings.Note(
                Codes.DatasheetConflict,
                "BS = 10 doubles VEE, as the table of section 4.14 says. The sentence under it forbids 10.");
        }

        ApplySettings();
    }

    private void CheckFirstPage()
    {
        if (registers.Re.Value == 1)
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
    private void StartAcl()
    {
        if (acl is null)
        {
            registers.Acl.Set(false);
            Findings.Warning(Codes.ProhibitedCommand, "ACL is sent to a slave, which ignores it.", "Reset a slave through RESB.");
            return;
        }

        acl.Start();
    }
}
