using LcdCosim.Input;
using LcdCosim.Kernel;

namespace LcdCosim.Findings;

/// <summary>The findings of one run. Those with the same part, code and remedy are one finding, with a count.</summary>
internal sealed class FindingLog(Simulation simulation)
{
    private const int MaxVariantsOfACode = 8;

    private readonly Dictionary<(string Part, string Code, Severity Severity, bool IsUncertain), List<Finding>> variants = [];

    /// <summary>Worst first, then in order of time.</summary>
    public IReadOnlyList<Finding> All =>
    [
        .. variants.Values.SelectMany(list => list)
            .OrderByDescending(finding => finding.Severity)
            .ThenBy(finding => finding.At)
            .ThenBy(finding => finding.Part, StringComparer.Ordinal)
            .ThenBy(finding => finding.Code, StringComparer.Ordinal),
    ];

    /// <summary>Whether the pins come from a recording, which need not show power-up, every pin, or the circuit's values.</summary>
    public bool IsOfRecording { get; init; }

    public Doubts Doubts { get; } = new();

    /// <summary>Set while a chip takes a strobe that the host may not have meant. An error is then only a warning.</summary>
    public bool IsLenient { get; set; }

    /// <summary>Set while a chip takes bytes that are no part of the run. Their findings then go here, and not into the log.</summary>
    public List<Finding>? SetAside { get; set; }

    public Instant Now => simulation.Now;

    public Reporter For(string part) => new(this, part);

    public void Add(Finding finding)
    {
        if (SetAside is not null)
        {
            SetAside.Add(finding);
            return;
        }

        if (finding.Severity == Severity.Error && IsLenient)
        {
            finding.Severity = Severity.Warning;
        }

        if (finding.Severity == Severity.Error && Doubts.Against(finding.Basis) is { } doubt)
        {
            finding.PutInDoubt(doubt);
        }

        var key = (finding.Part, finding.Code, finding.Severity, finding.IsUncertain);
        if (!variants.TryGetValue(key, out var list))
        {
            list = [];
            variants[key] = list;
        }

        var same = list.Find(known => known.Remedy == finding.Remedy);
        if (same is null && list.Count == MaxVariantsOfACode)
        {
            same = list[^1];
        }

        if (same is null)
        {
            list.Add(finding);
        }
        else
        {
            same.Count++;
        }
    }

    /// <summary>Edges may be missing anywhere in the recording, so no error that counts on them is certain, past or to come.</summary>
    public void DoubtEveryEdge(Doubt doubt)
    {
        Doubts.OnEdges = doubt;
        foreach (var error in All.Where(finding => finding is { Severity: Severity.Error, Basis: >= Basis.Edges }))
        {
            error.PutInDoubt(doubt);
        }
    }
}

/// <summary>Adds findings in the name of one part.</summary>
internal readonly struct Reporter(FindingLog log, string part)
{
    public FindingLog Log => log;

    public Doubts Doubts => log.Doubts;

    public bool IsOfRecording => log.IsOfRecording;

    /// <summary>The severity of a fault. In a recording, one that rests on what the recording does not show is only a warning.</summary>
    public Severity ErrorUnless(bool restsOnUnrecorded) => restsOnUnrecorded && IsOfRecording ? Severity.Warning : Severity.Error;

    /// <summary>Words of a message or a remedy that make sense only for a recording. Otherwise empty.</summary>
    public string IfRecorded(string words) => IsOfRecording ? words : "";

    /// <summary>How to get the rest of something that the end of the run cuts off, such as "byte".</summary>
    public string HowToFinish(string what) =>
        Doubts.IsCutByWindow ? $"Give a later --to, after the {what} has ended." : $"Record or run until the last {what} has ended.";

    public void Note(string code, string message, string remedy = "") => Add(Severity.Note, code, message, remedy);

    public void Warning(string code, string message, string remedy) => Add(Severity.Warning, code, message, remedy);

    public void Error(string code, string message, string remedy) => Add(Severity.Error, code, message, remedy);

    public void WarnOf(CodePageGuess? guess)
    {
        if (guess is not null)
        {
            Warning(Codes.CodePage, guess.Message, guess.Remedy);
        }
    }

    /// <summary>A warning that makes the run inconclusive.</summary>
    public void Uncertain(string code, string message, string remedy, Instant? at = null) =>
        log.Add(new Finding(part, code, Severity.Warning, at ?? log.Now, message, remedy) { IsUncertain = true });

    /// <summary>What would be an error, but for a doubt that only the part knows of.</summary>
    public void Doubtful(string code, string message, string remedy, Doubt doubt)
    {
        var finding = new Finding(part, code, Severity.Error, log.Now, message, remedy);
        finding.PutInDoubt(doubt);
        log.Add(finding);
    }

    public void Add(Severity severity, string code, string message, string remedy, Instant? at = null, Basis? basis = null) =>
        log.Add(new Finding(part, code, severity, at ?? log.Now, message, remedy) { Basis = basis ?? Doubts.BasisOf(code) });
}
