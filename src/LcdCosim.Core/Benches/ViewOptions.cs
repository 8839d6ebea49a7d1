using LcdCosim.Input;

namespace LcdCosim.Benches;

/// <summary>What to show of the drive: a pixel and a time window for the plots, and more outputs for the VCD.</summary>
internal sealed record ViewOptions
{
    private static readonly Key PixelKey = new("pixel", "ROW,COLUMN of the pixel to plot.", Shape.Values);
    private static readonly Key WindowKey = new("window", "FROM..TO, from the start of the last two frames.", Shape.Values);
    private static readonly Key OutputsKey = new("outputs", "More drive outputs for the VCD, such as SEG5.", Shape.Values);

    public static IReadOnlyList<Key> Keys { get; } = [PixelKey, WindowKey, OutputsKey];

    public (int Row, int Column, Place Place)? Pixel { get; init; }

    /// <summary>From the start of the measured frames.</summary>
    public (Duration From, Duration To)? Window { get; init; }

    public IReadOnlyList<Field> Outputs { get; init; } = [];

    public static ViewOptions Read(FieldMap section)
    {
        section.Allow("key of 'watch'", Keys);
        return new ViewOptions
        {
            Pixel = section[PixelKey] is { } pixel ? ReadPixel(pixel) : null,
            Window = section[WindowKey] is { } window ? ReadWindow(window) : null,
            Outputs = section[OutputsKey]?.Items ?? [],
        };
    }

    /// <summary>These options, with whatever the other gives in its place.</summary>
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
