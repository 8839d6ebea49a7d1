using LcdCosim.Input;
using LcdCosim.Kernel;

namespace LcdCosim.Board;

/// <summary>When a part is built. It may look at the parts of earlier stages.</summary>
internal enum Stage
{
    Board,

    /// <summary>Parts whose figures follow their supply, which is known only once the board is built.</summary>
    Logic,
    Chip,

    /// <summary>A part that looks at the chip that it serves.</summary>
    Companion,
    Glass,
    Stimulus,
}

/// <summary>What a bench can name after <c>type:</c>.</summary>
/// <param name="Name">Its name in a bench.</param>
/// <param name="Pins">Its pins.</param>
/// <param name="Keys">The keys that a bench may give it. The schema is made from these too.</param>
/// <param name="Build">Builds one. Parts that only add to the analog network give null.</param>
/// <param name="Stage">When to build it.</param>
internal sealed record PartType(
    string Name, IReadOnlyList<PinSpec> Pins, IReadOnlyList<Key> Keys, Func<Socket, Part?> Build, Stage Stage = Stage.Board)
{
    public static readonly Key WidthKey = new("width", $"The number of bits, from 1 to {Logic.MaxWidth}.");

    /// <summary>A further remedy for a pin that is not wired, as a sentence.</summary>
    public string? WiringHint { get; init; }

    /// <summary>The pin that its logic runs from. A type that has none may take the key <c>supply</c> instead.</summary>
    public string? SupplyPin { get; init; }

    /// <summary>Whether it runs a program of its own, which begins when its supply comes on.</summary>
    public bool StartsWithSupply { get; init; }

    /// <summary>The type with its pins as wide as one part's settings make them.</summary>
    public PartType SizedBy(FieldMap settings)
    {
        if (settings[WidthKey] is not { } given || !Pins.Any(pin => pin.IsSized))
        {
            return this;
        }

        var width = (int)given.Integer(1, Logic.MaxWidth);
        return this with { Pins = [.. Pins.Select(pin => pin.IsSized ? pin with { Width = width } : pin)] };
    }
}
