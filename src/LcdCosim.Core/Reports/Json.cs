using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace LcdCosim.Reports;

/// <summary>How every JSON output is written.</summary>
internal static class Json
{
    public const int Format = 1;

    private static readonly JsonWriterOptions Options =
        new() { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <summary>Exact, with no more digits than it needs.</summary>
    public static JsonNode? Ns(Duration? time) => time is { } known ? known.Picoseconds / 1000m : null;

    public static JsonNode? Ns(Instant? time) => Ns(time - Instant.Zero);

    /// <summary>Rounded to where the last digits no longer depend on the processor. Adding zero turns −0 into 0.</summary>
    public static JsonNode? Number(double? value) => value is { } known && double.IsFinite(known) ? Math.Round(known, 11) + 0.0 : null;

    public static JsonArray Array<T>(IEnumerable<T> items, Func<T, JsonNode?> convert) => new([.. items.Select(convert)]);

    public static JsonObject Object<T>(IEnumerable<T> items, Func<T, string> key, Func<T, JsonNode?> convert) =>
        new(items.DistinctBy(key).Select(item => KeyValuePair.Create(key(item), convert(item))));

    public static void Write(Stream stream, JsonNode root) => Write(stream, writer => root.WriteTo(writer));

    public static void Write<T>(Stream stream, JsonShape<T> shape, T value) => Write(stream, writer => shape.Write(writer, value));

    private static void Write(Stream stream, Action<Utf8JsonWriter> write)
    {
        using (var writer = new Utf8JsonWriter(stream, Options))
        {
            write(writer);
        }

        stream.WriteByte((byte)'\n');
    }
}
