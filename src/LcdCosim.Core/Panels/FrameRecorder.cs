namespace LcdCosim.Panels;

/// <summary>Keeps the last whole frames of a glass in full, and enough of many more to measure DC.</summary>
internal sealed class FrameRecorder(int rows, int columns, int rails)
{
    /// <summary>Rails and times that differ by less than this part are the same to any picture.</summary>
    public const double SameDrive = 1e-3;

    /// <summary>Beside those of a picture: the one before it, from which its edges start, and the one after it that ends it.</summary>
    private const int SpareFrames = 2;

    /// <summary>A glass whose frames take more than this keeps fewer than a long cycle of greys needs.</summary>
    private const long MaxBytes = 32 << 20;

    /// <summary>Beyond this many intervals the frame marker is missing, and memory must not grow.</summary>
    private const int MaxIntervals = 16_384;

    private readonly List<Frame> kept = [];
    private Frame current = new(columns, rails);
    private bool currentIsIncomplete;

    // The next frame does not follow on from those that are kept, and replaces them.
    private bool hasBreak;

    /// <summary>Raised when another frame is whole, and is the last of <see cref="Kept"/>.</summary>
    public event Action? FrameKept;

    /// <summary>Raised just before the frames so far are dropped, since what comes next does not follow on from them.</summary>
    public event Action? Forgetting;

    public DcMeter Dc { get; } = new(rows, columns, rails);

    /// <summary>The last whole frames, oldest first. They are used again, so whoever keeps one must copy it.</summary>
    public IReadOnlyList<Frame> Kept => kept;

    /// <summary>Whether a frame has begun, so that intervals are recorded.</summary>
    public bool IsInFrame { get; private set; }

    public void Add(in DriveInterval interval)
    {
        if (current.Count >= MaxIntervals)
        {
            IsInFrame = false;
        }

        if (IsInFrame)
        {
            current.Add(interval);
        }
    }

    /// <summary>Part of the frame under way was off, or was not recorded.</summary>
    public void MarkIncomplete() => currentIsIncomplete = true;

    public void StartFrame(double[] openCircuitVolts)
    {
        if (IsInFrame && current.Count > 0)
        {
            KeepFrame(openCircuitVolts);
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

    /// <summary>Takes the frame under way as having ended at this time, though no other has begun.</summary>
    public void EndFrameAt(Instant end, double[] openCircuitVolts)
    {
        if (IsInFrame && current.Count > 0)
        {
            current.CutAt(end);
            KeepFrame(openCircuitVolts);
        }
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

    /// <summary>
    /// An incomplete frame is kept only for want of a better one, and never beside another: they would seem to leave DC.
    /// </summary>
    private void KeepFrame(double[] openCircuitVolts)
    {
        if (!currentIsIncomplete || kept.Count == 0)
        {
            if (hasBreak)
            {
                ForgetPastFrames();
            }

            ReuseIntent();
            openCircuitVolts.CopyTo(current.OpenCircuitVolts, 0);
            Dc.EndFrame(current);
            kept.Add(current);
            current = SpareFrame();
            FrameKept?.Invoke();
        }

        hasBreak = currentIsIncomplete;
    }

    /// <summary>A frame's picture is worked out only if its levels or its rails are new.</summary>
    private void ReuseIntent()
    {
        foreach (var earlier in kept)
        {
            if (current.Repeats(earlier, SameDrive))
            {
                current.ShareResultsOf(earlier);
                return;
            }
        }
    }

    private Frame SpareFrame()
    {
        var wanted = Math.Clamp(MaxBytes / kept[^1].Bytes, MeasuredDrive.UsualFrames, ScreenFinder.MaxCycle) + SpareFrames;
        if (kept.Count <= wanted)
        {
            return new Frame(columns, rails);
        }

        var oldest = kept[0];
        kept.RemoveAt(0);
        return oldest;
    }

    private void ForgetPastFrames()
    {
        Forgetting?.Invoke();
        kept.Clear();
        Dc.ForgetPastFrames();
    }
}
