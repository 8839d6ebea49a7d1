using System.Text;
using LcdCosim.Input;

namespace LcdCosim.Reports;

/// <summary>
/// The files that one command writes. Each is written under a temporary name, and all are renamed together at the end, so that a run that
/// fails leaves the earlier ones whole. None may replace an input, or another of them.
/// </summary>
/// <param name="inputs">The files that the command reads.</param>
/// <param name="standardOutput">What "-" stands for.</param>
internal sealed class OutputFiles(IEnumerable<string> inputs, Stream standardOutput) : IDisposable
{
    public const string StandardOutput = "-";

    /// <summary>The remedy for a file whose whole path the user gave.</summary>
    public const string AnotherFile = "Choose another file.";

    /// <summary>The remedy for a file that a command names itself.</summary>
    public const string AnotherFolder = "Choose another folder with --out.";

    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    private readonly List<OpenFile> files = [];
    private readonly List<FileStream> drafts = [];
    private readonly List<StreamWriter> writers = [];

    public IEnumerable<string> Paths => files.Select(file => file.Output.Name);

    public static StreamWriter TextOn(Stream stream) => new(stream, Utf8, bufferSize: 1 << 16, leaveOpen: true);

    public Stream Create(string path, string remedy = AnotherFile)
    {
        if (path == StandardOutput)
        {
            return standardOutput;
        }

        var output = new Output(path, remedy);
        try
        {
            var file = Open(output);
            files.Add(file);
            return new OutputStream(file.Stream, output);
        }
        catch (Exception fault) when (Output.IsRefusal(fault))
        {
            throw output.Refusal(fault);
        }
    }

    public TextWriter CreateText(string path, string remedy = AnotherFile)
    {
        writers.Add(TextOn(Create(path, remedy)));
        return writers[^1];
    }

    /// <summary>A nameless file beside an output that has been created, for what must be read again before that can be written.</summary>
    public Draft CreateDraft(string path, string remedy)
    {
        var output = new Output(path, remedy);
        try
        {
            drafts.Add(NamelessFile.Create(Path.GetDirectoryName(Path.GetFullPath(path))!));
            return new Draft(new OutputStream(drafts[^1], output), drafts[^1]);
        }
        catch (Exception fault) when (Output.IsRefusal(fault))
        {
            throw output.Refusal(fault);
        }
    }

    public void Commit()
    {
        writers.ForEach(writer => writer.Flush());
        files.ForEach(file => file.Stream.Dispose());

        // All are looked at before any is moved, so that a refusal does not leave old and new files mixed.
        ForEachTemporary(file => WindowsFiles.RefuseIfInUse(file.Output, file.Target));
        ForEachTemporary(file => WindowsFiles.RefuseIfInUse(file.Output, file.Temporary!));
        ForEachTemporary(file => File.Move(file.Temporary!, file.Target, overwrite: true));
    }

    /// <summary>Removes what has not been put in place. Another thread may call this, just before the process ends.</summary>
    public void Abandon()
    {
        foreach (var temporary in files.ToArray().Select(file => file.Temporary).Where(File.Exists))
        {
            File.Delete(temporary!);
        }
    }

    public void Dispose()
    {
        drafts.ForEach(draft => draft.Dispose());
        files.ForEach(file => file.Stream.Dispose());
        Abandon();
    }

    /// <summary>The full path with every link followed, so that two names for one file compare equal.</summary>
    private static string Resolve(string path)
    {
        var full = Path.GetFullPath(path);

        // A root is no link, and Windows refuses the question.
        if (Path.GetDirectoryName(full) is not { } folder)
        {
            return full;
        }

        var within = Path.Combine(Resolve(folder), Path.GetFileName(full));
        var isLink = Path.Exists(within) && File.GetAttributes(within).HasFlag(FileAttributes.ReparsePoint);
        if (!isLink || File.ResolveLinkTarget(within, returnFinalTarget: true) is not { } target)
        {
            return within;
        }

        // Windows has followed the links among the target's folders too, and gives a mounted volume as its own target.
        return OperatingSystem.IsWindows() ? target.FullName : Resolve(target.FullName);
    }

    private static FileStream OpenInPlace(string path) => new(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);

    /// <summary>A device or a pipe is written in place: renaming a file over it would destroy it.</summary>
    private static FileStream? OpenIfNoOrdinaryFile(string path, string target)
    {
        var isDevice = Path.GetFullPath(path).StartsWith("/dev/", StringComparison.Ordinal)
            && !target.StartsWith("/dev/shm/", StringComparison.Ordinal);
        if (!isDevice && new FileInfo(target) is not { Exists: true, Length: 0 })
        {
            return null;
        }

        var stream = OpenInPlace(path);
        if (isDevice || !stream.CanSeek)
        {
            return stream;
        }

        stream.Dispose();
        return null;
    }

    private OpenFile Open(Output output)
    {
        WindowsFiles.RefuseForbiddenName(output);
        if (WindowsFiles.IsDevice(output.Name))
        {
            return new OpenFile(output, output.Name, Temporary: null, OpenInPlace(output.Name));
        }

        var target = Resolve(output.Name);
        RefuseClash(output, target);
        WindowsFiles.RefuseIfInUse(output, target);
        Directory.CreateDirectory(Path.GetDirectoryName(target) ?? ".");
        if (OpenIfNoOrdinaryFile(output.Name, target) is { } direct)
        {
            return new OpenFile(output, target, Temporary: null, direct);
        }

        var temporary = $"{target}.{Path.GetRandomFileName()}.tmp";
        var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.Delete, bufferSize: 0);
        return new OpenFile(output, target, temporary, stream);
    }

    private void RefuseClash(Output output, string target)
    {
        if (Directory.Exists(target))
        {
            throw output.Error("This is a folder.");
        }

        var comparer = OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;
        var read = inputs.Select(input => input == InputFile.StandardInput ? "/dev/stdin" : input).Where(File.Exists).Select(Resolve);
        if (read.Contains(target, comparer))
        {
            throw output.Error("This is an input, and would be overwritten.");
        }

        if (files.Exists(file => file.Temporary is not null && comparer.Equals(file.Target, target)))
        {
            throw output.Error("Two outputs have this name.");
        }
    }

    private void ForEachTemporary(Action<OpenFile> act)
    {
        foreach (var file in files.Where(file => file.Temporary is not null))
        {
            try
            {
                act(file);
            }
            catch (Exception fault) when (Output.IsRefusal(fault))
            {
                throw file.Output.Refusal(fault);
            }
        }
    }

    /// <summary>One that is written in place has no temporary name.</summary>
    private sealed record OpenFile(Output Output, string Target, string? Temporary, FileStream Stream);
}

/// <summary>Two streams on one file: the first to write it, and the second to read it back.</summary>
internal sealed record Draft(Stream Writing, Stream Reading);
