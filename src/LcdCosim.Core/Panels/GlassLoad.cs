using LcdCosim.Analog;

namespace LcdCosim.Panels;

/// <summary>
/// Takes from each rail the charge that its electrodes need after a switching. A settled row holds C x columns x (its voltage less the
/// columns' mean), and a column likewise. The charge is taken at once, since an edge is short beside a line.
/// </summary>
internal sealed class GlassLoad(int rows, int columns, Node[] rails, double pixelFarads)
{
    private readonly double[] held = new double[rows + columns];
    private readonly double[] volts = new double[rails.Length];
    private readonly double[] drawn = new double[rails.Length];

    /// <summary>
    /// A rail with no capacitor of its own still has the panel's. With twice that on each, two floating rails share charge without
    /// overshoot.
    /// </summary>
    public double MinRailFarads => 2 * pixelFarads * rows * columns;

    public void Draw(Solver solver, ReadOnlySpan<byte> levels)
    {
        for (var rail = 0; rail < rails.Length; rail++)
        {
            volts[rail] = solver.Volts(rails[rail]);
            drawn[rail] = 0;
        }

        var rowLevels = levels[..rows];
        var columnLevels = levels[rows..];
        Charge(rowLevels, held.AsSpan(0, rows), pixelFarads * columns, Mean(columnLevels));
        Charge(columnLevels, held.AsSpan(rows), pixelFarads * rows, Mean(rowLevels));
        for (var rail = 0; rail < rails.Length; rail++)
        {
            if (drawn[rail] != 0 && rails[rail] != Node.Ground)
            {
                solver.Inject(rails[rail], -drawn[rail]);
            }
        }
    }

    private double Mean(ReadOnlySpan<byte> levels)
    {
        var sum = 0.0;
        foreach (var level in levels)
        {
            sum += volts[level & ~Electrodes.Uncertain];
        }

        return sum / levels.Length;
    }

    private void Charge(ReadOnlySpan<byte> levels, Span<double> charges, double farads, double opposite)
    {
        for (var index = 0; index < levels.Length; index++)
        {
            var rail = levels[index] & ~Electrodes.Uncertain;
            var settled = farads * (volts[rail] - opposite);
            drawn[rail] += settled - charges[index];
            charges[index] = settled;
        }
    }
}
