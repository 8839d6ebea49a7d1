using System.Globalization;
using System.Runtime.InteropServices;

namespace LcdCosim.Link;

/// <summary>
/// Looks at a silent peer through Linux's /proc. From outside, <c>for (;;);</c>, a long computation and a wait for a flag that never
/// comes all look the same, and only the first is a normal end. So the process is stopped for a moment, to see which code it is in.
/// </summary>
internal static class ProcessInspector
{
    /// <summary>HUP, INT, QUIT, ILL, TRAP, ABRT, BUS, FPE, SEGV, PIPE and TERM. Any other may stand for an interrupt.</summary>
    private const ulong SignalsThatEnd = 0b101_0100_1111_1111;

    private static readonly TimeSpan TimeToStop = TimeSpan.FromSeconds(1);

    /// <summary>Whether a process of the command has the pipe open and can never do anything again. False if unknown.</summary>
    public static bool FindsEmptyLoop(int leader, string pipeFolderName)
    {
        if (!OperatingSystem.IsLinux() || !Directory.Exists("/proc"))
        {
            return false;
        }

        return Directory.EnumerateDirectories("/proc")
            .Any(folder => int.TryParse(Path.GetFileName(folder), out var id) && IsInEmptyLoop(id, leader, pipeFolderName));
    }

    private static bool IsInEmptyLoop(int id, int leader, string pipeFolderName)
    {
        try
        {
            var stat = Stat.Of(id);
            var isOurs = id == leader || stat.Session == leader;
            return isOurs && stat.State == 'R' && HasPipeOpen(id, pipeFolderName) && NothingInterrupts(id) && LookAtCode(id);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or FormatException)
        {
            // The process has ended meanwhile, or this system does not let it be read. The time-out still applies.
            return false;
        }
    }

    private static bool HasPipeOpen(int id, string pipeFolderName) => new DirectoryInfo($"/proc/{id}/fd").EnumerateFileSystemInfos()
        .Any(file => file.LinkTarget?.EndsWith($"/{pipeFolderName}/{Protocol.PipeToBench}", StringComparison.Ordinal) == true);

    /// <summary>Another thread, a timer's handler or a debugger could go on with the work.</summary>
    private static bool NothingInterrupts(int id)
    {
        var status = File.ReadAllLines($"/proc/{id}/status");
        string Value(string key) => Array.Find(status, line => line.StartsWith(key, StringComparison.Ordinal))?[key.Length..].Trim() ?? "";

        var caught = ulong.Parse(Value("SigCgt:"), NumberStyles.HexNumber, CultureInfo.InvariantCulture);
        return Value("Threads:") == "1" && Value("TracerPid:") == "0" && (caught & ~SignalsThatEnd) == 0;
    }

    private static bool LookAtCode(int id)
    {
        Posix.Suspend(id);
        try
        {
            // Of a process that is stopped outside a system call, this file has -1, the stack pointer and the program counter.
            // Until the process has stopped, it has only the word "running".
            var registers = Array.Empty<string>();
            SpinWait.SpinUntil(HasStopped, TimeToStop);
            if (registers is not ["-1", _, ['0', 'x', .. var digits]])
            {
                return false;
            }

            using var memory = File.OpenHandle($"/proc/{id}/mem");
            var counter = long.Parse(digits, NumberStyles.HexNumber, CultureInfo.InvariantCulture);
            return EmptyLoop.IsAt(counter, RuntimeInformation.OSArchitecture, address =>
            {
                var code = new byte[EmptyLoop.BytesNeeded];
                return address < 0 ? [] : code[..RandomAccess.Read(memory, code, address)];
            });

            bool HasStopped()
            {
                registers = File.ReadAllText($"/proc/{id}/syscall").Split(' ');
                return registers.Length > 1;
            }
        }
        finally
        {
            Posix.Resume(id);
        }
    }

    private sealed record Stat(char State, int Session)
    {
        /// <summary>After the name, which may hold any character, come the state, the parent, the group and the session.</summary>
        public static Stat Of(int id)
        {
            var text = File.ReadAllText($"/proc/{id}/stat");
            var fields = text[(text.LastIndexOf(')') + 1)..].Split(' ', StringSplitOptions.RemoveEmptyEntries);
            if (fields is not [[var state], _, _, var session, ..])
            {
                throw new FormatException();
            }

            return new Stat(state, int.Parse(session, CultureInfo.InvariantCulture));
        }
    }
}
