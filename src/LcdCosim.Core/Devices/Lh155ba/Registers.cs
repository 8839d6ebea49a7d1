using System.Runtime.CompilerServices;
using LcdCosim.Kernel;

namespace LcdCosim.Devices.Lh155ba;

/// <summary>The four-bit registers of sections 4.4 to 4.16. Each is read at the top half of the command that sets it.</summary>
internal sealed class Registers
{
    /// <summary>Added to an address for the register that RE = 1 puts there.</summary>
    public const int Extended = 0x10;

    /// <summary>The one read address that section 2.3 leaves out.</summary>
    public const int NoRegister = 1;

    private readonly int[] nibbles = new int[2 * Extended];

    public Registers() => Reset();

    public int X
    {
        get => nibbles[0x0];
        set => nibbles[0x0] = value;
    }

    public int Y
    {
        get => Pair(0x2);
        set => (nibbles[0x2], nibbles[0x3]) = (value & 0xF, value >> 4);
    }

    public int StartLine => Pair(0x4);

    /// <summary>The lines between turns of M under NLIN, less one.</summary>
    public int AlternatingLines => Pair(0x6);

    public bool Shift => Bit(0x8, 3);

    public bool SegmentsOn => Bit(0x8, 2);

    public bool AllOn => Bit(0x8, 1);

    public bool DisplayOn => Bit(0x8, 0);

    public bool Rev => Bit(0x9, 3);

    public bool Nlin => Bit(0x9, 2);

    public bool Swap => Bit(0x9, 1);

    public bool Ref => Bit(0x9, 0);

    public bool Aim => Bit(0xA, 2);

    public bool Ayi => Bit(0xA, 1);

    public bool Axi => Bit(0xA, 0);

    public int Bias => Bit(0xB, 3) ? 7 : 9;

    public bool Halt => Bit(0xB, 2);

    public bool Pon => Bit(0xB, 1);

    public int ReadAddress => nibbles[0xC];

    public int Volume => nibbles[0xD];

    public bool Exa => Bit(0xE, 1);

    public bool Icon => Bit(0xE, 0);

    public int Re => nibbles[0xF];

    public bool Er => Bit(Extended | 0x8, 1);

    public int Lines => 64 - (16 * (nibbles[Extended | 0xE] >> 2));

    public int Bs => nibbles[Extended | 0xE] & 3;

    public int this[int address]
    {
        set => nibbles[address] = value;
    }

    /// <summary>Section 2.23.</summary>
    public void Reset()
    {
        Array.Clear(nibbles);
        nibbles[0xC] = 0xC;
        nibbles[0xD] = 0xF;
    }

    /// <summary>Section 4.17. The top half is "don't care".</summary>
    public Logic Read()
    {
        var address = ReadAddress | (Re == 1 && ReadAddress is 0x8 or 0xE ? Extended : 0);
        return address == NoRegister ? Logic.AllX(8) : Logic.AllX(8).With(0, 4, new Logic((uint)nibbles[address]));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Pair(int lower) => nibbles[lower] | (nibbles[lower + 1] << 4);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Bit(int address, int bit) => (nibbles[address] & (1 << bit)) != 0;
}
