using System.Buffers.Text;
using LcdCosim.Kernel;

namespace LcdCosim.Link;

/// <summary>Builds the bench's lines in one buffer.</summary>
internal sealed class Reply(IReadOnlyList<Junction> junctions)
{
    private const int RoomForWords = 32;

    private readonly byte[] line = new byte[(2 * junctions.Sum(junction => junction.Port.Width)) + RoomForWords];
    private int length;

    public Reply Word(ReadOnlySpan<byte> word)
    {
        word.CopyTo(line.AsSpan(length));
        length += word.Length;
        return EndWord();
    }

    public Reply Number(long number)
    {
        Utf8Formatter.TryFormat(number, line.AsSpan(length), out var written);
        length += written;
        return EndWord();
    }

    public Reply Digits(Func<Junction, Logic> valueOf)
    {
        for (var index = 0; index < junctions.Count; index++)
        {
            var value = valueOf(junctions[index]);
            for (var bit = junctions[index].Port.Width - 1; bit >= 0; bit--)
            {
                line[length++] = (byte)char.ToUpperInvariant(value.Digit(bit));
            }
        }

        return EndWord();
    }

    public void SendTo(IPeer peer)
    {
        var whole = line.AsSpan(0, length);

        // The space after the last word becomes the end of the line.
        whole[^1] = (byte)'\n';
        length = 0;
        peer.Write(whole);
    }

    private Reply EndWord()
    {
        line[length++] = (byte)' ';
        return this;
    }
}
