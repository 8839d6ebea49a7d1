using LcdCosim.Board.Glue;
using LcdCosim.Kernel;

namespace LcdCosim.Board.Numbers;

/// <summary>The pins and the logic of the part numbers that store bits.</summary>
/// <remarks>
/// In each list of timed pins a clear comes before its clock, so that one which ends with the clock's rise has no recovery time. Data
/// comes after its clock, so that data which changes with the edge has no hold time.
/// </remarks>
internal static class StorageFunctions
{
    private const int Bits = 8;

    private static readonly PinSpec Data = PinSpec.Input("D", "Data", Bits) with { BitNames = Numbered("D") };
    private static readonly PinSpec Outputs = PinSpec.Output("Q", "The stored data", Bits) with { BitNames = Numbered("Q") };
    private static readonly Way[] OnlyByClock = [Way.Clock, Way.Clock, Way.Clock, Way.Clock];

    public static PartFunction Latch { get; } = new(
        "8-bit transparent latch, 3-state",
        [Data, PinSpec.Input("LE", "Q follows D while it is high") with { OtherNames = ["C"] }, LogicFunctions.OutputEnable, Outputs],
        wiring => BuildRegister(wiring, "LE", isLatch: true))
    {
        TimedPins = ["LE", "D"],
    };

    public static PartFunction Register { get; } = new(
        "8-bit D flip-flop, 3-state",
        [Data, PinSpec.Input("CLK", "Its rise takes D") with { OtherNames = ["CP"] }, LogicFunctions.OutputEnable, Outputs],
        wiring => BuildRegister(wiring, "CLK", isLatch: false))
    {
        TimedPins = ["CLK", "D"],
    };

    public static PartFunction TwoFlipFlops { get; } = new(
        "two D flip-flops with clear and preset",
        [.. FlipFlopPins(1), .. FlipFlopPins(2)],
        BuildFlipFlops)
    {
        TimedPins = ["1PRE", "1CLR", "1CLK", "1D", "2PRE", "2CLR", "2CLK", "2D"],
    };

    public static PartFunction ShiftRegister { get; } = new(
        "8-bit shift register with an output register, 3-state",
        [
            PinSpec.Input("DS", "Serial data") with { OtherNames = ["SER", "SI"] },
            PinSpec.Input("SHCP", "Its rise shifts DS in") with { OtherNames = ["SRCLK", "SCK"] },
            PinSpec.Input("STCP", "Its rise copies the shift register to Q") with { OtherNames = ["RCLK", "RCK"] },
            PinSpec.Input("MR", "Clears the shift register, but not Q, while it is low") with { OtherNames = ["SRCLR", "SCLR", "MR_N"] },
            LogicFunctions.OutputEnable,
            PinSpec.Output("Q", "Q0 has the bit that came last", Bits) with { BitNames = [.. "ABCDEFGH".Select(bit => $"Q{bit}")] },
            PinSpec.Output("Q7S", "The end of the shift register. It never floats.") with { OtherNames = ["QH'", "Q7'", "QHS"] },
        ],
        BuildShiftRegister)
    {
        // The clocks may be tied together (table 3). STCP then takes what the rise of SHCP before this one shifted.
        TimedPins = ["MR", "STCP", "SHCP", "DS"],
    };

    private static string[] Numbered(string pin) => [.. Enumerable.Range(1, Bits).Select(number => $"{number}{pin}")];

    private static PinSpec[] FlipFlopPins(int half) =>
    [
        PinSpec.Input($"{half}D", "Data") with { OtherNames = [$"D{half}"] },
        PinSpec.Input($"{half}CLK", "Its rise takes D") with { OtherNames = [$"{half}CP", $"CLK{half}"] },
        PinSpec.Input($"{half}PRE", "Q is high while it is low") with { OtherNames = [$"{half}SD", $"PRE{half}"] },
        PinSpec.Input($"{half}CLR", "QB is high while it is low") with { OtherNames = [$"{half}RD", $"CLR{half}"] },
        PinSpec.Output($"{half}Q", "The stored bit") with { OtherNames = [$"Q{half}"] },
        PinSpec.Output($"{half}QB", "Its inverse") with { OtherNames = [$"{half}QN", $"/{half}Q", $"{half}/Q", $"/Q{half}"] },
    ];

    private static void BuildRegister(Wiring wiring, string clockPin, bool isLatch)
    {
        var clock = wiring.Input(clockPin);
        var enabler = wiring.Node(Way.Enable, Gates.Not, wiring.Input("OE"));
        Way[] ways = isLatch ? [Way.Data, Way.Clock, Way.Clock, Way.Clock] : OnlyByClock;
        foreach (var bit in wiring.WiredBits("Q"))
        {
            var stored = wiring.Store([wiring.Input("D", bit), clock, wiring.High, wiring.High], ways, isLatch);
            wiring.Output("Q", bit, Package.ThreeState, stored, enabler);
        }
    }

    /// <summary>Each output is the inverse of a cell of its own, so both are high while PRE and CLR are both low (table 1).</summary>
    private static void BuildFlipFlops(Wiring wiring)
    {
        Way[] ways = [Way.Clock, Way.Clock, Way.Force, Way.Force];
        foreach (var half in Enumerable.Range(1, 2))
        {
            Wire Input(string pin) => wiring.Input($"{half}{pin}");

            if (wiring.IsWired($"{half}Q"))
            {
                var inverse = wiring.Node(way: null, Gates.Not, Input("D"));
                wiring.Output($"{half}Q", 0, Gates.Not, wiring.Store([inverse, Input("CLK"), Input("PRE"), Input("CLR")], ways));
            }

            if (wiring.IsWired($"{half}QB"))
            {
                wiring.Output($"{half}QB", 0, Gates.Not, wiring.Store([Input("D"), Input("CLK"), Input("CLR"), Input("PRE")], ways));
            }
        }
    }

    private static void BuildShiftRegister(Wiring wiring)
    {
        // The stages have no delay, as the setup time from SHCP to STCP stands for it. The first of the chain is DS itself.
        List<Wire> chain = [wiring.Input("DS")];
        Wire[] controls = [wiring.Input("SHCP"), wiring.Input("MR"), wiring.High];
        while (chain.Count <= Bits)
        {
            chain.Add(wiring.Store([chain[^1], .. controls], ways: []));
        }

        if (wiring.IsWired("Q7S"))
        {
            // The last stage once more, with the delays to its pin.
            wiring.Output("Q7S", 0, Gates.Buffer, wiring.Store([chain[^2], .. controls], [Way.Shift, Way.Shift, Way.Force, Way.Force]));
        }

        if (wiring.WiredBits("Q") is not { Count: > 0 } outputs)
        {
            return;
        }

        var enabler = wiring.Node(Way.Enable, Gates.Not, wiring.Input("OE"));
        foreach (var bit in outputs)
        {
            var stored = wiring.Store([chain[bit + 1], wiring.Input("STCP"), wiring.High, wiring.High], OnlyByClock);
            wiring.Output("Q", bit, Package.ThreeState, stored, enabler);
        }
    }
}
