namespace LcdCosim.Panels;

/// <summary>One level of a bank, by the name of its pin.</summary>
internal readonly record struct Tap(string Name, int Level, bool IsOfRows = false);

/// <summary>Two levels that should be one step apart. All such steps of a scheme should be equal.</summary>
internal readonly record struct BiasStep(Tap Upper, Tap Lower);

/// <summary>A way of selecting rows, as far as a report must know it.</summary>
/// <param name="DriveName">The name of the voltage that sets the contrast.</param>
/// <param name="RowsAtOnce">How many rows are selected together.</param>
/// <param name="Steps">The steps between the levels of the columns and those of the rows at rest.</param>
/// <param name="RowSteps">
/// The steps that a selected row makes upwards and downwards, or what is left of them. They should be equal too.
/// </param>
internal sealed record DriveScheme(string DriveName, int RowsAtOnce, IReadOnlyList<BiasStep> Steps, IReadOnlyList<BiasStep> RowSteps);

/// <summary>A bank of outputs on a glass.</summary>
/// <param name="Pins">The name of each output.</param>
/// <param name="Rails">For each of the bank's levels, its index among the rails of the glass.</param>
/// <param name="UsedRails">The rails that its outputs are ever switched to.</param>
internal sealed record BankLayout(IReadOnlyList<string> Pins, IReadOnlyList<int> Rails, IReadOnlyList<int> UsedRails);

/// <summary>What a glass is made of and wired to. All of its pictures share one.</summary>
internal sealed record GlassLayout
{
    public required string Name { get; init; }

    /// <summary>Whether it is a small display beside the main one, and worth reporting only while it is on.</summary>
    public required bool IsSide { get; init; }

    public required GlassProperties Properties { get; init; }

    public required DriveScheme Scheme { get; init; }

    public Mounting Mounting { get; init; }

    /// <summary>The name of the pin that tells the drivers the polarity.</summary>
    public required string PolarityPin { get; init; }

    /// <summary>The net behind each rail index of a <see cref="DriveInterval"/>.</summary>
    public required IReadOnlyList<string> RailNames { get; init; }

    public required BankLayout Rows { get; init; }

    /// <summary>From left to right.</summary>
    public required IReadOnlyList<BankLayout> ColumnBanks { get; init; }

    /// <summary>The driver's resistance and the track's.</summary>
    public required double RowOhms { get; init; }

    public required double ColumnOhms { get; init; }

    /// <summary>Whether its rails give way under it, so that it is solved as a part of their network.</summary>
    public bool IsSolved { get; init; }

    public int ColumnCount => ColumnBanks.Sum(bank => bank.Pins.Count);

    /// <summary>The rail of each group of rows. See <see cref="ElectrodeGroups"/>.</summary>
    public IReadOnlyList<int> RowGroupRails => Rows.UsedRails;

    public IReadOnlyList<int> ColumnGroupRails => [.. ColumnBanks.SelectMany(bank => bank.UsedRails).Distinct()];

    public string ColumnPin(int column) => ColumnBanks.SelectMany(bank => bank.Pins).ElementAt(column);

    public BankLayout BankOf(int column) => ColumnBanks.SelectMany(bank => bank.Pins.Select(_ => bank)).ElementAt(column);

    /// <summary>The time constants while so many of the row outputs have a row.</summary>
    public GlassTimes TimesWith(int rows) =>
        new(RowOhms * Properties.PixelFarads * ColumnCount, ColumnOhms * Properties.PixelFarads * rows);

    /// <summary>For the intervals that this glass has recorded, with none entered yet.</summary>
    public ElectrodeWaves NewWaves(int rows) =>
        IsSolved ? new SolvedWaves(this, rows) : new ClosedFormWaves(rows, ColumnCount, TimesWith(rows));
}
