using LcdCosim.Kernel;

namespace LcdCosim.Board.Numbers;

/// <summary>The ways through a logic part that a datasheet gives a delay for.</summary>
internal enum Way
{
    /// <summary>From a gate's input, an address or data.</summary>
    Data,

    /// <summary>From a decoder's enables.</summary>
    Gate,

    /// <summary>From the clock or the latch enable to the parallel outputs.</summary>
    Clock,

    /// <summary>From the shift clock to the serial output.</summary>
    Shift,

    /// <summary>From a clear or a preset.</summary>
    Force,

    /// <summary>From the output enable, until the outputs drive.</summary>
    Enable,

    /// <summary>From the output enable, until the outputs float.</summary>
    Disable,
}

/// <summary>One delay of a datasheet, in nanoseconds for each supply of its family.</summary>
internal sealed record DelayRow(Way Way, string Symbol, string Meaning, double[] Typ, double[] Max)
{
    /// <summary>Null if the datasheet gives no least delay.</summary>
    public double[]? Min { get; init; }

    /// <summary>A band reaches up to the next supply of the table. The part is faster there, so the assumed figure is too.</summary>
    public double LeastAt(int band) => Min?[band] ?? Typ[Math.Min(band + 1, Typ.Length - 1)] / 2;

    /// <summary>The delay of a part whose supply may be in any band from the one to the other.</summary>
    public Spread<Duration> Over(int lowestBand, int highestBand)
    {
        var least = Enumerable.Range(lowestBand, highestBand - lowestBand + 1).Min(LeastAt);
        return new(Duration.FromNanoseconds(least), Duration.FromNanoseconds(Typ[lowestBand]), Duration.FromNanoseconds(Max[lowestBand]));
    }
}
