using LcdCosim.Chips.Blocks;
using LcdCosim.Kernel;

namespace LcdCosim.Devices.Sed1590;

/// <summary>What the commands set, with the values that a reset gives.</summary>
internal sealed class Registers(RegisterFile file)
{
    // Each of these is the parameter of a command. Messages call it by its name here.
    public static readonly Register Duty = new("--dd dddd", "lines / 4 - 1", "DTYSET", Reset: 59);
    public static readonly Register FrInterval = new("---- iiii", "FR interval - 1", "LINSET", Reset: 10);
    public static readonly Register PatternCode = new("---- --pp", "interval code", "PATSET", Reset: 0);
    public static readonly Register OutputPort = new("---c cccc", "COD4-0", "VOLCTL", Reset: 0);
    public static readonly Register Partitions = new("---- ssss", "chips shown", "DVDSET", Reset: 0b1111);
    public static readonly Register DividerCode = new("---- --kk", "divider code", "CKSET", Reset: 0);

    /// <summary>Each of these is D0 of a pair of commands. The field has the name of the one that sets it.</summary>
    private static readonly Register[] Switches =
    [
        new("1010 111d", "display on or off", "DON", Reset: 0),
        new("1010 011i", "normal or inverse display", "DISINV", Reset: 0),
        new("1001 010s", "sleep", "SLPON", Reset: 1),
        new("0110 101p", "page direction", "PDINV", Reset: 0),
        new("0101 101c", "column address direction", "CADEC", Reset: 0),
        new("0100 101c", "scan direction", "CDIR", Reset: 1),
    ];

    private static readonly int?[] PatternIntervals = [8, 4, 16, null];
    private static readonly int[] ClockDividers = [2, 1, 4, 8];

    private readonly Field duty = file.Field("DTYSET");
    private readonly Field frInterval = file.Field("LINSET");
    private readonly Field patternCode = file.Field("PATSET");
    private readonly Field outputPort = file.Field("VOLCTL");
    private readonly Field partitions = file.Field("DVDSET");
    private readonly Field dividerCode = file.Field("CKSET");

    public Registers()
        : this(new RegisterFile([Duty, FrInterval, PatternCode, OutputPort, Partitions, DividerCode, .. Switches]))
    {
    }

    public RegisterFile File => file;

    public Flag DisplayOn { get; } = file.Flag("DON");

    public Flag IsInverse { get; } = file.Flag("DISINV");

    public Flag IsAsleep { get; } = file.Flag("SLPON");

    public Flag PagesInverted { get; } = file.Flag("PDINV");

    public Flag ColumnsDecrement { get; } = file.Flag("CADEC");

    /// <summary>Whether each byte of data moves the column on. If not, it moves the page.</summary>
    public Flag ScansColumns { get; } = file.Flag("CDIR");

    /// <summary>Sleep blanks the display, but keeps its setting.</summary>
    public bool IsShowing => DisplayOn && !IsAsleep;

    /// <summary>The duty, in selections of four lines.</summary>
    public int Groups => duty.Value + 1;

    /// <summary>The selections after which FR turns.</summary>
    public int PolarityInterval => frInterval.Value + 1;

    /// <summary>The selections after which the pattern moves on, or null if it does so only with the field.</summary>
    public int? PatternInterval => PatternIntervals[patternCode.Value];

    public int ClockDivider => ClockDividers[dividerCode.Value];

    public int Port => outputPort.Value;

    /// <summary>DVDSET has a bit for each place in the panel, which is 0 to blank that chip.</summary>
    public bool ShowsChipAt(int position) => ((partitions.Value >> position) & 1) == 1;

    public Logic Status(bool isBusy) => new(
        Bit(7, isBusy)
        | Bit(6, !PagesInverted)
        | Bit(5, !ColumnsDecrement)
        | Bit(4, !ScansColumns)
        | Bit(3, !DisplayOn)
        | Bit(2, IsAsleep)
        | Bit(1, !IsInverse));

    private static uint Bit(int place, bool isSet) => isSet ? 1u << place : 0;
}
