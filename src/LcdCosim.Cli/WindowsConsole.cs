using System.Runtime.InteropServices;
using System.Text;

namespace LcdCosim.Cli;

/// <summary>A Windows console shows neither UTF-8 nor colour until it is asked to. It outlives the command, so it is set back.</summary>
internal static class WindowsConsole
{
    private const int StandardOutput = -11;

    /// <summary>ENABLE_VIRTUAL_TERMINAL_PROCESSING.</summary>
    private const uint ObeysEscapes = 4;

    public static void UseUtf8()
    {
        var before = Console.OutputEncoding;
        SetEncoding(Encoding.UTF8);
        AppDomain.CurrentDomain.ProcessExit += (_, _) => SetEncoding(before);
    }

    /// <summary>False for a legacy console, which would print the escape sequences as they are.</summary>
    public static bool TryEnableColour()
    {
        var console = GetStdHandle(StandardOutput);
        if (GetConsoleMode(console, out var before) == 0 || SetConsoleMode(console, before | ObeysEscapes) == 0)
        {
            return false;
        }

        AppDomain.CurrentDomain.ProcessExit += (_, _) => _ = SetConsoleMode(console, before);
        return true;
    }

    private static void SetEncoding(Encoding encoding)
    {
        try
        {
            Console.OutputEncoding = encoding;
        }
        catch (IOException)
        {
            // A service, such as a CI agent, has no console to set.
        }
    }

    [DllImport("kernel32")]
    private static extern nint GetStdHandle(int which);

    [DllImport("kernel32")]
    private static extern int GetConsoleMode(nint console, out uint mode);

    [DllImport("kernel32")]
    private static extern int SetConsoleMode(nint console, uint mode);
}
