namespace LcdCosim.Plots.Html;

/// <summary>A script that <c>Scripts.targets</c> has embedded. It holds nothing of any run: it reads all that from the markup.</summary>
/// <param name="Text">The JavaScript.</param>
/// <param name="Hash">Its SHA-256 in base 64, by which the page's policy allows it.</param>
internal sealed record PageScript(string Text, string Hash)
{
    public static PageScript Load(string name) => new(Read(name), Read($"{name}.sha256").Trim());

    private static string Read(string name)
    {
        var stream = typeof(PageScript).Assembly.GetManifestResourceStream(name);
        using var reader = new StreamReader(stream ?? throw new InvalidOperationException($"The build did not embed {name}."));
        return reader.ReadToEnd();
    }
}
