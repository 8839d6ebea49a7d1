using System.Buffers.Text;
using System.Runtime.CompilerServices;
using System.Text;
using LcdCosim.Kernel;

namespace LcdCosim.Waveforms.Writing;

/// <summary>A variable of a VCD that is being written.</summary>
internal sealed record VcdVariable(string Type, int Width, byte[] Code);

/// <summary>Writes a VCD in picoseconds, as a stream. It holds no date, so the same run gives the same bytes.</summary>
internal sealed class VcdWriter(Stream stream)
{
    private const int BufferLength = 1 << 16;
    private const int LongestRecord = 1024;
    private const int LongestText = LongestRecord / 16;

    private readonly byte[] buffer = new byte[BufferLength + LongestRecord];
    private readonly OrderedDictionary<string, OrderedDictionary<string, VcdVariable>> scopes = [];
    private readonly Dictionary<string, string> scopeNames = [];
    private int length;
    private int variables;
    private long writtenTime = -1;

    public static Duration Picosecond => new(1);

    /// <summary>
    /// A name as a VCD can hold it: in ASCII, with no blank, and with nothing that reads as a keyword, a path or a range.
    /// Any other character is given by its number, as _u00b5 for µ, so that names in another script can be told apart.
    /// </summary>
    public static string Safe(string name) => name.Length == 0 ? "_" : string.Concat(name.Select(Spelling));

    public VcdVariable NewWire(int width) => New("wire", width);

    public VcdVariable NewReal() => New("real", 64);

    public VcdVariable NewText() => New("string", 1);

    /// <summary>Lists a variable under a name, and gives its path as GTKWave knows it. One variable may have many names.</summary>
    public string Declare(string scope, string name, VcdVariable variable)
    {
        if (!scopeNames.TryGetValue(scope, out var scopeName))
        {
            // In GTKWave's save file, a line that starts with - is a comment, and one with + an alias.
            var spelling = Safe(scope is ['-' or '+', ..] ? $"_{scope}" : scope);
            scopeName = AddUniquely(scopes, spelling, []);
            scopeNames[scope] = scopeName;
        }

        return $"{scopeName}.{AddUniquely(scopes[scopeName], Safe(name), variable)}{Range(variable)}";
    }

    /// <summary>The declarations, to go before what this writer puts in its stream. That counts in picoseconds.</summary>
    public byte[] Header(IEnumerable<string> comments, Duration tick)
    {
        var unit = TimeUnit.Of(tick);
        var header = new StringBuilder("$version LcdCosim $end\n");
        foreach (var comment in comments)
        {
            header.Append("$comment ").Append(comment).Append(" $end\n");
        }

        header.Append("$timescale ").Append(tick.Picoseconds / unit.Picoseconds).Append(unit.Symbol).Append(" $end\n");
        foreach (var (scope, members) in scopes)
        {
            header.Append("$scope module ").Append(scope).Append(" $end\n");
            foreach (var (name, variable) in members)
            {
                var code = Encoding.ASCII.GetString(variable.Code);
                header.AppendJoin(' ', "$var", variable.Type, variable.Width, code, $"{name} {Range(variable)}".TrimEnd(), "$end\n");
            }

            header.Append("$upscope $end\n");
        }

        return Encoding.ASCII.GetBytes(header.Append("$enddefinitions $end\n").ToString());
    }

    public void Write(Instant at, VcdVariable variable, Logic value)
    {
        MoveTo(at);
        if (variable.Width == 1)
        {
            buffer[length++] = (byte)value.Digit(0);
        }
        else
        {
            buffer[length++] = (byte)'b';
            for (var bit = variable.Width - 1; bit >= 0; bit--)
            {
                buffer[length++] = (byte)value.Digit(bit);
            }

            buffer[length++] = (byte)' ';
        }

        End(variable);
    }

    /// <summary>Writes volts, to a tenth of a millivolt.</summary>
    public void Write(Instant at, VcdVariable variable, double value)
    {
        MoveTo(at);
        buffer[length++] = (byte)'r';

        // Adding zero turns -0 into 0.
        Utf8Formatter.TryFormat(Math.Round(value, 4) + 0.0, buffer.AsSpan(length), out var written);
        length += written;
        buffer[length++] = (byte)' ';
        End(variable);
    }

    /// <summary>Writes text as GTKWave reads it, with blanks and other special bytes in octal.</summary>
    public void Write(Instant at, VcdVariable variable, string text)
    {
        MoveTo(at);
        buffer[length++] = (byte)'s';
        Span<byte> bytes = stackalloc byte[3 * LongestText];
        var count = Encoding.UTF8.GetBytes(text.AsSpan(0, Math.Min(text.Length, LongestText)), bytes);
        foreach (var letter in bytes[..count])
        {
            if (letter is > 32 and < 127 and not (byte)'\\')
            {
                buffer[length++] = letter;
                continue;
            }

            buffer[length++] = (byte)'\\';
            buffer[length++] = (byte)('0' + (letter >> 6));
            buffer[length++] = (byte)('0' + ((letter >> 3) & 7));
            buffer[length++] = (byte)('0' + (letter & 7));
        }

        buffer[length++] = (byte)' ';
        End(variable);
    }

    /// <summary>Writes a keyword such as <c>$dumpoff</c> on a line of its own.</summary>
    public void WriteKeyword(Instant at, ReadOnlySpan<byte> keyword)
    {
        MoveTo(at);
        keyword.CopyTo(buffer.AsSpan(length));
        length += keyword.Length;
        EndLine();
    }

    public void Finish(Instant end)
    {
        MoveTo(end);
        Flush();
    }

    public void Flush()
    {
        stream.Write(buffer, 0, length);
        length = 0;
    }

    private static string Spelling(char letter)
    {
        if (!char.IsAscii(letter))
        {
            return FormattableString.Invariant($"_u{(int)letter:x4}");
        }

        return char.IsAsciiLetterOrDigit(letter) || "/+-".Contains(letter) ? letter.ToString() : "_";
    }

    private static string AddUniquely<T>(OrderedDictionary<string, T> members, string name, T member)
    {
        while (!members.TryAdd(name, member))
        {
            name += "_";
        }

        return name;
    }

    private static string Range(VcdVariable variable) => variable is { Type: "wire", Width: > 1 } ? $"[{variable.Width - 1}:0]" : "";

    private VcdVariable New(string type, int width)
    {
        // Letters only: a code that starts with # or $ misleads some readers.
        var code = new List<byte>();
        for (var rest = variables++; rest >= 0; rest = (rest / 26) - 1)
        {
            code.Add((byte)('A' + (rest % 26)));
        }

        return new VcdVariable(type, width, [.. code]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MoveTo(Instant at)
    {
        if (at.Picoseconds > writtenTime)
        {
            writtenTime = at.Picoseconds;
            buffer[length++] = (byte)'#';
            Utf8Formatter.TryFormat(writtenTime, buffer.AsSpan(length), out var written);
            length += written;
            buffer[length++] = (byte)'\n';
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void End(VcdVariable variable)
    {
        foreach (var letter in variable.Code)
        {
            buffer[length++] = letter;
        }

        EndLine();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void EndLine()
    {
        buffer[length++] = (byte)'\n';
        if (length >= BufferLength)
        {
            Flush();
        }
    }
}
