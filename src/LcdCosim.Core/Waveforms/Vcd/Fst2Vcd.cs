using System.ComponentModel;
using System.Diagnostics;
using LcdCosim.Input;

namespace LcdCosim.Waveforms.Vcd;

/// <summary>Turns an FST dump into a VCD with GTKWave's converter. The format has no specification but that program's source.</summary>
internal sealed class Fst2Vcd : IDisposable
{
    private const string CopyName = "dump.fst";

    // Some damage sends the converter into an endless loop.
    private static readonly TimeSpan LongestSilence = TimeSpan.FromMinutes(1);

    private readonly InputFile fst;
    private readonly Lock ending = new();
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("lcdcosim-fst-");
    private Process? process;

    private Fst2Vcd(InputFile fst)
    {
        this.fst = fst;

        // Ctrl-C ends the program without unwinding its stack.
        AppDomain.CurrentDomain.ProcessExit += CleanUp;
    }

    /// <summary>An FST starts with its header block of 329 bytes, or with the block that packs the whole file.</summary>
    public static bool IsFst(ReadOnlySpan<byte> head) => head is [0, 0, 0, 0, 0, 0, 0, 0x01, 0x49, ..] or [0xFE, 0, 0, 0, ..];

    /// <summary>Gives a temporary file with the name of the original.</summary>
    public static InputFile Convert(InputFile fst)
    {
        var program = FindProgram() ?? throw fst.Place.Error(
            "This is an FST dump. Reading it needs GTKWave's fst2vcd, which is not on the PATH.",
            "Install GTKWave (apt install gtkwave; on Windows, add its bin folder to the PATH), or let the simulator write a VCD.");
        try
        {
            using var converter = new Fst2Vcd(fst);
            return fst.Converted("as fst2vcd converts it", vcd => converter.Run(program, vcd));
        }
        catch (Win32Exception fault)
        {
            var cause = new Win32Exception(fault.NativeErrorCode).Message.TrimEnd('.');
            throw fst.Place.Error($"This is an FST dump, and {program} cannot be started: {cause}.", "Install GTKWave again.");
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            // .NET throws ArgumentOutOfRangeException for a file that outgrows its quota.
            throw fst.Place.Error(
                $"An FST dump is converted in temporary files, and they cannot be written in {Path.GetTempPath()}.",
                "Make room there, or set TMPDIR (TMP on Windows) to another folder.");
        }
    }

    public void Dispose()
    {
        AppDomain.CurrentDomain.ProcessExit -= CleanUp;
        CleanUp(null, EventArgs.Empty);
        process?.Dispose();
    }

    private static string? FindProgram()
    {
        var name = OperatingSystem.IsWindows() ? "fst2vcd.exe" : "fst2vcd";
        var folders = Environment.GetEnvironmentVariable("PATH")?.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries) ?? [];
        return folders.Select(entry => Path.Combine(entry.Trim('"'), name)).Where(File.Exists).Select(Path.GetFullPath).FirstOrDefault();
    }

    /// <summary>
    /// The converter cannot read a pipe, takes a name that starts with a dash for an option, and makes scratch files beside its input.
    /// So it works on a copy with a plain name, in a folder of its own.
    /// </summary>
    private void Run(string program, Stream vcd)
    {
        using (var original = fst.OpenStream())
        using (var copy = new FileStream(Path.Combine(folder.FullName, CopyName), FileMode.CreateNew, FileAccess.Write, FileShare.Delete))
        {
            original.CopyTo(copy);
        }

        var start = new ProcessStartInfo(program, [CopyName])
        {
            WorkingDirectory = folder.FullName,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        var converter = Process.Start(start)!;
        process = converter;
        converter.StandardInput.Close();
        var complaint = converter.StandardError.ReadToEndAsync();
        CopyOutput(converter.StandardOutput.BaseStream, vcd);
        converter.WaitForExit();
        if (converter.ExitCode != 0 || vcd.Length == 0)
        {
            var words = complaint.Result.Replace(CopyName, Path.GetFileName(fst.Name), StringComparison.Ordinal).Trim().Split('\n')[^1];
            throw Failed($"it ended with exit code {converter.ExitCode}" + (words.Length > 0 ? $", and said \"{words}\"" : ""));
        }
    }

    private void CopyOutput(Stream output, Stream vcd)
    {
        var block = new byte[64 * 1024];
        while (true)
        {
            var reading = output.ReadAsync(block, 0, block.Length);
            if (!reading.Wait(LongestSilence))
            {
                throw Failed($"it wrote nothing for {LongestSilence.TotalSeconds} s");
            }

            if (reading.Result == 0)
            {
                return;
            }

            vcd.Write(block, 0, reading.Result);
            if (vcd.Position > ReadLimits.MaxUnpackedText)
            {
                var limit = InputFile.Size(ReadLimits.MaxUnpackedText);
                throw fst.Place.Error($"The dump unpacks to over the limit of {limit}.", "Dump only the display's pins.");
            }
        }
    }

    private InputException Failed(string how) => fst.Place.Error(
        $"fst2vcd cannot convert this FST dump: {how}.",
        "The dump may be damaged, or unfinished. Let the simulation end and close it, or let the simulator write a VCD.");

    private void CleanUp(object? sender, EventArgs reason)
    {
        lock (ending)
        {
            process?.Kill(entireProcessTree: true);
            process?.WaitForExit();
            if (Directory.Exists(folder.FullName))
            {
                folder.Delete(recursive: true);
            }
        }
    }
}
