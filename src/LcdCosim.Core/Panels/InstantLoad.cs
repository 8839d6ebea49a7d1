using LcdCosim.Analog;

namespace LcdCosim.Panels;

/// <summary>
/// Takes from each rail, at once, the charge that its electrodes need after a switching. A settled row holds C x columns x (its voltage
/// less the columns' mean), and a column likewise.
/// </summary>
internal sealed class InstantLoad(GlassLayout glass, Node[] rails) : GlassLoad
{
    private readonly double[] rowCharges = new double[glass.Rows.Pins.Count];
    private readonly double[] columnCharges = new double[glass.ColumnCount];
    private readonly double[] volts = new double[rails.Length];
    private readonly double[] drawn = new double[rails.Length];

    public override void Switch(Solver solver, ReadOnlySpan<byte> rows, ReadOnlySpan<byte> columns, byte restRail)
    {
        for (var rail = 0; rail < rails.Length; rail++)
        {
            volts[rail] = solver.Volts(rails[rail]);
            drawn[rail] = 0;
        }

        var pixelFarads = glass.Properties.PixelFarads;
        Charge(rows, rowCharges, pixelFarads * columns.Length, Mean(columns));
        Charge(columns, columnCharges, pixelFarads * rows.Length, Mean(rows));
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
