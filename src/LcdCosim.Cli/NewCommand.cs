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
            if (parsed.GetValue(example) is { } name)
            {
                var written = Write(name, parsed.GetValue(folder) ?? "");
                terminal.Print(page => page.Line($"Wrote {string.Join(", ", written)}."));
            }
            else
            {
                terminal.Print(List);
            }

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

    /// <summary>The first sentence of the comment at the top, or two where the first says only that the bench fails.</summary>
    private static string Summary(string example)
    {
        var comment = Text(example).Split('\n').TakeWhile(line => line.StartsWith('#')).Select(line => line.TrimStart('#', ' '));
        var sentences = string.Join(' ', comment).Split(". ");
        return string.Join(". ", sentences.Take(sentences[0] == "This bench fails" ? 2 : 1)).TrimEnd('.') + ".";
    }

    /// <summary>Gives the paths that it wrote. If any file is in the way, it writes none.</summary>
    private static List<string> Write(string typed, string folder)
    {
        var stem = typed.EndsWith(Extension, StringComparison.OrdinalIgnoreCase) ? typed[..^Extension.Length] : typed;
        var example = new Scalar(Place.Nowhere, stem).Choice(Examples);
        var yaml = example + Extension;

        // An image that another example has put there already is not in the way.
        var missing = FilesNamedIn(example).Where(file => !IsInPlace(file, folder)).ToList();
        if (missing.Prepend(yaml).Select(file => Path.Combine(folder, file)).FirstOrDefault(Path.Exists) is { } taken)
        {
            throw new Place(taken).Error("This exists already, so nothing was written.", "Move it, or choose another folder with --out.");
        }

        using var files = new OutputFiles([], Stream.Null);
        var kind = KindOf(example);
        Create(yaml).Write([.. SchemaLine(kind), .. Read(yaml)]);
        foreach (var file in missing)
        {
            Create(file).Write(Read(file));
        }

        var schema = SchemaCatalog.FileName(kind);
        if (!Path.Exists(Path.Combine(folder, schema)))
        {
            SchemaCatalog.Write(kind, Create(schema));
        }

        files.Commit();
        return [.. files.Paths];

        Stream Create(string file) => files.Create(Path.Combine(folder, file), OutputFiles.AnotherFolder);
    }

    private static string KindOf(string example)
    {
        if (Text(example).Contains("\nports:", StringComparison.Ordinal))
        {
            return "module";
        }

        return Text(example).Contains("\nbus:", StringComparison.Ordinal) ? "chip" : "bench";
    }

    /// <summary>The images and other files that an example needs.</summary>
    private static IEnumerable<string> FilesNamedIn(string example)
    {
        var words = Text(example).Split([' ', '\n', ',', '{', '}', '[', ']']);
        return Files.Where(file => !file.EndsWith(Extension, StringComparison.Ordinal) && words.Contains(file));
    }

    private static bool IsInPlace(string file, string folder)
    {
        var path = Path.Combine(folder, file);
        return File.Exists(path) && File.ReadAllBytes(path).SequenceEqual(Read(file));
    }

    /// <summary>At the top of a file, this makes an editor complete it.</summary>
    private static byte[] SchemaLine(string kind) =>
        Encoding.UTF8.GetBytes($"# yaml-language-server: $schema=./{SchemaCatalog.FileName(kind)}\n");
}
