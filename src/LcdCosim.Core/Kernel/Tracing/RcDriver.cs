namespace LcdCosim.Kernel.Tracing;

/// <summary>A resistance charging a net's capacitance. Its figure is the time from one rail to the other valid level.</summary>
internal sealed record RcDriver(Arc Arc, DelayFigure Figure)
{
    /// <summary>Time constants from one rail to 80 % of the way to the other.</summary>
    public static readonly double FullSwing = Math.Log(1 / RcEdge.Margin);

    /// <summary>The typical figure of each spread is the value that this run uses.</summary>
    public RcDriver(string net, Spread<double> ohms, Spread<double> farads)
        : this(new Arc($"edge of {net}"), new(Swing(ohms.Min * farads.Min), Swing(ohms.Typ * farads.Typ), Swing(ohms.Max * farads.Max)))
    {
        Seconds = new(ohms.Min * farads.Min, ohms.Typ * farads.Typ, ohms.Max * farads.Max);
    }

    /// <summary>The time constant.</summary>
    public Spread<double> Seconds { get; }

    private static Duration Swing(double timeConstant) => Duration.FromSeconds(timeConstant * FullSwing);
}
