using System.Runtime.CompilerServices;
using LcdCosim.Findings;
using LcdCosim.Input;

namespace LcdCosim.Waveforms.Vcd;

/// <summary>
/// Parses the values of a dump. Each statement's method takes the text and the statement's start, and gives its end.
/// </summary>
internal abstract class VcdPass : TextPass
{
    protected const string ExportAgain = "Correct this line, or export the dump again.";

    // In place of an end: the rest of the statement is not in the window yet.
    private const int Incomplete = -1;

    // So many digits always fit a long.
    private const int MaxQuickDigits = 18;

    private readonly bool[] asked;
    private readonly VcdIdentifiers identifiers;
    private readonly VcdTimescale timescale;
    private readonly VcdTimes times;
    private readonly VcdComment comment = new();

    // By identifier: what was asked for, or nothing in the instant of a $dumpoff.
    private bool[] wanted;
    private bool[]? nothing;

    // A new time needs no more than its conversion.
    private bool timesAreQuick;

    // Where the statement in hand starts in the window.
    private int statement;

    private bool hasHadValue;
    private bool endsAtDumpLimit;
    private bool hadDumpOff;

    protected VcdPass(VcdFile file, bool[] wanted)
        : base(file.Source, TextUnit.Word, file.Header.BodyOffset, file.RemarkList)
    {
        asked = wanted;
        this.wanted = wanted;
        identifiers = file.Header.Identifiers;
        timescale = file.Timescale;
        times = new VcdTimes(timescale, Remarks, () => Here);
    }

    /// <summary>Whether the first instant that has values is over.</summary>
    public bool IsPastStart { get; private set; }

    public Duration Shift => times.Shift;

    protected override bool CutExplainsFault => !times.HasOverflowed;

    protected override bool IsInMidStatement => comment.IsOpen || !Window.Rest.IsEmpty;

    protected Place Here => Window.PlaceOf(statement);

    protected static bool[] Everything(VcdFile file) => [.. Enumerable.Repeat(true, file.Header.Identifiers.Count)];

    protected virtual void OnDigits(int id, Span<byte> digits)
    {
    }

    protected virtual void OnReal(int id, double value)
    {
    }

    protected virtual void OnText(int id, ReadOnlySpan<byte> text)
    {
    }

    protected virtual void OnStartOver()
    {
    }

    protected virtual void OnDumpOff()
    {
    }

    /// <summary>Passes on no values until time moves on, or dumping is switched on.</summary>
    protected void IgnoreRestOfInstant()
    {
        wanted = nothing ??= new bool[asked.Length];
        timesAreQuick = false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Parse()
    {
        var text = Window.Rest;
        var at = 0;
        while (at < text.Length)
        {
            var first = text[at];
            if (TextWindow.IsBlank(first))
            {
                at++;
                continue;
            }

            statement = at;
            var end = first switch
            {
                _ when comment.IsOpen => CommentWord(text, at),
                (byte)'#' => Time(text, at),
                _ when VcdDigits.IsDigit(first) => Scalar(text, at),
                (byte)'$' => Command(text, at),
                _ => Value(text, at),
            };
            if (end == Incomplete)
            {
                break;
            }

            at = end + 1;
        }

        Window.Skip(at);
    }

    protected override void Finish()
    {
        comment.RefuseIfEndless();
        if (endsAtDumpLimit)
        {
            var message = "The dump ends because it reached its limit of size. The rest of the simulation is not in it.";
            Remarks.Add(new(Severity.Warning, Codes.CutOff, message, "Raise or remove the $dumplimit."));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int WordEnd(ReadOnlySpan<byte> text, int at)
    {
        while (!TextWindow.IsBlank(text[at]))
        {
            at++;
        }

        return at;
    }

    /// <summary>The start of the next word, or the end of the window.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int WordStart(ReadOnlySpan<byte> text, int at)
    {
        while (at < text.Length && TextWindow.IsBlank(text[at]))
        {
            at++;
        }

        return at;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Time(ReadOnlySpan<byte> text, int at)
    {
        var ticks = 0L;
        var end = at + 1;
        while (char.IsAsciiDigit((char)text[end]))
        {
            ticks = (ticks * 10) + (text[end] - '0');
            end++;
        }

        var digits = end - at - 1;
        var isPlain = digits is > 0 and <= MaxQuickDigits && TextWindow.IsBlank(text[end]);
        if (isPlain && timesAreQuick && timescale.TryConvertQuickly(ticks, out var time) && time >= Now.Picoseconds)
        {
            Now = new Instant(time);
            return end;
        }

        end = WordEnd(text, end);
        var read = times.Read(text[at..end]) ?? throw IsNot(text[at..end], "a time");
        MoveTo(read);
        return end;
    }

    private void MoveTo(Instant time)
    {
        if (time < Now)
        {
            throw TimeFaults.Backwards(Here, Now - Shift, time - Shift);
        }

        if (hasHadValue && time > Now && !IsPastStart)
        {
            IsPastStart = true;
            OnStartOver();
        }

        if (time > Now)
        {
            wanted = asked;
        }

        Now = time;
        timesAreQuick = IsPastStart && Shift == Duration.Zero && wanted == asked;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Scalar(Span<byte> text, int at)
    {
        var code = WordStart(text, at + 1);
        if (code == text.Length)
        {
            return Incomplete;
        }

        var end = WordEnd(text, code + 1);
        var id = Identify(text[code..end]);
        if (wanted[id])
        {
            OnDigits(id, text.Slice(at, 1));
        }

        return end;
    }

    /// <summary>A letter and a value, then the identifier as a word of its own. A port has two strengths in between.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Value(Span<byte> text, int at)
    {
        // Setting bit 5 makes a letter lower case.
        var form = (char)(text[at] | 0x20);
        var value = text.Slice(at + 1, text[(at + 1)..].IndexOfAnyInRange((byte)0, (byte)' '));
        if (form is not ('b' or 'r' or 's' or 'p'))
        {
            throw IsNot(text.Slice(at, value.Length + 1), "a time, a value or a command");
        }

        var code = 0;
        var end = at + 1 + value.Length;
        for (var words = form == 'p' ? 3 : 1; words > 0; words--)
        {
            code = WordStart(text, end);
            if (code == text.Length)
            {
                return Incomplete;
            }

            end = WordEnd(text, code);
        }

        var id = Identify(text[code..end]);
        if (wanted[id])
        {
            Deliver(form, id, value);
        }

        return end;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Deliver(char form, int id, Span<byte> value)
    {
        if (form == 'p')
        {
            VcdDigits.RespellPortStates(value);
        }

        switch (form)
        {
            case 's':
                OnText(id, value);
                break;
            case 'r' when Reals.TryParse(value, out var real):
                OnReal(id, real);
                break;
            case 'b' or 'p' when VcdDigits.AreDigits(value):
                OnDigits(id, value.IsEmpty ? [(byte)'x'] : value);
                break;

            // PyMTL3 writes a vector as Python prints it.
            case 'b' when value is [(byte)'0', (byte)'b' or (byte)'B', _, ..] && VcdDigits.AreDigits(value[2..]):
                OnDigits(id, value[2..]);
                break;
            default:
                throw IsNot(value, form == 'r' ? "a real number" : "a value in binary");
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Identify(ReadOnlySpan<byte> code)
    {
        var id = identifiers.Find(code);
        if (id == VcdIdentifiers.Undeclared || Window.IsUnfinished)
        {
            CheckDoubtfulCode(id, code);
        }

        hasHadValue = true;
        endsAtDumpLimit = false;
        return id;
    }

    private void CheckDoubtfulCode(int id, ReadOnlySpan<byte> code)
    {
        if (id == VcdIdentifiers.Undeclared)
        {
            throw Here.Error($"No $var declares the identifier {Decoding.Quote(code)}.", ExportAgain);
        }

        if (identifiers.IsStartOfAnother(code.ToArray()))
        {
            var message = "The last line has no line end. If it is cut off, its value belongs to another signal.";
            Remarks.Add(new(Severity.Note, Codes.LastLine, message));
        }
    }

    private InputException IsNot(ReadOnlySpan<byte> word, string what) =>
        Here.Error($"{Decoding.Quote(word)} is not {what}.", ExportAgain);

    private int CommentWord(ReadOnlySpan<byte> text, int at)
    {
        var end = WordEnd(text, at);
        comment.Add(text[at..end], Window, at);
        endsAtDumpLimit |= !comment.IsOpen && comment.TellsOfDumpLimit;
        return end;
    }

    private int Command(ReadOnlySpan<byte> text, int at)
    {
        var end = WordEnd(text, at);
        var word = text[at..end];
        if (word.SequenceEqual("$var"u8) || word.SequenceEqual("$timescale"u8))
        {
            throw Here.Error("A declaration comes after the first values.", "If two dumps were joined, check each alone.");
        }

        // Any other command is skipped up to its $end, so a damaged value must not pass for one.
        if (word.Length < "$end".Length || word[1..4].ContainsAnyExceptInRange((byte)'a', (byte)'z'))
        {
            throw IsNot(word, "a command");
        }

        if (word.SequenceEqual("$dumpoff"u8) || word.SequenceEqual("$dumpportsoff"u8))
        {
            DumpOff();
        }
        else if (word.StartsWith("$dump"u8))
        {
            wanted = asked;
        }
        else if (!word.SequenceEqual("$end"u8) && !word.SequenceEqual("$vcdclose"u8))
        {
            comment.Open();
        }

        return end;
    }

    private void DumpOff()
    {
        if (!hadDumpOff)
        {
            hadDumpOff = true;
            var message = $"Dumping is switched off at {Now}. Until it is back on, the file says nothing of any signal, "
                + "and no interval is measured across that gap.";
            Remarks.Add(new(Severity.Warning, Codes.NotCaptured, message, "To check that stretch too, remove the $dumpoff."));
        }

        OnDumpOff();
    }
}
