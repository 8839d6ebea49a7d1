using LcdCosim.Buses.I2c;
using LcdCosim.Buses.Parallel;
using LcdCosim.Buses.Serial;
using LcdCosim.Timing;

namespace LcdCosim.Buses;

/// <summary>A family of bus, under the name that <c>--bus</c> takes.</summary>
internal sealed record BusKind(string Name, string Title)
{
    public static readonly BusKind Intel80 = new("80", "80-family bus") { ClockPulses = ParallelMoments.Pulses };
    public static readonly BusKind Motorola68 = new("68", "68-family bus") { ClockPulses = ParallelMoments.Pulses };

    public static readonly BusKind Serial = new("serial", "serial bus")
    {
        ClockPulses = [new(SerialMoments.ClockRise, SerialMoments.ClockFall), new(SerialMoments.ClockFall, SerialMoments.ClockRise)],
        DataPulses = [new(SerialMoments.DataChange, SerialMoments.DataChange)],
    };

    /// <summary>Three wires: a bit that tells commands from data goes before each byte.</summary>
    public static readonly BusKind NineBit = Serial with { Name = "serial9", Title = "nine-bit serial bus" };

    public static readonly BusKind I2c = new("i2c", "I2C bus")
    {
        ClockPulses = [new(I2cMoments.PulseStart, I2cMoments.ClockFall), new(I2cMoments.ClockFall, I2cMoments.ClockRise)],
        DataPulses = [new(I2cMoments.DataChange, I2cMoments.DataChange)],
    };

    /// <summary>The pulses of its clock or strobes. If a capture misses one, it misses a bit or a byte.</summary>
    public IReadOnlyList<Pulse> ClockPulses { get; init; } = [];

    /// <summary>Those of a data line, which are as long as a period of the clock.</summary>
    public IReadOnlyList<Pulse> DataPulses { get; init; } = [];
}
