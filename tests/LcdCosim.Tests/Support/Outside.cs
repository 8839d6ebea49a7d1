using System.Diagnostics;

namespace LcdCosim.Tests.Support;

/// <summary>Files and tools from outside the test project. A test that needs one must be skippable.</summary>
internal static class Outside
{
    private static readonly TimeSpan Timeout = TimeSpan.FromMinutes(5);

    public static string Repository { get; } = FindRepository();

    /// <summary>The files that stand for what users have stored.</summary>
    public static string Compatibility => Path.Combine(Repository, "tests", "LcdCosim.Tests", "Compatibility");

    public static string Example(string name) => Path.Combine(Repository, "examples", name);

    /// <summary>A small input that stands for a kind of fault.</summary>
    public static string Case(string name, string folder = "inputs") =>
        Path.Combine(Repository, "tests", "LcdCosim.Tests", "Cases", folder, name);

    public static string ChipFile(string name) => Example($"chips/{name}.yaml");

    /// <summary>A file or folder of the reference material that lies beside the checkout.</summary>
    public static string Shared(string path)
    {
        var full = Path.GetFullPath(Path.Combine(Repository, "..", "shared", path));
        Require(Path.Exists(full), $"needs ../shared/{path}");
        return full;
    }

    /// <summary>Runs a tool from the PATH, and gives its standard output. Any exit code but 0 fails the test.</summary>
    public static string Run(string tool, params string[] arguments)
    {
        RequireTools(tool);
        var start = new ProcessStartInfo(tool, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        using var process = Process.Start(start);
        var output = process.StandardOutput.ReadToEndAsync();
        var errors = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(Timeout))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail($"{tool} did not end.");
        }

        Assert.True(process.ExitCode == 0, $"{tool} exited with {process.ExitCode}: {errors.Result}{output.Result}");
        return output.Result;
    }

    public static void RequireTools(params string[] tools) => Array.ForEach(tools, tool => PathOfTool(tool));

    public static string PathOfTool(string tool)
    {
        var folders = Environment.GetEnvironmentVariable("PATH")?.Split(Path.PathSeparator) ?? [];
        var path = folders.Select(folder => Path.Combine(folder, tool)).FirstOrDefault(File.Exists);
        Require(path is not null, $"needs {tool} on the PATH");
        return path;
    }

    public static void RequireNodePackage(string name) =>
        Require(Directory.Exists(Path.Combine(Repository, "node_modules", name)), $"needs {name}: run 'npm ci'");

    private static void Require(bool present, string reason)
    {
        Assert.False(!present && Environment.GetEnvironmentVariable("LCDCOSIM_NO_SKIPS") == "1", $"This test {reason}.");
        Skip.IfNot(present, reason);
    }

    private static string FindRepository()
    {
        var folder = AppContext.BaseDirectory;
        while (!File.Exists(Path.Combine(folder, "LcdCosim.sln")))
        {
            folder = Path.GetDirectoryName(folder);
        }

        return folder;
    }
}
