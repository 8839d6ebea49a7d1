namespace LcdCosim.Kernel;

/// <summary>The voltages under which an input is low and over which it is high, as fractions of the supply.</summary>
internal readonly record struct Thresholds(double Low, double High)
{
    /// <summary>Those of the Sharp chips, and of a net with capacitance.</summary>
    public static Thresholds Usual => new(0.2, 0.8);

    /// <summary>The time that an RC edge takes to rise from one to the other, in time constants.</summary>
    public double RiseTime => Math.Log((1 - Low) / (1 - High));

    public double FallTime => Math.Log(High / Low);

    /// <summary>How far from its rail a level is still valid. It is rounded so that 20 % and 80 % give the same figure.</summary>
    public double MarginOf(Logic level) => Math.Round(level.IsHigh ? 1 - High : Low, 12);
}
