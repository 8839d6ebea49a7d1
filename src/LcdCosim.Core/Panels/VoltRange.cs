namespace LcdCosim.Panels;

/// <summary>The lowest and the highest of some voltages.</summary>
internal readonly record struct VoltRange(double Low, double High)
{
    public static VoltRange Empty => new(double.MaxValue, double.MinValue);

    /// <summary>The largest difference, in either direction, between a voltage of one range and a voltage of the other.</summary>
    public static double Across(VoltRange one, VoltRange other) => Math.Max(one.High - other.Low, other.High - one.Low);

    public VoltRange With(double volts) => new(double.MinNative(Low, volts), double.MaxNative(High, volts));
}
