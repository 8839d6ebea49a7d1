using LcdCosim.Analog;
using LcdCosim.Timing;

namespace LcdCosim.Panels;

/// <summary>One selection of four rows.</summary>
/// <param name="Group">Which four, counted from the top.</param>
/// <param name="Pattern">0 to 3, for (F2, F1) = 11, 10, 01 and 00.</param>
/// <param name="Polarity">The level of FR. High reverses every voltage.</param>
internal readonly record struct Selection(int Group, int Pattern, bool Polarity)
{
    /// <summary>What the rows' voltages show to be selected, or null if all of them rest.</summary>
    public static Selection? During(in DriveInterval interval)
    {
        var first = interval.Rows.IndexOfAnyExcept(interval.RestRail);
        if (first < 0)
        {
            return null;
        }

        var signs = new int[MultiLine.RowsAtOnce];
        for (var row = 0; row < signs.Length; row++)
        {
            signs[row] = Math.Sign(interval.VoltsOf(interval.Rows[first + row]) - interval.VoltsOf(interval.RestRail));
        }

        // Each pattern has three signs of one kind, and FR says which kind.
        var polarity = signs.Sum() < 0;
        int Agreement(int pattern) => signs.Select((sign, row) => sign * MultiLine.RowSign(pattern, polarity, row)).Sum();
        var closest = Enumerable.Range(0, MultiLine.Patterns).MaxBy(Agreement);
        return new Selection(first / MultiLine.RowsAtOnce, closest, polarity);
    }
}

/// <summary>
/// Multi-line selection (MLS). Four rows are selected at once, with one of four orthogonal patterns of signs, and a column carries the
/// pattern's correlation with its four pixels. Over the four patterns, each pixel's RMS depends on its own state alone.
/// </summary>
internal static class MultiLine
{
    public const int RowsAtOnce = 4;
    public const int Patterns = 4;


    /// <summary>Table 5 of the SED1590 with FR low: a line for each pattern, from row n to row n + 3.</summary>
    private static readonly int[][] Signs =
    [
        [+1, -1, +1, +1],
        [+1, +1, -1, +1],
        [-1, +1, +1, +1],
        [+1, +1, +1, -1],
    ];

    /// <summary>+1 where the row is at V1, and -1 where it is at -V1.</summary>
    public static int RowSign(int pattern, bool polarity, int row) => polarity ? -Signs[pattern][row] : Signs[pattern][row];

    /// <summary>A column's level from -2 to 2, in steps of V2 - VC. Bit 0 of <paramref name="pixels"/> is row n, and 1 is lit.</summary>
    public static int ColumnSteps(int pattern, bool polarity, int pixels)
    {
        // A column lights a pixel by moving away from its row.
        var sum = 0;
        for (var row = 0; row < RowsAtOnce; row++)
        {
            var isLit = (pixels & (1 << row)) != 0;
            var sign = RowSign(pattern, polarity, row);
            sum += isLit ? -sign : sign;
        }

        return sum / 2;
    }

    /// <summary>The V1 - VC with the highest selection ratio.</summary>
    public static double BestV1(int lines, double stepVolts) => stepVolts * Math.Sqrt(lines) / 2;
}

/// <summary>Row outputs that select four lines at a time. Their rails are V1, -V1 and VC.</summary>
internal sealed class MultiLineCommons(int count, IReadOnlyList<Node> rails, double ohms, PinHistory controls)
    : Commons(index => $"COM{index}", count, rails, ohms)
{
    public static readonly string[] RailPins = ["V1", "-V1", "VC"];

    private const byte Positive = 0;
    private const byte Negative = 1;

    private static readonly Tap Centre = new("VC", Level: 2, IsOfRows: true);
    private static readonly DriveScheme FourLines = new(
        "V1 - VC",
        MultiLine.RowsAtOnce,
        [new(Column("V3"), Column("V2")), new(Column("V2"), Centre), new(Centre, Column("-V2")), new(Column("-V2"), Column("-V3"))],
        [new(new("V1", Positive, IsOfRows: true), Centre), new(Centre, new("-V1", Negative, IsOfRows: true))]);

    public override DriveScheme Scheme => FourLines;

    /// <summary>The pins that tell the driver what to select.</summary>
    public PinHistory Controls => controls;

    /// <summary>The rows' amplitude: they swing as far under VC as over it.</summary>
    public override double DriveVolts(IReadOnlyList<Node> glassRails, Func<Node, double> voltsOf) =>
        (Rails.Max(voltsOf) - Rails.Min(voltsOf)) / 2;

    public override IReadOnlyList<PinWaveform> CopyControlPins() => controls.Copy();

    /// <summary>Selects the group's rows. With null, or a group beyond the last row, all rest at VC.</summary>
    public void Drive(Selection? selection)
    {
        Array.Fill(Levels, OffLevel);
        Polarity = selection?.Polarity;
        if (selection is var (group, pattern, polarity) && group < Count / MultiLine.RowsAtOnce)
        {
            for (var row = 0; row < MultiLine.RowsAtOnce; row++)
            {
                Levels[(group * MultiLine.RowsAtOnce) + row] = MultiLine.RowSign(pattern, polarity, row) > 0 ? Positive : Negative;
            }
        }

        Commit();
    }

    private static Tap Column(string pin) => new(pin, Array.IndexOf(MultiLineSegments.RailPins, pin));
}

/// <summary>Column outputs that show four lines at a time. Their rails are V3, V2, -V2, -V3 and VC.</summary>
internal sealed class MultiLineSegments(Func<int, string> pinName, int count, IReadOnlyList<Node> rails, double ohms)
    : Electrodes(pinName, count, rails, ohms)
{
    /// <summary>Added to a column's four pixels if any of them is unknown.</summary>
    public const byte UnknownPixels = 0x10;

    public static readonly string[] RailPins = ["V3", "V2", "-V2", "-V3", "VC"];

    private static readonly int[] StepsByLevel = [2, 1, -1, -2, 0];

    /// <summary>The decoder: for each pattern and then each polarity, the level for any four pixels.</summary>
    private static readonly byte[][] Decoder =
    [
        .. Enumerable.Range(0, MultiLine.Patterns).SelectMany(pattern => (byte[][])[Decode(pattern, false), Decode(pattern, true)]),
    ];

    /// <summary>Shows four pixels on each column, or their opposites.</summary>
    public void Drive(Selection selection, ReadOnlySpan<byte> pixels, bool isInverse)
    {
        Polarity = selection.Polarity;

        // Inverting every pixel reverses the level, just as FR does.
        var isReversed = selection.Polarity != isInverse;
        var levelOf = Decoder[(2 * selection.Pattern) + (isReversed ? 1 : 0)];
        var levels = Levels;
        for (var column = 0; column < levels.Length; column++)
        {
            levels[column] = levelOf[pixels[column]];
        }

        Commit();
    }

    private static byte[] Decode(int pattern, bool polarity)
    {
        var levelOf = new byte[2 * UnknownPixels];
        for (var pixels = 0; pixels < UnknownPixels; pixels++)
        {
            var level = (byte)Array.IndexOf(StepsByLevel, MultiLine.ColumnSteps(pattern, polarity, pixels));
            levelOf[pixels] = level;
            levelOf[pixels | UnknownPixels] = (byte)(level | Uncertain);
        }

        return levelOf;
    }
}
