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
    void LookForEmptyLoop();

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
