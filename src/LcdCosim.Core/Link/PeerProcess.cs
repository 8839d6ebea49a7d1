using System.ComponentModel;
using System.Diagnostics;
using LcdCosim.Input;

namespace LcdCosim.Link;

/// <summary>The user's command, with all that it starts.</summary>
internal sealed class PeerProcess : IDisposable
{
    /// <summary>In an argument, stands for the folder of the pipes.</summary>
    private const string FolderMark = "{link}";

    private const UnixFileMode Executable = UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;

    private readonly Process process;
    private readonly PeerOutput output;
    private IReadOnlyList<string>? lastLines;

    public PeerProcess(IReadOnlyList<string> command, string folder, TextWriter echo)
    {
        var program = Find(command[0]) ?? throw CannotStart(command[0], "no such program is there, or it is not executable");
        var arguments = command.Skip(1).Select(argument => argument.Replace(FolderMark, folder, StringComparison.Ordinal));

        // In a process group of its own, even its orphans can be ended, and Ctrl-C does not drop a simulator into its prompt.
        var start = Find("setsid") is { } setsid ? new ProcessStartInfo(setsid, [program, .. arguments]) : new(program, arguments);
        start.RedirectStandardInput = true;
        start.RedirectStandardOutput = true;
        start.RedirectStandardError = true;
        start.Environment[Protocol.FolderVariable] = folder;
        try
        {
            process = Process.Start(start)!;
        }
        catch (Win32Exception fault)
        {
            throw CannotStart(command[0], fault.Message.TrimEnd('.'));
        }

        process.StandardInput.Close();
        output = new PeerOutput(echo);
        output.Follow(process.StandardOutput);
        output.Follow(process.StandardError);
    }

    public int Id => process.Id;

    public int? ExitCode => process.HasExited ? process.ExitCode : null;

    /// <summary>Ends whatever is left of it, and gives the last lines that it printed.</summary>
    public IReadOnlyList<string> Stop()
    {
        if (lastLines is null)
        {
            // The tree holds children that have left the group, and the group holds orphans that have left the tree.
            process.Kill(entireProcessTree: true);
            Posix.KillGroup(process.Id);
            process.WaitForExit();
            lastLines = output.LastLines();
        }

        return lastLines;
    }

    public void Dispose()
    {
        Stop();
        process.Dispose();
    }

    private static InputException CannotStart(string program, string why) =>
        Place.Nowhere.Error($"'{program}' cannot be started: {why}.", "Check the PATH. For a program in this folder, write ./NAME.");

    private static string? Find(string program)
    {
        var searchPath = Environment.GetEnvironmentVariable("PATH")?.Split(Path.PathSeparator) ?? [];
        var candidates = program.Contains('/') ? [program] : searchPath.Select(folder => Path.Combine(folder, program));
        return candidates.Where(IsExecutable).Select(Path.GetFullPath).FirstOrDefault();
    }

    private static bool IsExecutable(string path) =>
        !OperatingSystem.IsWindows() && File.Exists(path) && (File.GetUnixFileMode(path) & Executable) != 0;
}
