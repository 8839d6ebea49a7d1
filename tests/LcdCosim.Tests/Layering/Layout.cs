using System.Text.RegularExpressions;

namespace LcdCosim.Tests.Layering;

/// <summary>Tells which folder of a project each of its types is in, as a path such as "Buses/I2c".</summary>
internal sealed class Layout
{
    private readonly string rootNamespace;
    private readonly ILookup<string, string> foldersOfRootTypes;

    public Layout(string project, string rootNamespace)
    {
        this.rootNamespace = rootNamespace;
        var root = Path.Combine(Outside.Repository, "src", project);
        Files =
        [
            .. Directory.GetFiles(root, "*.cs", SearchOption.AllDirectories)
                .Select(path => new SourceFile(Path.GetRelativePath(root, path).Replace('\\', '/'), File.ReadAllText(path)))
                .Where(file => TopOf(file.Folder) is not ("bin" or "obj")),
        ];
        foldersOfRootTypes = Files.Where(file => file.Namespace == rootNamespace)
            .SelectMany(file => file.Types, (file, type) => (Type: type, file.Folder))
            .ToLookup(declared => declared.Type, declared => declared.Folder);
    }

    public IReadOnlyList<SourceFile> Files { get; }

    public static string TopOf(string folder) => folder.Split('/')[0];

    /// <summary>Null for what is not the project's. The root namespace is spread over folders, so its types go by their files.</summary>
    public string FolderOf(TypeName type)
    {
        if (type.Namespace.StartsWith($"{rootNamespace}.", StringComparison.Ordinal))
        {
            return type.Namespace[(rootNamespace.Length + 1)..].Replace('.', '/');
        }

        if (type.Namespace != rootNamespace || type.Name == "")
        {
            return null;
        }

        // The compiled name of a generic type ends in `1 or the like.
        var folders = foldersOfRootTypes[type.Name.Split('`')[0]].Distinct().ToList();
        Assert.True(folders.Count == 1, $"{type} is declared in {folders.Count} folders.");
        return folders[0];
    }

    internal sealed record SourceFile(string Path, string Text)
    {
        private const string Declaration = @"^(?:[a-z]+ )*(?:class|struct|record|enum|interface|delegate \S+) ([A-Z]\w*)";

        public string Folder => string.Join('/', Path.Split('/')[..^1]);

        public string Namespace => Regex.Match(Text, @"^namespace ([\w.]+);", RegexOptions.Multiline).Groups[1].Value;

        public IEnumerable<string> Types =>
            Regex.Matches(Text, Declaration, RegexOptions.Multiline).Select(match => match.Groups[1].Value);
    }
}
