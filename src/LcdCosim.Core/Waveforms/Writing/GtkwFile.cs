using static System.FormattableString;

namespace LcdCosim.Waveforms.Writing;

internal enum TraceStyle
{
    Bit,
    Hex,
    Text,
    Analog,
}

/// <summary>A GTKWave save file: groups of traces, a zoom, and named markers.</summary>
internal sealed class GtkwFile
{
    public const int MaxMarkers = 26;

    private const int WindowWidth = 1500;
    private const int WavePixels = 1150;

    private readonly OrderedDictionary<string, List<(string Path, TraceStyle Style)>> groups = [];

    public List<(Instant At, string Name)> Markers { get; } = [];

    public void Add(string group, string path, TraceStyle style)
    {
        groups.TryAdd(group, []);
        groups[group].Add((path, style));
    }

    /// <summary>The length of a tick in the VCD.</summary>
    public Duration Tick { get; set; } = VcdWriter.Picosecond;

    public void Write(TextWriter writer, string stem, Instant from, Duration span)
    {
        var unit = TimeUnit.Of(Tick).Picoseconds;
        var times = Markers.ConvertAll(marker => marker.At.Picoseconds / unit);
        var markers = times.Concat(Enumerable.Repeat(-1L, MaxMarkers)).Take(MaxMarkers);
        var primary = times.Count > 0 ? times[0] : -1;
        var zoom = -Math.Log2(200.0 * span.Picoseconds / unit / WavePixels);
        string[] head =
        [
            .. FileNames(stem),
            Invariant($"[timestart] {from.Picoseconds / unit}"),
            $"[size] {WindowWidth} 950",
            Invariant($"*{zoom:0.000000}") + string.Concat(markers.Prepend(primary).Select(at => Invariant($" {at}"))),
            .. Markers.Take(MaxMarkers).Select((marker, index) => $"[markername] {(char)('A' + index)}{VcdWriter.Safe(marker.Name)}"),
            "[signals_width] 320",
            "[sst_expanded] 0",
        ];
        foreach (var line in head.Concat(groups.SelectMany(group => Lines(VcdWriter.Safe(group.Key), group.Value))))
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

    private static IEnumerable<string> Lines(string group, List<(string Path, TraceStyle Style)> traces) =>
    [
        "@800200",
        $"-{group}",
        .. traces.SelectMany(trace => (string[])(trace.Style switch
        {
            TraceStyle.Bit => ["@28", trace.Path],
            TraceStyle.Hex => ["@22", trace.Path],
            TraceStyle.Text => ["@20", trace.Path],
            _ => ["@c8020", trace.Path, "@20000", "-"],
        })),
        "@1000200",
        $"-{group}",
    ];
}
