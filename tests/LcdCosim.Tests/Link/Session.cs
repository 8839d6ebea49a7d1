namespace LcdCosim.Tests.Link;

/// <summary>A bench in a scratch folder, with shell scripts as peers. The default is a bare LH155BA with no clock.</summary>
internal sealed class Session : IDisposable
{
    public const string Ports = "CSB RS WRB RDB D:8 RESB";

    /// <summary>A reset, then the command CDh with 150 ns of data setup.</summary>
    public static readonly string[] OneWrite =
    [
        "0 1111zzzzzzzz0", "15000000 1111zzzzzzzz1",
        "20000000 0111zzzzzzzz1", "20050000 0101110011011", "20200000 0111110011011", "20280000 1111zzzzzzzz1",
    ];

    public Session(string? bench = null) =>
        Bench = Scratch.Write("bench.yaml", bench ?? File.ReadAllText(Path.Combine(Transcripts, "bench.yaml")));

    public static string Transcripts => Path.Combine(Outside.Compatibility, "link-1");

    public Scratch Scratch { get; } = new();

    public string Bench { get; }

    /// <summary>Whether a process is gone, or only waits to be reaped.</summary>
    public static bool HasEnded(string id)
    {
        try
        {
            return File.ReadAllText($"/proc/{id}/stat").Contains(") Z ");
        }
        catch (IOException)
        {
            return true;
        }
    }

    public string Export(string language, string file)
    {
        var printed = Tool.Run("export", language, Bench, "--output", Scratch[file]);
        Assert.True(printed.Exit == 0, printed.Error);
        return Scratch[file];
    }

    /// <summary>Gives the report and what the peer printed.</summary>
    public (Report Report, string Printed) Run(string[] command, params string[] options)
    {
        var printed = Tool.Run(["cosim", Bench, "--json", "-", "--no-vcd", "--no-plots", .. options, "--", .. command]);
        return (printed.AsReport(), printed.Error);
    }

    /// <summary>The script runs in the scratch folder, with the pipe to the bench on 3 and the one from it on 4.</summary>
    public string[] Shell(string script)
    {
        Outside.RequireTools("sh", "cat", "head", "sleep", "yes");
        return ["sh", "-c", $"cd '{Scratch.Folder}'; exec 3>\"$LCDCOSIM_LINK/to-bench\" 4<\"$LCDCOSIM_LINK/from-bench\"; {script}"];
    }

    public (Report Report, string[] Answers) Replay(IReadOnlyList<string> lines)
    {
        File.WriteAllLines(Scratch["sent"], lines);
        var answers = 1 + lines.Count(line => line.EndsWith('?') || line.Contains(" read "));
        var (report, printed) = Run(Shell($"cat sent >&3; head -n {answers} <&4"));
        return (report, printed.Split('\n', StringSplitOptions.RemoveEmptyEntries));
    }

    public void Dispose() => Scratch.Dispose();
}
