namespace LcdCosim.Panels;

/// <summary>A way of selecting rows, as far as a report must know it.</summary>
/// <param name="DriveName">The name of the voltage that sets the contrast.</param>
/// <param name="RowsAtOnce">How many rows are selected together.</param>
internal sealed record DriveScheme(string DriveName, int RowsAtOnce);

/// <summary>A bank of outputs on a glass.</summary>
/// <param name="Pins">The name of each output.</param>
/// <param name="Rails">For each of the bank's levels, its index among the rails of the glass.</param>
internal sealed record BankLayout(IReadOnlyList<string> Pins, IReadOnlyList<int> Rails);

/// <summary>What a glass is made of and wired to. All of its pictures share one.</summary>
internal sealed class GlassLayout
{
    public required string Name { get; init; }

    /// <summary>See <see cref="Glass.IsSide"/>.</summary>
    public required bool IsSide { get; init; }

    public required GlassProperties Properties { get; init; }

    public required DriveScheme Scheme { get; init; }

    /// <summary>The net behind each rail index of a <see cref="DriveInterval"/>.</summary>
    public required IReadOnlyList<string> RailNames { get; init; }

    public required BankLayout Rows { get; init; }

    /// <summary>From left to right.</summary>
    public required IReadOnlyList<BankLayout> ColumnBanks { get; init; }

    /// <summary>The driver's resistance and the track's.</summary>
    public required double RowOhms { get; init; }

    public required double ColumnOhms { get; init; }

    public int ColumnCount => ColumnBanks.Sum(bank => bank.Pins.Count);

    public string ColumnPin(int column) => ColumnBanks.SelectMany(bank => bank.Pins).ElementAt(column);

    public BankLayout BankOf(int column) => ColumnBanks.SelectMany(bank => bank.Pins.Select(_ => bank)).ElementAt(column);
}
