using LcdCosim.Timing;

namespace LcdCosim.Buses.Parallel;

/// <summary>What the limits of the 80-family and 68-family buses are measured between.</summary>
internal static class ParallelMoments
{
    public static readonly Moment AddressChange = new("address change");
    public static readonly Moment DataChange = new("data change");
    public static readonly Moment StrobeStart = new("strobe start");
    public static readonly Moment StrobeEnd = new("strobe end");
    public static readonly Moment WriteStart = new("write strobe start");
    public static readonly Moment WriteEnd = new("write strobe end");
    public static readonly Moment ReadStart = new("read strobe start");
    public static readonly Moment ReadEnd = new("read strobe end");

    public static readonly Pulse[] Pulses =
        [new(StrobeStart, StrobeEnd), new(WriteStart, WriteEnd), new(ReadStart, ReadEnd), new(StrobeEnd, StrobeStart)];

    public static readonly Moment[] All = [AddressChange, DataChange, StrobeStart, StrobeEnd, WriteStart, WriteEnd, ReadStart, ReadEnd];
}
