using LcdCosim.Kernel;
using LcdCosim.Panels;

namespace LcdCosim.Chips;

/// <summary>
/// A part that drives the rows of a glass, its columns, or both. Every chip is one. So is a stand-in for a row driver, which need not be
/// a chip if it has no bus, supply pin or limits.
/// </summary>
internal interface IElectrodeDriver
{
    string Name { get; }

    /// <summary>Its rows, if it drives any.</summary>
    Commons? Commons { get; }

    /// <summary>Its columns, if it drives any.</summary>
    Electrodes? Segments { get; }

    IReadOnlyList<SideDisplay> SideDisplays { get; }

    /// <summary>
    /// The inputs that say which line is on show. Every driver of a glass that has such a pin needs the same signal on it.
    /// </summary>
    IEnumerable<Pin> ScanPins { get; }

    /// <summary>Those of the chips whose columns cross its rows, from left to right, unless the bench has a glass that says.</summary>
    IEnumerable<Chip> ColumnDrivers(IEnumerable<Chip> chips);
}
