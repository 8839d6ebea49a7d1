using LcdCosim.Plots.Drawing;
using LcdCosim.Reports;
using LcdCosim.Running;

namespace LcdCosim.Plots;

internal static class Figures
{
    private const int MaxSuffixLength = 60;

    private static readonly Func<RunResult, IEnumerable<Figure>>[] Kinds =
    [
        TimingFigure.Of,
        Mls.MlsFigures.Of,
        DriveFigure.Of,
        PanelFigures.Of,
        ContrastFigure.Of,
        RailsFigure.Of,
    ];

    /// <summary>The figures that have something to show, each drawn as it is asked for. Their suffixes are safe and distinct.</summary>
    public static IEnumerable<Figure> Of(RunResult result)
    {
        if (!Skia.IsUsable)
        {
            yield break;
        }

        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var figure in Kinds.SelectMany(kind => kind(result)))
        {
            var stem = FileSafe(figure.Suffix);
            var suffix = stem;
            for (var copy = 2; !taken.Add(suffix); copy++)
            {
                suffix = $"{stem}-{copy}";
            }

            yield return figure with { Suffix = suffix };
        }
    }

    public static void Save(IEnumerable<Figure> figures, OutputFiles files, string folder, string name, string remedy)
    {
        foreach (var figure in figures)
        {
            files.Create(Path.Combine(folder, $"{name}-{figure.Suffix}.png"), remedy).Write(figure.Png);
        }
    }

    /// <summary>The first panel goes without its name.</summary>
    public static string Suffix(string kind, RunResult result, PanelResult panel) =>
        ReferenceEquals(panel, result.Panels[0]) ? kind : $"{kind}-{panel.Name}";

    private static string FileSafe(string suffix) =>
        string.Concat(suffix.Take(MaxSuffixLength).Select(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_' ? letter : '-'))
            .TrimEnd('-');
}
