using System.Text.Json.Nodes;
using LcdCosim.Waveforms;
using static System.FormattableString;

namespace LcdCosim.Reports;

/// <summary>What <c>lcdcosim signals</c> says of a file.</summary>
internal sealed class SignalList(Waveform waveform)
{
    private readonly SignalActivity survey = SurveyWithLevels(waveform);

    public void Write(Page page)
    {
        page.Line($"{waveform.Name}: {Words.Count(waveform.Signals.Count, "signal")} over {survey.End}", Tone.Heading);
        page.Line(waveform.Sampling is var (period, origin) ? $"Sample period {period}, {origin}." : "Times are taken as exact.");
        page.Line();
        page.Table(["signal", "kind", ">width", ">changes"], waveform.Signals.Select(signal => new Row(
            survey.Changes[signal.Id] > 0 ? Tone.Plain : Tone.Faint,
            signal.Path,
            Words.Lower(signal.Kind),
            $"{signal.Width}",
            Invariant($"{survey.Changes[signal.Id]:N0}"))));
        page.Section("Remarks", waveform.Remarks.Select(remark => $"{Words.Lower(remark.Severity)}: {remark.Message} {remark.Remedy}"));
    }

    public JsonObject ToJson() => new()
    {
        ["format"] = Json.Format,
        ["endNs"] = Json.Ns(survey.End),
        ["resolutionNs"] = Json.Ns(waveform.Sampling?.Period),
        ["resolutionOrigin"] = waveform.Sampling?.Origin,
        ["signals"] = Json.Array(waveform.Signals, signal => new JsonObject
        {
            ["name"] = signal.Path,
            ["kind"] = Words.Lower(signal.Kind),
            ["width"] = signal.Width,
            ["changes"] = survey.Changes[signal.Id],
        }),
        ["remarks"] = Json.Array(waveform.Remarks, remark => new JsonObject
        {
            ["code"] = remark.Code,
            ["severity"] = Words.Lower(remark.Severity),
            ["message"] = remark.Message,
        }),
    };

    /// <summary>
    /// Reading an analog signal as a pin remarks on its levels. The reals of a simulator's dump are seldom pins, so of those only the ones
    /// that seem never to change are read.
    /// </summary>
    private static SignalActivity SurveyWithLevels(Waveform waveform)
    {
        var survey = waveform.Survey();
        bool IsWorthReading(Signal signal) => waveform.Sampling is not null || survey.Changes[signal.Id] == 0;
        List<Channel> analog =
        [
            .. waveform.Signals.DistinctBy(signal => signal.Id)
                .Where(signal => signal.Kind == SignalKind.Analog && IsWorthReading(signal))
                .Select(signal => new Channel(signal, 0, 1)),
        ];
        if (analog.Count > 0)
        {
            using var reader = waveform.Read(analog);
            var buffer = new Change[1024];
            while (reader.Read(buffer) > 0)
            {
                // Only the remarks that reading leaves on the waveform are wanted.
            }
        }

        return survey;
    }
}
