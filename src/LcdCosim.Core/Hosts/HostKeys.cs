using LcdCosim.Board;
using LcdCosim.Buses.Hosting;
using LcdCosim.Input;

namespace LcdCosim.Hosts;

/// <summary>The keys that every kind of host has.</summary>
internal static class HostKeys
{
    public static readonly Key Chip =
        new("chip", "The part whose limits it follows. Default: the first on its kind of bus.") { Names = Referent.Part };

    /// <summary>The section in which a bench can give these times.</summary>
    public static Key Timing(IReadOnlyList<Key> times) => new("timing", "Default: the chip's limits with a margin.", Shape.Map(times));

    /// <summary>Records those of a host's times that the bench does not give, so that a sweep can tell when they move.</summary>
    public static void NoteDefaults(Socket host, IEnumerable<(Key Key, Duration Value)> times)
    {
        var given = host.Settings.Section(Timing([]));
        var defaults = times.Where(time => given[time.Key] is null);
        host.Circuit.DefaultTimes.AddRange(defaults.Select(time => new DefaultTime(host.Name, time.Key.Name, time.Value)));
    }

    public static bool GivesClock(Socket host) => host.Settings.Section(Timing([]))[HostClock.PeriodKey] is not null;

    /// <summary>That section of one host. A time that is not one of these is refused.</summary>
    public static FieldMap ReadTiming(Socket host, IReadOnlyList<Key> times) =>
        host.Settings.Section(Timing(times)).Allow($"time of a {host.Type.Name}", times);
}
