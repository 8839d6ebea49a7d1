using LcdCosim.Input;
using LcdCosim.Waveforms;

namespace LcdCosim.Capture;

/// <summary>The part of a recording that is played, in the waveform's own times.</summary>
/// <param name="From">Where it starts: at <c>--from</c>, or at zero.</param>
/// <param name="To">Where it ends at the latest.</param>
/// <param name="FirstSample">The first time in it that the file has values for. The limit on a run's length counts from here.</param>
internal sealed record ReplayWindow(Instant From, Instant To, Instant FirstSample)
{
    /// <summary>What is taken off every time. A run starts at zero, and is not made to idle for over an hour.</summary>
    public Duration Skipped => FirstSample >= RunLimits.LatestTime ? FirstSample - Instant.Zero : Duration.Zero;

    public static ReplayWindow Of(Waveform waveform, CheckRequest request, Instant firstSample)
    {
        var from = request.From is { } start ? Instant.Max(Instant.Zero, Instant.Zero + start.SignedTime + waveform.Shift) : Instant.Zero;
        var to = request.To is { } end ? Instant.Zero + end.SignedTime + waveform.Shift : Instant.Never;
        var first = Instant.Max(from, firstSample);
        if (to <= first)
        {
            var remedy = $"Give a time after --from and the file's start, which is after {first - waveform.Shift}.";
            throw new Place("--to").Error("The window is empty.", remedy);
        }

        return new ReplayWindow(from, to, first);
    }
}
