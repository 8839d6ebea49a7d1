using LcdCosim.Chips;
using LcdCosim.Panels;

namespace LcdCosim.Running;

/// <summary>A screen of the first panel, with the layout that its characters had, if it has any.</summary>
internal sealed record ScreenResult(Screen Screen, Mounting Mounting, Mirror Mirror, TextLayout? TextLayout)
{
    /// <summary>The mirrored picture, a string for each row.</summary>
    public IReadOnlyList<string> Pixels => Mounting.Show(Screen.Image).Lines(Mirror);

    public IReadOnlyList<string>? Text => TextLayout?.Read(Mounting.Show(Screen.Image));
}

/// <summary>What the first panel showed through a run.</summary>
/// <param name="Kept">In order of time. If some are left out, these are the first ones and the last.</param>
/// <param name="LeftOut">How many are missing before the last.</param>
/// <param name="LastLit">The last screen that had a lit pixel.</param>
internal sealed record Screens(IReadOnlyList<ScreenResult> Kept, long LeftOut, ScreenResult? LastLit)
{
    public static Screens None { get; } = new([], LeftOut: 0, LastLit: null);

    public long Count => Kept.Count + LeftOut;
}

/// <summary>Collects screens in a bounded amount of memory.</summary>
internal sealed class ScreenList(int pixels)
{
    public const int MaxScreens = 1000;
    public const int MaxPixels = 8_000_000;

    /// <summary>The newest may yet be withdrawn. A screen has at least two frames.</summary>
    private const int MaxPending = ScreenFinder.FramesRemembered / 2;

    private readonly int limit = Math.Clamp(MaxPixels / pixels, 2, MaxScreens);
    private readonly List<ScreenResult> kept = [];
    private readonly List<ScreenResult> pending = [];
    private ScreenResult? lastLit;
    private long leftOut;

    public void Add(ScreenResult screen)
    {
        pending.Add(screen);
        if (pending.Count > MaxPending)
        {
            Settle();
        }
    }

    /// <summary>Drops the screens that began at or after this time, and ends there the one that was on show.</summary>
    public void Withdraw(Instant from)
    {
        pending.RemoveAll(result => result.Screen.From >= from);
        if (pending is [.., var last] && last.Screen.To > from)
        {
            pending[^1] = last with { Screen = last.Screen with { To = from } };
        }
    }

    public Screens Finish()
    {
        while (pending.Count > 0)
        {
            Settle();
        }

        return new Screens(kept, leftOut, lastLit);
    }

    /// <summary>Once the list is full, its last place goes to the newest.</summary>
    private void Settle()
    {
        var oldest = pending[0];
        pending.RemoveAt(0);
        if (kept.Count == limit)
        {
            kept.RemoveAt(limit - 1);
            leftOut++;
        }

        kept.Add(oldest);
        lastLit = oldest.Screen.Image.IsBlank ? lastLit : oldest;
    }
}
