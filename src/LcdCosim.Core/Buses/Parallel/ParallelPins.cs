using LcdCosim.Kernel;

namespace LcdCosim.Buses.Parallel;

/// <summary>How a chip's parallel bus is wired.</summary>
/// <param name="Kind">The family.</param>
/// <param name="Select">Chip select, active low.</param>
/// <param name="Register">Tells commands from data.</param>
/// <param name="Write">The write strobe, or R/W on the 68-family bus.</param>
/// <param name="Read">The read strobe, or E on the 68-family bus.</param>
/// <param name="Data">The data pins as inputs.</param>
/// <param name="Output">The data pins as outputs.</param>
internal sealed record ParallelPins(BusKind Kind, Pin Select, Pin Register, Pin Write, Pin Read, Pin Data, Driver Output);

/// <summary>What a datasheet takes as the pulse of an access.</summary>
internal enum AccessPulse
{
    /// <summary>The strobe. Chip select is an address, with a setup and a hold time.</summary>
    Strobe,

    /// <summary>The overlap of chip select with the strobe, so that either can start or end it.</summary>
    Overlap,
}
