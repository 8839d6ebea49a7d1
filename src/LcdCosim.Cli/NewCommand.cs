using System.CommandLine;
using System.Text;
using LcdCosim.Input;
using LcdCosim.Reports;
using LcdCosim.Schemas;

namespace LcdCosim.Cli;

internal sealed class NewCommand : Command
{
    private const string Extension = ".yaml";

    public NewCommand(Terminal terminal)
        : base("new", Syntax.WithExample("List the examples, or write one with the files that it needs.", "new lh155ba-80"))
    {
        var example = this.Operand("EXAMPLE", "The example.", isOptional: true);
        var folder = this.Value("--out", "DIR", "The folder to write in. Default: the current one.");
        SetAction(parsed =>
        {
            terminal.Print(parsed.GetValue(example) is { } name ? Write(name, parsed.GetValue(folder) ?? "") : List);
            return ExitCode.Pass;
        });
    }

    private static IEnumerable<string> Files => typeof(NewCommand).Assembly.GetManifestResourceNames().Order(StringComparer.Ordinal);

    private static IEnumerable<string> Examples =>
        Files.Where(file => file.EndsWith(Extension, StringComparison.Ordinal)).Select(file => file[..^Extension.Length]);

    private static byte[] Read(string file)
    {
        using var content = new MemoryStream();
        typeof(NewCommand).Assembly.GetManifestResourceStream(file)?.CopyTo(content);
        return content.ToArray();
    }

    private static string Text(string example) => Encoding.UTF8.GetString(Read(example + Extension));

    private static void List(Page page) => page.Table(
        ["example", "what it shows"],
        Examples.Select(example => new Row(Tone.Plain, example, Summary(example))));

    /// <summary>The comment at the top, up to the end of its first real sentence.</summary>
    private static string Summary(string example)
    {
        var comment = Text(example).Split('\n').TakeWhile(line => line.StartsWith('#')).Select(line => line.TrimStart('#', ' '));
        var sentences = string.Join(' ', comment).Split(". ");
        return string.Join(". ", sentences.Take(sentences[0] == "This bench fails" ? 2 : 1)).TrimEnd('.') + ".";
    }

    /// <summary>An image that another example has put there is left alone. Anything else that is in the way stops it all.</summary>
    private static Action<Page> Write(string typed, string folder)
    {
        var stem = typed.EndsWith(Extension, StringComparison.OrdinalIgnoreCase) ? typed[..^Extension.Length] : typed;
        var example = new Scalar(Place.Nowhere, stem).Choice(Examples);
        var words = Text(example).Split([' ', '\n', ',', '{', '}', '[', ']']);
        bool IsInPlace(string file) =>
            File.Exists(Path.Combine(folder, file)) && File.ReadAllBytes(Path.Combine(folder, file)).SequenceEqual(Read(file));
        var needed = Files.Where(file => !file.EndsWith(Extension, StringComparison.Ordinal) && words.Contains(file) && !IsInPlace(file))
            .Prepend(example + Extension)
            .ToDictionary(file => Path.Combine(folder, file));
        if (needed.Keys.FirstOrDefault(Path.Exists) is { } taken)
        {
            throw new Place(taken).Error("This exists already, so nothing was written.", "Move it, or choose another folder with --out.");
        }

        using var files = new OutputFiles([], Stream.Null);
        var kind = Text(example).Contains("\nbus:", StringComparison.Ordinal) ? "chip" : "bench";
        foreach (var (path, file) in needed)
        {
            files.Create(path, OutputFiles.AnotherFolder).Write([.. file == example + Extension ? SchemaLine(kind) : [], .. Read(file)]);
        }

        if (Path.Combine(folder, SchemaCatalog.FileName(kind)) is var schema && !Path.Exists(schema))
        {
            SchemaCatalog.Write(kind, files.Create(schema, OutputFiles.AnotherFolder));
        }

        files.Commit();
        return page => page.Line($"Wrote {string.Join(", ", files.Paths)}.");
    }

    /// <summary>At the top of a file, this makes an editor complete it.</summary>
    private static byte[] SchemaLine(string kind) =>
        Encoding.UTF8.GetBytes($"# yaml-language-server: $schema=./{SchemaCatalog.FileName(kind)}\n");
}
