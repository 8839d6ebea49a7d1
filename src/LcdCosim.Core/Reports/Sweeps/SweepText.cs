using LcdCosim.Sweeps;
using static System.FormattableString;

namespace LcdCosim.Reports.Sweeps;

/// <summary>A sweep as tables. They show what moves; the CSV and the JSON have everything.</summary>
internal sealed class SweepText(SweepResult result, Page page)
{
    private const int MaxRows = 300;
    private const int MaxFailedSamples = 10;
    private const int MaxMargins = 4;
    private const int MaxRails = 3;
    private const int MaxErrors = 5;

    private SweepPlan Plan => result.Plan;

    public void Write(IEnumerable<string> files)
    {
        var verdict = Words.Upper(result.Verdict);
        page.Line($"{verdict}  {Plan.Bench.Source}: {SweepWords.Summary(result)}", SweepWords.ToneOf(result.Verdict));
        page.Line(SweepWords.Scope(result));
        WriteTables();
        page.Section("Written", files);
        WriteCauses();
    }

    public void WriteTables()
    {
        if (result.Searches is not null)
        {
            return;
        }

        if (Plan.Samples is null)
        {
            WritePoints("Points", [.. Enumerable.Range(0, result.Points.Count)], MaxRows);
        }
        else
        {
            WriteYields();
            var failed = result.Points.Index().Where(row => row.Item.Verdict != PointVerdict.Pass).Select(row => row.Index);
            WritePoints("Samples that did not pass (repeat one with run --sample SEED)", [.. failed], MaxFailedSamples);
        }

        WriteExtremes();
    }

    /// <summary>What sets a boundary, or what fails and where.</summary>
    public void WriteCauses()
    {
        page.Section("Waived", WaivedRules().Concat(Findings(summary => summary.WaivedFindings)), Tone.Doubtful);
        page.Section("Not covered", SweepLimits.Of(result));
        if (result.Searches is { } searches)
        {
            WriteSearches(searches);
            return;
        }

        page.Section("Warnings", Findings(summary => summary.Warnings), Tone.Doubtful);
        var errors = result.Points.Where(point => point.Error is not null).ToList();
        page.Section("Could not be run", errors.Take(MaxErrors).Select(SweepWords.Reason), Tone.Bad);
        WriteLeftOut(errors.Count - MaxErrors);
        page.Section("What fails", BrokenRules().Concat(Findings(summary => summary.Errors)), Tone.Bad);
    }

    private static Tone RowTone(PointVerdict verdict) => verdict == PointVerdict.Pass ? Tone.Plain : SweepWords.ToneOf(verdict);

    private IEnumerable<string> BrokenRules() => Rules(summary => summary.BrokenRules);

    private IEnumerable<string> WaivedRules() => Rules(summary => summary.WaivedRules);

    /// <summary>A line for each rule, with its worst point. The rule with the smallest margin comes first.</summary>
    private IEnumerable<string> Rules(Func<Summary, IEnumerable<RuleSummary>> ofKind)
    {
        var byRule = AtEveryPoint(ofKind).GroupBy(seen => seen.Item.Name);
        foreach (var same in byRule.OrderBy(same => same.Min(seen => seen.Item.Margin)))
        {
            var (point, rule) = same.MinBy(seen => seen.Item.Margin);
            yield return $"{Words.Count(same.Count(), "point")}, worst at {SweepWords.Of(point)}: {SweepWords.Violation(rule)}";
        }
    }

    /// <summary>A line for each code, with the first point that has it.</summary>
    private IEnumerable<string> Findings(Func<Summary, IEnumerable<Finding>> ofSeverity)
    {
        var findings = AtEveryPoint(summary => ofSeverity(summary).DistinctBy(finding => finding.Code));
        foreach (var same in findings.GroupBy(seen => seen.Item.Code))
        {
            var (point, finding) = same.First();
            yield return $"{Words.Count(same.Count(), "point")}, first at {SweepWords.Of(point)}: "
                + $"{finding.Code}: {finding.Message} {Words.Waived(finding.Waiver) ?? finding.Remedy}";
        }
    }

    private IEnumerable<AtPoint<T>> AtEveryPoint<T>(Func<Summary, IEnumerable<T>> itemsOf) =>
        from point in result.Points
        from item in point.Summary is { } summary ? itemsOf(summary) : []
        select new AtPoint<T>(point.Point, item);

    private void WriteSearches(IReadOnlyList<Search> searches)
    {
        foreach (var search in searches)
        {
            var setting = search.Others.Count > 0 ? $" at {SweepWords.Of(search.Others)}" : "";
            page.Heading($"Search for {search.Sought.Name}{setting}");
            page.Item(Words.Sentence(SweepWords.Answer(search)), SweepWords.ToneOf(search.Verdict));
            foreach (var reason in SweepWords.Reasons(search))
            {
                page.Item(reason);
            }
        }
    }

    private void WritePoints(string heading, List<int> rows, int maxRows)
    {
        if (rows.Count == 0)
        {
            return;
        }

        List<Column> columns =
        [
            .. result.Moving(Measure.Margin).Take(MaxMargins),
            .. result.Moving(Measure.Level).Take(MaxRails),
            .. result.Moving(Measure.Contrast),
        ];
        string[] header =
        [
            ">point",
            .. Plan.Axes.Select(axis => $">{axis.Name}"),
            Plan.Samples is null ? "corner" : ">seed",
            "verdict",
            .. columns.Select(column => $">{SweepWords.Title(column)}"),
            "faults",
        ];
        page.Heading(heading);
        IEnumerable<string> Readings(int row) => columns.Select(column => SweepWords.Reading(column.Measure, column.Values[row]));
        page.Table(header, rows.Take(maxRows).Select(row => RowOf(result.Points[row], Readings(row))));
        WriteLeftOut(rows.Count - maxRows);
    }

    private static Row RowOf(PointResult result, IEnumerable<string> readings) => new(RowTone(result.Verdict),
    [
        Invariant($"{result.Point.Number}"),
        .. result.Point.Choices.Select(choice => choice.Value.Label),
        result.Point.Seed is { } seed ? Invariant($"{seed}") : Words.Lower(result.Point.Corner),
        Words.Lower(result.Verdict),
        .. readings,
        string.Join(' ', result.Faults.Concat(result.Waived.Select(name => $"({name} waived)"))),
    ]);

    private void WriteYields()
    {
        var yields = result.Yields.ToList();
        if (Plan.Axes.Count == 0 || yields.Count == 0)
        {
            return;
        }

        page.Heading("Yield");
        page.Table(
            [.. Plan.Axes.Select(axis => $">{axis.Name}"), ">passed", ">yield", "at 95 % confidence"],
            yields.Take(MaxRows).Select(yield => new Row(yield.Passed == yield.Count ? Tone.Plain : Tone.Bad,
            [
                .. yield.Choices.Select(choice => choice.Value.Label),
                Invariant($"{yield.Passed:N0} of {yield.Count:N0}"),
                SweepWords.Percent(yield.Fraction),
                SweepWords.Interval(yield),
            ])));
        WriteLeftOut(yields.Count - MaxRows);
    }

    private void WriteExtremes()
    {
        var measured = result.Columns.Where(column => column.Min is not null && column.Measure != Measure.Ripple).ToList();
        if (measured.Count == 0)
        {
            return;
        }

        var rules = result.Points.SelectMany(point => point.Summary?.Rules ?? []);
        var assumed = rules.Where(rule => rule.Limit.IsAssumed).Select(rule => rule.Name).ToHashSet();
        page.Heading("Margins, rails and contrast over all points");
        page.Table(["measure", ">least", ">most", "least at"], measured.Select(column => new Row(
            column is { Measure: Measure.Margin, Min: < 0 } ? Tone.Bad : Tone.Plain,
            column.Measure switch
            {
                Measure.Margin => $"{column.Name} margin{(assumed.Contains(column.Name) ? " (assumed limit)" : "")}",
                Measure.Contrast => "contrast (assumed glass)",
                _ => SweepWords.Title(column),
            },
            SweepWords.Reading(column.Measure, column.Min),
            SweepWords.Reading(column.Measure, column.Max),
            column.Varies ? SweepWords.Of(PointOfMin(column)) : "")));

        var idle = result.Columns.Where(column => column is { Measure: Measure.Margin, Min: null }).Select(column => column.Name);
        if (string.Join(' ', idle) is { Length: > 0 } names)
        {
            page.Item($"Not checked at any point: {names}", Tone.Faint);
        }
    }

    private Point PointOfMin(Column column)
    {
        var row = column.Values.ToList().IndexOf(column.Min);
        return result.Points[row].Point;
    }

    private void WriteLeftOut(int count)
    {
        if (count > 0)
        {
            page.Item(Invariant($"… and {count:N0} more: --csv and --json have them all."), Tone.Faint);
        }
    }

    private readonly record struct AtPoint<T>(Point Point, T Item);
}
