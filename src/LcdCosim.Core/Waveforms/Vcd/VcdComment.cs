using System.Text;
using System.Text.RegularExpressions;
using LcdCosim.Input;

namespace LcdCosim.Waveforms.Vcd;

/// <summary>Follows a comment among the values, word by word.</summary>
internal sealed partial class VcdComment
{
    // A comment that the file ends in is cut off if it is short, and has swallowed values if it is long.
    private const int WordsInLongComment = 50;

    // The start of the comment, with a space after each word.
    private readonly char[] opening = new char[200];

    private int length;
    private long words;
    private Place whereLong;

    public bool IsOpen { get; private set; }

    /// <summary>
    /// A simulator that reaches its $dumplimit says so in words of its own, and dumps no more (IEEE 1364, 18.1).
    /// The limit must be the dump's, and must have been reached: a test bench may write of other limits.
    /// </summary>
    public bool TellsOfDumpLimit => LimitOfDump().IsMatch(Opening) && Reached().IsMatch(Opening);

    private ReadOnlySpan<char> Opening => opening.AsSpan(0, length);

    public void Open()
    {
        IsOpen = true;
        words = 0;
        length = 0;
    }

    /// <summary>Takes the word that starts at an index of the window.</summary>
    public void Add(ReadOnlySpan<byte> word, TextWindow window, int index)
    {
        IsOpen = !word.EndsWith("$end"u8);
        words++;
        if (words == WordsInLongComment)
        {
            whereLong = window.PlaceOf(index);
        }

        if (length + word.Length < opening.Length)
        {
            length += Encoding.Latin1.GetChars(word, opening.AsSpan(length));
            opening[length++] = ' ';
        }
    }

    public void RefuseIfEndless()
    {
        if (IsOpen && words >= WordsInLongComment)
        {
            throw whereLong.Error("This line is in a comment that has no $end.", "End the comment, or export the dump again.");
        }
    }

    [GeneratedRegex(
        @"\b(?:dump|vcd) ?(?:file ?)?(?:size ?)?limit|^(?:file ?)?size limit|limit (?:of|for|on) (?:the )?(?:dump|vcd)"
            + @"|\b(?:dump|vcd) ?(?:file )?(?:size )?(?:has )?(?:reached|exceed(?:ed|s)) .*limit",
        RegexOptions.IgnoreCase)]
    private static partial Regex LimitOfDump();

    [GeneratedRegex(@"reach|exceed|attain|\bhit\b|dumplimit", RegexOptions.IgnoreCase)]
    private static partial Regex Reached();
}
