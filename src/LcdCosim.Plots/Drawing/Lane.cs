using LcdCosim.Kernel;
using LcdCosim.Timing;
using ScottPlot;

namespace LcdCosim.Plots.Drawing;

/// <summary>A change that leaves the old value at one time and reaches the new one at another, or at the same.</summary>
internal readonly record struct Transition(Instant Left, Instant Reached, Logic Value);

/// <summary>A digital signal or bus, as a timing diagram shows it.</summary>
internal sealed record Lane(string Name, int Width, Logic Initial, IReadOnlyList<Transition> Changes)
{
    public Color Colour { get; init; } = Theme.Ink;

    public static Lane Of(PinWaveform trace) =>
        new(trace.Pin, trace.Width, trace.Initial, [.. trace.Changes.Select(edge => new Transition(edge.Left, edge.Reached, edge.Value))]);

    /// <summary>A value in hex. A digit is Z if all its bits float, and X if any other is unknown.</summary>
    public string Words(Logic value)
    {
        if (value == Logic.AllZ(Width))
        {
            return "Z";
        }

        if (value == Logic.AllX(Width))
        {
            return "X";
        }

        var places = Enumerable.Range(0, (Width + 3) / 4).Reverse();
        return $"{string.Concat(places.Select(place => HexDigit(value, place)))}h";
    }

    private char HexDigit(Logic value, int place)
    {
        var bits = Math.Min(4, Width - (4 * place));
        var nibble = value.Slice(4 * place, bits);
        if (nibble.IsKnown)
        {
            return "0123456789ABCDEF"[(int)nibble.Bits];
        }

        return nibble == Logic.AllZ(bits) ? 'Z' : 'X';
    }
}
