using System.Collections;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace LcdCosim.Reports;

[Flags]
internal enum KeyTraits
{
    None = 0,

    /// <summary>The first reports of this format lack the key and must stay valid, so the schema does not require it.</summary>
    AddedLater = 1,

    /// <summary>The schema lists it after the other keys, wherever the report has it.</summary>
    ListedLast = 2,
}

/// <summary>A key of a JSON object that is made from a <typeparamref name="T"/>.</summary>
internal sealed record JsonKey<T>(string Name, Action<Utf8JsonWriter, T> WriteValue, Func<JsonObject> Schema, KeyTraits Traits)
{
    /// <summary>Whether another record declares it. The schema lists such keys first.</summary>
    public bool IsShared { get; init; }
}

/// <summary>
/// A JSON object, declared as a table with a row for each key: its name, its shape, how to get it, and what it means. The report and
/// its schema both come from that table. Every key is always written, in the order of the rows.
/// </summary>
internal sealed class JsonRecord<T> : JsonShape<T>, IEnumerable<JsonKey<T>>
{
    private readonly List<JsonKey<T>> keys;

    public JsonRecord()
        : this([])
    {
    }

    private JsonRecord(List<JsonKey<T>> keys)
        : base((writer, value) => WriteObject(keys, writer, value), () => SchemaOf(keys)) => this.keys = keys;

    public JsonKey<T> this[string name] => keys.Single(key => key.Name == name);

    public void Add<TValue>(string name, JsonShape<TValue> shape, Func<T, TValue?> get, string meaning = "", KeyTraits traits = default) =>
        keys.Add(new JsonKey<T>(name, (writer, value) => shape.Write(writer, get(value)), () => shape.Schema(meaning), traits));

    /// <summary>Adds a key of another record, which is made from a part of what this one is.</summary>
    public void Add<TPart>(JsonKey<TPart> key, Func<T, TPart> getPart) =>
        keys.Add(new JsonKey<T>(key.Name, (writer, value) => key.WriteValue(writer, getPart(value)), key.Schema, key.Traits)
        {
            IsShared = true,
        });

    public IEnumerator<JsonKey<T>> GetEnumerator() => keys.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static void WriteObject(List<JsonKey<T>> keys, Utf8JsonWriter writer, T value)
    {
        writer.WriteStartObject();
        foreach (var key in keys)
        {
            writer.WritePropertyName(key.Name);
            key.WriteValue(writer, value);
        }

        writer.WriteEndObject();
    }

    private static JsonObject SchemaOf(List<JsonKey<T>> keys)
    {
        var listed = keys.OrderByDescending(key => key.IsShared).ThenBy(key => key.Traits.HasFlag(KeyTraits.ListedLast)).ToList();
        return new JsonObject
        {
            ["type"] = "object",
            ["properties"] = Json.Object(listed, key => key.Name, key => key.Schema()),
            ["required"] = Json.Array(listed.Where(key => !key.Traits.HasFlag(KeyTraits.AddedLater)), key => key.Name),
        };
    }
}
