using LcdCosim.Analog;
using LcdCosim.Analog.Live;

namespace LcdCosim.Panels;

/// <summary>Which rail each electrode of a glass is on, read from the banks of outputs that drive it.</summary>
internal sealed class GlassWiring
{
    /// <summary>With no resistance at all, a solver could not tell a group of electrodes from its rail.</summary>
    private const double MinSolvedOhms = 1;

    private readonly Commons rows;
    private readonly IReadOnlyList<Electrodes> columns;
    private readonly byte[] railOfRowLevel;
    private readonly byte[][] railOfColumnLevel;
    private readonly byte[] rowRails;
    private readonly byte[] columnRails;
    private int rowsInUse;

    public GlassWiring(Commons rows, IReadOnlyList<Electrodes> columns)
    {
        this.rows = rows;
        this.columns = columns;
        Rails = [.. rows.Rails.Concat(columns.SelectMany(bank => bank.Rails)).Distinct()];
        railOfRowLevel = RailsByLevel(rows);
        railOfColumnLevel = [.. columns.Select(RailsByLevel)];
        rowRails = new byte[rows.Count];
        columnRails = new byte[columns.Sum(bank => bank.Count)];
        Read();
    }

    /// <summary>The node behind each rail index.</summary>
    public Node[] Rails { get; }

    /// <summary>The rail of each row, as last read.</summary>
    public ReadOnlySpan<byte> RowRails => rowRails.AsSpan(0, rowsInUse);

    public ReadOnlySpan<byte> ColumnRails => columnRails;

    public byte RestRail { get; private set; }

    /// <summary>See <see cref="DriveInterval.IsPolaritySplit"/>.</summary>
    public bool IsPolaritySplit { get; private set; }

    public void Read()
    {
        rowsInUse = rows.InUse;
        Translate(rows.Levels, railOfRowLevel, rowRails);
        RestRail = railOfRowLevel[rows.RestLevel];
        IsPolaritySplit = false;
        var first = 0;
        for (var bank = 0; bank < columns.Count; bank++)
        {
            Translate(columns[bank].Levels, railOfColumnLevel[bank], columnRails.AsSpan(first));
            IsPolaritySplit |= rows.Polarity is { } polarity && columns[bank].Polarity == !polarity;
            first += columns[bank].Count;
        }
    }

    /// <summary>Call once the supply's network has all its parts.</summary>
    public GlassLayout Describe(string name, LiveNetwork analog, GlassProperties properties, bool isSide)
    {
        var layout = new GlassLayout
        {
            Name = name,
            IsSide = isSide,
            Properties = properties with { MaxLine = rows.MaxLine ?? properties.MaxLine },
            Scheme = rows.Scheme,
            PolarityPin = rows.PolarityPin,
            RailNames = [.. Rails.Select(rail => analog.Network.NodeNames[rail.Index])],
            Rows = Describe(rows),
            ColumnBanks = [.. columns.Select(Describe)],
            RowOhms = rows.Ohms + properties.TrackOhms,
            ColumnOhms = columns[0].Ohms + properties.TrackOhms,
        };
        if (Rails.All(rail => GlassLoad.IsStiff(analog, layout, rail)))
        {
            return layout;
        }

        var rowOhms = Math.Max(layout.RowOhms, MinSolvedOhms);
        var columnOhms = Math.Max(layout.ColumnOhms, MinSolvedOhms);
        return layout with { IsSolved = true, RowOhms = rowOhms, ColumnOhms = columnOhms };
    }

    private static void Translate(byte[] levels, byte[] railOfLevel, Span<byte> rails)
    {
        for (var index = 0; index < levels.Length; index++)
        {
            rails[index] = railOfLevel[levels[index]];
        }
    }

    private BankLayout Describe(Electrodes bank)
    {
        int[] rails = [.. bank.Rails.Select(rail => Array.IndexOf(Rails, rail))];
        int[] used = [.. bank.UsedLevels.Select(level => rails[level]).Distinct()];
        return new BankLayout([.. Enumerable.Range(0, bank.Count).Select(bank.PinName)], rails, used);
    }

    private byte[] RailsByLevel(Electrodes bank)
    {
        var table = new byte[byte.MaxValue + 1];
        for (var level = 0; level < bank.Rails.Count; level++)
        {
            table[level] = (byte)Array.IndexOf(Rails, bank.Rails[level]);
            table[level | Electrodes.Uncertain] = (byte)(table[level] | Electrodes.Uncertain);
        }

        return table;
    }
}
