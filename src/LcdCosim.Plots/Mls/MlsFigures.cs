using LcdCosim.Panels;
using LcdCosim.Running;

namespace LcdCosim.Plots.Mls;

/// <summary>The figures of a glass that is driven by multi-line selection.</summary>
internal static class MlsFigures
{
    public static IEnumerable<Figure> Of(RunResult result)
    {
        if (result.Panels is not [{ Picture: { IsDriven: true, Glass.Rows: MultiLineCommons commons } picture } panel, ..])
        {
            yield break;
        }

        var scan = new MlsScan(panel.Name, new WatchedDrive(picture, result.Bench.View));
        yield return WaveformFigure.Draw(scan, commons.Controls, isWindowGiven: result.Bench.View.Window is not null);
        yield return PatternFigure.Draw(scan);
        yield return ComparisonFigure.Draw(scan);
    }
}
