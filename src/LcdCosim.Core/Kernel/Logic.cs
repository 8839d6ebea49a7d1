using System.Runtime.CompilerServices;

namespace LcdCosim.Kernel;

/// <summary>
/// Up to 32 four-valued bits as two planes, in Verilog's encoding: (Bits, Unknown) is 0 = (0, 0), 1 = (1, 0), Z = (0, 1), X = (1, 1).
/// The width belongs to the net or pin; bits above it are 0 in both planes.
/// </summary>
internal readonly struct Logic(uint bits, uint unknown = 0) : IEquatable<Logic>
{
    public const int MaxWidth = 32;

    // Both planes share one word, so that a comparison, a mask or a shift is one instruction.
    private readonly ulong planes = bits | ((ulong)unknown << 32);

    public static Logic Low => default;

    public static Logic High => new(1);

    public static Logic Z => new(0, 1);

    public static Logic X => new(1, 1);

    public uint Bits => (uint)planes;

    public uint Unknown => (uint)(planes >> 32);

    public bool IsKnown => Unknown == 0;

    public bool IsLow => planes == 0;

    public bool IsHigh => planes == 1;

    /// <summary>The bits that are a certain 1.</summary>
    public uint Ones => Bits & ~Unknown;

    /// <summary>The bits that are Z.</summary>
    public uint Floating => Unknown & ~Bits;

    public static uint Mask(int width) => (uint)((1UL << width) - 1);

    public static Logic Of(bool high) => new(high ? 1u : 0u);

    public static Logic AllX(int width) => new(Mask(width), Mask(width));

    public static Logic AllZ(int width) => new(0, Mask(width));

    public static bool operator ==(Logic left, Logic right) => left.planes == right.planes;

    public static bool operator !=(Logic left, Logic right) => left.planes != right.planes;

    /// <summary>The bits in which two values differ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Differences(Logic other) => (Bits ^ other.Bits) | (Unknown ^ other.Unknown);

    /// <summary>This value with the given bits taken from another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Logic Merged(Logic other, uint taken) =>
        new((Bits & ~taken) | (other.Bits & taken), (Unknown & ~taken) | (other.Unknown & taken));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Logic Slice(int offset, int width) => new((Bits >> offset) & Mask(width), (Unknown >> offset) & Mask(width));

    /// <summary>This value with <paramref name="width"/> bits from <paramref name="offset"/> up replaced.</summary>
    public Logic With(int offset, int width, Logic part) =>
        Merged(new(part.Bits << offset, part.Unknown << offset), Mask(width) << offset);

    /// <summary>Each bit as an inverter would give it: X and Z become X.</summary>
    public Logic Inverted(int width) => new((~Bits | Unknown) & Mask(width), Unknown);

    /// <summary>The low eight bits in the opposite order.</summary>
    public Logic ReversedByte() => new(Reverse(Bits), Reverse(Unknown));

    public bool Equals(Logic other) => planes == other.planes;

    public override bool Equals(object? obj) => obj is Logic other && Equals(other);

    public override int GetHashCode() => planes.GetHashCode();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public char Digit(int bit) => "01zx"[(int)(((Bits >> bit) & 1) | (((Unknown >> bit) & 1) << 1))];

    /// <summary>The bits from the top down, as in a VCD.</summary>
    public string ToBinary(int width)
    {
        var value = this;
        return string.Concat(Enumerable.Range(1, width).Select(place => value.Digit(width - place)));
    }

    /// <summary>A byte as two hex digits, or bit by bit if any is unknown.</summary>
    public string ToByteText() => IsKnown ? $"{Bits:X2}h" : ToText(8);

    /// <summary>For a message. In a bus, X is written as ?, so that a 0 and an X cannot be read as the start of a hex number.</summary>
    public string ToText(int width)
    {
        var digits = ToBinary(width).ToUpperInvariant();
        return width == 1 ? digits : $"{digits.Replace('X', '?')}b";
    }

    public override string ToString() => ToBinary(MaxWidth - (int)uint.LeadingZeroCount(Bits | Unknown | 1));

    private static uint Reverse(uint bits)
    {
        bits = ((bits & 0x0F) << 4) | ((bits & 0xF0) >> 4);
        bits = ((bits & 0x33) << 2) | ((bits & 0xCC) >> 2);
        return ((bits & 0x55) << 1) | ((bits & 0xAA) >> 1);
    }
}
