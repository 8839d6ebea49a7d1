using LcdCosim.Kernel.Tracing;

namespace LcdCosim.Kernel;

/// <summary>A change on a pin. For an ideal edge the two times are the same.</summary>
/// <param name="Left">When the pin left its old valid level.</param>
/// <param name="Reached">When it reached the new one.</param>
/// <param name="Pin">The pin.</param>
/// <param name="Value">The new value.</param>
/// <param name="Path">The way that it came, in the run's <see cref="PathTable"/>.</param>
internal readonly record struct Edge(Instant Left, Instant Reached, Pin Pin, Logic Value, int Path = PathTable.Empty)
{
    /// <summary>The edge in words, such as "WRB rise".</summary>
    public override string ToString()
    {
        if (Pin.Width > 1 || !Value.IsKnown)
        {
            return $"{Pin.Name} change";
        }

        return Value.IsHigh ? $"{Pin.Name} rise" : $"{Pin.Name} fall";
    }
}
