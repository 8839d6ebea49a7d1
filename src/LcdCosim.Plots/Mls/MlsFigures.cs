using LcdCosim.Panels;
using LcdCosim.Running;

namespace LcdCosim.Plots.Mls;

/// <summary>The figures of a glass that is driven by multi-line selection.</summary>
internal static class MlsFigures
{
    public static IEnumerable<Figure> Of(RunResult result)
    {
        if (result.FirstPanel is not { Picture.IsDriven: true } panel || panel.Picture.Glass.Scheme.RowsAtOnce != MultiLine.RowsAtOnce)
        {
            yield break;
        }

        var scan = new MlsScan(panel.Name, new ViewedDrive(panel.Picture, result.Bench.View));
        yield return WaveformFigure.Draw(scan, panel.ControlPins, isWindowGiven: result.Bench.View.Window is not null);
        yield return PatternFigure.Draw(scan);
        yield return ComparisonFigure.Draw(scan);
        if (ResponseFigure.Draw(panel.Picture) is { } response)
        {
            yield return response;
        }
    }
}
