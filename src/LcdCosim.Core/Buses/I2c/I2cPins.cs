using LcdCosim.Kernel;

namespace LcdCosim.Buses.I2c;

/// <summary>How a chip's I2C bus is wired and how it answers.</summary>
/// <param name="Clock">SCL.</param>
/// <param name="Data">SDA as an input.</param>
/// <param name="Output">SDA as an open-drain output.</param>
/// <param name="OutputDelay">From a fall of SCL until that output changes.</param>
/// <param name="IsRecorded">Whether the lines come from a recording, in which pull-ups need not show.</param>
internal sealed record I2cPins(Pin Clock, Pin Data, OpenDrainOutput Output, Duration OutputDelay, bool IsRecorded)
{
    /// <summary>The longest pulse that the inputs ignore, or zero if they have no filter.</summary>
    public Duration SpikeWidth { get; init; }
}
