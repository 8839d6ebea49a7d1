using System.Text;
using System.Text.RegularExpressions;
using LcdCosim.Panels;
using LcdCosim.Plots.Html.Player;
using LcdCosim.Reports.Recorders;
using LcdCosim.Tests.Chips.Lh1542;

namespace LcdCosim.Tests.Films;

public sealed class PlayerTests : IDisposable
{
    private const string Focus = "focus .slider";

    private readonly Scratch scratch = new();

    private string Page => scratch["page.html"];

    public void Dispose() => scratch.Dispose();

    [SkippableFact]
    public void The_keys_move_the_glass_and_the_log_together()
    {
        var report = Tool.RunFile(Outside.Example("lh1590-scroll.yaml"), "--html", Page);

        var sights = Browser.Drive(Page, Focus, "key Home", "key ArrowRight", "key PageDown", "key ArrowUp", "key ArrowUp");

        var (opening, home, firstStep, second, shift, lastLetter) = (sights[0], sights[2], sights[3], sights[4], sights[5], sights[6]);
        Assert.Contains("|glass  has g|", opening.Caption);
        Assert.Equal("0 ns", home.Clock);
        Assert.Null(home.Driven);
        Assert.Equal((double)report.Json["endNs"] * 1000 / 100, firstStep.Picoseconds.Value, tolerance: 1);
        Assert.Contains("|Slow glass  |", firstStep.Caption);
        Assert.Contains("|low glass  h|", second.Caption);
        Assert.Matches("18h .*shift", Assert.Single(second.Lines));

        // The bench waits for 900 ms before the first shift, and the last letter before that is an s.
        Assert.Matches(@"^90\d\.\d{6} ms$", shift.Clock);
        Assert.EndsWith("'s'", Assert.Single(lastLetter.Lines));
        Assert.All([opening, firstStep, second, lastLetter], sight => Assert.True(sight.IsLineInSight));
    }

    [SkippableFact]
    public void The_slider_shows_the_screen_and_the_frame_of_the_film_for_its_time()
    {
        Tool.RunFile(Outside.Example("lh1590-scroll.yaml"), "--html", Page, "--film", scratch["film.gif"], "--at", "800ms");
        using var gif = new Gif(File.ReadAllBytes(scratch["film.gif"]));

        var sights = Browser.Drive(Page, "slide 54", "click .play", "until .play:text-is('Play')");

        // The run takes 2.4 s, and the second shift is at 1.2 s. The film has six dots for a pixel.
        var seconds = sights[1].Picoseconds.Value / 1e12;
        Assert.Equal("800.000000 ms", sights[0].Clock);
        Assert.InRange(seconds, 1.25, 1.35);
        Assert.Contains("|ow glass  ha|", sights[1].Caption);
        Assert.Equal(gif.Greens(gif.FrameAt(seconds), scale: 6), sights[1].Seen);
        Assert.StartsWith("Screen 6 of 6", sights[3].Caption);
    }

    [SkippableFact]
    public void A_violation_is_marked_beside_its_byte_and_the_picture_is_that_of_the_report()
    {
        var report = Tool.RunFile(Outside.Example("lh155ba-too-fast.yaml"), "--html", Page);

        var sights = Browser.Drive(Page, Focus, "key Home", "key n", "key n", "key p");

        Assert.Equal(report.Pixels, sights[0].Pixels);
        Assert.Equal(["u1 tAS8", "u1 tDS8"], sights[0].Marks.Select(mark => mark.Title[..7]));
        Assert.StartsWith("u1 tAS8", Assert.Single(sights[3].Lines));
        Assert.Collection(sights[4].Lines, line => Assert.Contains("B2h", line), line => Assert.StartsWith("u1 tDS8", line));
        Assert.Equal(sights[3].Lines, sights[5].Lines);
    }

    [SkippableFact]
    public void A_finding_is_marked_at_its_time_and_the_users_text_stays_text()
    {
        const string Name = "</script><img src=x.png title='a'>";
        const string Text = "</pre><b>&lt";

        // The letter comes straight after a clear, while the chip is busy. That is after 100 ms of 400 ms.
        Tool.RunBench(
            $$$"""
            format: 1
            parts:
              supply: {type: supply, volts: 3V, pins: {OUT: VDD}}
              mpu:
                type: host-80
                pins: {CS: cs_n, RS: rs, WR: wr_n, RD: rd_n, D: d, RES: res_n}
                program:
                  - reset: 20us
                  - command: [0x24, 0x12, 0x20, 0x0C, 0x06]
                  - wait: 100ms
                  - command: 0x01
                  - text: x
                  - wait: 5ms
                  - text: "{{{Text}}}"
              "{{{Name}}}":
                type: LH1590
                circuit: recommended
                pins: {VDD: VDD, CSB: cs_n, RS: rs, WRB: wr_n, RDB: rd_n, D: d, RESB: res_n}
            until: 400ms
            """,
            "--html",
            Page);

        var sights = Browser.Drive(Page, "click .marks .bad", "click [aria-label='Next line']");

        var busy = Assert.Single(sights[0].Marks, mark => mark.Title.StartsWith($"error busy, {Name}", StringComparison.Ordinal));
        Assert.Equal(0.25, busy.Place, tolerance: 0.005);
        Assert.Contains($"|{Text}|", sights[0].Caption);
        Assert.Contains(busy.Title, sights[1].Lines);
        Assert.Matches($"{Regex.Escape(Name)} .*'<'", Assert.Single(sights[2].Lines));
    }

    [SkippableFact]
    public void On_paper_it_is_a_strip_of_screens_that_says_what_it_leaves_out()
    {
        // Each picture stays for two frames of 2 ms, so 2,020 frames make 1,010 screens. The reports keep 999 of them and the last.
        var first = scratch.Write("first.pbm", Pictures.ToPbm(Pictures.Random(160, 16, seed: 1)));
        var second = scratch.Write("second.pbm", Pictures.ToPbm(Pictures.Random(160, 16, seed: 2)));
        new Module { Images = $"['{first}', '{first}', '{second}', '{second}']", Host = "frameRate: 500Hz, frames: 2020" }
            .Run("--html", Page);

        var sights = Browser.Drive(Page, Focus, "key ArrowLeft", "print");

        Assert.Empty(sights[0].Strip);
        Assert.StartsWith("Screen 1,010 of 1,010", sights[0].Caption);

        // A step back is a hundredth of the run, to the 1,000th screen.
        Assert.Contains("left out", sights[2].Caption);

        var printed = sights[^1];
        Assert.Null(printed.Picoseconds);
        Assert.Equal(49, printed.Strip.Length);
        Assert.StartsWith("Screen 47 of", printed.Strip[46]);
        Assert.StartsWith("Screen 1,010 of", printed.Strip[47]);
        Assert.Contains("962 are left out", printed.Strip[48]);
    }

    [Fact]
    public void A_page_with_no_glass_has_no_script()
    {
        Tool.RunFile(Outside.Example("tripler.yaml"), "--html", Page);

        Assert.DoesNotContain("<script", File.ReadAllText(Page));
    }

    [Fact]
    public void A_run_too_short_to_darken_the_crystal_says_so_and_has_no_eyes_view()
    {
        // Four frames take 8 ms, and the crystal's response time is 150 ms.
        new Module().Run("--html", Page);

        var html = File.ReadAllText(Page);
        Assert.Contains("As driven", html);
        Assert.DoesNotContain("As an eye sees it", html);
        Assert.Contains("would not yet see the last screen", html);
    }

    [Fact]
    public void A_page_carries_only_so_much_of_a_film_and_says_what_it_leaves_out()
    {
        // Noise of 32 shades needs five bits for a pixel, so these frames would take more than 6 MB.
        var noise = new byte[400 * 250];
        new Random(1).GetItems([.. Enumerable.Range(0, 32).Select(shade => (byte)shade)], noise.AsSpan());
        var shades = new PackedShades(noise);
        Instant TimeOf(int frame) => Instant.Zero + (Film.Step * frame);
        var film = new Film
        {
            Rows = 250,
            Columns = 400,
            Mirror = Mirror.None,
            Mounting = default,
            TextLayout = null,
            Frames = [.. Enumerable.Range(0, 100).Select(frame => new FilmFrame(TimeOf(frame), TimeOf(frame + 1), shades))],
            LimitReached = null,
            Still = null,
        };
        var html = new StringBuilder();

        var note = FilmReel.Write(html, film, TimeOf(100));

        Assert.InRange(html.Length, 4 << 20, (4 << 20) + 200_000);
        Assert.EndsWith($"leaves out {TimeOf(Regex.Count(html.ToString(), "<img"))} to 4 s.", note);
    }
}
