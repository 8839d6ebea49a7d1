using LcdCosim.Analog.Live;
using LcdCosim.Panels;

namespace LcdCosim.Running;

/// <summary>The panels, rails and supplies as a run ends. They are measured once, and serve both the judge and the result.</summary>
internal sealed record EndState(IReadOnlyList<PanelResult> Panels, IReadOnlyList<RailResult> Rails, IReadOnlyList<FeedResult> Supplies)
{
    private static readonly Duration LongestPlainWindow = Duration.FromMilliseconds(10);

    public static EndState Of(Rig rig, IReadOnlyList<Rail> unsettled)
    {
        var analog = rig.Circuit.Analog;
        var panels = Snapshot.PanelsOf(rig);
        var window = AveragingWindow(rig, panels);
        return new EndState(
            panels,
            [.. analog.Rails.Select(rail => analog.Recorder.Result(rail, window, isSettled: !unsettled.Contains(rail)))],
            [.. analog.Feeds.Select(feed => analog.Recorder.Result(feed, window))]);
    }

    /// <summary>Null for a side display that is off.</summary>
    public PanelResult? PanelOn(Glass glass) => Panels.FirstOrDefault(panel => panel.Picture.Glass == glass.Layout);

    /// <summary>Whole frames or periods, where there are any, so that the load's own rhythm averages out.</summary>
    private static Duration AveragingWindow(Rig rig, IReadOnlyList<PanelResult> panels)
    {
        if (panels.Count > 0 && panels[0].Picture.Window.Count > 0)
        {
            return panels[0].Picture.Length;
        }

        var undisturbed = rig.Simulation.Now - rig.Circuit.Analog.DisturbedAt;
        return rig.SlowPeriod ?? Duration.Min(LongestPlainWindow, undisturbed / 4);
    }
}
