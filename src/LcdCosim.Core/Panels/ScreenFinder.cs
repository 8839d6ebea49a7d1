namespace LcdCosim.Panels;

/// <summary>A picture that stayed for at least two frames.</summary>
/// <param name="From">The start of its first frame.</param>
/// <param name="To">The end of its last.</param>
/// <param name="Image">Its pixels.</param>
/// <param name="Cycle">The frames after which its greys repeat, or 1 if it has none.</param>
internal sealed record Screen(Instant From, Instant To, PixelImage Image, int Cycle);

/// <summary>For how many frames, up to the last, the picture has been the same, and after how many its greys repeat.</summary>
internal readonly record struct Showing(int Frames, int Cycle);

/// <summary>
/// Divides a scan into screens. Write each frame as a letter for what it means to show:
/// <code>
/// A A A x B B B B x y C C D C C D C C D
/// ----- a screen
///         ------- another: x was torn by a write, and y is a step of an animation
///                     ----------------- a third, whose greys come from a cycle of three frames
/// </code>
/// A cycle is known only once it has repeated, so the first C C are a screen of their own until that is withdrawn.
/// </summary>
internal sealed class ScreenFinder
{
    public const int MaxCycle = 16;

    /// <summary>How far back a cycle can withdraw screens.</summary>
    public const int FramesRemembered = 4 * MaxCycle;

    /// <summary>A cycle is believed once it has repeated, and has lasted for this many frames.</summary>
    private const int MinCycleFrames = 6;

    /// <summary>A lone frame between two pictures that each stay for this many frames is taken as torn by a write.</summary>
    private const int BlinkFrames = 3;

    private readonly DriveWatch watch = new();
    private readonly GlassLayout glass;
    private readonly FrameRecorder recorder;
    private readonly List<SeenFrame> seen = [];
    private OpenScreen? open;
    private Instant lastScreenEnd;

    public ScreenFinder(GlassLayout glass, FrameRecorder recorder)
    {
        this.glass = glass;
        this.recorder = recorder;
        recorder.Forgetting += Finish;
    }

    /// <summary>Raised when a screen is first known to be one.</summary>
    public event Action? Began;

    /// <summary>
    /// Raised with a picture to be judged, and since when it has been so. That is a screen at the end of a time in which the rails held
    /// steady, or frames that the <see cref="DriveWatch"/> picked.
    /// </summary>
    public event Action<Instant, Picture>? Measured;

    public event Action<Screen>? Ended;

    /// <summary>Raised with a time from which the screens that have ended were only parts of a cycle.</summary>
    public event Action<Instant>? Withdrawn;

    public Showing Showing => open is null ? new Showing(Math.Min(seen.Count, 1), Cycle: 1) : new Showing(open.Frames, open.Cycle);

    private IReadOnlyList<Frame> Kept => recorder.Kept;

    /// <summary>How many frames it takes for a cycle of this length to be recognised.</summary>
    public static int FramesToKnow(int cycle) => Math.Max(2 * cycle, MinCycleFrames);

    /// <summary>Call when the recorder has kept another frame.</summary>
    public void AddFrame()
    {
        var frame = Kept[^1];
        if (seen.Count == FramesRemembered)
        {
            seen.RemoveAt(0);
        }

        seen.Add(new SeenFrame(frame.Intent.Id, frame.Start));
        if (open is not null && IdAt(0) != IdAt(open.Cycle))
        {
            Close(framesAgo: 1);
        }

        if (open is not null)
        {
            open.Frames++;
        }

        if (open is not { Cycle: > 1 })
        {
            LookForScreen();
        }

        if (open is not null)
        {
            open.To = frame.End;
            FollowRails(open);
        }

        if (watch.Review(Kept, isScreen: open is not null) is { } since)
        {
            var drive = CopyFrames(frame.Rows, Kept.Count - MeasuredDrive.UsualFrames, Kept.Count);
            Measured?.Invoke(since, new Picture(drive, cycle: null, isScanning: true, isPolarityKnown: false));
        }
    }

    /// <summary>Ends the screen on show, since no frame will follow on from it.</summary>
    public void Finish()
    {
        Close(framesAgo: 0);
        seen.Clear();
    }

    /// <summary>Copies the frames that make the picture on show, as of so many frames ago.</summary>
    public MeasuredDrive CopyDrive(int rows, int framesAgo = 0)
    {
        var end = Kept.Count - framesAgo;
        var cycle = open is not null && open.Cycle <= end ? open.Cycle : 1;
        var start = end - WindowOf(cycle, available: Math.Min(end, cycle > 1 ? Showing.Frames - framesAgo : end));
        return CopyFrames(rows, start, end) with { Cycle = cycle };
    }

    /// <summary>A whole cycle, and if there are frames enough, a whole number of turns of the polarity too.</summary>
    private static int WindowOf(int cycle, int available)
    {
        var both = SteadyDcMonitor.CommonPeriod(MeasuredDrive.UsualFrames, cycle);
        return Math.Min(both <= available ? both : cycle, available);
    }

    private MeasuredDrive CopyFrames(int rows, int start, int end)
    {
        var window = Kept.Take(start..end).Select(frame => frame.Copy()).ToList();
        var before = start > 0 ? Kept[start - 1].Copy() : null;
        return new MeasuredDrive(glass, window.Count > 0 ? window[0].Rows : rows, window, before);
    }

    private ulong IdAt(int age) => seen[^(age + 1)].Id;

    /// <summary>How many frames, from the last one back, form a pattern that repeats after so many.</summary>
    private int FramesWithPeriod(int period)
    {
        var age = 0;
        while (age + period < seen.Count && IdAt(age) == IdAt(age + period))
        {
            age++;
        }

        return Math.Min(age + period, seen.Count);
    }

    private void LookForScreen()
    {
        for (var cycle = 2; cycle <= MaxCycle; cycle++)
        {
            var frames = FramesWithPeriod(cycle);
            if (frames >= FramesToKnow(cycle) && MakesGreys(cycle))
            {
                Withdrawn?.Invoke(seen[^frames].Start);
                Open(frames, cycle);
                return;
            }
        }

        if (open is null && seen.Count >= 2 && IdAt(0) == IdAt(1) && seen[^2].Start >= lastScreenEnd)
        {
            Open(frames: 2, cycle: 1);
        }
    }

    /// <summary>
    /// If each of its pictures stays for two frames or more, they are screens that take turns. So are those of A A A x B B B y, which is
    /// a display that blinks and is written in mid-frame.
    /// </summary>
    private bool MakesGreys(int cycle)
    {
        var hasLoneFrame = false;
        for (var age = 1; age <= cycle; age++)
        {
            if (IdAt(age) == FrameIntent.Undriven)
            {
                return false;
            }

            hasLoneFrame |= IdAt(age) != IdAt(age - 1) && IdAt(age) != IdAt(age + 1) && !IsTorn(age, cycle);
        }

        return hasLoneFrame;
    }

    private bool IsTorn(int age, int cycle)
    {
        ulong IdBeside(int offset) => IdAt((age + offset + (BlinkFrames * cycle)) % cycle);
        bool Stays(int direction) => Enumerable.Range(1, BlinkFrames).All(step => IdBeside(step * direction) == IdBeside(direction));

        return IdBeside(-1) != IdBeside(1) && Stays(-1) && Stays(1);
    }

    private void Open(int frames, int cycle)
    {
        open = new OpenScreen(seen[^frames].Start, cycle, IsDriven: IdAt(0) != FrameIntent.Undriven) { Frames = frames };
        Began?.Invoke();
    }

    /// <summary>A picture is worked out only as the rails leave a steady state, or the screen ends.</summary>
    private void FollowRails(OpenScreen screen)
    {
        var period = WindowOf(screen.Cycle, available: Kept.Count - 1);
        var isSteady = period >= Math.Max(screen.Cycle, 2) && Kept[^1].HasRailsOf(Kept[^(period + 1)], FrameRecorder.SameDrive);
        if (screen.IsSteady && !isSteady)
        {
            Measure(screen, framesAgo: 1);
        }

        screen.IsSteady = isSteady && screen.IsDriven;
    }

    private void Measure(OpenScreen screen, int framesAgo)
    {
        var picture = new Picture(CopyDrive(Kept[^1].Rows, framesAgo), cycle: null, isScanning: true, isPolarityKnown: false);
        screen.Image = picture.Image;
        Measured?.Invoke(screen.From, picture);
    }

    private void Close(int framesAgo)
    {
        if (open is { IsDriven: true } screen)
        {
            // The frame that ends a screen was never counted in it, but CopyDrive takes it off.
            screen.Frames += framesAgo;
            if (screen.IsSteady)
            {
                Measure(screen, framesAgo);
            }

            var image = screen.Image ?? PixelImage.Intended(Kept[^(framesAgo + 1)].Intent, glass.ColumnCount);
            lastScreenEnd = screen.To;
            Ended?.Invoke(new Screen(screen.From, screen.To, image, screen.Cycle));
        }

        open = null;
    }

    private readonly record struct SeenFrame(ulong Id, Instant Start);

    /// <summary>The screen on show. Frames that show nothing are followed in the same way, but make no screen.</summary>
    private sealed record OpenScreen(Instant From, int Cycle, bool IsDriven)
    {
        public int Frames { get; set; }

        public Instant To { get; set; }

        public bool IsSteady { get; set; }

        public PixelImage? Image { get; set; }
    }
}
