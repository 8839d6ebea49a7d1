using System.Text;
using LcdCosim.Reports;
using LcdCosim.Reports.Recorders;
using LcdCosim.Running;
using static System.FormattableString;
using static LcdCosim.Plots.Html.HtmlPage;

namespace LcdCosim.Plots.Html.Player;

/// <summary>The markup of the player: the glass, a time slider with the faults on it, and the log. <c>player.js</c> moves them.</summary>
internal sealed class PlayerChapter
{
    public const string Title = "Screens";

    private const string Controls = """
        <div class="controls">
        <span><button type="button" class="play" aria-keyshortcuts="Space">Play</button>
        <select class="speed" aria-label="Speed"><option value="1">real time</option><option value="0.1">10 times slower</option>
        <option value="0.01">100 times slower</option></select></span>
        <span>Screen <button type="button" data-move="PageUp" aria-label="Previous screen">&larr;</button>
        <button type="button" data-move="PageDown" aria-label="Next screen">&rarr;</button></span>
        <span>Log <button type="button" data-move="ArrowUp" aria-label="Previous line">&uarr;</button>
        <button type="button" data-move="ArrowDown" aria-label="Next line">&darr;</button></span>
        <span>Fault <button type="button" data-move="p" aria-label="Previous fault">&larr;</button>
        <button type="button" data-move="n" aria-label="Next fault">&rarr;</button></span>
        <span class="clock"></span>
        </div>
        <p class="faint keys">On the slider, <kbd>&larr;</kbd> <kbd>&rarr;</kbd> move in time, <kbd>&uarr;</kbd> <kbd>&darr;</kbd> by a
        line, <kbd>Page Up</kbd> <kbd>Page Down</kbd> by a screen, and <kbd>P</kbd> <kbd>N</kbd> by a fault. <kbd>Space</kbd> plays.</p>

        """;

    /// <summary>A recording may start minutes after time zero. The slider gives that no more than this.</summary>
    private static readonly Duration LongestLeadIn = Duration.FromSeconds(1);

    private readonly StringBuilder html = new();
    private readonly RunResult result;
    private readonly Film? film;
    private readonly bool endsUnsettled;
    private readonly LogExcerpt? log;
    private readonly List<FaultMark> marks;
    private readonly Instant start;

    private PlayerChapter(RunDetail run)
    {
        result = run.Result;
        film = ShownFilm(run);
        endsUnsettled = run.Film?.Still is not null;
        log = run.Logs?.ForPlayer is { Total: > 0 } excerpt ? excerpt : null;
        marks = FaultMark.Of(result);

        var firstScreen = result.Screens.Kept.Select(screen => screen.Screen.From).FirstOrDefault(result.End);
        var firstLine = log?.Lines.First().At ?? result.End;
        var first = Instant.Min(Instant.Min(firstScreen, firstLine), film?.Frames[0].To ?? result.End);
        start = first - Instant.Zero > LongestLeadIn ? first - LongestLeadIn : Instant.Zero;
    }

    /// <summary>Empty if the glass never showed anything.</summary>
    public static Chapter Of(RunDetail run)
    {
        if (run.Result.Screens.Count == 0 && ShownFilm(run) is null)
        {
            return new Chapter(Title, [], []);
        }

        var player = new PlayerChapter(run);
        player.Write();
        return new Chapter(Title, [new Block("", player.html)], []) { Script = PageScript.Load("player.js") };
    }

    /// <summary>A film of one frame is a clear glass throughout.</summary>
    private static Film? ShownFilm(RunDetail run) => run.Film is { Frames.Count: > 1 } ? run.Film : null;

    private void Write()
    {
        // The script shows it, so that a reader with no script gets the strip in place of dead controls.
        html.Append($"<div class=\"player\" {Markup.Span(start, result.End)} hidden>\n");
        WriteViews();
        WriteSlider();
        html.Append(Controls.ReplaceLineEndings("\n"));
        WriteLog();
        WriteNote(log?.Scope);
        if (film is not null)
        {
            WriteNote(FilmReel.Write(html, film, result.End));
        }

        html.Append("</div>\n");
        ScreenStrip.Write(html, result);
    }

    private void WriteViews()
    {
        html.Append("<div class=\"views\">\n<div><h3>As driven</h3><figure class=\"driven\"></figure></div>\n");
        if (film is not null)
        {
            html.Append("<div><h3>As an eye sees it</h3><figure class=\"seen\"></figure></div>\n");
        }

        html.Append("</div>\n");
        if (endsUnsettled)
        {
            WriteNote("The crystal is slow, so an eye would not yet see the last screen in full.");
        }
    }

    private void WriteSlider()
    {
        html.Append("<div class=\"marks\">\n");

        // Where marks overlap, the worst is drawn last. The keys and the log reach them all, so they take no turn at the Tab key.
        foreach (var mark in marks.OrderBy(mark => mark.Tone == Tone.Bad).ThenBy(mark => mark.Tone == Tone.Doubtful))
        {
            var percent = 100 * (Within(mark.At) - start).Seconds / (result.End - start).Seconds;
            html.Append(Invariant($"<button type=\"button\" tabindex=\"-1\"{ClassOf(mark.Tone)} style=\"left: {percent:0.###}%\" "));
            html.Append($"{Markup.At(Within(mark.At))} title=\"{Escape(mark.Text)}\"></button>\n");
        }

        var range = Invariant($"min=\"{start.Picoseconds}\" max=\"{result.End.Picoseconds}\" value=\"{OpeningTime().Picoseconds}\"");
        html.Append($"</div>\n<input type=\"range\" class=\"slider\" aria-label=\"Time\" autocomplete=\"off\" {range}>\n");
    }

    /// <summary>The moment that the user chose, or else the end. If the glass is blank by then, the last lit screen.</summary>
    private Instant OpeningTime()
    {
        var panel = result.FirstPanel;
        var lastLit = panel is { Picture.IsBlank: true } ? result.Screens.LastLit?.Screen.From : null;
        return panel?.At ?? lastLit ?? result.End;
    }

    /// <summary>The faults stand among the transfers, so that each is next to the byte that it is about.</summary>
    private void WriteLog()
    {
        var transfers = (log?.Lines ?? []).Select(line => (line.At, Class: "", line.Text));
        var faults = marks.Select(mark => (mark.At, Class: $" class=\"fault {Words.Lower(mark.Tone)}\"", mark.Text));
        if (log is not null)
        {
            html.Append($"<pre class=\"faint titles\">{Escape(TransferLog.Header.TrimEnd('\n'))}</pre>\n");
        }

        html.Append("<ol class=\"lines\" aria-label=\"Log\" tabindex=\"0\">\n");
        foreach (var line in transfers.Concat(faults).OrderBy(line => line.At))
        {
            html.Append($"<li {Markup.At(Within(line.At))}{line.Class}>{Escape(line.Text)}</li>\n");
        }

        html.Append("</ol>\n");
    }

    private void WriteNote(string? note)
    {
        if (note is not null)
        {
            html.Append($"<p class=\"faint\">{Escape(note)}</p>\n");
        }
    }

    /// <summary>A finding about the bench itself is dated at time zero, which may be before the slider starts.</summary>
    private Instant Within(Instant time) => Instant.Min(Instant.Max(time, start), result.End);
}
