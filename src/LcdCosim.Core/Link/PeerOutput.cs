using System.Text;

namespace LcdCosim.Link;

/// <summary>Passes on what a peer prints, and keeps the end of it.</summary>
internal sealed class PeerOutput(TextWriter echo)
{
    private const int KeptCharacters = 1000;
    private const int KeptLines = 5;
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(2);

    private readonly StringBuilder tail = new();
    private readonly List<Thread> readers = [];

    public void Follow(StreamReader stream)
    {
        var reader = new Thread(() => Copy(stream)) { IsBackground = true };
        readers.Add(reader);
        reader.Start();
    }

    /// <summary>Call once the peer has ended.</summary>
    public IReadOnlyList<string> LastLines()
    {
        readers.ForEach(reader => reader.Join(Timeout));
        readers.Clear();
        lock (tail)
        {
            var lines = tail.ToString().Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
            return [.. lines.TakeLast(KeptLines)];
        }
    }

    private void Copy(StreamReader stream)
    {
        var buffer = new char[KeptCharacters];
        try
        {
            while (stream.Read(buffer) is > 0 and var count)
            {
                lock (tail)
                {
                    tail.Append(buffer, 0, count);
                    tail.Remove(0, Math.Max(0, tail.Length - KeptCharacters));
                    echo.Write(buffer, 0, count);
                }
            }
        }
        catch (Exception fault) when (fault is IOException or ObjectDisposedException)
        {
            // There is nobody left to show it to, and a fault on this thread would end the process before it has cleaned up.
        }
    }
}
