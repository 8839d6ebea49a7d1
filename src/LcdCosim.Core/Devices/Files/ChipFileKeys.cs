using LcdCosim.Input;

namespace LcdCosim.Devices.Files;

/// <summary>The keys at the top of a chip file.</summary>
internal static class ChipFileKeys
{
    public static readonly Key Format = new("format", "", new ConstantShape(ChipFile.Format)) { IsRequired = true };
    public static readonly Key Name = new("name", "Shown in reports. Default: the file's.");
    public static readonly Key Summary = new("summary", "What it is, in a line.");
    public static readonly Key Source = new("source", "Where the figures come from.");
    public static readonly Key Bus =
        new("bus", "With none, it has free rules alone.", Shape.OneOf(BusTemplate.All.Select(bus => bus.Kind.Name)))
        {
            IsRequired = true,
            Example = "68",
        };
    public static readonly Key Address = new("address", "On I2C, the only address whose bytes count as transfers.");
    public static readonly Key CommandLevel =
        new("commandLevel", "The level of the register pin that means a command.", Shape.OneOf("low", "high", "0", "1"));
    public static readonly Key Pins = new("pins", "Each pin's role.", Shape.ByName(ValueOrMap(PinKeys.All)))
    {
        IsRequired = true,
        Example = "{E: enable, D: data}",
    };
    public static readonly Key Supply = new("supply", "The bands of supply voltage, such as 2.7V..3.6V.", Shape.Values);
    public static readonly Key Thresholds =
        new("thresholds", "Where an analog level is valid. Default: 20% and 80%.", Shape.Map(ThresholdKeys.All));
    public static readonly Key Spikes = new("spikes", "On I2C, the longest pulse that the inputs ignore.");
    public static readonly Key Busy =
        new("busy", "The execution time of data, and of each command that has none of its own.", ValueOrMap(TimeKeys.OfBusy));
    public static readonly Key Unchecked =
        new("unchecked", "What the datasheet asks and this file does not check. The report lists it.", Shape.Values);
    public static readonly Key Limits =
        new("limits", "Each is on an interval of the bus, or from one edge to another.", Shape.OneOrMore(Shape.Map(LimitKeys.All)))
        {
            IsRequired = true,
            Example = "[...]",
        };
    public static readonly Key Commands =
        new("commands", "Names for the log, by a pattern such as 0000 1---.", Shape.ByName(ValueOrMap(TimeKeys.OfCommand)));

    public static readonly IReadOnlyList<Key> All =
        [Format, Name, Summary, Source, Bus, Address, CommandLevel, Pins, Supply, Thresholds, Spikes, Busy, Unchecked, Limits, Commands];

    public static Shape FileShape => Shape.Map(All) with
    {
        Meaning = "A part that is described by its timing alone.",
        Cases = [.. BusTemplate.All.Select(bus => new ShapeCase(Bus, bus.Kind.Name, NamesOn(bus)))],
    };

    /// <summary>A map, for which the value of its main key may stand alone.</summary>
    private static Shape ValueOrMap(IReadOnlyList<Key> keys) => Shape.Either(Shape.Value, Shape.Map(keys));

    /// <summary>Narrows the roles and the intervals to those of one bus.</summary>
    private static PartialMapShape NamesOn(BusTemplate bus)
    {
        var role = Shape.OneOf(bus.Roles.Select(known => known.Name));
        var pin = Shape.Either(role, new PartialMapShape(PinKeys.Role.Narrowed(role)) { MustBeMap = true });
        var interval = Shape.OneOf(bus.Intervals.Select(known => known.Name));
        var limits = bus.Intervals.Count > 0 ? new ItemsShape(new PartialMapShape(LimitKeys.Interval.Narrowed(interval))) : Shape.Anything;
        return new PartialMapShape(Pins.Narrowed(Shape.ByName(pin)), Limits.Narrowed(limits));
    }
}

/// <summary>The keys of one pin.</summary>
internal static class PinKeys
{
    public static readonly Key Role = new("role", "What it does on the bus.");
    public static readonly Key Aliases = new("aliases", "Other names that its signal may have.", Shape.Values);
    public static readonly Key Bits = new("bits", "Those of a parallel bus that it has.", Shape.OneOf("7:0", "7:4", "3:0"));

    public static readonly IReadOnlyList<Key> All = [Role, Aliases, Bits];
}

internal static class ThresholdKeys
{
    public static readonly Key Low =
        new("low", "VIL, in volts or as a percentage of the supply: one figure, or one for each band.", Shape.Values);
    public static readonly Key High = new("high", "VIH, likewise.", Shape.Values);

    public static readonly Key Max =
        new("max", "The absolute maximum: in volts, or as in +0.5V, so much above the supply. Default: +0.3V, assumed.");

    public static readonly IReadOnlyList<Key> All = [Low, High, Max];
}

/// <summary>The keys of an execution time, and of the two maps that have one.</summary>
internal static class TimeKeys
{
    public static readonly Key Time = new("time", "How long the chip is busy after it: one figure, or min:typ:max.");
    public static readonly Key Assumed = new("assumed", "true if the time is in no datasheet.");
    public static readonly Key Beaten =
        new("beaten", "true if widely used drivers wait less and work. Too short a wait is then a warning.");
    public static readonly Key Selects =
        new("selects", "Pins that pick one of several chips, each of which is busy by itself.", Shape.Values);
    public static readonly Key CommandName = new("name", "Its name in the log.") { IsRequired = true, Example = "Clear display" };

    public static readonly IReadOnlyList<Key> OfBusy = [Time, Assumed, Beaten, Selects];
    public static readonly IReadOnlyList<Key> OfCommand = [CommandName, Time, Assumed, Beaten];
}

/// <summary>The keys of one limit.</summary>
internal static class LimitKeys
{
    public static readonly Key Rule = new("rule", "Its symbol in the datasheet.") { IsRequired = true, Example = "tAS" };
    public static readonly Key Meaning = new("meaning", "The same in words.");
    public static readonly Key Interval = new("interval", "An interval of the bus.");
    public static readonly Key Pin = new("pin", "The one pin that a rise or fall time is for. Default: all of the bus.");
    public static readonly Key From = new("from", "A pin, then rise, fall or change.") { Example = "E rise" };
    public static readonly Key To = new("to", "A pin, then rise, fall or change.") { Example = "E fall" };
    public static readonly Key While = new("while", "Levels that other pins must hold throughout.", Shape.ByName(Shape.Value));
    public static readonly Key Min = new("min", "One figure, or one for each band.", Shape.Values);
    public static readonly Key Max = new("max", "One figure, or one for each band.", Shape.Values);
    public static readonly Key Assumed = new("assumed", "true if the figure is in no datasheet.");

    public static readonly IReadOnlyList<Key> All = [Rule, Meaning, Interval, Pin, From, To, While, Min, Max, Assumed];
}
