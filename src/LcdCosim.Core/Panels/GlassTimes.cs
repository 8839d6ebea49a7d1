namespace LcdCosim.Panels;

/// <summary>The time constants of a glass with equal pixels, in seconds.</summary>
/// <param name="Row">A row's resistance times the capacitance of all its pixels. Its departure from other rows decays with this.</param>
/// <param name="Column">The same of a column.</param>
internal readonly record struct GlassTimes(double Row, double Column)
{
    /// <summary>On stiff rails, the difference between the rows' mean and the columns' mean decays with this.</summary>
    public double Common => Row + Column;

    /// <summary>The part of a departure that is left after that time.</summary>
    public static double Remaining(double seconds, double tau) => tau > 0 ? Math.Exp(-seconds / tau) : 0;

    /// <summary>The integral of <see cref="Remaining"/> from zero to that time.</summary>
    public static double IntegralOfRemaining(double seconds, double tau) => tau > 0 ? -tau * double.ExpM1(-seconds / tau) : 0;
}
