using LcdCosim.Panels;

namespace LcdCosim.Plots.Mls;

/// <summary>One selection as it was driven.</summary>
/// <param name="From">Its start.</param>
/// <param name="To">Its end.</param>
/// <param name="Selection">What the rows' voltages show it to be.</param>
/// <param name="RowVolts">The viewed row's rail, from VC.</param>
/// <param name="ColumnVolts">The viewed column's rail, from VC.</param>
internal sealed record Slot(Instant From, Instant To, Selection Selection, double RowVolts, double ColumnVolts)
{
    public Instant Middle => From + ((To - From) / 2);
}

/// <summary>The measured frames of a multi-line drive, read back from the rows' voltages as fields of selections.</summary>
internal sealed class MlsScan
{
    public MlsScan(string panel, ViewedDrive drive)
    {
        Panel = panel;
        Drive = drive;
        CentreVolts = Picture.Drive.VoltsOf(Picture.Glass.Rows.Rails[^1]);
        var fields = new List<List<Slot>>();
        Picture.Drive.ForEachInterval(interval =>
        {
            if (Selection.During(interval) is not { } selection)
            {
                return;
            }

            if (selection.Group == 0 || fields.Count == 0)
            {
                fields.Add([]);
            }

            var rowVolts = interval.VoltsOf(interval.Rows[drive.Row]) - CentreVolts;
            var columnVolts = interval.VoltsOf(interval.Columns[drive.Column]) - CentreVolts;
            fields[^1].Add(new Slot(interval.Start, interval.End, selection, rowVolts, columnVolts));
        });
        Fields = fields;
    }

    public string Panel { get; }

    public ViewedDrive Drive { get; }

    public Picture Picture => Drive.Picture;

    /// <summary>VC, from which these figures measure.</summary>
    public double CentreVolts { get; }

    public IReadOnlyList<IReadOnlyList<Slot>> Fields { get; }

    public int Group => Drive.Row / MultiLine.RowsAtOnce;

    /// <summary>The viewed row and the three that are selected with it.</summary>
    public IEnumerable<int> Rows => Enumerable.Range(Group * MultiLine.RowsAtOnce, MultiLine.RowsAtOnce);

    public IEnumerable<Slot> ViewedSlots => Fields.SelectMany(slots => slots).Where(slot => slot.Selection.Group == Group);

    public string RowPins => $"{Picture.Glass.Rows.Pins[Rows.First()]} to {Picture.Glass.Rows.Pins[Rows.Last()]}";

    /// <summary>The state of a row's pixel in the viewed column.</summary>
    public string StateOf(int row) => Picture[row, Drive.Column] switch
    {
        Picture.On => "lit",
        Picture.Off => "unlit",
        _ => "unknown",
    };
}
