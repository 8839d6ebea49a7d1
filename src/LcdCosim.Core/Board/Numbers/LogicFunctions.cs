using LcdCosim.Board.Glue;
using LcdCosim.Kernel;

namespace LcdCosim.Board.Numbers;

/// <summary>The pins and the logic of the part numbers that store nothing.</summary>
internal static class LogicFunctions
{
    private const int Bits = 8;

    /// <summary>G2B, G2A and G1 at the levels that enable a decoder.</summary>
    private const int Enabled = 0b001;

    public static PinSpec OutputEnable { get; } =
        PinSpec.Input("OE", "The outputs drive while it is low") with { OtherNames = [Package.EnablePin, "OE_N", "G"] };

    public static PartFunction Nand { get; } =
        GateArray("four 2-input NAND gates", 4, ["A", "B"], inputs => Gates.And(inputs).Inverted(1)) with { Inverts = true };

    public static PartFunction And { get; } = GateArray("four 2-input AND gates", 4, ["A", "B"], Gates.And);

    public static PartFunction Or { get; } = GateArray("four 2-input OR gates", 4, ["A", "B"], Gates.Or);

    public static PartFunction Inverters { get; } = GateArray("six inverters", 6, ["A"], Gates.Not) with { Inverts = true };

    public static PartFunction SchmittInverters { get; } = Inverters with { Summary = "six inverters with Schmitt-trigger inputs" };

    public static PartFunction ThreeToEight { get; } = new(
        "3-to-8 decoder",
        [
            PinSpec.Input("A", "The lowest bit of the address") with { OtherNames = ["A0"] },
            PinSpec.Input("B", "The middle bit") with { OtherNames = ["A1"] },
            PinSpec.Input("C", "The highest bit") with { OtherNames = ["A2"] },
            PinSpec.Input("G1", "Enables while it is high") with { OtherNames = ["E3"] },
            PinSpec.Input("G2A", "Enables while it is low") with { OtherNames = ["E1"] },
            PinSpec.Input("G2B", "Enables while it is low") with { OtherNames = ["E2"] },
            PinSpec.Output("Y", "The addressed one is low while all three enable", Bits),
        ],
        BuildDecoder);

    /// <summary>Nexperia counts the bits from 0, and TI from 1.</summary>
    public static PartFunction Transceiver(int lowestBit) => new(
        "8-bit bus transceiver, 3-state",
        [
            PinSpec.InOut("A", "One side", Bits) with { LowestBit = lowestBit },
            PinSpec.InOut("B", "The other side", Bits) with { LowestBit = lowestBit },
            PinSpec.Input("DIR", "High sends A to B, and low B to A"),
            OutputEnable,
        ],
        BuildTransceiver)
    {
        Assumptions = [new("delays from DIR", "DIR turns the outputs on and off in the same times as OE does.")],
    };

    private static PartFunction GateArray(string summary, int count, string[] inputs, LogicFunction function)
    {
        var gates = Enumerable.Range(1, count).ToList();
        var pins = new List<PinSpec>();
        foreach (var gate in gates)
        {
            foreach (var input in inputs)
            {
                pins.Add(PinSpec.Input($"{gate}{input}", $"Gate {gate}") with { OtherNames = [$"{input}{gate}"] });
            }

            pins.Add(PinSpec.Output($"{gate}Y", $"Gate {gate}") with { OtherNames = [$"Y{gate}"] });
        }

        void Build(Wiring wiring)
        {
            foreach (var gate in gates.Where(gate => wiring.IsWired($"{gate}Y")))
            {
                var result = wiring.Node(Way.Data, function, [.. inputs.Select(input => wiring.Input($"{gate}{input}"))]);
                wiring.Output($"{gate}Y", 0, Gates.Buffer, result);
            }
        }

        return new PartFunction(summary, pins, Build);
    }

    /// <summary>The address and the enables each have their own delay, and an output falls once both have come through.</summary>
    private static void BuildDecoder(Wiring wiring)
    {
        Wire[] address = [wiring.Input("A"), wiring.Input("B"), wiring.Input("C")];
        Wire[] enables = [wiring.Input("G1"), wiring.Input("G2A"), wiring.Input("G2B")];
        var disabled = wiring.Node(Way.Gate, levels => Decoder.Differs(levels, Enabled), enables);
        foreach (var number in wiring.WiredBits("Y"))
        {
            var elsewhere = wiring.Node(Way.Data, levels => Decoder.Differs(levels, number), address);
            wiring.Output("Y", number, Gates.Or, elsewhere, disabled);
        }
    }

    private static void BuildTransceiver(Wiring wiring)
    {
        Wire[] controls = [wiring.Input("DIR"), wiring.Input("OE")];
        void Send(string from, string to, bool direction)
        {
            // With DIR tied, one side is only ever an input, and may have more bits wired than the other.
            if (wiring.IsTied("DIR", !direction))
            {
                return;
            }

            // The pattern has DIR in bit 0, and a low OE in bit 1.
            var enabler = wiring.Node(Way.Enable, levels => Decoder.Differs(levels, direction ? 1 : 0).Inverted(1), controls);
            foreach (var bit in wiring.WiredBits(to))
            {
                wiring.Output(to, bit, Package.ThreeState, wiring.Node(Way.Data, Gates.Buffer, wiring.Input(from, bit)), enabler);
            }
        }

        Send("A", "B", direction: true);
        Send("B", "A", direction: false);
    }
}
