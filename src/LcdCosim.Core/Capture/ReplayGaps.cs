using LcdCosim.Findings;
using LcdCosim.Waveforms;

namespace LcdCosim.Capture;

/// <summary>Which channels of a recording are in a gap, and how much of the other channels' traffic goes unchecked for it.</summary>
internal sealed class ReplayGaps
{
    private readonly HashSet<int> channelsInGap = [];
    private readonly SortedSet<string> pins = new(StringComparer.Ordinal);
    private long changesPlayed;
    private long changesIgnored;

    public bool IsAnyOpen => channelsInGap.Count > 0;

    /// <param name="change">The next change of the recording.</param>
    /// <param name="pin">The pin that it is for.</param>
    /// <param name="isIgnored">Whether the chips are in a gap, and so do not see it.</param>
    public void Follow(in Change change, string pin, bool isIgnored)
    {
        if (change.StartsGap)
        {
            channelsInGap.Add(change.Channel);
            pins.Add(pin);
            return;
        }

        var endsGap = IsAnyOpen && channelsInGap.Remove(change.Channel);
        if (!isIgnored)
        {
            changesPlayed++;
        }
        else if (!endsGap)
        {
            changesIgnored++;
        }
    }

    /// <summary>Call when the recording ends. A pass would mean little if a gap in one signal had hidden most of the traffic.</summary>
    public void Report(Reporter findings)
    {
        if (changesIgnored == 0)
        {
            return;
        }

        var message = $"While {string.Join(" or ", pins)} had a gap, no pin was checked. That left out {changesIgnored} of the "
            + $"recording's {changesIgnored + changesPlayed} changes.";
        var remedy = $"Record without gaps. If the pin never moves, tie it, as with --map {pins.Min}=0 or --map {pins.Min}=1.";
        if (changesIgnored >= changesPlayed)
        {
            findings.Uncertain(Codes.NotCaptured, message, remedy);
        }
        else
        {
            findings.Warning(Codes.NotCaptured, message, remedy);
        }
    }
}
