using LcdCosim.Findings;

namespace LcdCosim.Waveforms;

/// <summary>The remarks on one file, each kept once however many passes make it.</summary>
internal sealed class RemarkList
{
    private static readonly Remark Unused =
        new(Severity.Warning, Codes.TimescaleUnused, "--timescale was not used: the file has its own unit.", "Leave it out.");

    private readonly List<Remark> remarks = [];

    public IReadOnlyList<Remark> All => remarks;

    public bool IsTimescaleUnused => remarks.Contains(Unused);

    public void Add(Remark remark)
    {
        if (!remarks.Contains(remark))
        {
            remarks.Add(remark);
        }
    }

    public void TimesRounded() =>
        Add(new(Severity.Note, Codes.TimesRounded, "The file has times finer than a picosecond. They were rounded to the nearest."));

    public void TimesShifted(Duration shift)
    {
        var message = $"The file starts at {-shift}. All times are given from there: the file's plus {shift}.";
        Add(new(Severity.Note, Codes.TimesShifted, message));
    }

    public void TimesFromDate(string date) =>
        Add(new(Severity.Note, Codes.TimesShifted, $"The file starts at {date}. All times are given from there."));

    public void TimescaleUnused() => Add(Unused);

    public void UnitReplaced()
    {
        const string Message = "The file's unit of time or sample rate cannot be true. The option replaces it.";
        Add(new(Severity.Note, Codes.TimescaleReplaced, Message));
    }
}
