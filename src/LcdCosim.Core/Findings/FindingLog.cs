using LcdCosim.Input;
using LcdCosim.Kernel;

namespace LcdCosim.Findings;

/// <summary>The findings of one run. Those with the same part, code and remedy are one finding, with a count.</summary>
internal sealed class FindingLog(Simulation simulation)
{
    private const int MostVariantsOfACode = 8;

    private readonly Dictionary<(string Part, string Code, Severity Severity), List<Finding>> variants = [];

    /// <summary>Worst first, then in order of time.</summary>
    public IReadOnlyList<Finding> All =>
    [
        .. variants.Values.SelectMany(list => list)
            .OrderByDescending(finding => finding.Severity)
            .ThenBy(finding => finding.At)
            .ThenBy(finding => finding.Part, StringComparer.Ordinal)
            .ThenBy(finding => finding.Code, StringComparer.Ordinal),
    ];

    public Reporter For(string part) => new(this, part);

    public void Add(string part, string code, Severity severity, string message, string remedy, Instant? at = null)
    {
        if (!variants.TryGetValue((part, code, severity), out var list))
        {
            variants[(part, code, severity)] = list = [];
        }

        var same = list.Find(finding => finding.Remedy == remedy) ?? (list.Count == MostVariantsOfACode ? list[^1] : null);
        if (same is null)
        {
            list.Add(new Finding(part, code, severity, at ?? simulation.Now, message, remedy));
        }
        else
        {
            same.Count++;
        }
    }
}

/// <summary>Adds findings in the name of one part.</summary>
internal readonly struct Reporter(FindingLog log, string part)
{
    public void Note(string code, string message, string remedy = "") => Add(Severity.Note, code, message, remedy);

    public void Warning(string code, string message, string remedy) => Add(Severity.Warning, code, message, remedy);

    public void Error(string code, string message, string remedy) => Add(Severity.Error, code, message, remedy);

    public void WarnOf(CodePageGuess? guess)
    {
        if (guess is not null)
        {
            Warning(CodePageGuess.Code, guess.Message, guess.Remedy);
        }
    }

    public void Add(Severity severity, string code, string message, string remedy, Instant? at = null) =>
        log.Add(part, code, severity, message, remedy, at);
}
