using System.Text.Json.Nodes;
using LcdCosim.Plots.Films;
using LcdCosim.Reports.Recorders;

namespace LcdCosim.Tests.Films;

public sealed class FilmTests : IDisposable
{
    /// <summary>80 columns are scaled by the most that any panel is.</summary>
    private const int Scale = 6;

    private static readonly string[] Speckles = Pictures.Random(80, 4, seed: 3);

    private readonly Scratch scratch = new();

    public FilmTests() => scratch.Write("image.pbm", Pictures.ToPbm(Speckles));

    private string FilmPath => scratch["film.gif"];

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_pixel_darkens_as_a_first_order_lag_in_real_time()
    {
        var printed = Film(Bench("time: 1.5s", response: "300ms"));
        using var gif = Decode();

        // At 1/4 duty and 1/5 bias on 10 V, a row is selected with 10 V or 6 V on its pixels, and otherwise has 2 V on them.
        foreach (var (state, settledSquare) in new[] { ('#', (100 + (3 * 4)) / 4.0), ('.', (36 + (3 * 4)) / 4.0) })
        {
            var column = Speckles[2].IndexOf(state);
            for (var seconds = 0.04; seconds < 1.5; seconds += 0.04)
            {
                var rms = Math.Sqrt(settledSquare * (1 - Math.Exp(-seconds / 0.3)));
                var expected = 1 / (1 + Math.Pow(81, (4 - rms) / (5 - 3)));
                Assert.Equal(expected, gif.Opacity(gif.FrameAt(seconds), column * Scale, 2 * Scale), tolerance: 0.035);
            }
        }

        Assert.Equal(1.52, gif.StartOf(gif.Count), tolerance: 1e-9);
        Assert.True(gif.Loops);
        Assert.DoesNotContain("still", printed.Output);
    }

    [Fact]
    public void Equal_frames_are_merged()
    {
        // After 40 ms, eight response times have gone by.
        Film(Bench("time: 1s", response: "5ms"));
        using var gif = Decode();

        Assert.Equal([0.04, 1.0], Enumerable.Range(0, gif.Count).Select(gif.SecondsOf));
    }

    [Theory]
    [InlineData("x")]
    [InlineData("y")]
    public void A_short_run_closes_with_a_still_of_the_picture_mirrored_as_the_report_is(string mirror)
    {
        var printed = Film(Bench("frames: 4"), "--mirror", mirror, "--at", "4ms");
        using var gif = Decode();

        var expected = mirror == "x" ? Speckles.Select(row => string.Concat(row.Reverse())) : Enumerable.Reverse(Speckles);
        Assert.Equal(2, gif.Count);
        Assert.DoesNotContain('#', string.Concat(gif.Pixels(0, Scale)));
        Assert.Equal(expected, gif.Pixels(1, Scale));
        Assert.Contains("closes with a still", printed.Output);
    }

    [Fact]
    public void A_long_wait_before_the_first_frame_is_cut_to_a_second()
    {
        var printed = Film(Bench("time: 100ms, start: 3.01s", response: "5ms"));
        using var gif = Decode();

        Assert.Equal(1.0, gif.SecondsOf(0));
        Assert.Contains("from 2.04 s", printed.Output);
    }

    [Fact]
    public void A_character_displays_cells_are_set_apart()
    {
        var report = Tool.RunFile(Outside.Example("lh1590-80.yaml"), "--film", FilmPath);
        using var gif = Decode();

        var rows = report.Pixels.Select(row => string.Join('.', row.Chunk(5).Select(cell => new string(cell)))).ToList();
        var gap = new string('.', 71);
        Assert.Equal([.. rows[..8], gap, .. rows[8..16], gap, rows[16]], gif.Pixels(gif.Count - 1, Scale));
    }

    [Fact]
    public void Only_the_rows_in_use_are_filmed()
    {
        var report = Tool.RunFile(Outside.Example("sed1590-single.yaml"), "--film", FilmPath);
        using var gif = Decode();

        Assert.Equal(200, report.Pixels.Length);
        Assert.Equal(report.Pixels, gif.Pixels(gif.Count - 1, scale: 2));
    }

    [Fact]
    public void Filming_changes_no_result()
    {
        string[] command = ["run", Outside.Example("lh1590-scroll.yaml"), "--no-vcd", "--no-plots", "--json", "-"];

        var without = Tool.Run(command).Output;

        Assert.Equal(6, JsonNode.Parse(without)["screens"].AsArray().Count);
        Assert.Equal(without, Tool.Run([.. command, "--film", FilmPath, "--html", scratch["page.html"]]).Output);
    }

    [Fact]
    public void Past_its_limit_the_film_stops_and_says_what_it_leaves_out()
    {
        // A quick crystal shows the two pictures in turn, a new one for each sample: 3,000 frames take two minutes.
        scratch.Write("other.pbm", Pictures.ToPbm(Pictures.Random(80, 4, seed: 4)));
        var bench = Bench("time: 125s, frameRate: 25Hz", response: "1ms")
            .Replace("image.pbm", "[image.pbm, other.pbm]")
            .Replace("threshold:", "longestLine: 20ms, threshold:");
        var rig = Rigs.FromFile(scratch.Write("bench.yaml", bench));
        var recorder = new FilmRecorder(rig);

        var result = rig.Run();
        var film = recorder.Finish(result);

        Assert.Equal(3000, film.Frames.Count);
        Assert.Equal(120, film.End.Seconds, tolerance: 0.1);
        Assert.Matches(@"limit of 3,000 frames, and leaves out 120\S* s to 125\S* s", string.Concat(FilmWords.Notes(film, result.End)));
        Assert.Contains(FilmWords.Notes(film, result.End), note => note.StartsWith("It misses the end", StringComparison.Ordinal));
    }

    [Fact]
    public void A_frame_may_stay_for_longer_than_a_GIF_can_count()
    {
        using var file = new MemoryStream();
        var writer = new GifWriter(file, width: 2, height: 1, [new ScottPlot.Color(0, 0xC2, 0), new ScottPlot.Color(0, 0x2A, 0)]);

        writer.Add([0, 1], Duration.FromSeconds(1000));
        writer.Finish();

        using var gif = new Gif(file.ToArray());
        Assert.Equal(1000, gif.StartOf(gif.Count), tolerance: 1e-9);
        Assert.Equal([".#"], gif.Pixels(gif.Count - 1, scale: 1));
    }

    [Theory]
    [InlineData("-", "cannot go to standard output")]
    [InlineData("film.mp4", "does not end in .gif")]
    public void A_name_that_is_no_GIF_is_refused(string name, string cause) =>
        Assert.Contains(cause, Run(Bench("frames: 4"), "--film", name).AsRefusal());

    [Fact]
    public void A_bench_with_no_glass_is_refused() =>
        Assert.Contains("no glass to film", Tool.Refusal(File.ReadAllText(Outside.Example("tripler.yaml")), "--film", FilmPath));

    [Fact]
    public void A_run_with_no_frame_keeps_its_verdict_and_gives_a_clear_glass()
    {
        var bench = $"{Bench("frames: 4")}\nuntil: 1500us";

        var printed = Film(bench);
        using var gif = Decode();

        Assert.Equal(Run(bench).Exit, printed.Exit);
        Assert.Equal(1, gif.Count);
        Assert.Equal(Enumerable.Repeat(new string('.', 80), 4), gif.Pixels(0, Scale));
        Assert.Contains("stays clear", printed.Output);
    }

    [Fact]
    public void A_pixel_fades_once_the_drive_has_ended()
    {
        Film($"{Bench("time: 1s")}\nuntil: 1.5s");
        using var gif = Decode();

        // A lit pixel has a mean square of 28, and then none. The curve is at its half with 16, after 150 ms × ln(28 / 16) = 84 ms.
        var column = Speckles[2].IndexOf('#') * Scale;
        Assert.InRange(gif.Opacity(gif.FrameAt(1.04), column, 2 * Scale), 0.6, 0.95);
        Assert.InRange(gif.Opacity(gif.FrameAt(1.16), column, 2 * Scale), 0.1, 0.4);
        Assert.InRange(gif.Opacity(gif.FrameAt(1.48), column, 2 * Scale), 0, 0.04);
    }

    /// <summary>An 80x4 panel on ideal rails, whose crystal has a gentle curve. It is scanned at 1 kHz unless the host says not.</summary>
    private static string Bench(string host, string response = "150ms") => $$$"""
        format: 1
        parts:
          logic: {type: supply, volts: 3V3, pins: {OUT: VDD}}
          rail0: {type: supply, volts: 10V, on: 10us, pins: {OUT: V0}}
          rail1: {type: supply, volts: 8V, on: 10us, pins: {OUT: V1}}
          rail2: {type: supply, volts: 6V, on: 10us, pins: {OUT: V2}}
          rail3: {type: supply, volts: 4V, on: 10us, pins: {OUT: V3}}
          rail4: {type: supply, volts: 2V, on: 10us, pins: {OUT: V4}}
          host:
            {type: host-stn, image: image.pbm, <<: {frameRate: 1kHz}, {{{host}}},
             pins: {XCK: xck, D: d, LP: lp, FLM: flm, FR: fr, DISPOFF: off_n}}
          u1: {type: LH1542, pins: {VDD: VDD, V0: V0, V2: V2, V3: V3, XCK: xck, DI: d, LP: lp, FR: fr, DISPOFF: off_n, SHL: 1, EIO1: 0}}
          com: {type: common-driver, rows: 4, pins: {VDD: VDD, V0: V0, V1: V1, V4: V4, LP: lp, FLM: flm, FR: fr, DISPOFF: off_n}}
          panel: {type: glass, rows: com, columns: [u1], assume: {threshold: 3V, saturation: 5V, responseTime: {{{response}}}}}
        """;

    private Printed Run(string bench, params string[] options) =>
        Tool.Run(["run", scratch.Write("bench.yaml", bench), "--no-vcd", "--no-plots", .. options]);

    private Printed Film(string bench, params string[] options)
    {
        var printed = Run(bench, ["--film", FilmPath, .. options]);
        Assert.True(printed.Exit != 2, printed.Error);
        return printed;
    }

    private Gif Decode() => new(File.ReadAllBytes(FilmPath));
}
