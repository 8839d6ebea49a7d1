using LcdCosim.Input;

namespace LcdCosim.Benches;

/// <summary>What to show of the drive: a pixel and a time window for the plots, and more outputs for the VCD.</summary>
internal sealed record ViewOptions
{
    public (int Row, int Column, Place Place)? Pixel { get; init; }

    /// <summary>From the start of the measured frames.</summary>
    public (Duration From, Duration To)? Window { get; init; }

    public IReadOnlyList<Field> Outputs { get; init; } = [];

    public static ViewOptions Read(FieldMap watch)
    {
        watch.Allow("key of 'watch'", "pixel", "window", "outputs");
        return new ViewOptions
        {
            Pixel = watch["pixel"] is { } pixel ? ReadPixel(pixel) : null,
            Window = watch["window"] is { } window ? ReadWindow(window) : null,
            Outputs = watch["outputs"]?.Items ?? [],
        };
    }

    /// <summary>This watch, with whatever the other gives in its place.</summary>
    public ViewOptions OverriddenBy(ViewOptions other) =>
        new() { Pixel = other.Pixel ?? Pixel, Window = other.Window ?? Window, Outputs = [.. Outputs, .. other.Outputs] };

    private static (int, int, Place) ReadPixel(Field field)
    {
        var (row, column) = Pair(field, ",", "ROW,COLUMN, such as 3,20");
        return ((int)row.Integer(0, ushort.MaxValue), (int)column.Integer(0, ushort.MaxValue), field.Place);
    }

    private static (Duration, Duration) ReadWindow(Field field)
    {
        var (from, to) = Pair(field, "..", "FROM..TO, such as 0..2ms");
        return from.Time < to.Time
            ? (from.Time, to.Time)
            : throw field.Place.Error("The window ends before it starts.", "Write FROM..TO.");
    }

    private static (Field First, Field Second) Pair(Field field, string separator, string form)
    {
        var items = field is Scalar ? [.. field.Text.Split(separator).Select(part => new Scalar(field.Place, part))] : field.Items;
        return items is [var first, var second] ? (first, second) : throw field.Place.Error("Two values belong here.", $"Write {form}.");
    }
}
