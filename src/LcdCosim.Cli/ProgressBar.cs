using System.Diagnostics;

namespace LcdCosim.Cli;

/// <summary>One line on standard error, if that is a terminal and the work takes more than a moment. It is wiped at the end.</summary>
internal sealed class ProgressBar(Terminal terminal) : IDisposable
{
    private const int Width = 30;
    private static readonly TimeSpan Refresh = TimeSpan.FromMilliseconds(200);

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private TimeSpan due = TimeSpan.FromSeconds(1);
    private int shownLength;

    /// <summary>Shows the part that is done with the time left, or with no such part the status alone.</summary>
    public void Show(double? done, string status)
    {
        due = clock.Elapsed + Refresh;
        var bar = "";
        if (done is > 0 and < 1 and { } part)
        {
            var left = Math.Ceiling(clock.Elapsed.TotalSeconds * (1 - part) / part);
            bar = $"[{new string('#', (int)(part * Width)),-Width}] {(int)(100 * part),2} %, {left} s left, ";
        }

        // Blanks cover the last line, since a legacy Windows console has no escape sequence to wipe it.
        var line = (bar + status).PadRight(shownLength);
        shownLength = line.Length;
        terminal.Error.Write($"\r{line}");
    }

    /// <summary>Whether it is time to <see cref="Show"/> again.</summary>
    public bool IsDue => terminal.ShowsProgress && clock.Elapsed >= due;

    public void Dispose()
    {
        if (shownLength > 0)
        {
            terminal.Error.Write($"\r{new string(' ', shownLength)}\r");
        }
    }
}
