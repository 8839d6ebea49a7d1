using System.Diagnostics;
using System.Text.Json.Nodes;
using LcdCosim.Input;

namespace LcdCosim.Schemas;

/// <summary>Writes the declared shape of a YAML file as a JSON Schema. It knows no key by name.</summary>
internal sealed class ShapeWriter
{
    private readonly List<NamedShape> named;

    private ShapeWriter(IEnumerable<NamedShape> first) => named = [.. first];

    /// <summary>The named shapes in <paramref name="first"/> are defined in that order, and any others as they are met.</summary>
    public static JsonObject Document(string title, Shape root, params IEnumerable<NamedShape> first)
    {
        var writer = new ShapeWriter(first);
        var body = writer.Write(root);
        var definitions = new List<(string Name, JsonObject Shape)>();

        // Writing one definition may add another to the list.
        while (definitions.Count < writer.named.Count)
        {
            var next = writer.named[definitions.Count];
            definitions.Add((next.Name, writer.Write(next.Define())));
        }

        return Shapes.Document(title, body, [.. definitions, .. Shapes.YamlDefinitions]);
    }

    /// <summary>YAML takes a word such as 68 for a number, so that is allowed too.</summary>
    private static JsonObject WriteWords(IReadOnlyList<string> words, string meaning)
    {
        var numbers = words.Where(word => word.All(char.IsAsciiDigit)).Select(word => JsonNode.Parse(word));
        return Shapes.Among(meaning).With("enum", new JsonArray([.. words.Select(word => (JsonNode)word), .. numbers]));
    }

    private static void AddRequired(JsonObject map, IReadOnlyList<Key> keys)
    {
        var required = keys.Where(key => key.IsRequired).Select(key => key.Name).ToList();
        if (required.Count > 0)
        {
            map.Needing(required);
        }
    }

    private JsonObject Write(Shape shape) => Write(shape, shape.Meaning);

    private (string Key, JsonObject Shape) Write(Key key) => (key.Name, Write(key.Shape, key.Meaning));

    private JsonObject Write(Shape shape, string meaning) => shape switch
    {
        AnyShape => [],
        ValueShape => Shapes.Value(meaning),
        ValuesShape => Shapes.Values(meaning),
        ConstantShape constant => new JsonObject { ["const"] = constant.Number },
        PatternShape text => Shapes.Matching(text.Pattern),
        WordShape word => WriteWords(word.Allowed, meaning),
        EitherShape either => Shapes.AnyOf(meaning, [.. either.Alternatives.Select(Write)]),
        OneOrMoreShape list => Shapes.OneOrMore(meaning, Write(list.Item)),
        ItemsShape list => new JsonObject { ["items"] = Write(list.Item) },
        ByNameShape map => Shapes.ByName(meaning, Write(map.Each)),
        MapShape map => WriteMap(map, meaning),
        PartialMapShape map => WritePartialMap(map),
        NamedShape other => WriteReference(other, meaning),
        _ => throw new UnreachableException($"{shape.GetType().Name} has no form in a schema."),
    };

    private JsonObject WriteMap(MapShape map, string meaning)
    {
        var schema = Shapes.Keys(meaning, map.Keys.Select(Write));
        if (map.Others is { } others)
        {
            schema["additionalProperties"] = Write(others);
        }

        AddRequired(schema, map.Keys);
        if (map.TakesOneKey)
        {
            schema["maxProperties"] = 1;
        }

        AddCases(schema, map.Cases);
        return schema;
    }

    private JsonObject WritePartialMap(PartialMapShape map)
    {
        var schema = Shapes.Having(map.Keys.Select(Write));
        if (map.MustBeMap)
        {
            schema["type"] = "object";
        }

        AddRequired(schema, map.Keys);
        AddCases(schema, map.Cases);
        return schema;
    }

    private void AddCases(JsonObject map, IReadOnlyList<ShapeCase> cases)
    {
        if (cases.Count > 0)
        {
            map["allOf"] = new JsonArray([.. cases.Select(one => Shapes.When(one.Key.Name, WriteWords([one.Word], ""), Write(one.Then)))]);
        }
    }

    private JsonObject WriteReference(NamedShape shape, string meaning)
    {
        if (!named.Exists(known => known.Name == shape.Name))
        {
            named.Add(shape);
        }

        return Shapes.Defined(shape.Name, meaning);
    }
}
