using LcdCosim.Chips;
using LcdCosim.Chips.Blocks;
using LcdCosim.Findings;
using Parameter = LcdCosim.Chips.Blocks.Parameter<LcdCosim.Devices.Sed1590.Sed1590Chip>;

namespace LcdCosim.Devices.Sed1590;

/// <summary>The commands of Table 7 and the two NOPs, with their parameters.</summary>
internal sealed partial class Sed1590Chip
{
    private static readonly Parameter PageAddress = new("page", Bits: 5, (chip, value) => chip.access.Page.Load(value))
    {
        Max = chip => chip.access.LastPage,
    };

    private static readonly Parameter ColumnUpper =
        new("column, upper 5 bits", Bits: 5, SetColumnUpper) { Max = _ => RamAccess.LastColumn >> 5, IsOptional = true };

    private static readonly Parameter ColumnLower = new("column, lower 5 bits", Bits: 5, SetColumnLower) { Next = ColumnUpper };

    public static CommandTable<Sed1590Chip> Commands { get; } = new(
        Row("1010 1111", "DON", "display on", chip => chip.TurnDisplayOn()),
        Row("1010 1110", "DOFF", "display off", chip => chip.registers.DisplayOn.Set(false)),
        Row("1010 0110", "DISNOR", "normal display", chip => chip.registers.IsInverse.Set(false)),
        Row("1010 0111", "DISINV", "inverse display", chip => chip.registers.IsInverse.Set(true)),
        Row("1010 1000", "DTYSET", "duty set, 1 parameter", Stored(Registers.Duty) with { Max = _ => DisplayRam.Groups - 1 }),
        Row("1100 1010", "LINSET", "FR interval set, 1 parameter", Stored(Registers.FrInterval)),
        Row("1100 1100", "PATSET", "drive pattern set, 1 parameter", Stored(Registers.PatternCode)),
        Row("1100 0110", "VOLCTL", "output port control, 1 parameter", Stored(Registers.OutputPort)),
        Row("1001 0101", "SLPON", "sleep on", chip => chip.Sleep()),
        Row("1001 0100", "SLPOFF", "sleep off", chip => chip.EndSleep()),
        Row("1011 0100", "DVDSET", "partition off set, 1 parameter", Stored(Registers.Partitions)),
        Row("0111 0101", "PASET", "page address set, 1 parameter", PageAddress),
        Row("0110 1010", "PDNOR", "page direction normal", chip => chip.registers.PagesInverted.Set(false)),
        Row("0110 1011", "PDINV", "page direction inverse", chip => chip.registers.PagesInverted.Set(true)),
        Row("0001 0101", "CASET", "column address set, 2 parameters", ColumnLower),
        Row("0101 1010", "CAINC", "column address increment", chip => chip.registers.ColumnsDecrement.Set(false)),
        Row("0101 1011", "CADEC", "column address decrement", chip => chip.registers.ColumnsDecrement.Set(true)),
        Row("0100 1010", "PDIR", "page direction scan", chip => chip.registers.ScansColumns.Set(false)),
        Row("0100 1011", "CDIR", "column direction scan", chip => chip.registers.ScansColumns.Set(true)),
        Row("0101 1100", "MWRITE", "memory write, then data", chip => chip.mode = DataMode.WriteRam),
        Row("0101 0110", "CNTCLR", "counter clear", chip => chip.access.Clear()),
        Row("0000 1010", "PCCLR", "reload the page counter", chip => chip.access.Page.Reload()),
        Row("0000 0101", "CCCLR", "reload the column counter", chip => chip.access.Column.Reload()),
        Row("1011 1111", "CKSET", "clock divide set, 1 parameter", Stored(Registers.DividerCode)),
        Row("1011 1110", "RETURN", "address return", chip => chip.access.Return()),
        Row("1011 0110", "VOLRD", "output port read, then a read", chip => chip.mode = DataMode.ReadPort),
        Row("0010 0101", "NOP1", "no operation", _ => { }),
        Row("0100 0100", "NOP2", "no operation", _ => { }));

    /// <summary>The bytes of the commands with these names.</summary>
    public static byte[] BytesOf(params string[] names) =>
        [.. names.Select(name => (byte)Commands.Rows.First(row => row.Name == name).Opcode)];

    protected override void WriteCommand(byte value)
    {
        BeginWrite();
        var command = Commands.Find(0, value);
        Journal.Record(TransferKind.Command, new(value), command?.Name ?? "undefined command", command?.Fields);
        parameters.Interrupt();
        mode = DataMode.None;
        if (command is not null)
        {
            command.Run(this, 0);
            ApplySettings();
        }
        else if (!IsSecondary)
        {
            ReportProhibited(value, "is no command");
        }
    }

    private static Command<Sed1590Chip> Row(string pattern, string name, string function, Action<Sed1590Chip> run) =>
        new(pattern, name, function, Page: null, (chip, _) => run(chip));

    private static Command<Sed1590Chip> Row(string pattern, string name, string function, Parameter first) =>
        Row(pattern, name, function, chip => chip.parameters.Expect(name, first));

    /// <summary>A parameter that only sets a register.</summary>
    private static Parameter Stored(Register register) =>
        new(register.Name, Bits: int.PopCount(register.FieldMask), (chip, value) => chip.registers.File.Write(register, value));

    /// <summary>The lower half goes into the register at once. Only the upper half loads the counter.</summary>
    private static void SetColumnLower(Sed1590Chip chip, int value) =>
        chip.access.Column.Register = (chip.access.Column.Register & ~0x1F) | value;

    private static void SetColumnUpper(Sed1590Chip chip, int value) =>
        chip.access.Column.Load((chip.access.Column.Register & 0x1F) | (value << 5));

    private void TurnDisplayOn()
    {
        var waited = Now - sleepChangedAt;
        if (registers.IsAsleep || waited + Checker.Resolution < Sed1590Limits.SleepWait)
        {
            var when = registers.IsAsleep ? "in sleep" : $"{waited} after sleep off";
            var doubt = hasBeenPutToSleep ? "" : Findings.IfRecorded(", unless the chip was awake before the capture began");
            Report(
                Findings.ErrorUnless(restsOnUnrecorded: !hasBeenPutToSleep),
                Codes.SleepWait,
                $"The display is turned on {when}, at {Journal.DescribeLast()}{doubt}.",
                $"Send SLPOFF (94h), and give the supply {Sed1590Limits.SleepWait} before DON.");
        }

        registers.DisplayOn.Set(true);
    }

    private void EndSleep()
    {
        if (registers.IsAsleep && registers.DisplayOn && hasBeenPutToSleep)
        {
            Report(
                Severity.Warning,
                Codes.SleepWait,
                $"The display is already on at {Journal.DescribeLast()}, so it is driven before the supply has risen.",
                $"Keep the display off (AEh) in sleep, and for {Sed1590Limits.SleepWait} after SLPOFF.");
        }

        registers.IsAsleep.Set(false);
    }

    private void Sleep()
    {
        if (registers.IsShowing)
        {
            var message = $"The display is still on when sleep begins, at {Journal.DescribeLast()}.";
            Report(Severity.Warning, Codes.PowerSequence, message, "Send DOFF (AEh) before SLPON.");
        }

        registers.IsAsleep.Set(true);
        hasBeenPutToSleep = true;
    }
}
