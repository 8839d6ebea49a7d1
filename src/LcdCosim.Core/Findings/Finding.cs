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
    internal Finding(string part, string code, Severity severity, Instant at, string message, string remedy)
    {
        Part = part;
        Code = code;
        Severity = severity;
        At = at;
        Message = message;
        Remedy = remedy;
    }

    /// <summary>The part or net that it concerns.</summary>
    public string Part { get; }

    /// <summary>Its kind, such as <c>busy</c>.</summary>
    public string Code { get; }

    /// <summary>How much it matters.</summary>
    public Severity Severity { get; internal set; }

    /// <summary>When it first happened.</summary>
    public Instant At { get; }

    /// <summary>What happened, the first time.</summary>
    public string Message { get; private set; }

    /// <summary>What to change, or empty if nothing need change.</summary>
    public string Remedy { get; private set; }

    /// <summary>How often it happened.</summary>
    public long Count { get; internal set; } = 1;

    /// <summary>Whether the user has accepted it, so that it does not decide the verdict.</summary>
    public bool IsWaived => Waiver is not null;

    /// <summary>Whether a recording does not show enough to tell if it is a fault. Such a warning makes the run inconclusive.</summary>
    public bool IsUncertain { get; internal set; }

    internal Waiver? Waiver { get; set; }

    internal Basis Basis { get; init; }

    /// <summary>Turns an error into an uncertain warning.</summary>
    internal void PutInDoubt(Doubt doubt)
    {
        Severity = Severity.Warning;
        IsUncertain = true;
        Message = $"{Message} That is uncertain: {doubt.Reason}";
        Remedy = $"{doubt.Remedy} If the fault is real: {Remedy}";
    }
}
