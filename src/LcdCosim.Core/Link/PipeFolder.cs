using System.Text;
using LcdCosim.Input;

namespace LcdCosim.Link;

/// <summary>Makes the private folder that holds the two pipes.</summary>
internal static class PipeFolder
{
    private const string Fallback = "/tmp";

    /// <summary>The Verilog module has room for a path of 240 characters, of which the folder's name and the pipe's take 57.</summary>
    private const int LongestParent = 180;

    /// <summary>The pipes store nothing, so any folder will do where TMPDIR does not.</summary>
    public static DirectoryInfo Create()
    {
        // The peer may change its working folder, so the path must be absolute.
        var preferred = Path.GetFullPath(Path.GetTempPath());

        // Icarus opens no file with a character beyond ASCII in its path.
        var suitsEveryPeer = preferred.Length <= LongestParent && Ascii.IsValid(preferred);
        string[] parents = suitsEveryPeer ? [preferred, Fallback] : [Fallback, preferred];
        foreach (var parent in parents)
        {
            if (TryCreateIn(parent) is { } folder)
            {
                return folder;
            }
        }

        throw Place.Nowhere.Error(
            $"The link's pipes can be made neither in {preferred} nor in {Fallback}.",
            "Set TMPDIR to a folder that you can write in.");
    }

    private static DirectoryInfo? TryCreateIn(string parent)
    {
        if (OperatingSystem.IsWindows() || !Directory.Exists(parent))
        {
            return null;
        }

        DirectoryInfo? folder = null;
        try
        {
            var path = Path.Combine(parent, $"lcdcosim-link-{Guid.NewGuid():N}");
            folder = Directory.CreateDirectory(path, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
            Posix.MakePipe(Path.Combine(path, Protocol.PipeToBench));
            Posix.MakePipe(Path.Combine(path, Protocol.PipeFromBench));
            return folder;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // It is read-only, or on a file system without pipes, as a Windows drive under WSL is.
            folder?.Delete(recursive: true);
            return null;
        }
    }
}
