using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace LcdCosim.Input;

/// <summary>Tells how the bytes of a file stand for text.</summary>
internal static class Decoding
{
    /// <summary>How much of a file's start is enough to judge it by.</summary>
    public const int HeadBytes = 16 * 1024;

    private static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
    private static readonly Encoding BigEndianUtf32 = new UTF32Encoding(bigEndian: true, byteOrderMark: true);

    // Tabs, line ends, a form feed, the end mark of DOS and the escape of a coloured log all occur in text.
    private static readonly SearchValues<char> NeverInText =
        SearchValues.Create([.. Enumerable.Range(0, ' ').Select(code => (char)code).Except("\t\n\v\f\r\u001A\u001B")]);

    /// <summary>UTF-16 or UTF-32, if a byte-order mark or the places of the zero bytes show it. Null for UTF-8 or a code page.</summary>
    public static Encoding? WideEncoding(ReadOnlySpan<byte> head) => head switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => BigEndianUtf32,
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        _ => WideEncodingWithoutMark(head),
    };

    /// <summary>A file's text without its byte-order mark.</summary>
    public static string Whole(ReadOnlySpan<byte> bytes)
    {
        var wide = WideEncoding(bytes[..Math.Min(bytes.Length, HeadBytes)]);
        var text = wide is null ? NarrowLines(WithoutMark(bytes)) : wide.GetString(bytes);
        return text.TrimStart('\uFEFF');
    }

    /// <summary>UTF-8 where the bytes are valid as such, and otherwise Windows-1252, in which older tools write µ.</summary>
    public static string Narrow(ReadOnlySpan<byte> bytes) => (Utf8.IsValid(bytes) ? Encoding.UTF8 : Windows1252).GetString(bytes);

    /// <summary>Whether the bytes hold this text in a form that <see cref="Narrow"/> has to take for Windows-1252.</summary>
    public static bool HoldsInCodePage(ReadOnlySpan<byte> bytes, string text)
    {
        var stored = Windows1252.GetBytes(text);
        return !Utf8.IsValid(stored) && bytes.IndexOf(stored) >= 0;
    }

    public static ReadOnlySpan<byte> WithoutMark(ReadOnlySpan<byte> utf8)
    {
        while (utf8.StartsWith(Encoding.UTF8.Preamble))
        {
            utf8 = utf8[Encoding.UTF8.Preamble.Length..];
        }

        return utf8;
    }

    public static bool IsBinary(string text) => text.AsSpan().ContainsAny(NeverInText);

    /// <summary>A piece of a file as an error message may show it: quoted, short, and with no control characters.</summary>
    public static string Quote(string text)
    {
        const int Longest = 40;
        var shown = string.Concat(text.Take(Longest).Select(letter => char.IsControl(letter) ? '?' : letter));
        return text.Length > Longest ? $"'{shown}...'" : $"'{shown}'";
    }

    public static string Quote(ReadOnlySpan<byte> bytes) => Quote(Narrow(bytes));

    /// <summary>The text is mostly ASCII, so in a wide encoding all but one byte of each character are mostly zero.</summary>
    private static Encoding? WideEncodingWithoutMark(ReadOnlySpan<byte> head) =>
        (MostlyZero(head, 0), MostlyZero(head, 1), MostlyZero(head, 2), MostlyZero(head, 3)) switch
        {
            (false, true, true, true) => Encoding.UTF32,
            (true, true, true, false) => BigEndianUtf32,
            (false, true, false, true) => Encoding.Unicode,
            (true, false, true, false) => Encoding.BigEndianUnicode,
            _ => null,
        };

    /// <summary>Decodes each line by itself, so that one that was typed in another editor does not garble the others.</summary>
    private static string NarrowLines(ReadOnlySpan<byte> bytes)
    {
        var lines = new List<string>();
        foreach (var line in bytes.Split((byte)'\n'))
        {
            lines.Add(Narrow(bytes[line]));
        }

        return string.Join('\n', lines);
    }

    private static bool MostlyZero(ReadOnlySpan<byte> head, int placeInFour)
    {
        var zerosLessOthers = 0;
        for (var index = placeInFour; index < head.Length; index += 4)
        {
            zerosLessOthers += head[index] == 0 ? 1 : -1;
        }

        return zerosLessOthers > 0;
    }
}
