using static System.FormattableString;

namespace LcdCosim.Waveforms.Writing;

internal enum TraceStyle
{
    Bit,
    Hex,
    Text,
    Analog,
}

internal sealed record GtkwMarker(Instant At, string Name);

/// <summary>A GTKWave save file: groups of traces, a zoom, and named markers.</summary>
internal sealed class GtkwFile
{
    public const int MaxMarkers = 26;

    private const int WindowWidth = 1500;
    private const int WavePixels = 1150;

    // In a save file, a line @HEX sets the flags of the lines after it.
    private const string GroupStart = "@800200";
    private const string GroupEnd = "@1000200";
    private const string ShownAsBit = "@28";
    private const string ShownAsHex = "@22";
    private const string ShownAsText = "@20";
    private const string ShownAsAnalog = "@c8020";
    private const string ExtraHeight = "@20000";

    private const long NoMarker = -1;

    private readonly OrderedDictionary<string, List<Trace>> groups = [];

    public List<GtkwMarker> Markers { get; } = [];

    /// <summary>The length of a tick in the VCD.</summary>
    public Duration Tick { get; set; } = VcdWriter.Picosecond;

    public void Add(string group, string path, TraceStyle style)
    {
        groups.TryAdd(group, []);
        groups[group].Add(new Trace(path, style));
    }

    public void Write(TextWriter writer, string stem, Instant from, Duration span)
    {
        var unit = TimeUnit.Of(Tick).Picoseconds;
        List<string> lines =
        [
            .. FileNames(stem),
            Invariant($"[timestart] {from.Picoseconds / unit}"),
            $"[size] {WindowWidth} 950",
            ZoomAndMarkers(span, unit),
            .. Markers.Take(MaxMarkers).Select((marker, index) => $"[markername] {(char)('A' + index)}{VcdWriter.Safe(marker.Name)}"),
            "[signals_width] 320",
            "[sst_expanded] 0",
        ];
        foreach (var (group, traces) in groups)
        {
            var title = $"-{VcdWriter.Safe(group)}";
            lines.AddRange([GroupStart, title, .. traces.SelectMany(LinesOf), GroupEnd, title]);
        }

        foreach (var line in lines)
        {
            writer.Write($"{line}\n");
        }
    }

    /// <summary>
    /// Both files are named bare, so that the pair opens from any folder. The format cannot quote a line break, after which the rest of
    /// a name would be read as a command. Such a name is left out, and GTKWave must then be given both files.
    /// </summary>
    private static string[] FileNames(string stem) =>
        stem.Any(char.IsControl) ? [] : [$"[dumpfile] \"{stem}.vcd\"", $"[savefile] \"{stem}.gtkw\""];

    private static string[] LinesOf(Trace trace) => trace.Style switch
    {
        TraceStyle.Bit => [ShownAsBit, trace.Path],
        TraceStyle.Hex => [ShownAsHex, trace.Path],
        TraceStyle.Text => [ShownAsText, trace.Path],
        _ => [ShownAsAnalog, trace.Path, ExtraHeight, "-"],
    };

    /// <summary>One line holds the zoom, the time of the primary marker, and the times of the markers A to Z.</summary>
    private string ZoomAndMarkers(Duration span, long unit)
    {
        var zoom = -Math.Log2(200.0 * span.Picoseconds / unit / WavePixels);
        var named = new long[MaxMarkers];
        for (var index = 0; index < MaxMarkers; index++)
        {
            named[index] = index < Markers.Count ? Markers[index].At.Picoseconds / unit : NoMarker;
        }

        var primary = named[0];
        return Invariant($"*{zoom:0.000000} {primary}") + string.Concat(named.Select(at => Invariant($" {at}")));
    }

    private sealed record Trace(string Path, TraceStyle Style);
}
