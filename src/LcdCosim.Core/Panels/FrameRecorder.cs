namespace LcdCosim.Panels;

/// <summary>Keeps the last whole frames of a glass in full, and enough of many more to measure DC.</summary>
internal sealed class FrameRecorder(int rows, int columns, int rails)
{
    /// <summary>Those that are measured, and one before them from which the edges start.</summary>
    private const int FramesKept = MeasuredDrive.Frames + 1;

    /// <summary>Beyond this many intervals the frame marker is missing, and memory must not grow.</summary>
    private const int MaxIntervals = 16_384;

    private readonly List<Frame.Builder> kept = [];
    private Frame.Builder current = new(rows, columns, rails);
    private bool currentIsIncomplete;

    // The next frame does not follow on from those that are kept, and replaces them.
    private bool hasBreak;

    public DcMeter Dc { get; } = new(rows, columns);

    /// <summary>Whether a frame has begun, so that intervals are recorded.</summary>
    public bool IsInFrame { get; private set; }

    /// <summary>The last whole frames, oldest first.</summary>
    public IReadOnlyList<Frame> CopyFrames() => kept.ConvertAll(frame => frame.ToFrame());

    public void Add(in DriveInterval interval)
    {
        if (current.Count >= MaxIntervals)
        {
            IsInFrame = false;
        }

        if (IsInFrame)
        {
            current.Add(interval);
            Dc.Add(interval);
        }
    }

    /// <summary>Part of the frame under way was off, or was not recorded.</summary>
    public void MarkIncomplete() => currentIsIncomplete = true;

    public void StartFrame()
    {
        if (IsInFrame && current.Count > 0)
        {
            KeepFrame();
        }
        else if (!hasBreak)
        {
            Forget();
        }

        current.Clear();
        Dc.RestartFrame();
        IsInFrame = true;
        currentIsIncomplete = false;
    }

    /// <summary>
    /// Takes the frame under way as ended. An incomplete one is kept only for want of a better one, and never beside another: the two
    /// would seem to leave DC.
    /// </summary>
    public void KeepFrame()
    {
        if (!currentIsIncomplete || kept.Count == 0)
        {
            if (hasBreak)
            {
                ForgetPastFrames();
            }

            Dc.EndFrame();
            kept.Add(current);
            current = SpareBuilder();
        }

        hasBreak = currentIsIncomplete;
    }

    /// <summary>The scan pauses. The frames so far stay on record until a new one is whole.</summary>
    public void Pause()
    {
        IsInFrame = false;
        hasBreak = true;
    }

    /// <summary>The glass no longer shows the frames so far.</summary>
    public void Forget()
    {
        IsInFrame = false;
        ForgetPastFrames();
    }

    private Frame.Builder SpareBuilder()
    {
        if (kept.Count <= FramesKept)
        {
            return new Frame.Builder(rows, columns, rails);
        }

        var oldest = kept[0];
        kept.RemoveAt(0);
        return oldest;
    }

    private void ForgetPastFrames()
    {
        kept.Clear();
        Dc.ForgetPastFrames();
    }
}
