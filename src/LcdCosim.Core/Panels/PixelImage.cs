namespace LcdCosim.Panels;

[Flags]
internal enum Mirror
{
    None = 0,
    X = 1,
    Y = 2,
    XY = X | Y,
}

/// <summary>Which pixels are lit, in pin order.</summary>
/// <param name="Columns">The pixels in a row.</param>
/// <param name="States">Row by row: <see cref="Picture.On"/>, <see cref="Picture.Off"/> or <see cref="Picture.Unknown"/>.</param>
internal sealed record PixelImage(int Columns, string States)
{
    public int Rows => States.Length / Columns;

    public bool IsBlank => !States.AsSpan().ContainsAnyExcept(Picture.Off);

    public char this[int row, int column] => States[(row * Columns) + column];

    /// <summary>What a frame's levels ask for, whatever its voltages make of that.</summary>
    public static PixelImage Intended(FrameIntent intent, int columns) =>
        new(columns, string.Create(intent.Pixels.Length, intent, (states, frame) =>
        {
            for (var pixel = 0; pixel < states.Length; pixel++)
            {
                states[pixel] = frame.Pixels[pixel] switch
                {
                    >= Intent.Uncertain => Picture.Unknown,
                    Intent.Lit => Picture.On,
                    _ => Picture.Off,
                };
            }
        }));

    /// <summary>A string for each row, from the top of the mirrored picture.</summary>
    public IReadOnlyList<string> Lines(Mirror mirror)
    {
        var lines = new string[Rows];
        for (var row = 0; row < Rows; row++)
        {
            var line = States.ToCharArray(row * Columns, Columns);
            if (mirror.HasFlag(Mirror.X))
            {
                Array.Reverse(line);
            }

            lines[mirror.HasFlag(Mirror.Y) ? Rows - 1 - row : row] = new string(line);
        }

        return lines;
    }
}
