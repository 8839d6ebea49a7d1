namespace LcdCosim.Buses.Hosting;

/// <summary>A column driver, which a display controller scans.</summary>
internal interface IColumnTarget : IBusTarget
{
    /// <summary>The clocks that fill a line of its panel.</summary>
    int ClocksPerLine { get; }

    /// <summary>The rows of its panel, or null if the bench has no row driver.</summary>
    int? Rows { get; }

    /// <summary>The most clocks that any cascade of such chips takes.</summary>
    int MaxClocksPerLine { get; }
}
