using System.Diagnostics;
using LcdCosim.Findings;

namespace LcdCosim.Link;

/// <summary>A peer that is a process, behind two named pipes in a private folder. No wait outlasts the time-out or Ctrl-C.</summary>
/// <param name="command">The program and its arguments.</param>
/// <param name="timeout">How long, by the wall clock, the peer may take to connect, to move time on, or to end.</param>
/// <param name="echo">Where the peer's own output goes.</param>
/// <param name="cancellation">Stops any wait with an exception.</param>
internal sealed class PipePeer(IReadOnlyList<string> command, Duration timeout, TextWriter echo, CancellationToken cancellation)
    : IPeer, IDisposable
{
    private const int PollMilliseconds = 10;

    /// <summary>POSIX has a pipe that is ready take this much without blocking.</summary>
    private const int AtomicWrite = 512;

    /// <summary>How long a peer is silent before the first look at its code. Each later look waits twice as long.</summary>
    private static readonly TimeSpan FirstLook = TimeSpan.FromMilliseconds(100);

    private readonly byte[] buffer = new byte[1 << 16];
    private readonly Stopwatch sinceProgress = new();
    private readonly Stopwatch sinceRead = new();
    private DirectoryInfo? folder;
    private FileStream? fromPeer;
    private FileStream? toPeer;
    private PeerProcess? process;

    // The part of the buffer that has been read from the pipe and not yet given out.
    private int start;
    private int end;

    private bool hasSpoken;
    private bool hasProgressed = true;
    private bool looksForEmptyLoop;

    public Duration Timeout { get; set; } = timeout;

    public bool IsTalking => sinceRead.Elapsed.TotalSeconds < Timeout.Seconds / 2;

    public bool IsInEmptyLoop { get; private set; }

    public void Start()
    {
        folder = PipeFolder.Create();
        fromPeer = OpenPipe(Path.Combine(folder.FullName, Protocol.PipeToBench));
        toPeer = OpenPipe(Path.Combine(folder.FullName, Protocol.PipeFromBench));
        process = new PeerProcess(command, folder.FullName, echo);
    }

    public void LookForEmptyLoop() => looksForEmptyLoop = true;

    public bool TryRead(out ReadOnlySpan<byte> line)
    {
        int length;
        while ((length = buffer.AsSpan(start, end - start).IndexOf((byte)'\n')) < 0)
        {
            if (!Refill())
            {
                line = default;
                return false;
            }
        }

        line = buffer.AsSpan(start, length);
        start += length + 1;
        return true;
    }

    public void Write(ReadOnlySpan<byte> line)
    {
        while (!line.IsEmpty && WaitFor(toPeer!, FileAccess.Write))
        {
            var length = Math.Min(line.Length, AtomicWrite);
            toPeer!.Write(line[..length]);
            line = line[length..];
        }
    }

    public void NoteProgress() => hasProgressed = true;

    public void TellUser(string notice) => echo.WriteLine($"lcdcosim: {notice}");

    public IReadOnlyList<string> Stop() => process?.Stop() ?? [];

    public void Dispose()
    {
        process?.Dispose();
        fromPeer?.Dispose();
        toPeer?.Dispose();
        if (Directory.Exists(folder?.FullName))
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>Holding both ends, this side never blocks in opening or gets SIGPIPE, and the peer may open them in any order.</summary>
    private static FileStream OpenPipe(string path) => new(path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite, bufferSize: 0);

    private bool Refill()
    {
        buffer.AsSpan(start, end - start).CopyTo(buffer);
        end -= start;
        start = 0;
        if (end == buffer.Length)
        {
            throw PeerFault.Protocol($"The peer sent {buffer.Length} bytes without the end of a line.");
        }

        if (!WaitFor(fromPeer!, FileAccess.Read))
        {
            CheckEnd();
            return false;
        }

        end += fromPeer!.Read(buffer.AsSpan(end));
        hasSpoken = true;
        sinceRead.Restart();
        return true;
    }

    /// <summary>Gives false if the pipe never will be ready, because the peer has ended or is in an empty loop.</summary>
    private bool WaitFor(FileStream pipe, FileAccess access)
    {
        if (hasProgressed)
        {
            hasProgressed = false;
            sinceProgress.Restart();
        }

        var nextLook = FirstLook;
        while (sinceProgress.Elapsed.TotalSeconds < Timeout.Seconds)
        {
            cancellation.ThrowIfCancellationRequested();
            if (Posix.WaitUntilReady(pipe.SafeFileHandle, access, PollMilliseconds))
            {
                return true;
            }

            if (process!.ExitCode is not null)
            {
                return Posix.WaitUntilReady(pipe.SafeFileHandle, access, 0);
            }

            if (looksForEmptyLoop && access == FileAccess.Read && sinceRead.Elapsed >= nextLook)
            {
                nextLook = sinceRead.Elapsed * 2;
                if (ProcessInspector.FindsEmptyLoop(process.Id, folder!.Name))
                {
                    // Its last lines may have come since the pipe was last polled.
                    IsInEmptyLoop = !Posix.WaitUntilReady(pipe.SafeFileHandle, access, 0);
                    return !IsInEmptyLoop;
                }
            }
        }

        if (!hasSpoken)
        {
            throw NotConnected($"The peer did not connect within {Timeout}, so it was stopped.", " If it is only slow, raise --timeout.");
        }

        throw new PeerFault(
            Codes.LinkTimeout,
            $"For {Timeout} the peer has neither moved time on nor ended, so it was stopped.",
            "Look for a loop without a delay, or a missing $finish. If it is only slow, raise --timeout.",
            PeerFault.Reason.Stalled);
    }

    private void CheckEnd()
    {
        var exit = process!.ExitCode;
        var ending = exit > 128 ? $"exit code {exit} (signal {exit - 128})" : $"exit code {exit}";
        if (!hasSpoken)
        {
            throw NotConnected($"The peer ended with {ending} and never connected.");
        }

        if (exit != 0 && !IsInEmptyLoop)
        {
            var remedy = "Mend what the peer's own output shows.";
            throw new PeerFault(Codes.LinkDied, $"The peer ended with {ending}.", remedy, PeerFault.Reason.Died);
        }

        if (end > 0)
        {
            throw PeerFault.Protocol("The peer ended in the middle of a line.");
        }
    }

    private static PeerFault NotConnected(string cause, string more = "") =>
        new(Codes.LinkUnconnected, cause, $"Build the command with what 'lcdcosim export' writes for this bench.{more}");
}
