namespace LcdCosim.Kernel.Tracing;

/// <summary>A resistance charging a net's capacitance. Its figure is the time from one rail to the other valid level.</summary>
internal sealed class RcDriver
{
    /// <summary>
    /// The typical figure of each spread is the value that this run uses. The level is valid within the margin of its rail.
    /// </summary>
    public RcDriver(string net, Spread<double> ohms, Spread<double> farads, double margin)
    {
        Duration Swing(double timeConstant) => Duration.FromSeconds(timeConstant * Math.Log(1 / margin));

        Arc = new Arc($"edge of {net}");
        Seconds = new(ohms.Min * farads.Min, ohms.Typ * farads.Typ, ohms.Max * farads.Max);
        Figure = new DelayFigure(Swing(Seconds.Min), Swing(Seconds.Typ), Swing(Seconds.Max));
    }

    public Arc Arc { get; }

    public DelayFigure Figure { get; }

    /// <summary>The time constant.</summary>
    public Spread<double> Seconds { get; }
}
