using LcdCosim.Input;

namespace LcdCosim.Waveforms.Csv;

/// <summary>Parses a table's rows into a time and the values of some columns.</summary>
internal abstract class CsvPass(CsvFile file, CsvTime time, CsvColumn[] columns)
    : TextPass(file.Source, TextUnit.Line, file.Layout.BodyOffset, file.RemarkList)
{
    protected const string ExportAgain = "Correct this line, or export the capture again.";

    private const int RowsToShowForm = 20;

    // A first time that is beyond the limit, but under this, is a clock's reading, such as the seconds since 1970.
    private static readonly Int128 LatestClockReading = (Int128)10_000_000_000 * CsvTime.Second;

    private readonly char separator = file.Layout.Separator;
    private readonly int width = file.Layout.Width;
    private readonly int room = file.Layout.Room;

    // The cells up to the last that is a signal or the time. A note after them may be left out.
    private readonly int needed = Math.Max(file.Layout.Columns[^1].Index, file.Layout.Time.Column) + 1;
    private readonly bool endsInBus = file.Layout.Columns[^1].Bus is not null;
    private readonly CsvCells cells = new(file.Layout.Separator, file.Layout.SettingColumns);
    private readonly int[] timeCopies = [.. file.Layout.TimeCopies];
    private readonly int timeColumn = file.Layout.Time.Column;
    private readonly double[] values = new double[columns.Length];
    private readonly bool maySplitTime = file.Layout.MaySplitTime;

    private Int128 origin;

    // The length of the last cell's tail, if it has been the same in every row. Otherwise 0.
    private int usualTail;

    private bool rowLooksWhole;
    private bool hadSplitTime;
    private bool hadDate;
    private bool hadRounding;

    public long Rows { get; private set; }

    /// <summary>What is added to the file's times. The first of them settles it.</summary>
    public Duration Shift { get; private set; }

    protected override bool CutExplainsFault => !rowLooksWhole;

    protected override bool IsInMidStatement => !Window.Rest.IsEmpty;

    protected Place Here => Window.PlaceOf(0);

    /// <summary>A row at <see cref="Pass.Now"/>, with a value for each wanted column: a number or a <see cref="CsvValue"/>.</summary>
    protected abstract void OnRow(Instant before, ReadOnlySpan<double> values);

    protected override void Parse()
    {
        for (var row = CsvLines.FirstRow(Window.Rest); row.Length >= 0; row = CsvLines.FirstRow(Window.Rest))
        {
            var line = CsvNumber.InAscii(Window.Rest[..row.Length]);
            cells.Split(line);
            if (cells.Filled > 0 && !IsComment(line))
            {
                ParseRow(line);
            }

            Window.SkipLines(row.Length, row.Lines);
        }
    }

    /// <summary>Where each row is a sample, the recording lasts until the last of them is over.</summary>
    protected override void Finish()
    {
        if (time.Column == CsvTime.NoColumn)
        {
            MoveTo(time.AtCount(Rows), []);
        }
    }

    private bool IsComment(Span<byte> line)
    {
        if (char.IsAsciiDigit((char)line[0]) || !CsvHead.IsComment(line, separator))
        {
            return false;
        }

        // A row that starts with a spreadsheet's #DIV/0! is no comment.
        var looksLikeSamples = cells.Filled == width && CsvNumber.TryParse(cells.Cell(line, width - 1), out _);
        return !looksLikeSamples;
    }

    /// <summary>Whether the cells beyond the table are notes. A number there is more likely a value that has slipped.</summary>
    private bool EndsInNotes(Span<byte> line)
    {
        var areNotes = cells.Count <= room;
        for (var index = width; areNotes && index < cells.Filled; index++)
        {
            areNotes = !CsvNumber.TryParse(cells.Cell(line, index), out _);
        }

        return areNotes;
    }

    /// <summary>The length of the part that every row writes alike: all of a bus's cell, or a number from its decimal mark on.</summary>
    private int TailOf(ReadOnlySpan<byte> cell)
    {
        if (endsInBus)
        {
            return cell.Length;
        }

        var point = cell.Length > 1 ? cell.IndexOfAny(".,"u8) : -1;
        return point >= 0 ? cell.Length - point : 0;
    }

    private void RequireWholeRow(Span<byte> line, int split)
    {
        if (cells.Count < needed || (cells.Filled > width + split && !EndsInNotes(line)))
        {
            throw Here.Error($"The table has {width} columns, but this row has {cells.Filled}.", ExportAgain);
        }

        // What is left of 3.20e-02 is still a number. It shows only where every row has had the same digits after its point.
        var last = cells.Cell(line, needed + split - 1);
        var tail = TailOf(last);
        var lostDigits = last.IsEmpty || (Rows >= RowsToShowForm && tail < usualTail);

        // A row with a split time that has lost its last cell looks like one with a whole time.
        var lostCell = hadSplitTime && split == 0;
        if (Window.IsUnfinished && (lostDigits || lostCell))
        {
            throw Here.Error("The last row is not whole.", ExportAgain);
        }

        hadSplitTime |= split > 0;
        usualTail = Rows == 0 || tail == usualTail ? tail : 0;
    }

    private void ParseRow(Span<byte> line)
    {
        rowLooksWhole = false;

        // A time that its decimal comma has split moves every later cell one to the right.
        var split = maySplitTime && cells.Filled == width + 1 ? 1 : 0;
        RequireWholeRow(line, split);
        for (var index = 0; index < columns.Length; index++)
        {
            var column = columns[index];
            var cell = cells.Cell(line, column.Index + split);
            if (column.Bus is { } bus)
            {
                values[index] = Bit(cell, bus, column.Bit);
            }
            else if (cell is [var digit] && char.IsAsciiDigit((char)digit) && column.Volts is null)
            {
                // Nearly every cell of a logic analyser's table is one digit, which needs no parser.
                values[index] = digit - '0';
            }
            else
            {
                values[index] = Value(cell, column);
            }
        }

        foreach (var copy in timeCopies)
        {
            RequireSameTime(line, copy);
        }

        var before = Now;
        var text = time.Column == CsvTime.NoColumn ? [] : cells.Cells(line, time.Column, time.Column + split);
        var fileTime = time.Column == CsvTime.NoColumn ? time.AtCount(Rows) : FileTime(text);
        rowLooksWhole = true;
        MoveTo(fileTime, text);
        OnRow(Rows == 0 ? Now : before, values);
        Rows++;
    }

    private void RequireSameTime(Span<byte> line, int copy)
    {
        if (copy >= cells.Count || !cells.Cell(line, copy).SequenceEqual(cells.Cell(line, timeColumn)))
        {
            throw Here.Error(
                "The table has more than one column of times, and here they differ.",
                "Export the analog or the digital channels alone.");
        }
    }

    private double Bit(ReadOnlySpan<byte> cell, CsvBus bus, int bit)
    {
        if (cell.IsEmpty)
        {
            return CsvValue.Gap;
        }

        if (bus.TryRead(cell, out var value))
        {
            return (value >> bit) & 1;
        }

        if (bus.BitAmongUnknowns(cell, bit) is { } level)
        {
            return level;
        }

        var cause = $"{Decoding.Quote(cell)} is not a value of the {bus.Names.Count} bits up to {Decoding.Quote(bus.Names[^1])}";
        throw bus.Radix is { } radix
            ? Here.Error($"{cause} in base {radix}.", ExportAgain)
            : Here.Error($"{cause} that shows its base.", "Write it like 0x1F, give each bit a column, or export a VCD.");
    }

    private double Value(ReadOnlySpan<byte> cell, CsvColumn column)
    {
        if (CsvNumber.TryParse(cell, out var number) && number.Unit != 's')
        {
            // A cell's own unit comes before its column's.
            return number.Unit == 'v' ? number.Value : number.Value * (column.Volts ?? 1);
        }

        if (cell.IsEmpty)
        {
            return CsvValue.Gap;
        }

        if (cell is [var letter] && CsvValue.OfLetter(letter) is { } level)
        {
            return level;
        }

        if (Reals.TryParse(cell, out var clipped))
        {
            return clipped;
        }

        throw Here.Error($"{Decoding.Quote(cell)} under {Decoding.Quote(column.Name)} is neither a level nor a voltage.", ExportAgain);
    }

    private Int128 FileTime(ReadOnlySpan<byte> cell)
    {
        if (!CsvNumber.TryParse(cell, out var number) || number.Unit == 'v')
        {
            hadDate = CsvDate.TryParse(cell, out var date);
            if (!hadDate)
            {
                throw Here.Error($"{Decoding.Quote(cell)} is not a time.", ExportAgain);
            }

            return date;
        }

        if (time.Clock is not null)
        {
            var count = number.Times(1, out var fractional);
            if (fractional)
            {
                throw Here.Error($"{Decoding.Quote(cell)} is not a sample's number.", ExportAgain);
            }

            return time.AtCount(count);
        }

        if (number.Digits == 0)
        {
            // Zero needs no unit.
            return 0;
        }

        var unit = number.Unit == 's' ? CsvTime.Second : time.Unit;
        if (unit is null)
        {
            throw NoUnit(cell);
        }

        var picoseconds = number.Times(unit.Value, out var rounded);
        if (rounded && !hadRounding)
        {
            hadRounding = true;
            Remarks.TimesRounded();
        }

        return picoseconds;
    }

    private InputException NoUnit(ReadOnlySpan<byte> cell)
    {
        rowLooksWhole = true;
        return Here.Error($"The time {Decoding.Quote(cell)} has no unit, and its column names none.", "Give one, such as --timescale 1s.");
    }

    private void MoveTo(Int128 fileTime, ReadOnlySpan<byte> text)
    {
        var horizon = Instant.Horizon.Picoseconds;
        if (Rows == 0)
        {
            hadDate |= time.Clock is null && fileTime > horizon && fileTime < LatestClockReading;
            origin = hadDate || fileTime < 0 ? fileTime : 0;
        }

        if (Int128.Abs(fileTime - origin) > horizon || origin < -horizon)
        {
            throw TimeFaults.BeyondHorizon(Here, text);
        }

        if (Rows == 0 && origin != 0)
        {
            NoteOrigin(text);
        }

        var next = new Instant((long)(fileTime - origin));
        if (next < Now)
        {
            throw TimeFaults.Backwards(Here, Now - Shift, next - Shift);
        }

        Now = next;
    }

    private void NoteOrigin(ReadOnlySpan<byte> text)
    {
        if (hadDate)
        {
            Remarks.TimesFromDate(Decoding.Quote(text));
        }
        else
        {
            Shift = new Duration((long)-origin);
            Remarks.TimesShifted(Shift);
        }
    }
}
