namespace LcdCosim.Chips;

/// <summary>The voltages that a datasheet allows on a power pin.</summary>
/// <param name="Pin">The pin.</param>
/// <param name="Min">The bottom of the recommended range, which applies while the pin is in use.</param>
/// <param name="Max">The top of the recommended range.</param>
/// <param name="Absolute">The absolute maximum.</param>
/// <param name="Remedy">How to bring it down.</param>
internal sealed record Rating(string Pin, double Min, double Max, double Absolute, string Remedy = "")
{
    /// <summary>Whether the pin carries the LCD drive voltage, which must not be there without the logic supply.</summary>
    public bool IsDrive { get; init; }
}
