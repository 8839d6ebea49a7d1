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

/// <summary>A level that a pin must hold for a free rule to count.</summary>
internal sealed record HeldLevel(string Pin, bool Level);

/// <summary>The moments of a limit on a rise or fall time, with the one pin that it is for, or null for all of the bus.</summary>
internal sealed record LimitedSlope(string? Pin, SlopeMoments Moments);

/// <summary>One end of a free rule, with the levels that other pins must have for it to count.</summary>
internal sealed record PinEdge(string Pin, EdgeKind Kind, IReadOnlyList<HeldLevel> While)
{
    public Moment Moment { get; } = new($"{Pin} {Kind.ToString().ToLowerInvariant()}");
}

/// <summary>The <c>limits</c> of a chip file: each names an interval of the bus, or is a free rule from one edge to another.</summary>
internal sealed class FileLimits
{
    private readonly BusTemplate bus;
    private readonly IReadOnlyList<FilePin> pins;
    private readonly FileSupply supply;
    private readonly bool hasOwnThresholds;
    private readonly List<PinEdge> edges = [];
    private readonly List<LimitedSlope> slopes = [];
    private readonly HashSet<string> limited = [];

    public FileLimits(BusTemplate bus, IReadOnlyList<FilePin> pins, FileSupply supply, bool hasOwnThresholds, IReadOnlyList<Field> rows)
    {
        this.bus = bus;
        this.pins = pins;
        this.supply = supply;
        this.hasOwnThresholds = hasOwnThresholds;
        Rows = [.. rows.SelectMany(row => Read(row.Map.Allow("key of a limit", LimitKeys.All)))];
    }

    public IReadOnlyList<Limit> Rows { get; }

    /// <summary>Each rule's first edge comes before its second, so that two in one instant measure 0.</summary>
    public IReadOnlyList<PinEdge> Edges => edges;

    public IReadOnlyList<LimitedSlope> Slopes => slopes;

    /// <summary>The intervals of the bus that have no limit.</summary>
    public IEnumerable<string> Unlimited => bus.Intervals
        .Where(interval => interval.VariantOf is null && !limited.Contains(interval.Name))
        .Where(interval => interval.From != Controller.ResetPulse.Fall || pins.Any(pin => pin.Role == PinRole.Reset))
        .Select(interval => interval.Name);

    private List<Limit> Read(FieldMap row)
    {
        var symbol = row.Need(LimitKeys.Rule, "A limit").Text;
        var interval = row[LimitKeys.Interval] is { } name ? ReadNamedInterval(row, name) : ReadFreeRule(row);
        if (interval.IsSlope)
        {
            interval = WithOwnMoments(row, interval);
        }
        else if (row[LimitKeys.Pin] is { } only)
        {
            throw only.Place.Error("Only a rise time or a fall time is for one pin.", "Remove 'pin', or use 'from' and 'to'.");
        }

        var limit = new Limit(symbol, row[LimitKeys.Meaning]?.Text ?? interval.Name, interval.Kind, interval.From, interval.To, [])
        {
            IsAssumed = row[LimitKeys.Assumed]?.Flag ?? false,
            IsSlope = interval.IsSlope,
        };
        var limits = new List<Limit>();
        if (row[LimitKeys.Min] is { } min)
        {
            limits.Add(limit with { Kind = limit.IsMaximum ? LimitKind.Minimum : limit.Kind, Ns = Figures(min) });
        }

        if (row[LimitKeys.Max] is { } max)
        {
            // Only a pulse has to end. Another second edge need never come.
            limits.Add(limit with { Kind = interval.IsPulse ? LimitKind.Maximum : LimitKind.Response, Ns = Figures(max) });
        }

        if (limits.Count == 0)
        {
            throw row.Place.Error($"{symbol} has no figure.", "Give it 'min', 'max' or both.");
        }

        return limits;
    }

    private double[] Figures(Field field) => [.. supply.ForEachBand(field).Select(figure => figure.SignedTime.Nanoseconds)];

    private NamedInterval ReadNamedInterval(FieldMap row, Field name)
    {
        row.Allow("key of a limit with an 'interval'", LimitKeys.All.Except([LimitKeys.From, LimitKeys.To, LimitKeys.While]));
        var interval = name.OneOf(bus.Intervals, interval => interval.Name);
        limited.Add(interval.VariantOf ?? interval.Name);
        return interval;
    }

    /// <summary>Each limit on a slope gets moments of its own, since it may be for one pin alone.</summary>
    private NamedInterval WithOwnMoments(FieldMap row, NamedInterval slope)
    {
        var moments = hasOwnThresholds ? new SlopeMoments("VIL", "VIH") : new SlopeMoments();
        var pin = row[LimitKeys.Pin] is { } name ? FilePin.Named(name, pins).Name : null;
        slopes.Add(new LimitedSlope(pin, moments));
        return slope.IsRise
            ? slope with { From = moments.LeavesLow, To = moments.ReachesHigh }
            : slope with { From = moments.LeavesHigh, To = moments.ReachesLow };
    }

    private NamedInterval ReadFreeRule(FieldMap row)
    {
        const string Owner = "A limit with no 'interval'";
        var conditions = row.Section(LimitKeys.While).Entries.Select(ReadHeldLevel).ToList();
        var from = ReadEdge(row.Need(LimitKeys.From, Owner), conditions);
        var to = ReadEdge(row.Need(LimitKeys.To, Owner), conditions);
        edges.Add(from);
        if (from.Pin == to.Pin && from.Kind == to.Kind)
        {
            return new NamedInterval($"{from.Moment} to the next", LimitKind.Period, from.Moment, from.Moment);
        }

        edges.Add(to);
        return new NamedInterval($"{from.Moment} to {to.Moment}", LimitKind.Minimum, from.Moment, to.Moment)
        {
            IsPulse = from.Pin == to.Pin,
        };
    }

    private HeldLevel ReadHeldLevel(Entry entry)
    {
        var pin = FindPin(new Scalar(entry.Place, entry.Key), mustBeSingle: true);
        return new HeldLevel(pin, entry.Value.Integer(0, 1) == 1);
    }

    private PinEdge ReadEdge(Field field, List<HeldLevel> conditions)
    {
        if (field.Text.Split(' ', StringSplitOptions.RemoveEmptyEntries) is not [var pin, var word])
        {
            throw field.Place.Error($"'{field.Text}' is not an edge.", "Write a pin and then rise, fall or change, as in: E fall");
        }

        // "E rises" will do as well as "E rise".
        var verb = new Scalar(field.Place, word.TrimEnd('s')).Choice("rise", "fall", "change");
        var kind = Enum.Parse<EdgeKind>(verb, ignoreCase: true);
        return new PinEdge(FindPin(new Scalar(field.Place, pin), mustBeSingle: kind != EdgeKind.Change), kind, conditions);
    }

    private string FindPin(Scalar name, bool mustBeSingle)
    {
        var pin = FilePin.Named(name, pins);
        if (mustBeSingle && pin.Width > 1)
        {
            throw name.Place.Error($"{pin.Name} is a bus, so it has no single level.", $"Write '{pin.Name} change'.");
        }

        return pin.Name;
    }
}
