using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using LcdCosim.Input;

namespace LcdCosim.Waveforms.Vcd;

/// <summary>The declarations of a dump (IEEE 1364, 18.2.3), and where its values start.</summary>
internal sealed partial class VcdHeader
{
    private const string ExportAgain = "Export the dump again.";

    private readonly List<Signal> signals = [];
    private readonly HashSet<Signal> declared = [];
    private readonly Stack<string> scopes = [];
    private readonly TextWindow window;

    // Where the command being read starts.
    private Place place;

    private bool hasComment;
    private bool namesSimavr;
    private bool namesVcd2Fst;

    private VcdHeader(TextWindow window) => this.window = window;

    public IReadOnlyList<Signal> Signals => signals;

    public VcdIdentifiers Identifiers { get; } = new();

    /// <summary>Null if there is none, or none that can be used.</summary>
    public VcdTimescale? Timescale { get; private set; }

    /// <summary>What the $timescale says, which may be nonsense. Empty if there is none.</summary>
    public string TimescaleText { get; private set; } = "";

    public Place TimescalePlace { get; private set; }

    public SampleClock? StatedClock { get; private set; }

    /// <summary>Its writer is a logic analyser's program, so its times are samples.</summary>
    public bool IsFromAnalyser { get; private set; }

    /// <summary>simavr 1.6 does not name itself. It writes no date or version, a tick of 10 ns, and one scope called logic.</summary>
    public bool IsFromSimavr => namesSimavr || (IsAnonymous && HasSimavrsLayout);

    /// <summary>Vivado's logic analyser numbers its samples, and calls the numbers picoseconds.</summary>
    public bool CountsSamples => Timescale?.Is(new Duration(1)) == true
        && signals.Exists(signal => signal.Name == "_TRIGGER") && signals.Exists(signal => signal.Name == "_WINDOW");

    public long BodyOffset { get; private set; }

    /// <summary>vcd2fst gives a dump with no date or version its own.</summary>
    private bool IsAnonymous => !hasComment || namesVcd2Fst;

    private bool HasSimavrsLayout =>
        Timescale?.Is(Duration.FromNanoseconds(10)) == true && signals.TrueForAll(signal => signal.Scope == "logic");

    private string Scope => scopes.TryPeek(out var innermost) ? innermost : "";

    /// <summary>Lines may come before the first command, as a simulator's messages do when its dump is piped.</summary>
    public static bool IsStartOf(string text) => FirstCommand().IsMatch(text);

    public static VcdHeader Read(TextSource source)
    {
        using var window = new TextWindow(source, TextUnit.Word);
        var header = new VcdHeader(window);
        while (header.ReadCommand())
        {
        }

        header.BodyOffset = window.Offset;
        if (header.signals.Count == 0)
        {
            throw source.File.Place.Error("The dump declares no signals.", "Check that $dumpvars or the export names some.");
        }

        return header;
    }

    [GeneratedRegex(@"(?:^|[\r\n])[ \t]*\$(?:date|version|comment|timescale|scope|var|attrbegin|enddefinitions)\s")]
    private static partial Regex FirstCommand();

    [GeneratedRegex(@" ?\[ ?(-?[0-9]{1,9}) ?(?:: ?(-?[0-9]{1,9}) ?)?\]$", RegexOptions.RightToLeft)]
    private static partial Regex Range();

    [GeneratedRegex(@"\b(?:libsigrok|saleae|chronovu|dsview|kingst|zeroplus|ikalogic|logic analy[sz]er)", RegexOptions.IgnoreCase)]
    private static partial Regex Analyser();

    // Parts of a comment that hold the user's own names, which must not be taken for an analyser's.
    // GHDL lists each signal that it cannot dump, and the standard puts the call of $dumpfile in $version (IEEE 1364, 18.2.3).
    [GeneratedRegex(@"^.* is not handled $|\$dump(?:file|ports) ?\(.*")]
    private static partial Regex UsersName();

    private static int Index(Group digits) => int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture);

    private static SignalKind KindOf(string type) => type switch
    {
        "real" or "realtime" or "shortreal" or "real_parameter" => SignalKind.Analog,
        "string" => SignalKind.Text,
        _ => SignalKind.Logic,
    };

    /// <summary>Parts a reference into its name and its range. A range that does not match the size gives way to it.</summary>
    private static Reference Split(string reference, int width)
    {
        var range = Range().Match(reference);
        if (!range.Success || range.Index == 0)
        {
            return new(reference, width - 1, 0);
        }

        var name = reference[..range.Index];
        var left = Index(range.Groups[1]);
        if (!range.Groups[2].Success)
        {
            return new(string.Create(CultureInfo.InvariantCulture, $"{name}[{left}]"), width - 1, 0);
        }

        var right = Index(range.Groups[2]);
        return Math.Abs(left - right) + 1 == width ? new(name, left, right) : new(name, width - 1, 0);
    }

    /// <summary>False once the declarations are over, which not every writer says.</summary>
    private bool ReadCommand()
    {
        var word = window.PeekWord();
        if (word.IsEmpty || word.StartsWith("$dump"u8) || (word[0] != '$' && signals.Count > 0))
        {
            return false;
        }

        place = window.PlaceOf(0);
        var keyword = TakeWord();
        switch (keyword)
        {
            case "$enddefinitions":
                return false;
            case "$var":
                Declare();
                break;
            case "$scope":
                EnterScope(TakeArguments());
                break;
            case "$upscope":
                scopes.TryPop(out _);
                break;
            case "$timescale":
                TimescalePlace = place;
                TimescaleText = string.Join(' ', TakeArguments());
                Timescale = VcdTimescale.Parse(TimescaleText);
                break;
            case "$attrbegin":
                // It may hold the path of a source file, which says nothing of who wrote the dump.
                TakeText();
                break;
            case ['$', ..] and not "$end":
                TakeComment();
                break;
        }

        return true;
    }

    private string TakeWord()
    {
        var word = window.PeekWord();
        if (word.IsEmpty)
        {
            throw place.Error("The file is cut off in its declarations.", ExportAgain);
        }

        window.Skip(word.Length);
        return Decoding.Narrow(word);
    }

    /// <summary>The words up to $end, which may be glued to the last of them.</summary>
    private IEnumerable<string> TakeWords()
    {
        const string End = "$end";
        string word;
        while (!(word = TakeWord()).EndsWith(End, StringComparison.Ordinal))
        {
            yield return word;
        }

        if (word != End)
        {
            yield return word[..^End.Length];
        }
    }

    private List<string> TakeArguments()
    {
        var words = new List<string>();
        var length = 0;
        foreach (var word in TakeWords())
        {
            if (word is "$var" or "$scope" or "$upscope" or "$enddefinitions")
            {
                throw place.Error("This declaration has no $end.", ExportAgain);
            }

            words.Add(word);
            length += word.Length;
            RequireShortName(length);
        }

        return words;
    }

    private string TakeText()
    {
        var text = new StringBuilder();
        foreach (var word in TakeWords())
        {
            if (text.Length < ReadLimits.LongestName)
            {
                text.Append(word).Append(' ');
            }
        }

        return text.ToString();
    }

    private void TakeComment()
    {
        var text = TakeText();
        StatedClock ??= SampleClock.StatedIn(text);
        hasComment = true;
        namesSimavr |= text.StartsWith("simavr ", StringComparison.OrdinalIgnoreCase);
        namesVcd2Fst |= text.Trim() == "fstWriter";
        IsFromAnalyser |= Analyser().IsMatch(UsersName().Replace(text, ""));
    }

    private void EnterScope(List<string> typeAndName)
    {
        if (scopes.Count == ReadLimits.DeepestScope)
        {
            throw place.Error($"Scopes are nested deeper than the limit of {ReadLimits.DeepestScope}.", "Dump fewer levels.");
        }

        var name = string.Join(' ', typeAndName.Skip(1));
        scopes.Push(Scope.Length == 0 || name.Length == 0 ? Scope + name : $"{Scope}.{name}");
        RequireShortName(Scope.Length);
    }

    private void Declare()
    {
        var kind = KindOf(TakeWord());
        var size = TakeWord();
        var code = window.PeekWord().ToArray();
        if (TakeWord() == "$end" || TakeArguments() is not [_, ..] reference)
        {
            throw place.Error("This $var lacks a part.", "Write it like $var wire 1 ! clock $end.");
        }

        if (signals.Count == ReadLimits.MaxSignals)
        {
            throw place.Error($"The dump has more signals than the limit of {ReadLimits.MaxSignals}.", "Dump only the display's pins.");
        }

        // An extended dump gives a port's range in place of its size.
        var range = size.StartsWith('[') ? size : "";
        var width = kind == SignalKind.Logic ? Width(size) : 1;
        var (name, left, right) = Split(string.Join(' ', reference) + range, width);
        var signal = new Signal(Identifiers.Declare(code), Scope, name, kind, left, right);
        if (declared.Add(signal))
        {
            signals.Add(signal);
        }
    }

    private int Width(string size)
    {
        long width;
        if (Range().Match(size) is { Index: 0, Groups: [_, var left, { Success: true } right] })
        {
            width = Math.Abs(Index(left) - Index(right)) + 1;
        }
        else if (!long.TryParse(size, NumberStyles.None, CultureInfo.InvariantCulture, out width))
        {
            throw place.Error($"{Decoding.Quote(size)} is not the size of a signal.", "Write it like $var wire 8 ! data $end.");
        }

        if (width > ReadLimits.WidestVector)
        {
            throw place.Error($"This signal is wider than the limit of {ReadLimits.WidestVector} bits.", "Leave it out of the dump.");
        }

        return Math.Max((int)width, 1);
    }

    private void RequireShortName(int length)
    {
        if (length > ReadLimits.LongestName)
        {
            throw place.Error($"This name is longer than the limit of {ReadLimits.LongestName} characters.", "Look for a missing $end.");
        }
    }

    private readonly record struct Reference(string Name, int Left, int Right);
}
