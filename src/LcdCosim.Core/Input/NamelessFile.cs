namespace LcdCosim.Input;

/// <summary>A temporary file that only its owner can read, and of which even a killed run leaves nothing.</summary>
internal static class NamelessFile
{
    /// <summary>In the system's temporary folder. <paramref name="purpose"/> is what needs it, as the subject of a sentence.</summary>
    public static FileStream CreateTemporary(string purpose)
    {
        var folder = Path.GetFullPath(Path.GetTempPath());
        try
        {
            return Create(folder);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            var why = Directory.Exists(folder) ? "cannot be written" : "does not exist";
            throw Place.Nowhere.Error(
                $"{purpose} needs a temporary file, but the folder '{folder}' {why}.",
                $"Set {(OperatingSystem.IsWindows() ? "TMP" : "TMPDIR")} to a folder that you can write in.");
        }
    }

    public static FileStream Create(string folder)
    {
        var path = Path.Combine(folder, $"lcdcosim-{Path.GetRandomFileName()}.tmp");
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.ReadWrite, BufferSize = 0 };
        if (OperatingSystem.IsWindows())
        {
            options.Options = FileOptions.DeleteOnClose;
            return new FileStream(path, options);
        }

        // On Unix an open file outlives its name, and goes when it is closed.
        options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        var file = new FileStream(path, options);
        File.Delete(path);
        return file;
    }
}
