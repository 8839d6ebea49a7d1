using LcdCosim.Input;

namespace LcdCosim.Benches;

/// <summary>A pixel of the first panel, with the place where the user chose it.</summary>
internal readonly record struct ChosenPixel(int Row, int Column, Place Place);

/// <summary>What to show of the drive: a pixel and a time window for the plots, and more outputs for the VCD.</summary>
internal sealed record ViewOptions
{
    private static readonly Key PixelKey = new("pixel", "ROW,COLUMN of the pixel to plot.", Shape.Values);
    private static readonly Key WindowKey = new("window", "FROM..TO, from the start of the measured frames.", Shape.Values);
    private static readonly Key OutputsKey = new("outputs", "More drive outputs for the VCD, such as SEG5.", Shape.Values);

    private static readonly Key AtKey = new("at", "The time whose picture to report and plot. Default: the end.");

    public static IReadOnlyList<Key> Keys { get; } = [PixelKey, WindowKey, OutputsKey, AtKey];

    /// <summary>A time, with the place where the user gave it.</summary>
    public Field? At { get; init; }

    public ChosenPixel? Pixel { get; init; }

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
            At = section[AtKey],
        };
    }

    /// <summary>These options, with whatever the other gives in its place.</summary>
    public ViewOptions OverriddenBy(ViewOptions other) => new()
    {
        Pixel = other.Pixel ?? Pixel,
        Window = other.Window ?? Window,
        Outputs = [.. Outputs, .. other.Outputs],
        At = other.At ?? At,
    };

    private static ChosenPixel ReadPixel(Field field)
    {
        var pair = ReadPair(field, ",", "ROW,COLUMN, such as 3,20");
        var row = (int)pair[0].Integer(0, ushort.MaxValue);
        var column = (int)pair[1].Integer(0, ushort.MaxValue);
        return new ChosenPixel(row, column, field.Place);
    }

    private static (Duration, Duration) ReadWindow(Field field)
    {
        var pair = ReadPair(field, "..", "FROM..TO, such as 0..2ms");
        var from = pair[0].Time;
        var to = pair[1].Time;
        if (from >= to)
        {
            throw field.Place.Error("The window ends before it starts.", "Write FROM..TO.");
        }

        return (from, to);
    }

    /// <summary>Two values, as a list or as one text with a separator.</summary>
    private static IReadOnlyList<Field> ReadPair(Field field, string separator, string form)
    {
        var items = field is Scalar ? [.. field.Text.Split(separator).Select(part => new Scalar(field.Place, part))] : field.Items;
        if (items.Count != 2)
        {
            throw field.Place.Error("Two values belong here.", $"Write {form}.");
        }

        return items;
    }
}
