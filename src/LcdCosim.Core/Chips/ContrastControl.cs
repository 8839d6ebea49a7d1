namespace LcdCosim.Chips;

/// <summary>The resistor of a divider that lies between the pump and the top of the volume's range.</summary>
/// <param name="Name">What the datasheet calls it.</param>
/// <param name="Ohms">Its value.</param>
/// <param name="Volts">The voltage across it.</param>
internal sealed record UpperResistor(string Name, double Ohms, double Volts);

/// <summary>The settings of a chip that change the contrast, as they are at one moment.</summary>
/// <param name="V0">The drive voltage.</param>
/// <param name="V0ByVolume">What it would be at each step of the volume.</param>
/// <param name="Volume">The step in use.</param>
/// <param name="Bias">The bias in use: 9 for 1/9.</param>
/// <param name="Biases">The biases that the chip offers.</param>
internal sealed record ContrastControl(double V0, IReadOnlyList<double> V0ByVolume, int Volume, int Bias, IReadOnlyList<int> Biases)
{
    /// <summary>How to move the volume's range, for when no value of <see cref="Upper"/> can be named. It ends a sentence.</summary>
    public required string RangeRemedy { get; init; }

    /// <summary>Null unless a single resistor has that place.</summary>
    public UpperResistor? Upper { get; init; }

    /// <summary>The value of that resistor which centres the range on a V0, as nearly as the pump allows. Null if none does.</summary>
    public double? UpperOhmsFor(double v0)
    {
        if (Upper is not { Volts: > 0 } upper)
        {
            return null;
        }

        var top = V0ByVolume[^1];
        var pump = top + upper.Volts;
        var lowerOhms = upper.Ohms * top / upper.Volts;

        // The whole range scales with its top, which is kept at least as far under the pump as it is over the wanted V0.
        var wantedTop = Math.Min(top * v0 / V0ByVolume.Average(), (v0 + pump) / 2);
        var ohms = lowerOhms * (pump - wantedTop) / wantedTop;
        return ohms > 0 ? ohms : null;
    }
}
