using LcdCosim.Board;
using LcdCosim.Kernel;

namespace LcdCosim.Tests.Board.Numbers;

/// <summary>One part number, called u, on a supply of its own.</summary>
internal sealed record Breadboard(string Type, string Pins)
{
    public string Supply { get; init; } = "volts: 5V";

    public RunOptions Options { get; init; } = new();

    public string Others { get; init; } = "";

    public Breadboard At(double volts, Corner corner = Corner.Typ) =>
        this with { Supply = $"volts: {volts}V", Options = new() { Corner = corner } };

    /// <summary>The supply comes last, since the order of a bench must not matter.</summary>
    public Prototype Run(params string[] inputs) => new Prototype(
        $"u: {{type: {Type}, pins: {{VCC: VCC, {Pins}}}}}\n{Others}\ncell: {{type: supply, {Supply}, pins: {{OUT: VCC}}}}",
        inputs,
        options: Options).Run();
}

internal static class Probes
{
    public static string LevelAt(this Prototype board, string net, double nanoseconds)
    {
        var edge = board.Edges(net).FindLast(edge => edge.Reached.Nanoseconds <= nanoseconds);
        var width = board.Rig.Netlist.Nets.First(known => known.Name == net).Width;
        return (edge.Pin is null ? Logic.AllX(width) : edge.Value).ToBinary(width);
    }

    /// <summary>The level of a net just before each of the first few microseconds is over.</summary>
    public static string Levels(this Prototype board, string net, int count) =>
        string.Join(' ', Enumerable.Range(1, count).Select(step => board.LevelAt(net, (step * 1000) - 1)));
}
