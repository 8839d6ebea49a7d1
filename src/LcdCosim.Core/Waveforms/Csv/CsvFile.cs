using LcdCosim.Findings;

namespace LcdCosim.Waveforms.Csv;

/// <summary>A table with a row for each change or each sample, from an analyser, an oscilloscope or a spreadsheet.</summary>
internal sealed class CsvFile : FileWaveform
{
    private readonly GridFinder grid;

    public CsvFile(TextSource source, ReadOptions options, StatedUnit statedUnit)
        : base(source.File, options)
    {
        Source = source;
        Layout = new CsvLayout(source, options, statedUnit, RemarkList);

        using var scan = new CsvScan(this);
        scan.RunToEnd();
        if (scan.Rows == 0)
        {
            throw Place.Error("The file is cut off in its first row of samples.", "Export or copy it again.");
        }

        Signals = SameNames.TellApart(
            [.. Layout.Columns.Select((column, id) => new Signal(id, "", column.Name, scan.KindOf(id)))],
            signal => $"column{Layout.Columns[signal.Id].Index + 1}");
        grid = scan.Grid;
        Shift = scan.Shift;
        Time = SigrokCount(scan) ?? RowCount(scan) ?? GivenCount(scan) ?? WrittenTime(scan);
        OwnSampling = SamplingOf(scan);
        IsOwnSamplingCertain = Time.Clock is not null || HasCertainSpacing(scan);
    }

    public TextSource Source { get; }

    public CsvLayout Layout { get; }

    /// <summary>The layout's time, unless the scan showed that counting samples is more exact.</summary>
    public CsvTime Time { get; }

    public override IReadOnlyList<Signal> Signals { get; }

    public override Duration Shift { get; }

    protected override Sampling? OwnSampling { get; }

    protected override bool IsOwnSamplingCertain { get; }

    protected override Pass Start(ChangeQueue queue) => new CsvChanges(this, queue);

    protected override Sampling WithRounding(Sampling known) => Time.Clock is null ? grid.WithRounding(known) : known;

    private static CsvTime RowsAsSamples(CsvScan scan, SampleClock clock) =>
        new(CsvTime.NoColumn, Clock: clock) { Start = (scan.First - scan.Shift).Picoseconds };

    /// <summary>
    /// sigrok 0.5 adds up a period that it has rounded down, 41 ns for 24 MHz, and starts at one period.
    /// Later versions start at zero and round each time down, which at 800 kHz is by most of a sample.
    /// </summary>
    private CsvTime? SigrokCount(CsvScan scan)
    {
        if (!Layout.IsSigrok || Layout is not { StatedClock: { } clock, Time.Unit: { } unit })
        {
            return null;
        }

        var step = (long)(clock.Picoseconds / unit);
        var addsUpSteps = Layout.IsEarlySigrok || scan.First.Picoseconds == step * unit;
        if (!addsUpSteps)
        {
            return scan.RepeatedTime is null ? new(Layout.Time.Column, Clock: clock) { Step = clock.Picoseconds / unit } : null;
        }

        if (step <= 0 || !scan.AllOn(new Duration(step * unit)))
        {
            return null;
        }

        return new(Layout.Time.Column, Clock: clock) { Step = step, FirstCount = scan.First > Instant.Zero ? step : 0 };
    }

    /// <summary>
    /// Times can repeat because they are all zero, as sigrok's are without a rate, or because a spreadsheet kept three digits of them.
    /// If the rows fill the span at the known rate, they are consecutive samples.
    /// </summary>
    private CsvTime? RowCount(CsvScan scan)
    {
        if (scan.RepeatedTime is null || (Layout.StatedClock ?? Layout.Time.Clock) is not { } clock)
        {
            return null;
        }

        var samples = (scan.Now - scan.First).Picoseconds / clock.Picoseconds;
        var isSigrokWithoutTimes = Layout.IsSigrok && samples == 0;
        var rowsFillSpan = Math.Abs(samples - (scan.Rows - 1)) < samples / 100;
        return isSigrokWithoutTimes || rowsFillSpan ? RowsAsSamples(scan, clock) : null;
    }

    /// <summary>Times that are all the same say nothing, so the rows are samples if the user gives their period.</summary>
    private CsvTime? GivenCount(CsvScan scan)
    {
        var areAllTheSame = scan.RepeatedTime is not null && scan.Now == scan.First;
        return areAllTheSame && SampleClock.Of(Options.Resolution) is { } clock ? RowsAsSamples(scan, clock) : null;
    }

    private CsvTime WrittenTime(CsvScan scan)
    {
        const string Remedy = "If a spreadsheet rounded the times, use the file as it was exported.";
        const string IfRowsAreSamples = "If each row is a sample, give their period, such as --resolution 1us.";
        if (scan.RepeatedTime is not { } place)
        {
            return Layout.Time;
        }

        if (scan.Now == scan.First)
        {
            throw place.Error("Every row has the same time.", $"{Remedy} {IfRowsAreSamples}");
        }

        var message = $"Line {place.Line} has the same time as the row before, but other values. Of such rows the last counts.";
        RemarkList.Add(new(Severity.Warning, Codes.RepeatedTime, message, Remedy));
        return Layout.Time;
    }

    /// <summary>A stated rate comes before the spacing of the rows, so a placeholder leaves the period in doubt.</summary>
    private bool HasCertainSpacing(CsvScan scan) => Layout.StatedClock is { } stated ? !stated.IsPlaceholder : scan.EvenGap is not null;

    /// <summary>An oscilloscope states the rate that it sampled at, even where it exports only every hundredth sample.</summary>
    private Sampling? SamplingOf(CsvScan scan)
    {
        if (Time.Clock is { } clock)
        {
            return clock == Layout.StatedClock ? clock.AsStated : clock.AsGiven;
        }

        var stated = Layout.StatedClock?.AsStated;
        if (scan.EvenGap is { } gap && (stated is null || gap > stated.Period + (stated.Period / 2)))
        {
            return WithRounding(new(gap, "inferred from the spacing of the rows"));
        }

        return stated is null ? grid.Infer(scan.First, scan.Now) : WithRounding(stated);
    }
}
