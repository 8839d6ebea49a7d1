using LcdCosim.Kernel;

namespace LcdCosim.Board.Glue;

/// <summary>A 3-to-8 decoder like the 74x138. The output that A numbers is low while G1 is high and G2A and G2B are low.</summary>
internal static class Decoder
{
    private const int Outputs = 8;

    /// <summary>G2B, G2A and G1 at the levels that enable the part, above the three bits of A.</summary>
    private const int Enabled = 0b001_000;

    private static readonly PinSpec[] Pins =
    [
        PinSpec.Input("A", width: 3),
        PinSpec.Input("G1"),
        PinSpec.Input("G2A"),
        PinSpec.Input("G2B"),
        PinSpec.Output("Y", width: Outputs),
    ];

    public static PartType Type { get; } = Package.Define("decoder", Pins, Package.Keys, Build);

    private static void Build(Package package)
    {
        Wire[] inputs =
        [
            .. package.Bits("A"),
            package.Control("G1", Logic.High),
            package.Control("G2A", Logic.Low),
            package.Control("G2B", Logic.Low),
        ];
        foreach (var number in Enumerable.Range(0, Outputs))
        {
            package.Drive("Y", number, levels => Differs(levels, Enabled | number), inputs);
        }
    }

    /// <summary>High if any input is certainly not at its bit of the pattern.</summary>
    public static Logic Differs(ReadOnlySpan<Logic> levels, int pattern)
    {
        var result = Logic.Low;
        for (var input = 0; input < levels.Length; input++)
        {
            var mustBeHigh = ((pattern >> input) & 1) != 0;
            var differs = mustBeHigh ? levels[input].Inverted(1) : levels[input];
            result = Gates.Or([result, differs]);
        }

        return result;
    }
}
