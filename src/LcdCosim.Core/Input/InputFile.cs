using Microsoft.Win32.SafeHandles;

namespace LcdCosim.Input;

/// <summary>A file that can be read any number of times. Standard input and pipes are first copied to a temporary file.</summary>
internal sealed class InputFile : IDisposable
{
    public const string StandardInput = "-";

    private readonly FileStream content;

    private InputFile(string name, FileStream content)
    {
        Name = name;
        Place = new(name == StandardInput ? "standard input" : name);
        Length = content.Length;
        this.content = content;
    }

    /// <summary>The path as the user gave it.</summary>
    public string Name { get; }

    public long Length { get; }

    public Place Place { get; private init; }

    /// <summary>Opens a file, or standard input for "-". A fault is reported at the place that named the file.</summary>
    public static InputFile Open(string path, Place namedAt, long maxBytes)
    {
        if (Directory.Exists(path))
        {
            throw namedAt.Error($"'{path}' is a folder.", "Name a file in it.");
        }

        try
        {
            var content = OpenSeekable(path, maxBytes);
            if (content.Length > maxBytes)
            {
                content.Dispose();
                throw namedAt.Error($"'{path}' is larger than the limit of {Size(maxBytes)}.", "Check that it is the file you meant.");
            }

            return new InputFile(path, content);
        }
        catch (Exception fault) when (fault is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw namedAt.Error($"There is no file '{path}'.", "Check its name and its folder.");
        }
        catch (UnauthorizedAccessException)
        {
            throw namedAt.Error($"You are not allowed to read '{path}'.", "Check its permissions.");
        }
        catch (IOException fault)
        {
            throw namedAt.Error($"'{path}' cannot be read: {fault.Message.TrimEnd('.')}.", "Check the file and its disk.");
        }
    }

    public static byte[] ReadAll(string path, Place namedAt, long maxBytes)
    {
        using var file = Open(path, namedAt, maxBytes);
        using var stream = file.OpenStream();
        var bytes = new byte[file.Length];
        var count = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        return bytes[..count];
    }

    /// <summary>A limit on size, in the unit that it was set in.</summary>
    public static string Size(long bytes) => bytes >= 1 << 30 ? $"{bytes >> 30} GB" : $"{bytes >> 20} MB";

    /// <summary>A stream from the start, with a position of its own.</summary>
    public Stream OpenStream()
    {
        var borrowed = new SafeFileHandle(content.SafeFileHandle.DangerousGetHandle(), ownsHandle: false);
        return new FileStream(borrowed, FileAccess.Read, bufferSize: 0) { Position = 0 };
    }

    /// <summary>A temporary file that stands for this one in another form. Its errors say so, as its lines are not this file's.</summary>
    public InputFile Converted(string how, Action<Stream> write)
    {
        var converted = NamelessFile.CreateTemporary("Converting a dump");
        try
        {
            write(converted);
            return new InputFile(Name, converted) { Place = new($"{Place} ({how})") };
        }
        catch
        {
            converted.Dispose();
            throw;
        }
    }

    public void Dispose() => content.Dispose();

    private static FileStream OpenSeekable(string path, long maxBytes)
    {
        if (path == StandardInput)
        {
            return Spool(Console.OpenStandardInput(), maxBytes);
        }

        var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        return file.CanSeek ? file : Spool(file, maxBytes);
    }

    /// <summary>Copies a pipe, stopping once it is over the limit.</summary>
    private static FileStream Spool(Stream pipe, long maxBytes)
    {
        using (pipe)
        {
            var copy = NamelessFile.CreateTemporary("Reading a pipe");
            try
            {
                var block = new byte[64 * 1024];
                while (copy.Position <= maxBytes)
                {
                    var count = pipe.Read(block);
                    if (count == 0)
                    {
                        break;
                    }

                    copy.Write(block, 0, count);
                }

                return copy;
            }
            catch (IOException)
            {
                copy.Dispose();
                throw;
            }
        }
    }
}
