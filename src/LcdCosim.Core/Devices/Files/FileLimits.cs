using LcdCosim.Buses;
using LcdCosim.Chips;
using LcdCosim.Input;
using LcdCosim.Timing;

namespace LcdCosim.Devices.Files;

internal enum EdgeKind
{
    Rise,
    Fall,
    Change,
}

/// <summary>One end of a free rule, with the levels that other pins must have for it to count.</summary>
internal sealed record PinEdge(string Pin, EdgeKind Kind, IReadOnlyList<(string Pin, bool Level)> While)
{
    public Moment Moment { get; } = new($"{Pin} {Kind.ToString().ToLowerInvariant()}");
}

/// <summary>The <c>limits</c> of a chip file: each names an interval of the bus, or is a free rule from one edge to another.</summary>
internal sealed class FileLimits
{
    private readonly BusTemplate bus;
    private readonly IReadOnlyList<FilePin> pins;
    private readonly int bands;
    private readonly bool hasOwnThresholds;
    private readonly List<PinEdge> edges = [];
    private readonly List<(string? Pin, SlopeMoments Moments)> slopes = [];
    private readonly HashSet<string> limited = [];

    public FileLimits(BusTemplate bus, IReadOnlyList<FilePin> pins, int bands, bool hasOwnThresholds, IReadOnlyList<Field> rows)
    {
        this.bus = bus;
        this.pins = pins;
        this.bands = bands;
        this.hasOwnThresholds = hasOwnThresholds;
        Rows = [.. rows.SelectMany(row => Read(row.Map.Allow("key of a limit", LimitKeys.All)))];
    }

    public IReadOnlyList<Limit> Rows { get; }

    /// <summary>Each rule's first edge comes before its second, so that two in one instant measure 0.</summary>
    public IReadOnlyList<PinEdge> Edges => edges;

    /// <summary>The moments of each limit on a rise or fall time, with the one pin that it is for, or null for all of the bus.</summary>
    public IReadOnlyList<(string? Pin, SlopeMoments Moments)> Slopes => slopes;

    /// <summary>The intervals of the bus that have no limit.</summary>
    public IEnumerable<string> Unlimited => bus.Intervals
        .Where(interval => interval.VariantOf is null && !limited.Contains(interval.Name))
        .Where(interval => interval.From != Controller.ResetPulse.Fall || pins.Any(pin => pin.Role == PinRole.Reset))
        .Select(interval => interval.Name);

    /// <summary>A figure for each supply band, from one for all or from a list.</summary>
    public static IReadOnlyList<Field> ForEachBand(Field field, int bands)
    {
        if (field is Scalar)
        {
            return [.. Enumerable.Repeat(field, bands)];
        }

        return field.Items.Count == bands
            ? field.Items
            : throw field.Place.Error(
                $"There are {field.Items.Count} figures for {bands} supply bands.",
                "Give one figure, or one for each band.");
    }

    private List<Limit> Read(FieldMap row)
    {
        var symbol = row.Need(LimitKeys.Rule, "A limit").Text;
        var edgesBefore = edges.Count;
        var interval = row[LimitKeys.Interval] is { } named ? Named(row, named) : Free(row);
        var (first, second) = interval.IsSlope ? OwnSlope(row, interval) : (interval.From, interval.To);
        if (row[LimitKeys.Pin] is { } only && !interval.IsSlope)
        {
            throw only.Place.Error("Only a rise time or a fall time is for one pin.", "Remove 'pin', or use 'from' and 'to'.");
        }

        var limit = new Limit(symbol, row[LimitKeys.Meaning]?.Text ?? interval.Name, interval.Kind, first, second, [])
        {
            IsAssumed = row[LimitKeys.Assumed]?.Flag ?? false,
            IsSlope = interval.IsSlope,
        };
        var limits = new List<Limit>();
        if (row[LimitKeys.Min] is { } least)
        {
            limits.Add(limit with { Kind = limit.IsMaximum ? LimitKind.Minimum : limit.Kind, Ns = Figures(least) });
        }

        if (row[LimitKeys.Max] is { } most)
        {
            // Only a pulse has to end. Another second edge need never come.
            var isPulse = edges[edgesBefore..] is [var from, var to] && from.Pin == to.Pin;
            limits.Add(limit with { Kind = isPulse ? LimitKind.Maximum : LimitKind.Response, Ns = Figures(most) });
        }

        return limits.Count > 0 ? limits : throw row.Place.Error($"{symbol} has no figure.", "Give it 'min', 'max' or both.");
    }

    private double[] Figures(Field field) => [.. ForEachBand(field, bands).Select(figure => figure.SignedTime.Nanoseconds)];

    private NamedInterval Named(FieldMap row, Field name)
    {
        row.Allow("key of a limit with an 'interval'", LimitKeys.All.Except([LimitKeys.From, LimitKeys.To, LimitKeys.While]));
        var interval = name.OneOf(bus.Intervals, interval => interval.Name);
        limited.Add(interval.VariantOf ?? interval.Name);
        return interval;
    }

    private (Moment From, Moment To) OwnSlope(FieldMap row, NamedInterval interval)
    {
        var moments = hasOwnThresholds ? new SlopeMoments("VIL", "VIH") : new SlopeMoments();
        slopes.Add((row[LimitKeys.Pin]?.OneOf(pins, known => known.Spec.Name).Spec.Name, moments));
        return interval.IsRise ? (moments.LeavesLow, moments.ReachesHigh) : (moments.LeavesHigh, moments.ReachesLow);
    }

    private NamedInterval Free(FieldMap row)
    {
        const string Owner = "A limit with no 'interval'";
        var conditions = row.Section(LimitKeys.While).Entries
            .Select(entry => (FindPin(new Scalar(entry.Place, entry.Key), mustBeSingle: true), entry.Value.Integer(0, 1) == 1))
            .ToList();
        var from = ReadEdge(row.Need(LimitKeys.From, Owner), conditions);
        var to = ReadEdge(row.Need(LimitKeys.To, Owner), conditions);
        var isPeriod = (from.Pin, from.Kind) == (to.Pin, to.Kind);
        edges.AddRange(isPeriod ? [from] : [from, to]);
        return isPeriod
            ? new NamedInterval($"{from.Moment} to the next", LimitKind.Period, from.Moment, from.Moment)
            : new NamedInterval($"{from.Moment} to {to.Moment}", LimitKind.Minimum, from.Moment, to.Moment);
    }

    private PinEdge ReadEdge(Field field, List<(string, bool)> conditions)
    {
        if (field.Text.Split(' ', StringSplitOptions.RemoveEmptyEntries) is not [var pin, var word])
        {
            throw field.Place.Error($"'{field.Text}' is not an edge.", "Write a pin and then rise, fall or change, as in: E fall");
        }

        var kind = Enum.Parse<EdgeKind>(new Scalar(field.Place, word.TrimEnd('s')).Choice("rise", "fall", "change"), ignoreCase: true);
        return new PinEdge(FindPin(new Scalar(field.Place, pin), mustBeSingle: kind != EdgeKind.Change), kind, conditions);
    }

    private string FindPin(Scalar name, bool mustBeSingle)
    {
        var pin = name.OneOf(pins, known => known.Spec.Name).Spec;
        return !mustBeSingle || pin.Width == 1
            ? pin.Name
            : throw name.Place.Error($"{pin.Name} is a bus, so it has no single level.", $"Write '{pin.Name} change'.");
    }
}
