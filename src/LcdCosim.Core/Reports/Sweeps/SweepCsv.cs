using System.Text.RegularExpressions;
using LcdCosim.Sweeps;
using static System.FormattableString;

namespace LcdCosim.Reports.Sweeps;

/// <summary>A row for each point. Units are in the header, so that a spreadsheet sees numbers.</summary>
internal static partial class SweepCsv
{
    public static void Write(TextWriter writer, SweepResult result)
    {
        void WriteLine(IEnumerable<string> cells) => writer.Write($"{string.Join(',', cells)}\n");

        // The column of waived faults comes last, and only if needed, so that no other column moves.
        var hasWaived = result.Points.Any(point => point.Waived.Any());
        string[] header =
        [
            "point", .. result.Plan.Axes.Select(Title), "corner", "seed", "verdict", "faults", "warnings", "error",
            .. result.Columns.Select(Title),
            .. hasWaived ? ["waived"] : Array.Empty<string>(),
        ];
        WriteLine(header.Select(Text));
        foreach (var (row, outcome) in result.Points.Index())
        {
            var point = outcome.Point;
            var warnings = outcome.Summary?.Warnings.Select(warning => warning.Code).Distinct() ?? [];
            WriteLine(
            [
                Invariant($"{point.Number}"),
                .. point.Choices.Select(choice => choice.Datum is { } number ? Invariant($"{number}") : Text(choice.Value.Label)),
                point.Seed is null ? Words.Lower(point.Corner) : "",
                Invariant($"{point.Seed}"),
                Words.Lower(outcome.Verdict),
                Text(string.Join(' ', outcome.Faults)),
                Text(string.Join(' ', warnings)),
                Text(outcome.Error ?? ""),
                .. result.Columns.Select(column => Json.Number(column.Values[row])?.ToJsonString() ?? ""),
                .. hasWaived ? [Text(string.Join(' ', outcome.Waived))] : Array.Empty<string>(),
            ]);
        }
    }

    private static string Title(Axis axis) => axis.Notation?.DataUnit.Name is { Length: > 0 } unit ? $"{axis.Name}_{unit}" : axis.Name;

    private static string Title(Column column) => column.Measure switch
    {
        Measure.Margin => $"{column.Name}_margin_ns",
        Measure.Level => $"{column.Name}_final_V",
        Measure.Ripple => $"{column.Name}_ripple_V",
        Measure.Contrast => $"{column.Name}_contrast",
        _ => $"{column.Name}_selection_ratio",
    };

    /// <summary>An apostrophe makes a spreadsheet take what follows as text.</summary>
    private static string Text(string text)
    {
        var safe = FormulaStart().Replace(Words.Printable(text), "'");
        return safe.AsSpan().ContainsAny(",;\"") ? $"\"{safe.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : safe;
    }

    /// <summary>In some countries a spreadsheet also starts a cell after a semicolon.</summary>
    [GeneratedRegex("""(?<=^|;)(?=[\s"]*[-=+@＝＋－＠])""")]
    private static partial Regex FormulaStart();
}
