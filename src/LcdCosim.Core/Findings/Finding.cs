using LcdCosim.Findings;

namespace LcdCosim;

/// <summary>How much a finding matters.</summary>
public enum Severity
{
    /// <summary>Worth knowing; nothing is wrong.</summary>
    Note,

    /// <summary>Probably a mistake, or a fault that rests on an assumed value. The run can still pass.</summary>
    Warning,

    /// <summary>A fault. The run fails.</summary>
    Error,
}

/// <summary>Something that a run observed. Repeats are counted on the first.</summary>
public sealed class Finding
{
    internal Finding(string part, string code, Severity severity, Instant at, string message, string remedy) =>
        (Part, Code, Severity, At, Message, Remedy) = (part, code, severity, at, message, remedy);

    /// <summary>The part or net that it concerns.</summary>
    public string Part { get; }

    /// <summary>Its kind, such as <c>busy</c>.</summary>
    public string Code { get; }

    /// <summary>How much it matters.</summary>
    public Severity Severity { get; }

    /// <summary>When it first happened.</summary>
    public Instant At { get; }

    /// <summary>What happened, the first time.</summary>
    public string Message { get; }

    /// <summary>What to change, or empty if nothing need change.</summary>
    public string Remedy { get; }

    /// <summary>How often it happened.</summary>
    public long Count { get; internal set; } = 1;

    /// <summary>Whether the user has accepted it, so that it does not decide the verdict.</summary>
    public bool IsWaived => Waiver is not null;

    internal Waiver? Waiver { get; set; }
}
