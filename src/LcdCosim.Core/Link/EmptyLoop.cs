using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace LcdCosim.Link;

/// <summary>Tells from machine code whether a processor is in <c>for (;;);</c>: jumps and no-ops that lead back to themselves.</summary>
internal static class EmptyLoop
{
    /// <summary>The longest instruction that is looked at.</summary>
    public const int BytesNeeded = 5;

    private const int MaxInstructions = 64;
    private const uint Arm64Nop = 0xD503201F;
    private const uint Arm64BranchOpcode = 0b000101;

    /// <summary>Whether the instruction at an address is in such a loop. <paramref name="read"/> gives the bytes at an address.</summary>
    public static bool IsAt(long address, Architecture processor, Func<long, byte[]> read)
    {
        var next = address;
        for (var count = 0; count < MaxInstructions; count++)
        {
            var distance = processor switch
            {
                Architecture.X64 or Architecture.X86 => StepOfX86(read(next)),
                Architecture.Arm64 => StepOfArm64(read(next)),
                _ => null,
            };
            if (distance is null)
            {
                return false;
            }

            next += distance.Value;
            if (next == address)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>How far NOP, PAUSE or JMP moves the program counter. Null for any instruction that does something.</summary>
    private static long? StepOfX86(byte[] code) => code switch
    {
        [0x90, ..] => 1,
        [0xF3, 0x90, ..] => 2,
        [0xEB, var offset, ..] => 2 + (sbyte)offset,
        [0xE9, _, _, _, _, ..] => 5L + BinaryPrimitives.ReadInt32LittleEndian(code.AsSpan(1)),
        _ => null,
    };

    /// <summary>Likewise for NOP and B, whose low 26 bits are a signed number of instructions.</summary>
    private static long? StepOfArm64(byte[] code)
    {
        if (!BinaryPrimitives.TryReadUInt32LittleEndian(code, out var word))
        {
            return null;
        }

        if (word == Arm64Nop)
        {
            return 4;
        }

        return word >> 26 == Arm64BranchOpcode ? 4L * ((int)(word << 6) >> 6) : null;
    }
}
