using System.Text.RegularExpressions;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;
using YamlScalar = YamlDotNet.Core.Events.Scalar;

namespace LcdCosim.Input;

/// <summary>Reads YAML. Every scalar stays text, so that <c>no</c>, <c>010</c> and <c>1e3</c> mean what is typed.</summary>
internal sealed partial class YamlFile
{
    private const int MaxNesting = 64;

    private static readonly string[] PlainTags =
        [.. "str int float bool null seq map".Split(' ').Select(tag => $"tag:yaml.org,2002:{tag}")];

    private readonly string name;
    private readonly Parser parser;
    private readonly Dictionary<AnchorName, Anchored> anchors = [];

    // The size so far, and the greatest depth within the value being read. Both count each alias as if it were written out.
    private ExpandedSize written;
    private int deepest;

    private YamlFile(string name, string text)
    {
        this.name = name;
        parser = new Parser(new StringReader(text));
    }

    private Place Here => new(name, parser.Current?.Start.Line ?? 0);

    /// <summary>The top of a file that states its format.</summary>
    public static FieldMap ReadRoot(string name, string text, string kind, int format)
    {
        var document = Parse(name, OddSpace().Replace(text, " "));
        if (document is not FieldMap { Entries.Count: > 0 } map)
        {
            var cause = document is Scalar { Value: "" } or FieldMap ? $"The {kind} is empty." : $"This is not a {kind} file.";
            var remedy = $"A {kind} is YAML that starts with 'format: {format}'. A waveform goes to 'lcdcosim check'.";
            throw document.Place.Error(cause, remedy);
        }

        var stated = map.Need("format", $"A {kind}", $"{format}");
        if (stated.Integer(1, int.MaxValue) > format)
        {
            throw stated.Place.Error($"The {kind} is of format {stated.Text}, and this version reads up to {format}.", "Update LcdCosim.");
        }

        return map;
    }

    private static Field Parse(string name, string text)
    {
        var file = new YamlFile(name, text);
        try
        {
            return file.ReadDocument();
        }
        catch (YamlException error)
            when (error.Message.Contains(" tab ", StringComparison.Ordinal) && FirstTabbedLine(text) is { } line)
        {
            // The parser's own line number is that of the enclosing block, which does not help.
            throw new Place(name, line).Error("This is not valid YAML: the line is indented with a tab.", "Indent with spaces.");
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException or ArgumentException)
        {
            var place = error is YamlException yaml ? new Place(name, yaml.Start.Line) : file.Here;
            var cause = error is YamlException ? $"This is not valid YAML: {error.Message.TrimEnd('.')}." : "This is not valid YAML.";
            var remedy = "Indent with spaces, close every bracket, and quote values with [ ] : or # inside { }, as in \"d[3]\".";
            throw place.Error(cause, remedy);
        }
    }

    /// <summary>
    /// Text pasted from a web page or a word processor has no-break spaces, and separators that the parser would take for line
    /// ends. Nor does it allow a tab in a line that holds nothing, or only a comment.
    /// </summary>
    [GeneratedRegex(@"[\u00A0\u0085\u2028\u2029]|^ *\t[ \t]*(?=#|$)", RegexOptions.Multiline)]
    private static partial Regex OddSpace();

    private static int? FirstTabbedLine(string text)
    {
        var index = Array.FindIndex(text.Split('\n'), line => line.TrimStart(' ').StartsWith('\t'));
        return index < 0 ? null : index + 1;
    }

    /// <summary>The spellings are those of YAML 1.2, 10.3.2. Quotes, or a tag such as !!str, make them text.</summary>
    private static bool IsNull(YamlScalar scalar) => scalar.Tag.IsEmpty
        ? scalar is { Style: ScalarStyle.Plain, Value: "null" or "Null" or "NULL" or "~" }
        : scalar.Tag.Value == "tag:yaml.org,2002:null";

    private Field ReadDocument()
    {
        parser.Consume<StreamStart>();
        if (!parser.TryConsume<DocumentStart>(out _))
        {
            return new Scalar(new Place(name), "");
        }

        var root = Read(depth: 0);
        parser.Consume<DocumentEnd>();
        while (parser.TryConsume<DocumentStart>(out _))
        {
            var second = Read(depth: 0);
            if (second is not Scalar { Value: "" })
            {
                throw second.Place.Error("A second YAML document starts here.", "Keep one to a file, or remove the '---' line.");
            }

            parser.Consume<DocumentEnd>();
        }

        return root;
    }

    private Field Read(int depth)
    {
        // Looking at the next event makes it the current one, whose line is the value's place.
        parser.Accept<ParsingEvent>(out _);
        var place = Here;
        return parser.TryConsume<AnchorAlias>(out var alias) ? Resolve(alias, place, depth) : ReadNode(place, depth);
    }

    private Field Resolve(AnchorAlias alias, Place place, int depth)
    {
        if (!anchors.TryGetValue(alias.Value, out var target))
        {
            throw place.Error($"The alias '*{alias.Value}' has no anchor before it.", "Define the anchor first, or quote the value.");
        }

        Count(target.Size, depth + target.Height, place);
        return target.Field;
    }

    private Field ReadNode(Place place, int depth)
    {
        var writtenBefore = written;
        var deepestBefore = deepest;
        deepest = depth;
        var node = parser.Consume<NodeEvent>();
        Count(node is YamlScalar { Value: var text } ? ExpandedSize.OfText(text, place) : ExpandedSize.OneValue, depth, place);
        if (!node.Tag.IsEmpty && !PlainTags.Contains(node.Tag.Value))
        {
            throw place.Error(
                $"A value that starts with '{node.Tag}' is a YAML tag, which has no meaning here.",
                "Put the value in quotes.");
        }

        Field field = node switch
        {
            YamlScalar scalar => new Scalar(place, scalar.Value) { IsNull = IsNull(scalar) },
            SequenceStart => ReadList(place, depth),
            _ => ReadMap(place, depth),
        };
        if (!node.Anchor.IsEmpty)
        {
            anchors[node.Anchor] = new Anchored(field, written - writtenBefore, deepest - depth);
        }

        deepest = Math.Max(deepest, deepestBefore);
        return field;
    }

    private void Count(ExpandedSize size, int depth, Place place)
    {
        written = written.Plus(size, place);
        deepest = Math.Max(deepest, depth);
        if (depth > MaxNesting)
        {
            throw place.Error($"The nesting is deeper than the limit of {MaxNesting} levels.", "Flatten it.");
        }
    }

    private FieldList ReadList(Place place, int depth)
    {
        var items = new List<Field>();
        while (!parser.TryConsume<SequenceEnd>(out _))
        {
            items.Add(Read(depth + 1));
        }

        return new FieldList(place, items);
    }

    private FieldMap ReadMap(Place place, int depth)
    {
        var own = new OrderedDictionary<string, Entry>(StringComparer.OrdinalIgnoreCase);
        var merged = new List<Entry>();
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            var key = Read(depth + 1);
            var value = Read(depth + 1);
            if (key.Text == "<<")
            {
                merged.AddRange(value.Items.SelectMany(item => item.Map.Entries));
            }
            else if (!own.TryAdd(key.Text, new Entry(key.Text, key.Place, value)))
            {
                throw key.Place.Error($"'{key.Text}' is given twice, first on line {own[key.Text].Place.Line}.", "Remove or rename one.");
            }
        }

        // The map's own keys win over those merged in with <<.
        merged.ForEach(entry => own.TryAdd(entry.Key, entry));
        return new FieldMap(place, [.. own.Values]);
    }

    /// <summary>A value with an anchor, and what each alias of it adds to the file's size and to its nesting.</summary>
    private readonly record struct Anchored(Field Field, ExpandedSize Size, int Height);
}
