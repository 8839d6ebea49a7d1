using LcdCosim.Panels;

namespace LcdCosim.Plots.Mls;

/// <summary>One selection as it was driven.</summary>
/// <param name="From">Its start.</param>
/// <param name="To">Its end.</param>
/// <param name="Selection">What the rows' voltages show it to be.</param>
/// <param name="RowVolts">The watched row's rail, from VC.</param>
/// <param name="ColumnVolts">The watched column's rail, from VC.</param>
internal sealed record Slot(Instant From, Instant To, Selection Selection, double RowVolts, double ColumnVolts)
{
    public Instant Middle => From + ((To - From) / 2);
}

/// <summary>The measured frames of a multi-line drive, read back from the rows' voltages as fields of selections.</summary>
internal sealed class MlsScan
{
    public MlsScan(string panel, WatchedDrive drive)
    {
        (Panel, Drive) = (panel, drive);
        CentreVolts = Picture.VoltsOf(Picture.Glass.Rows.Rails[^1]);
        var fields = new List<List<Slot>>();
        Picture.Replay(0, 0, (stretch, _) =>
        {
            if (Selection.During(stretch) is not { } selection)
            {
                return;
            }

            if (selection.Group == 0 || fields.Count == 0)
            {
                fields.Add([]);
            }

            var (row, column) = (stretch.VoltsOf(stretch.Rows[drive.Row]), stretch.VoltsOf(stretch.Columns[drive.Column]));
            fields[^1].Add(new Slot(stretch.Start, stretch.Start + stretch.Length, selection, row - CentreVolts, column - CentreVolts));
        });
        Fields = fields;
    }

    public string Panel { get; }

    public WatchedDrive Drive { get; }

    public Picture Picture => Drive.Picture;

    /// <summary>VC, from which these figures measure.</summary>
    public double CentreVolts { get; }

    public IReadOnlyList<IReadOnlyList<Slot>> Fields { get; }

    public int Group => Drive.Row / MultiLine.RowsAtOnce;

    /// <summary>The watched row and the three that are selected with it.</summary>
    public IEnumerable<int> Rows => Enumerable.Range(Group * MultiLine.RowsAtOnce, MultiLine.RowsAtOnce);

    public IEnumerable<Slot> WatchedSlots => Fields.SelectMany(slots => slots).Where(slot => slot.Selection.Group == Group);

    public string RowPins => $"{Picture.Glass.Rows.PinName(Rows.First())} to {Picture.Glass.Rows.PinName(Rows.Last())}";

    /// <summary>The state of a row's pixel in the watched column.</summary>
    public string StateOf(int row) => Picture[row, Drive.Column] switch
    {
        Picture.On => "lit",
        Picture.Off => "unlit",
        _ => "unknown",
    };
}
