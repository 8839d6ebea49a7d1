namespace LcdCosim.Panels;

/// <summary>
/// Says when the last two frames must be judged at once. A screen is judged by its last frames, which would miss a fault that passes
/// while the picture stays, and any fault under a picture that never stays. Working out a picture is dear, so each sign of a fault asks
/// for that only once.
/// </summary>
internal sealed class DriveWatch
{
    /// <summary>A frame that is longer than another by this factor has another rate, and is not merely jittering.</summary>
    private const double OtherRate = 1.05;

    private bool hasSeenSplitPolarity;
    private bool hasSeenUnevenRow;
    private bool hasSeenChangingPicture;

    // No eye sees flicker in frames that are shorter than this first value.
    private double slowestJudgedSeconds = 1.0 / 60;
    private Instant rateSince;

    /// <summary>Call with the last whole frames, each time there is another. If they need judging, it gives since when.</summary>
    public Instant? Review(IReadOnlyList<Frame> frames, bool isScreen)
    {
        var last = frames[^1];
        if (frames is not [.., var earlier, _] || earlier.Intent.Id == FrameIntent.Undriven || last.Intent.Id == FrameIntent.Undriven)
        {
            rateSince = last.Intent.Id == FrameIntent.Undriven ? last.End : last.Start;
            return null;
        }

        var shorter = Math.Min(earlier.Length.Seconds, last.Length.Seconds);
        var longer = Math.Max(earlier.Length.Seconds, last.Length.Seconds);
        if (longer > OtherRate * shorter)
        {
            rateSince = last.Start;
        }

        var isSplit = earlier.SplitPolarityTime + last.SplitPolarityTime > Duration.Zero;
        if (!hasSeenSplitPolarity && isSplit && DriveFaults.SplitPolarity([earlier, last]) is not null)
        {
            hasSeenSplitPolarity = true;
            return earlier.Start;
        }

        if (!hasSeenUnevenRow && !last.RowTimes.IsEven && IsRowUnevenAgain(frames))
        {
            hasSeenUnevenRow = true;
            return earlier.Start;
        }

        // Flicker, bias levels and crosstalk say nothing until the rails have settled.
        if (frames is not [.., var samePolarity, _, _] || !last.HasRailsOf(samePolarity, FrameRecorder.SameDrive))
        {
            return null;
        }

        if (shorter > OtherRate * slowestJudgedSeconds)
        {
            slowestJudgedSeconds = shorter;
            return Instant.Min(rateSince, earlier.Start);
        }

        if (!isScreen && !hasSeenChangingPicture)
        {
            hasSeenChangingPicture = true;
            return earlier.Start;
        }

        return null;
    }

    /// <summary>Once is no fault: a command that turns the order of the rows round in mid-frame selects some of them twice.</summary>
    private static bool IsRowUnevenAgain(IReadOnlyList<Frame> frames)
    {
        if (DriveFaults.FindUnevenRow([frames[^2], frames[^1]]) is not { Row: var row })
        {
            return false;
        }

        // The third frame has the polarity of the last, and a row may be uneven in one polarity only.
        return frames.TakeLast(3).Count(frame => frame.RowTimes.Seconds[row] > 0 && frame.RowTimes.IsUneven(row)) >= 2;
    }
}
