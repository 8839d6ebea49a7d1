using LcdCosim.Findings;

namespace LcdCosim.Link;

/// <summary>The user's simulator or program, as lines of text in both directions. Any call may throw a <see cref="PeerFault"/>.</summary>
internal interface IPeer
{
    /// <summary>How long, by the wall clock, the peer may take to connect, to move time on, or to end.</summary>
    Duration Timeout { get; set; }

    /// <summary>Whether lines still came in the later half of the time-out.</summary>
    bool IsTalking { get; }

    /// <summary>Whether <see cref="TryRead"/> gave false because the peer is in <c>for (;;);</c>.</summary>
    bool IsInEmptyLoop { get; }

    void Start();

    /// <summary>From now on, a peer that is silent is looked at to see whether it is in <c>for (;;);</c>.</summary>
    void WatchForEmptyLoop();

    /// <summary>Gives the next line, valid until the next call, or false if the peer has ended well or is in an empty loop.</summary>
    bool TryRead(out ReadOnlySpan<byte> line);

    void Write(ReadOnlySpan<byte> line);

    /// <summary>Tells that simulated time has moved, so that the time-out starts again.</summary>
    void NoteProgress();

    /// <summary>Prints a line among the peer's own output.</summary>
    void TellUser(string notice);

    /// <summary>Ends the peer if it has not ended, and gives the last lines that it printed.</summary>
    IReadOnlyList<string> Stop();
}

/// <summary>A peer did not keep to the protocol. It becomes a finding, so that what came before is still reported.</summary>
internal sealed class PeerFault(string code, string message, string remedy, PeerFault.Reason cause = default) : Exception(message)
{
    public const string TimeoutCode = Codes.LinkTimeout;

    /// <summary>The causes that mean something else in a program than in a simulator.</summary>
    public enum Reason
    {
        Other,

        /// <summary>Time stood still for the whole time-out.</summary>
        Stalled,

        /// <summary>Time went beyond the limit of a run.</summary>
        TooLate,

        Died,
    }

    public string Code => code;

    public string Remedy => remedy;

    public Reason Cause => cause;

    /// <summary>When it began, if that is not now.</summary>
    public Instant? At { get; init; }

    public static PeerFault Protocol(string cause, string? remedy = null) =>
        new(Codes.LinkProtocol, cause, remedy ?? "Use an export of this bench, once, and write nothing else to its pipe.");

    public PeerFault WithRemedy(string better) => new(code, Message, better, cause);
}
