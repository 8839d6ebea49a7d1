using System.Text.Unicode;

namespace LcdCosim.Input;

/// <summary>A place in a file that is not Unicode. Nothing in it says which code page it is, so it was read as Windows-1252.</summary>
/// <param name="Place">The first such line, or the whole file.</param>
/// <param name="Word">A word there, as it was read.</param>
internal sealed record CodePageGuess(Place Place, string Word)
{
    public string Message => $"{Place} is not UTF-8, so it was read as Windows-1252, which gives {Decoding.Quote(Word)}.";

    public string Remedy => $"Save {Place.Source} as UTF-8.";

    /// <summary>Null for a file in any form of Unicode, which includes plain ASCII.</summary>
    public static CodePageGuess? In(ReadOnlySpan<byte> bytes, string path)
    {
        if (Decoding.WideEncoding(bytes[..Math.Min(bytes.Length, Decoding.HeadBytes)]) is not null || Utf8.IsValid(bytes))
        {
            return null;
        }

        foreach (var word in bytes.SplitAny(" \t\r\n"u8))
        {
            if (!Utf8.IsValid(bytes[word]))
            {
                var line = 1 + Decoding.Narrow(bytes[..word.Start]).ReplaceLineEndings("\n").Count(letter => letter == '\n');
                return new CodePageGuess(new Place(path, line), Decoding.Narrow(bytes[word]));
            }
        }

        return null;
    }
}
