using LcdCosim.Findings;

namespace LcdCosim.Link;

/// <summary>A peer did not keep to the protocol. It becomes a finding, so that what came before is still reported.</summary>
internal sealed class PeerFault(string code, string message, string remedy, PeerFault.Reason cause = default) : Exception(message)
{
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
