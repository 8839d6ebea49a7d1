using LcdCosim.Kernel;

namespace LcdCosim.Board.Glue;

/// <summary>Gates of two to eight inputs, with Verilog's four-valued logic: an input at Z counts as X.</summary>
internal static class Gates
{
    private static readonly string[] InputPins = ["A", "B", "C", "D", "E", "F", "G", "H"];

    public static IReadOnlyList<PartType> All { get; } =
    [
        Define("and", And),
        Define("nand", inputs => And(inputs).Inverted(1)),
        Define("or", Or),
        Define("nor", Nor),
        Define("xor", Xor),
        Define("xnor", inputs => Xor(inputs).Inverted(1)),
    ];

    public static Logic And(ReadOnlySpan<Logic> inputs) => DecidedBy(Logic.Low, inputs);

    public static Logic Or(ReadOnlySpan<Logic> inputs) => DecidedBy(Logic.High, inputs);

    public static Logic Nor(ReadOnlySpan<Logic> inputs) => Or(inputs).Inverted(1);

    /// <summary>The level of a single input, with X for Z.</summary>
    public static Logic Buffer(ReadOnlySpan<Logic> input) => Or(input);

    public static Logic Not(ReadOnlySpan<Logic> input) => Nor(input);

    /// <summary>Any input at the deciding level gives that level, whatever the others are.</summary>
    private static Logic DecidedBy(Logic deciding, ReadOnlySpan<Logic> inputs)
    {
        var result = deciding.Inverted(1);
        foreach (var input in inputs)
        {
            if (input == deciding)
            {
                return deciding;
            }

            if (!input.IsKnown)
            {
                result = Logic.X;
            }
        }

        return result;
    }

    private static Logic Xor(ReadOnlySpan<Logic> inputs)
    {
        var result = Logic.Low;
        foreach (var input in inputs)
        {
            if (!input.IsKnown)
            {
                return Logic.X;
            }

            if (input.IsHigh)
            {
                result = result.Inverted(1);
            }
        }

        return result;
    }

    private static PartType Define(string name, LogicFunction function) => Package.Define(
        name,
        [.. InputPins.Select(pin => PinSpec.Input(pin)), PinSpec.Output("Y")],
        Package.Keys,
        package => package.Drive("Y", 0, function, WiredInputs(package.Socket)));

    private static Wire[] WiredInputs(Socket socket)
    {
        Wire[] wires = [.. InputPins.Where(socket.IsWired).Select(socket.Wire)];
        if (wires.Length < 2)
        {
            throw socket.Place.Error(
                $"{socket.Name} has fewer than two inputs.",
                "Wire two or more of A to H, or use a buffer or an inverter.");
        }

        return wires;
    }
}
