using LcdCosim.Timing;

namespace LcdCosim.Buses.I2c;

/// <summary>What the limits of the I2C bus are measured between. They apply to all traffic, whatever its address.</summary>
internal static class I2cMoments
{
    /// <summary>Any START, repeated or not.</summary>
    public static readonly Moment Start = new("START");
    public static readonly Moment RepeatedStart = new("repeated START");
    public static readonly Moment Stop = new("STOP");
    public static readonly Moment DataChange = new("SDA change");
    public static readonly Moment ClockFall = new("SCL fall");
    public static readonly Moment ClockRise = new("SCL rise");

    /// <summary>A rise again, for the limits that a START or a STOP cancels.</summary>
    public static readonly Moment PulseStart = new("SCL rise");

    /// <summary>The fall before a bit and the last change of SDA for it, in a low period that is not stretched.</summary>
    public static readonly Moment BitLaunch = new("SCL fall");
    public static readonly Moment BitValid = new("SDA valid");

    public static readonly Moment[] OfBits = [DataChange, ClockFall, ClockRise, PulseStart];
}
