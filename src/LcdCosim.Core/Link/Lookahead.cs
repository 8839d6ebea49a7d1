using LcdCosim.Kernel;

namespace LcdCosim.Link;

/// <summary>
/// Lets a program go on a little way past <c>until</c>, with nothing simulated. A pause in a start-up sequence and a pause in a main loop
/// look alike until then: after the first, the work comes to an end.
/// </summary>
internal static class Lookahead
{
    private const int MaxLines = 300_000;
    private const int MinIdleLines = 10;
    private static readonly Duration Horizon = Duration.FromSeconds(10);
    private static readonly Duration MinIdleTime = Duration.FromSeconds(5);
    private static readonly Duration Timeout = Duration.FromSeconds(5);

    /// <summary>Whether the program changes more pins, and then ends or idles. On entry the protocol holds its next message.</summary>
    public static bool FindsWorkLeft(IPeer peer, Protocol protocol, Logic[] levelsAtEnd)
    {
        var levels = levelsAtEnd.ToArray();
        var horizon = protocol.At + Horizon;
        var hasChanged = false;
        var changedAt = protocol.At;
        var idleLines = 0;
        peer.Timeout = Duration.Min(peer.Timeout, Timeout);
        peer.NoteProgress();

        // A read ends the search, since a made-up answer could send the program anywhere.
        for (var lines = 0; lines < MaxLines && protocol.Kind is MessageKind.Time or MessageKind.Levels; lines++)
        {
            if (protocol.Kind == MessageKind.Levels && !protocol.Values.SequenceEqual(levels))
            {
                protocol.Values.CopyTo(levels, 0);
                hasChanged = true;
                changedAt = protocol.At;
                idleLines = 0;
            }
            else if (++idleLines >= MinIdleLines && protocol.At - changedAt >= MinIdleTime)
            {
                return hasChanged;
            }

            if (changedAt > horizon)
            {
                return false;
            }

            try
            {
                if (!peer.TryRead(out var line))
                {
                    return hasChanged;
                }

                protocol.Parse(line);
            }
            catch (PeerFault fault)
            {
                // What goes wrong after the end of the run is no part of it, but a program that died has ended.
                return hasChanged && fault.Cause == PeerFault.Reason.Died;
            }
        }

        return false;
    }
}
