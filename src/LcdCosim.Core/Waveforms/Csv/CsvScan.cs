using LcdCosim.Findings;
using LcdCosim.Input;

namespace LcdCosim.Waveforms.Csv;

/// <summary>Reads a whole table for what no header says: which columns are logic, and how its rows are spaced.</summary>
internal sealed class CsvScan(CsvFile file) : CsvPass(file, file.Layout.Time, [.. file.Layout.Columns])
{
    // Among so many ones for each other value, that value is damage rather than a voltage.
    private const int OnesPerStray = 20;

    private readonly IReadOnlyList<CsvColumn> columns = file.Layout.Columns;
    private readonly Tally[] tallies = new Tally[file.Layout.Columns.Count];

    // A row that changes nothing is a sample, unless it turns out to be the mark of the recording's end.
    private Instant? idleAt;
    private long idleRows;
    private bool hadEmptyCell;
    private Duration shortestGap = new(long.MaxValue);
    private Duration longestGap;

    public Instant First { get; private set; }

    /// <summary>The first row that has the time of the one before, but other values.</summary>
    public Place? RepeatedTime { get; private set; }

    /// <summary>The table has a row for each sample, not just for each change.</summary>
    public bool ListsEverySample => idleRows > 2 || Enumerable.Range(0, columns.Count).Any(column => KindOf(column) == SignalKind.Analog);

    /// <summary>The gap between rows, if it is the same throughout but for rounding.</summary>
    public Duration? EvenGap
    {
        get
        {
            if (Rows < 2 || shortestGap == Duration.Zero || longestGap - shortestGap > shortestGap / 2 || !ListsEverySample)
            {
                return null;
            }

            if (longestGap == shortestGap)
            {
                return longestGap;
            }

            // An oscilloscope works its times out in single precision, so only six digits of the mean are kept.
            var mean = (decimal)(Now - First).Picoseconds / (Rows - 1);
            var step = (decimal)Math.Pow(10, Math.Max(0, Math.Floor(Math.Log10((double)mean)) - 5));
            return new Duration((long)(decimal.Round(mean / step) * step));
        }
    }

    public GridFinder Grid { get; } = new();

    /// <summary>Whether every row's time is a whole multiple of the step.</summary>
    public bool AllOn(Duration step) =>
        First.Picoseconds % step.Picoseconds == 0 && Grid.Divisor(First, Now) % step.Picoseconds == 0;

    public SignalKind KindOf(int column)
    {
        var tally = tallies[column];
        if (columns[column].Volts is not null || tally.Others * OnesPerStray > tally.Ones)
        {
            return SignalKind.Analog;
        }

        if (tally.Others > 0)
        {
            throw tally.FirstOther.Error($"The column {Decoding.Quote(columns[column].Name)} is 0 or 1, but not here.", ExportAgain);
        }

        return SignalKind.Logic;
    }

    protected override void OnRow(Instant before, ReadOnlySpan<double> values)
    {
        var changed = false;
        for (var column = 0; column < values.Length; column++)
        {
            changed |= Count(column, values[column]);
        }

        if (Rows == 0)
        {
            First = Now;
            return;
        }

        if (Now == before && changed)
        {
            RepeatedTime ??= Here;
        }

        shortestGap = Duration.Min(shortestGap, Now - before);
        longestGap = Duration.Max(longestGap, Now - before);
        AddToGrid(changed);
    }

    /// <summary>Gives whether the value is a change.</summary>
    private bool Count(int column, double value)
    {
        if (CsvValue.IsGap(value) && !hadEmptyCell)
        {
            hadEmptyCell = true;
            var message = $"{Decoding.Quote(columns[column].Name)} has no value on line {Here.Line}. "
                + "Each such cell is a gap in its signal, and no interval is measured across a gap.";
            Remarks.Add(new(Severity.Warning, Codes.NotCaptured, message, "If it should have one, export the capture again."));
        }

        ref var tally = ref tallies[column];
        var changed = !CsvValue.AreSame(value, tally.Latest);
        tally.Latest = value;
        tally.Ones += value == 1 ? 1 : 0;
        if (value is not (0 or 1 or double.NaN))
        {
            if (tally.Others == 0)
            {
                tally.FirstOther = Here;
            }

            tally.Others++;
        }

        return changed;
    }

    private void AddToGrid(bool changed)
    {
        if (idleAt is { } idle)
        {
            Grid.Add(idle, Shift);
            idleRows++;
        }

        idleAt = changed ? null : Now;
        if (changed)
        {
            Grid.Add(Now, Shift);
        }
    }

    private record struct Tally(double Latest, long Ones, long Others, Place FirstOther);
}
