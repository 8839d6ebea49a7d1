using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Json.Schema;
using LcdCosim.Benches;
using LcdCosim.Board;
using LcdCosim.Input;
using LcdCosim.Schemas;

namespace LcdCosim.Tests.Schemas;

public class SchemaTests
{
    private const string Stray = "zzzzzzzz";

    /// <summary>Uses every kind of map that a bench can have.</summary>
    private const string FullBench = """
        format: 1
        params: {bytes: [1, 2], side: x}
        parts:
          supply: {type: supply, volts: 3, pins: {OUT: VDD}}
          mpu:
            type: host-80
            timing: {hold: 80ns}
            pins: {A0: a0, WR: wr, RD: rd, D: d}
            program:
              - data: [$bytes, 3]
              - data: {count: 2}
              - image: {file: logo.png}
              - read: {expect: any}
              - repeat: {times: 2, steps: [wait: 1us]}
          u1:
            type: LH155BA
            circuit: {R1: 600k}
            assume: {pixelCapacitance: 1pF}
            pins: {VDD: VDD, CSB: 0, RS: a0, WRB: wr, RDB: rd, D: d, RESB: 1}
          panel: {type: glass, rows: u1, columns: [u1], assume: {threshold: 1.4}}
        nets:
          wr: {delay: {rise: 1ns, fall: 1ns}}
        expect:
          rails: [{rail: VOUT, volts: 0}]
          supplies: [{supply: supply, amperes: 0}]
        until: 10us
        mirror: $side
        watch: {pixel: [0, 0]}
        """;

    private const string FullChip = """
        format: 1
        bus: 68
        pins: {E: enable, D: {role: data, bits: "7:4"}}
        limits: [{rule: tX, from: E rise, to: E fall, min: 1ns}]
        """;

    [Theory]
    [InlineData("bench")]
    [InlineData("module")]
    [InlineData("chip")]
    [InlineData("report")]
    [InlineData("sweep")]
    public void The_stored_schema_is_what_the_command_prints_and_is_a_schema(string kind)
    {
        var stored = File.ReadAllText(Path.Combine(Outside.Repository, "schemas", $"{kind}.schema.json"));

        Assert.True(stored == Text(kind), $"Run: lcdcosim schema {kind} > schemas/{kind}.schema.json");
        Assert.Empty(Complaints(MetaSchemas.Draft7, JsonNode.Parse(stored)));
    }

    [Fact]
    public void Every_example_and_stored_file_is_valid()
    {
        var (bench, module, chip) = (Schema("bench"), Schema("module"), Schema("chip"));
        string[] folders = [Outside.Example(""), Outside.Compatibility];
        var files = folders.SelectMany(folder => Directory.GetFiles(folder, "*.yaml", SearchOption.AllDirectories));

        Assert.All(files.Select(File.ReadAllText).Append(FullBench).Append(FullChip).Select(Yaml), file =>
        {
            var withParts = file["ports"] is null ? bench : module;
            Assert.Empty(Complaints(file["bus"] is null ? withParts : chip, file));
        });
    }

    [Theory]
    [InlineData("bench", "format: 1", "format: 2")]
    [InlineData("bench", "host-80", "host-81")]
    [InlineData("bench", "volts: 3,", "ohms: 3,")]
    [InlineData("bench", "hold: 80ns", "period: 80ns")]
    [InlineData("bench", "times: 2, ", "")]
    [InlineData("bench", "$side", "z")]
    [InlineData("chip", "E: enable", "E: clock")]
    [InlineData("chip", "from: E rise, to: E fall", "interval: bus free")]
    public void A_mistake_is_invalid(string kind, string from, string to) =>
        Assert.NotEmpty(Complaints(Schema(kind), Yaml((kind == "bench" ? FullBench : FullChip).Replace(from, to))));

    /// <summary>A reader that meets an unknown key lists those that it knows. The schema must offer that list, at every map.</summary>
    [Theory]
    [InlineData("bench", "run", FullBench, 21)]
    [InlineData("chip", "chips", FullChip, 3)]
    public void The_schema_has_the_keys_that_the_reader_takes(string kind, string command, string yaml, int minMaps)
    {
        using var scratch = new Scratch();
        File.Copy(Outside.Example("logo.png"), scratch["logo.png"]);
        var offered = KeySets(JsonNode.Parse(Text(kind))).ToList();
        var (file, compared) = (Yaml(yaml), 0);
        foreach (var map in Nodes(file).OfType<JsonObject>().ToList())
        {
            map[Stray] = 1;
            string[] options = kind == "bench" ? ["--no-vcd", "--no-plots"] : [];
            var refusal = Tool.Run([command, scratch.Write("file.yaml", file.ToJsonString()), .. options]).Error;
            if (Regex.Match(refusal, $@"Unknown (?!pin|logic net).*'{Stray}'.* Valid: (.*)\.") is { Success: true } valid)
            {
                Assert.Contains(valid.Groups[1].Value, offered);
                Assert.NotEmpty(Complaints(Schema(kind), file));
                compared++;
            }

            map.Remove(Stray);
        }

        Assert.InRange(compared, minMaps, int.MaxValue);
    }

    [Fact]
    public void A_new_chip_and_a_new_part_get_their_schema_and_their_messages_from_their_own_keys()
    {
        const string Bench = """
            format: 1
            parts:
              u1: {type: XY1, tint: amber, assume: {warmUp: 1ms}}
              light: {type: backlight, curve: [1, 2]}
            """;
        var curve = new Key("curve", "Brightness by current.", new NamedShape("points", () => Shape.Values));
        var catalog = PartCatalog.Shipped.With(PartCatalog.Shipped.Chips[0] with
        {
            Name = "XY1",
            OwnKeys = [new Key("tint", "The colour of the glass.", Shape.Choice("amber", "green"))],
            Assumed = [new Setting("warmUp", Unit.Seconds, 0.01, "time until it shows")],
            Companions = [new PartType("backlight", [], [curve], _ => null)],
        });
        var text = BenchSchema.Build(catalog).ToJsonString();
        var schema = JsonSchema.FromText(text);
        using var scratch = new Scratch();
        void Read(string bench) => BenchFile.Open(scratch.Write("bench.yaml", bench), catalog).With(new FieldMap(Place.Nowhere, []));

        Read(Bench);
        Assert.Empty(Complaints(schema, Yaml(Bench)));
        Assert.Contains("The colour of the glass.", text);
        Assert.Contains("Brightness by current.", text);
        Assert.NotEmpty(Complaints(schema, Yaml(Bench.Replace("amber", "blue"))));
        Assert.NotEmpty(Complaints(schema, Yaml(Bench.Replace("warmUp", "coolDown"))));
        Assert.NotEmpty(Complaints(schema, Yaml(Bench.Replace("[1, 2]", "{a: 1}"))));
        Assert.Contains("Valid: type, pins, curve.", Assert.Throws<InputException>(() => Read(Bench.Replace("curve", Stray))).Message);
    }

    [Theory]
    [InlineData("run lh155ba-too-fast.yaml --no-vcd --no-plots")]
    [InlineData("run board-decoder.yaml --no-vcd --no-plots --corner max")]
    [InlineData("run lh1590-i2c.yaml --no-vcd --no-plots")]
    [InlineData("run tripler.yaml --no-vcd --no-plots")]
    [InlineData("check ../vcd/gallery/lh155ba-too-fast.vcd --chip LH155BA --resolution 10ns")]
    [InlineData("sweep lh155ba-too-fast.yaml --no-plots --vary strobe=0ns,150ns")]
    [InlineData("sweep bus-stream.yaml --no-plots --set writes=1 --samples 2")]
    [InlineData("sweep lh155ba-too-fast.yaml --no-plots --set setup=70ns --find strobe --vary strobe=119ns..121ns:2ns")]
    public void A_report_is_valid_and_has_no_key_that_the_schema_lacks(string command)
    {
        var words = command.Split(' ');
        var report = JsonNode.Parse(Tool.Run([words[0], Outside.Example(words[1]), .. words[2..], "--json", "-"]).Output);
        var schema = JsonNode.Parse(Text(words[0] == "sweep" ? "sweep" : "report"));
        foreach (var record in Nodes(schema).OfType<JsonObject>().Where(shape => shape.ContainsKey("required")).ToList())
        {
            record["additionalProperties"] = false;
        }

        Assert.Empty(Complaints(JsonSchema.FromText(schema.ToJsonString()), report));
    }

    private static string Text(string kind) => Tool.Run("schema", kind).Output;

    private static JsonSchema Schema(string kind) => JsonSchema.FromText(Text(kind));

    private static JsonNode Yaml(string text) => Tree(YamlFile.ReadRoot("file.yaml", text, "file", format: 2));

    private static JsonNode Tree(Field field) => field switch
    {
        FieldMap map => new JsonObject(map.Entries.Select(entry => KeyValuePair.Create(entry.Key, Tree(entry.Value)))),
        FieldList list => new JsonArray([.. list.Items.Select(Tree)]),
        _ => decimal.TryParse(field.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? number
            : (JsonNode)field.Text,
    };

    private static List<string> Complaints(JsonSchema schema, JsonNode instance)
    {
        var result = schema.Evaluate(instance, new EvaluationOptions { OutputFormat = OutputFormat.List });
        var faulty = result.Details.Where(detail => !result.IsValid && detail.HasErrors);
        return [.. faulty.Select(detail => $"{detail.InstanceLocation}: {detail.Errors.First()}").Reverse()];
    }

    private static IEnumerable<string> KeySets(JsonNode schema) =>
        from shape in Nodes(schema).OfType<JsonObject>()
        where shape["properties"] is JsonObject
        select string.Join(", ", shape["properties"].AsObject().Select(pair => pair.Key));

    private static IEnumerable<JsonNode> Nodes(JsonNode node) => node switch
    {
        JsonObject map => map.SelectMany(pair => Nodes(pair.Value)).Prepend(map),
        JsonArray list => list.SelectMany(Nodes),
        _ => [],
    };
}
