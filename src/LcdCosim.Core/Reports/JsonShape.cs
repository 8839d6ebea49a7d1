using System.Text.Json;
using System.Text.Json.Nodes;

namespace LcdCosim.Reports;

/// <summary>A kind of value in a JSON report: how one is written, and what its JSON Schema is.</summary>
internal class JsonShape<T>(Action<Utf8JsonWriter, T> write, Func<JsonObject> schema)
{
    public void Write(Utf8JsonWriter writer, T? value)
    {
        if (value is null)
        {
            writer.WriteNullValue();
        }
        else
        {
            write(writer, value);
        }
    }

    public JsonObject Schema(string meaning = "")
    {
        var described = schema();
        if (meaning.Length > 0)
        {
            described.Insert(1, "description", meaning);
        }

        return described;
    }

    /// <summary>The same, with a schema that allows null too.</summary>
    public JsonShape<T> OrNull() => new(write, () =>
    {
        var inner = schema();
        if (inner["type"] is not { } type)
        {
            return new JsonObject { ["anyOf"] = new JsonArray(inner, new JsonObject { ["type"] = "null" }) };
        }

        inner["type"] = new JsonArray(type.DeepClone(), "null");
        return inner;
    });

    /// <summary>The same, with a schema that only refers to one of the document's definitions.</summary>
    public JsonShape<T> DefinedAs(string name) => new(write, () => new JsonObject { ["$ref"] = $"#/definitions/{name}" });
}

/// <summary>The shapes that reports are made of, beside <see cref="JsonRecord{T}"/>.</summary>
internal static class JsonShapes
{
    /// <summary>A sweep's report may be too long to hold in memory, so a list is flushed whenever this much is waiting.</summary>
    private const int FlushBytes = 1 << 16;

    public static JsonShape<string> Text { get; } = Leaf<string>(text => text, "string");

    public static JsonShape<bool> Flag { get; } = Leaf<bool>(flag => flag, "boolean");

    public static JsonShape<long?> Count { get; } = Leaf<long?>(count => count, "integer");

    /// <summary>A figure that was worked out. See <see cref="Json.Number"/>.</summary>
    public static JsonShape<double?> Number { get; } = Leaf<double?>(Json.Number, "number");

    /// <summary>A figure that was given, with all its digits.</summary>
    public static JsonShape<double> ExactNumber { get; } = Leaf<double>(number => number, "number");

    public static JsonShape<Duration?> LengthNs { get; } = Leaf<Duration?>(Json.Ns, "number");

    public static JsonShape<Instant?> TimeNs { get; } = Leaf<Instant?>(Json.Ns, "number");

    public static JsonShape<int> FormatNumber { get; } = Leaf<int>(format => format, () => new JsonObject { ["const"] = Json.Format });

    public static JsonShape<string> OneOf(params string[] words) =>
        Leaf<string>(word => word, () => new JsonObject { ["enum"] = Json.Array(words, word => word) });

    public static JsonShape<string> Matching(string pattern) =>
        Leaf<string>(text => text, () => new JsonObject { ["type"] = "string", ["pattern"] = pattern });

    public static JsonShape<IEnumerable<T>> ListOf<T>(JsonShape<T> shape)
    {
        return new(Write, () => new JsonObject { ["type"] = "array", ["items"] = shape.Schema() });

        void Write(Utf8JsonWriter writer, IEnumerable<T> items)
        {
            writer.WriteStartArray();
            foreach (var item in items)
            {
                shape.Write(writer, item);
                if (writer.BytesPending >= FlushBytes)
                {
                    writer.Flush();
                }
            }

            writer.WriteEndArray();
        }
    }

    /// <summary>An object whose keys are the items' names. Of items with one name, only the first is written.</summary>
    public static JsonShape<IEnumerable<T>> MapOf<T>(JsonShape<T> shape, Func<T, string> nameOf)
    {
        return new(Write, () => new JsonObject { ["type"] = "object", ["additionalProperties"] = shape.Schema() });

        void Write(Utf8JsonWriter writer, IEnumerable<T> items)
        {
            writer.WriteStartObject();
            foreach (var item in items.DistinctBy(nameOf))
            {
                writer.WritePropertyName(nameOf(item));
                shape.Write(writer, item);
            }

            writer.WriteEndObject();
        }
    }

    /// <summary>A single value. One that converts to null is written as null.</summary>
    public static JsonShape<T> Leaf<T>(Func<T, JsonNode?> convert, Func<JsonObject> schema)
    {
        return new(Write, schema);

        void Write(Utf8JsonWriter writer, T value)
        {
            if (convert(value) is { } node)
            {
                node.WriteTo(writer);
            }
            else
            {
                writer.WriteNullValue();
            }
        }
    }

    private static JsonShape<T> Leaf<T>(Func<T, JsonNode?> convert, string type) =>
        Leaf(convert, () => new JsonObject { ["type"] = type });
}
