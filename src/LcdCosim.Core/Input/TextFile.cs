namespace LcdCosim.Input;

/// <summary>One of the small files that people type, however their editor saved it.</summary>
/// <param name="Text">The whole text, with every line ending in a line feed alone.</param>
/// <param name="Guess">Null unless its code page had to be guessed.</param>
internal sealed record TextFile(string Text, CodePageGuess? Guess)
{
    public const int MaxBytes = 16 << 20;

    public static TextFile Read(string path, Place namedAt)
    {
        var bytes = InputFile.ReadAll(path, namedAt, MaxBytes);
        var text = Decoding.Whole(bytes);
        if (Decoding.IsBinary(text))
        {
            throw namedAt.Error($"'{path}' is not a text file.", "Check that it is the file you meant, and save it as plain text.");
        }

        // DOS editors end a file with Ctrl-Z.
        var lines = text.TrimEnd('\u001A').Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
        return new TextFile(lines, CodePageGuess.In(bytes, path));
    }
}
