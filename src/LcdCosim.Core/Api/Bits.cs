using LcdCosim.Kernel;

namespace LcdCosim;

/// <summary>The value of a pin or a bus of up to 32 bits, each 0, 1, X or Z. A number converts to it.</summary>
public readonly record struct Bits
{
    private readonly Logic planes;

    internal Bits(Logic planes) => this.planes = planes;

    /// <summary>Every bit undriven.</summary>
    public static Bits Z => new(Logic.AllZ(Logic.MaxWidth));

    /// <summary>Every bit unknown.</summary>
    public static Bits X => new(Logic.AllX(Logic.MaxWidth));

    /// <summary>The number, or null if any bit is X or Z.</summary>
    public uint? Value => planes.IsKnown ? planes.Bits : null;

    /// <summary>The bits of a number.</summary>
    public static implicit operator Bits(uint value) => new(new Logic(value));

    /// <summary>Only the bits of the mask, with the others 0, as for a register whose top half is undefined.</summary>
    public Bits Masked(uint mask) => new(Logic.Low.Merged(planes, mask));

    /// <summary>The bits from the top down, such as <c>xxxx0101</c>.</summary>
    public override string ToString() => planes.ToString();

    internal Logic ToLogic(int width) => planes.Ones <= Logic.Mask(width)
        ? planes.Slice(0, width)
        : throw new ArgumentException($"{this} does not fit in {width} bits.");
}
