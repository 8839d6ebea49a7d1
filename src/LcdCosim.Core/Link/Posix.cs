using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace LcdCosim.Link;

/// <summary>The three system calls that .NET has no wrapper for.</summary>
internal static class Posix
{
    private const short Readable = 1;
    private const short Writable = 4;
    private const int KillSignal = 9;
    private const int LinuxContinueSignal = 18;
    private const int LinuxStopSignal = 19;

    public static void MakePipe(string path)
    {
        if (MakeFifo(Encoding.UTF8.GetBytes($"{path}\0"), (uint)(UnixFileMode.UserRead | UnixFileMode.UserWrite)) != 0)
        {
            throw new IOException($"The pipe {path} cannot be made: {Marshal.GetLastPInvokeErrorMessage()}");
        }
    }

    public static bool WaitUntilReady(SafeFileHandle file, FileAccess access, int milliseconds)
    {
        var request = new PollRequest((int)file.DangerousGetHandle(), access == FileAccess.Read ? Readable : Writable, Returned: 0);
        return Poll(ref request, 1, milliseconds) > 0;
    }

    /// <summary>It is no fault if there is no such group.</summary>
    public static void KillGroup(int leader) => _ = Kill(-leader, KillSignal) == 0;

    public static void Suspend(int process) => _ = Kill(process, LinuxStopSignal) == 0;

    public static void Resume(int process) => _ = Kill(process, LinuxContinueSignal) == 0;

    [DllImport("libc", EntryPoint = "mkfifo", SetLastError = true)]
    private static extern int MakeFifo(byte[] path, uint mode);

    [DllImport("libc", EntryPoint = "poll")]
    private static extern int Poll(ref PollRequest request, nuint count, int milliseconds);

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int Kill(int process, int signal);

    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct PollRequest(int File, short Wanted, short Returned);
}
