using LcdCosim.Analog;

namespace LcdCosim.Panels;

/// <summary>What a column is to show in the selected row.</summary>
internal enum Dot : byte
{
    Off,
    On,
    Unknown,
}

/// <summary>The six levels of line-by-line drive, in the order of a bank's rails. V5 is VSS on the controllers.</summary>
internal static class Level
{
    public const byte V0 = 0;
    public const byte V1 = 1;
    public const byte V2 = 2;
    public const byte V3 = 3;
    public const byte V4 = 4;
    public const byte V5 = 5;

    /// <summary>A level as a fraction of V0, at a bias of 1/<paramref name="bias"/>.</summary>
    public static double Fraction(int level, double bias) => level switch
    {
        V0 or V1 or V2 => (bias - level) / bias,
        _ => (V5 - level) / bias,
    };
}

/// <summary>Row outputs that select one line at a time.</summary>
internal sealed class LineCommons(Func<int, string> pinName, int count, IReadOnlyList<Node> rails, double ohms)
    : Commons(pinName, count, rails, ohms)
{
    private static readonly Tap V1 = new("V1", Level.V1, IsOfRows: true);
    private static readonly Tap V4 = new("V4", Level.V4, IsOfRows: true);
    /// <summary>The pin of the highest level.</summary>
    public string TopPin { get; init; } = "V0";

    /// <summary>What the datasheet calls the span of the levels.</summary>
    public string DriveName { get; init; } = "V0";

    public override DriveScheme Scheme => field ??= new(
        DriveName,
        RowsAtOnce: 1,
        [new(new(TopPin, Level.V0), V1), new(V1, new("V2", Level.V2)), new(new("V3", Level.V3), V4), new(V4, new("V5", Level.V5))],
        [new(new($"{TopPin} of the rows", Level.V0, IsOfRows: true), V1), new(V4, new("V5 of the rows", Level.V5, IsOfRows: true))]);

    public override IEnumerable<int> UsedLevels => [Level.V0, Level.V1, Level.V4, Level.V5];

    /// <summary>Selects the row, or none if it is out of range.</summary>
    public void Drive(int selected, bool polarity)
    {
        Polarity = polarity;
        RestLevel = polarity ? Level.V1 : Level.V4;
        Array.Fill(Levels, RestLevel);
        if (selected >= 0 && selected < Count)
        {
            Select(selected, polarity);
        }

        Commit();
    }

    /// <summary>Selects one more row, in the same instant as <see cref="Drive"/>.</summary>
    public void Select(int row, bool polarity) => Levels[row] = polarity ? Level.V5 : Level.V0;

    public override void TurnOff()
    {
        RestLevel = OffLevel;
        base.TurnOff();
    }

    /// <summary>Lets a display be scanned, or stops it with every output off.</summary>
    public void Run(bool runs, LineSegments columns)
    {
        if (IsScanning && !runs)
        {
            TurnOff();
            columns.TurnOff();
            Stop();
        }

        IsScanning = runs;
    }
}

/// <summary>Column outputs that show one line at a time.</summary>
internal sealed class LineSegments(Func<int, string> pinName, int count, IReadOnlyList<Node> rails, double ohms)
    : Electrodes(pinName, count, rails, ohms)
{
    /// <summary>The line on show. Write it, then call <see cref="Drive"/>.</summary>
    public Dot[] Line { get; } = new Dot[count];

    public override IEnumerable<int> UsedLevels => [Level.V0, Level.V2, Level.V3, Level.V5];

    public void Drive(bool polarity)
    {
        Polarity = polarity;
        ReadOnlySpan<byte> levelOf = polarity ? [Level.V2, Level.V0, Level.V2 | Uncertain] : [Level.V3, Level.V5, Level.V3 | Uncertain];
        var line = Line;
        var levels = Levels;
        for (var column = 0; column < line.Length; column++)
        {
            levels[column] = levelOf[(int)line[column]];
        }

        Commit();
    }
}
