using LcdCosim.Timing;

namespace LcdCosim.Buses.Stn;

/// <summary>What the limits of a column driver's bus are measured between.</summary>
internal static class StnMoments
{
    public const int DataWidth = 4;

    public static readonly PinMoments Clock = new("XCK");
    public static readonly PinMoments Latch = new("LP");
    public static readonly PinMoments DisplayOff = new("DISPOFF");
    public static readonly Moment DataChange = new("DI change");
    public static readonly Moment EnableFall = new("enable fall");

    /// <summary>A fall of XCK again, for the limit on the enable that it samples.</summary>
    public static readonly Moment EnableTaken = new("XCK fall");

    public static readonly BusKind Bus = new("stn", "4-bit STN bus")
    {
        ClockPulses = [new(Clock.Rise, Clock.Fall), new(Clock.Fall, Clock.Rise), new(Latch.Rise, Latch.Fall)],
    };
}
