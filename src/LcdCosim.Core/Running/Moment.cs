using LcdCosim.Input;
using LcdCosim.Kernel;
using LcdCosim.Panels;

namespace LcdCosim.Running;

/// <summary>The panels as they are at one time in a run. The run does not notice that they are taken.</summary>
internal sealed class Moment
{
    private readonly Rig rig;
    private readonly Dictionary<Glass, CrystalState> crystals = [];
    private IReadOnlyList<PanelResult>? panels;

    /// <summary>Make it before the run. With <paramref name="followsCrystal"/>, the panels have their ghosts too.</summary>
    public Moment(Rig rig, Duration time, bool followsCrystal)
    {
        this.rig = rig;
        At = Instant.Zero + time;
        new Alarm(rig.Simulation, Take).RingAfter(time);
        foreach (var glass in rig.Glasses.Where(_ => followsCrystal))
        {
            crystals[glass] = new CrystalState(glass);
        }
    }

    public Instant At { get; }

    /// <summary>Whether the run lasted until then.</summary>
    public bool HasCome => panels is not null;

    /// <summary>Null if the time has not come, or for a side display that was off.</summary>
    public PanelResult? PanelOn(Glass glass) => panels?.FirstOrDefault(panel => panel.Picture.Glass == glass.Layout);

    /// <summary>The panels, once the run has ended. An error names the times that have a picture, if this is not one of them.</summary>
    public IReadOnlyList<PanelResult> PanelsOrError(Place place)
    {
        if (rig.Glasses[0].FirstFrameEnd is not { } first)
        {
            throw place.Error("The run scans no whole frame, so no time has a picture.", "Leave it out, or run or record for longer.");
        }

        if (panels is null || At < first)
        {
            var cause = panels is null ? $"The run ends before {At}." : $"No whole frame has been scanned by {At}.";
            throw place.Error(cause, $"Give a time from {RoundedUp(first)} to {RoundedDown(rig.Simulation.Now)}.");
        }

        return panels;
    }

    /// <summary>Both ends are rounded inwards to a microsecond, so that each can be given as it is printed.</summary>
    private static Instant RoundedDown(Instant time) => new(time.Picoseconds - (time.Picoseconds % 1_000_000));

    private static Instant RoundedUp(Instant time) => RoundedDown(time) + Duration.FromMicroseconds(1);

    private void Take() => panels = [.. rig.Glasses.Where(Snapshot.IsShown).Select(PanelNow)];

    private PanelResult PanelNow(Glass glass)
    {
        var picture = glass.IsShowingFrames ? glass.TakePicture() : glass.BlankPicture(glass.IsScanned);
        return Snapshot.OfPanel(rig, glass, picture) with
        {
            At = At,
            IsScanStopped = glass.Stress.IsStopped && !glass.IsSide,
            FeltSquares = crystals.TryGetValue(glass, out var crystal) ? crystal.Squares.ToArray() : null,
        };
    }
}
