using System.Buffers;
using System.Runtime.CompilerServices;
using LcdCosim.Kernel;

namespace LcdCosim.Waveforms.Vcd;

/// <summary>The letters of a value: Verilog's four, VHDL's nine, and the port states of an extended dump.</summary>
internal static class VcdDigits
{
    // A code is Logic's two planes: the bit, and above it whether it is unknown.
    private const byte One = 1;
    private const byte Invalid = 4;

    private static readonly byte[] Codes = Table(zero: "0lL", one: "1hH", floating: "zZ", unknown: "xXuUwW-");
    private static readonly byte[] PortCodes = Table(zero: "0DdLl", one: "1UuHh", floating: "ZTFf", unknown: "NX?AaBbCc");

    private static readonly SearchValues<byte> Valid =
        SearchValues.Create([.. Enumerable.Range(0, Codes.Length).Select(letter => (byte)letter).Where(IsDigit)]);

    private static ReadOnlySpan<byte> Plain => "01zx?"u8;

    public static bool IsDigit(byte letter) => Codes[letter] != Invalid;

    public static bool AreDigits(ReadOnlySpan<byte> letters) => !letters.ContainsAnyExcept(Valid);

    public static Logic Bit(byte digit) => new(Codes[digit] & 1u, (uint)Codes[digit] >> 1);

    /// <summary>Some bits of a value, counted from its right. A short value is extended to the left (IEEE 1364, 18.2.1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Logic Slice(ReadOnlySpan<byte> digits, int offset, int width)
    {
        var end = Math.Max(digits.Length - offset, 0);
        var extension = Extension(digits[0]);

        // Each plane starts as all ones or all zeros, so that what the digits do not shift out is the extension.
        var bits = 0u - (extension & 1);
        var unknown = 0u - (extension >> 1);
        var codes = Codes;
        foreach (var digit in digits[Math.Max(end - width, 0)..end])
        {
            uint code = codes[digit];
            bits = (bits << 1) | (code & 1);
            unknown = (unknown << 1) | (code >> 1);
        }

        return new Logic(bits, unknown).Slice(0, width);
    }

    /// <summary>Rewrites a value in place in its shortest form, of 0, 1, z and x, so that equal values have equal letters.</summary>
    public static Span<byte> Shorten(Span<byte> digits)
    {
        Respell(digits, Codes);
        while (digits.Length > 1 && Codes[digits[0]] == Extension(digits[1]))
        {
            digits = digits[1..];
        }

        return digits;
    }

    public static void RespellPortStates(Span<byte> states) => Respell(states, PortCodes);

    private static uint Extension(byte leftmost) => Codes[leftmost] == One ? 0u : Codes[leftmost];

    private static void Respell(Span<byte> letters, byte[] codes)
    {
        foreach (ref var letter in letters)
        {
            letter = Plain[codes[letter]];
        }
    }

    private static byte[] Table(string zero, string one, string floating, string unknown)
    {
        string[] letters = [zero, one, floating, unknown];
        var table = new byte[256];
        Array.Fill(table, Invalid);
        for (byte code = 0; code < letters.Length; code++)
        {
            foreach (var letter in letters[code])
            {
                table[letter] = code;
            }
        }

        return table;
    }
}
