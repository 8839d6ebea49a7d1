using System.Buffers;
using LcdCosim.Input;

namespace LcdCosim.Reports;

/// <summary>What Windows alone asks of an output. On other systems nothing here refuses or matches a file.</summary>
internal static class WindowsFiles
{
    private const string DevicePrefix = @"\\.\";

    /// <summary>ERROR_SHARING_VIOLATION, as an HRESULT.</summary>
    private const int SharingViolation = unchecked((int)0x80070020);

    /// <summary>A virus scanner or an indexer holds a new file for a moment, so the first refusal is not the last word.</summary>
    private const int MaxTries = 20;

    private static readonly SearchValues<char> Forbidden = SearchValues.Create("<>:\"|?*");
    private static readonly TimeSpan BetweenTries = TimeSpan.FromMilliseconds(100);

    /// <summary>NUL, CON, COM1 or a named pipe. The full path of each starts with \\.\, as may that of a file on a drive.</summary>
    public static bool IsDevice(string path)
    {
        var full = Path.GetFullPath(path);
        return OperatingSystem.IsWindows() && full.StartsWith(DevicePrefix, StringComparison.Ordinal) && !full.Contains(@":\");
    }

    public static void RefuseForbiddenName(Output output)
    {
        if (!OperatingSystem.IsWindows())
        {
            return;
        }

        // A colon would not even fail: it names a hidden stream within another file.
        var belowRoot = output.Name.AsSpan(Path.GetPathRoot(output.Name.AsSpan()).Length);
        if (!IsDevice(output.Name) && belowRoot.IndexOfAny(Forbidden) is >= 0 and var index)
        {
            throw output.Error($"Windows does not allow {belowRoot[index]} in the name of a file or a folder.");
        }

        // Windows 10 takes nul.json for NUL, and the report would be lost without a word.
        if (IsDevice(output.Name) && Path.HasExtension(output.Name) && !output.Name.StartsWith(DevicePrefix, StringComparison.Ordinal))
        {
            throw new Place(output.Name).Error("Windows keeps this name for a device, whatever its extension.", "Choose another name.");
        }
    }

    /// <summary>Windows renames no file, and none over a file, that a program has open.</summary>
    public static void RefuseIfInUse(Output output, string path)
    {
        if (!OperatingSystem.IsWindows() || !File.Exists(path))
        {
            return;
        }

        for (var tries = 1; IsInUse(path); tries++)
        {
            if (tries == MaxTries)
            {
                throw new Place(output.Name).Error("Another program has this file open.", "Close it there, and run again.");
            }

            Thread.Sleep(BetweenTries);
        }
    }

    private static bool IsInUse(string path)
    {
        try
        {
            File.OpenHandle(path, FileMode.Open, FileAccess.Write, FileShare.None).Dispose();
            return false;
        }
        catch (IOException fault) when (fault.HResult == SharingViolation)
        {
            return true;
        }
    }
}
