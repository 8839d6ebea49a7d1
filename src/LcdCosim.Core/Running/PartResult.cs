using LcdCosim.Buses;
using LcdCosim.Buses.I2c;
using LcdCosim.Input;
using LcdCosim.Timing;

namespace LcdCosim.Running;

/// <summary>A part that has timing rules, whether it is a chip or glue.</summary>
internal record PartResult
{
    public required string Name { get; init; }

    public required string TypeName { get; init; }

    /// <summary>For a part number, its type with the supply and the table that this picks.</summary>
    public string? Title { get; init; }

    public required IReadOnlyList<RuleResult> Rules { get; init; }
}

/// <summary>A chip, with what it saw of its bus.</summary>
internal sealed record ChipResult : PartResult
{
    /// <summary>Its <see cref="BusKind"/>, as an option names it.</summary>
    public required string BusName { get; init; }

    /// <summary>The same, as a sentence names it.</summary>
    public required string BusTitle { get; init; }

    public required double Vdd { get; init; }

    /// <summary>The supply that picks the tables. In a worst-case run it is the lowest that the tolerance allows.</summary>
    public required double TableVolts { get; init; }

    /// <summary>The band of the bus's table that the supply picks.</summary>
    public required SupplyBand Band { get; init; }

    public required long Transfers { get; init; }

    public required long Commands { get; init; }

    /// <summary>Whether another chip takes the same bytes, and counts them for both.</summary>
    public required bool IsSecondary { get; init; }

    /// <summary>Whether anything reached it, so that a pass means something.</summary>
    public required bool WasExercised { get; init; }

    /// <summary>Null on any other bus.</summary>
    public required I2cResult? I2c { get; init; }

    /// <summary>The values that are in no datasheet.</summary>
    public required Settings Assumed { get; init; }

    /// <summary>The values of its recommended circuit, if it is in one.</summary>
    public required Settings? Circuit { get; init; }
}

/// <summary>A chip's own address, if it has one, and the addresses that were sent on its bus, the commonest first.</summary>
internal sealed record I2cResult(int? Address, IReadOnlyList<AddressSeen> Seen);
