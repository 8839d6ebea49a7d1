using LcdCosim.Findings;
using LcdCosim.Kernel;
using LcdCosim.Waveforms;

namespace LcdCosim.Capture;

/// <summary>The thresholds at which the analog channels of a recording are read.</summary>
/// <param name="Thresholds">As fractions of the supply.</param>
/// <param name="Vdd">The supply.</param>
internal sealed record CaptureLevels(Thresholds Thresholds, double Vdd)
{
    public double LowVolts => Thresholds.Low * Vdd;

    public double HighVolts => Thresholds.High * Vdd;

    /// <summary>The points that the datasheet times its edges at, if the signals do not reach them.</summary>
    private Thresholds? Unreached { get; init; }

    /// <summary>Whether the user's thresholds lie inside the chip's.</summary>
    private bool IsNarrowed { get; init; }

    /// <summary>
    /// Null if no pin is on an analog channel. A datasheet may time its edges at points further out than its input levels. Those are
    /// used if every edge reaches them.
    /// </summary>
    public static CaptureLevels? For(Recording recording, CheckRequest request, IEnumerable<SourceBit> bits)
    {
        var analog = bits.Select(bit => bit.Signal).OfType<Signal>().Where(signal => signal.Kind == SignalKind.Analog).Distinct();
        List<Channel> channels = [.. analog.Select(signal => new Channel(signal, 0, 1))];
        if (channels.Count == 0)
        {
            return null;
        }

        var own = new CaptureLevels(recording.Waveform.Thresholds, request.Vdd);
        if (request.HasOwnThresholds)
        {
            var chips = request.Model.TimingPoints ?? request.Model.InputLevels(request.Vdd);
            return own with { IsNarrowed = own.Thresholds.Low > chips.Low || own.Thresholds.High < chips.High };
        }

        if (request.Model.TimingPoints is not { } points)
        {
            return own;
        }

        var edges = recording.Changes(channels).Count(change => change.Value.IsKnown);
        var edgesAtPoints = recording.Changes([.. channels.Select(channel => channel with { Thresholds = points })])
            .Count(change => change.Value.IsKnown);
        return edgesAtPoints == edges ? own with { Thresholds = points } : own with { Unreached = points };
    }

    public void Report(Reporter findings)
    {
        if (IsNarrowed)
        {
            findings.Note(
                Codes.NotChecked,
                "The thresholds that were given lie inside the chip's own, so its levels were not checked, and slow edges seem shorter.");
        }

        if (Unreached is { } points)
        {
            findings.Note(
                Codes.NotChecked,
                FormattableString.Invariant($"The datasheet times edges at {100 * points.Low:0} % and {100 * points.High:0} % of VDD, ")
                    + "which the signals do not always reach. They were timed at the input levels, where slow edges seem shorter.");
        }
    }
}
