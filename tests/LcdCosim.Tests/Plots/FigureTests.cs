using LcdCosim.Benches;
using LcdCosim.Board;
using LcdCosim.Input;
using LcdCosim.Panels;
using LcdCosim.Plots;
using LcdCosim.Plots.Drawing;
using LcdCosim.Running;
using ScottPlot;

namespace LcdCosim.Tests.Plots;

public sealed class FigureTests
{
    private static readonly Color[] PictureColours = [PanelFigures.Lit, PanelFigures.Unlit, PanelFigures.Unknown];
    private static readonly string[] Image = Pictures.Random(128, 64, seed: 7);
    private static readonly Lazy<RunResult> Shown = new(() => Simulate(Bench("{image: image.pbm}, {command: 0x81}")));

    [Theory]
    [InlineData("none")]
    [InlineData("x")]
    [InlineData("y")]
    public void The_picture_is_the_image_in_square_pixels_mirrored_as_asked(string mirror)
    {
        var result = Shown.Value;
        var mirrored = result with { Panels = [result.Panels[0] with { Mirror = Enum.Parse<Mirror>(mirror, ignoreCase: true) }] };

        var expected = Pictures.Draw(128, 64, (x, y) => Image[mirror == "y" ? 63 - y : y][mirror == "x" ? 127 - x : x] == '#');
        Assert.Equal(expected, ReadPicture(PanelFigures.Of(mirrored).First(), 128, 64));
    }

    [Fact]
    public void Unwritten_ram_is_marked_and_side_displays_get_their_name()
    {
        var figures = PanelFigures.Of(Simulate(Bench("{data: [0xFF]}, {command: [0xF1, 0x82, 0xF0, 0xE8, 0x85]}"))).ToList();

        string[] kinds = ["picture", "glass", "rms"];
        Assert.Equal([.. kinds, .. kinds.Select(kind => $"{kind}-u1.segments")], figures.Select(figure => figure.Suffix));
        Assert.Equal(new string('#', 8) + new string('?', 120), ReadPicture(figures[0], 128, 64)[0]);
        Assert.All(ReadPicture(figures[3], 12, 3), line => Assert.Equal("????????????", line));
    }

    [Fact]
    public void A_lit_pixel_is_darker_on_the_glass_and_brighter_on_the_rms_map()
    {
        var images = PanelFigures.Of(Shown.Value).ToDictionary(figure => figure.Suffix, figure => new Png(figure.Png));
        var (map, glass, rms) = (images["picture"].Find(PictureColours), images["glass"], images["rms"]);
        IEnumerable<float> Light(Png png, char state) =>
            from y in Enumerable.Range(0, 64)
            from x in Enumerable.Range(0, 128)
            where Image[y][x] == state
            select png[map.Left + (int)((x + 0.5) * map.Width / 128), map.Top + (int)((y + 0.5) * map.Height / 64)].Luminance;

        Assert.True(Light(glass, '#').Max() < Light(glass, '.').Min());
        Assert.True(Light(rms, '#').Min() > Light(rms, '.').Max());
    }

    [Theory]
    [InlineData("lh155ba-too-fast", "", "contrast drive glass picture rails rms timing timing-tAS8")]
    [InlineData("tripler", "", "rails")]
    [InlineData("tripler", "--no-plots", "")]
    public void A_run_writes_the_figures_that_have_something_to_show(string example, string option, string suffixes)
    {
        using var scratch = new Scratch();

        Tool.Run(["run", Outside.Example($"{example}.yaml"), "--no-vcd", "--out", scratch.Folder, .. Split(option)]);

        Assert.Equal(Split(suffixes).Select(suffix => $"{example}-{suffix}").Order(), Written(scratch).Order());
    }

    [Theory]
    [InlineData("tDS8", 60)]
    [InlineData("tAS8", -20)]
    public void Check_draws_a_violation_only_when_given_a_folder(string rule, double ns)
    {
        using var scratch = new Scratch();
        string[] check = ["check", scratch.Write("bus.vcd", BusTraces.For("80", rule, ns).ToVcd()), "--chip", "LH155BA"];

        Assert.DoesNotContain(".png", Tool.Run(check).Output);
        Assert.Equal(1, Tool.Run([.. check, "--out", scratch.Folder]).Exit);

        // The supply was never turned on, so there is no rail or picture to show.
        Assert.Equal(["bus-timing"], Written(scratch));
    }

    [Fact]
    public void The_intervals_of_a_timing_diagram_are_drawn_to_scale()
    {
        var host = "timing: {setup: 100ns, strobe: 200ns, dataSetup: 70ns, hold: 100ns, cycle: 900ns}";

        var figure = Assert.Single(TimingFigure.Of(Simulate(Bench("", host))));

        Assert.Matches(@"^tDS8 .*transfer 1\)$", figure.Title);
        var png = new Png(figure.Png);
        Assert.Equal(70 / 100.0, LongestLine(png, Theme.Red) / LongestLine(png, Theme.Green), tolerance: 0.03);
    }

    [Fact]
    public void The_drive_is_that_of_a_lit_pixel_unless_one_is_named()
    {
        var picture = Shown.Value.Panels[0].Picture;

        var chosen = new ViewedDrive(picture, new ViewOptions());
        var named = new ViewedDrive(picture, new ViewOptions { Pixel = new(3, 20, Place.Nowhere) });

        Assert.Equal('#', Image[chosen.Row][chosen.Column]);
        Assert.Equal(("COM3", "SEG20"), (named.RowPin, named.ColumnPin));
        Assert.All(named.Selections(), pulse => Assert.Equal(picture.Length.Seconds / 128, (pulse.To - pulse.From).Seconds, 1e-9));
        Assert.Equal(2, named.Selections().Count);
    }

    [Fact]
    public void The_dc_of_the_worst_pixel_is_the_worst_dc()
    {
        var picture = Shown.Value.Panels[0].Picture;

        Assert.Equal(picture.Dc.Volts, Math.Abs(picture.DcOf(picture.Dc.Row, picture.Dc.Column).Value), 1e-12);
    }

    [Theory]
    [InlineData(1, 2, 1, 2.0, false)]
    [InlineData(20, 900, 20, null, false)]
    [InlineData(800, 900, 0, null, true)]
    public void A_window_is_cut_to_the_measured_frames(double fromMs, double toMs, double shownFromMs, double? shownToMs, bool warns)
    {
        var picture = Shown.Value.Panels[0].Picture;

        var view = new ViewOptions { Window = (Duration.FromMilliseconds(fromMs), Duration.FromMilliseconds(toMs)) };
        var drive = new ViewedDrive(picture, view);

        Assert.Equal(picture.Window[0].Start + Duration.FromMilliseconds(shownFromMs), drive.Axis.From);
        Assert.Equal(picture.Window[0].Start + (shownToMs is { } ms ? Duration.FromMilliseconds(ms) : picture.Length), drive.Axis.To);
        Assert.Equal(warns, drive.Warning is not null);
    }

    [Fact]
    public void A_long_run_shows_only_the_start_up()
    {
        var result = Simulate("""
            format: 1
            until: 1s
            parts:
              s: {type: supply, volts: 3V, pins: {OUT: IN}}
              r: {type: resistor, ohms: 10k, pins: {A: IN, B: OUT}}
              c: {type: capacitor, farads: 1uF, pins: {A: OUT, B: VSS}}
            """);

        var axis = RailsFigure.StartUp(result.Rails, result.End);

        // An RC step is within 1 % after 4.6 time constants.
        Assert.Equal(Instant.Zero, axis.From);
        Assert.InRange(axis.To.Seconds, 0.046, 0.1);
    }

    [Fact]
    public void Pump_ripple_is_shown_for_a_few_cycles_and_the_ripple_of_a_glass_for_its_frames()
    {
        var tripler = Simulate(File.ReadAllText(Outside.Example("tripler.yaml")));

        var pump = RailsFigure.Ripple([.. tripler.Rails.Where(rail => rail.Name == "VOUT")]);
        var glass = RailsFigure.Ripple([.. Shown.Value.Rails.Where(rail => rail.Name == "V1")]);

        Assert.InRange((pump.To - pump.From).Seconds * 32_000, 2, 10);
        Assert.Equal(Shown.Value.Panels[0].Picture.Length.Seconds, (glass.To - glass.From).Seconds, tolerance: 1e-4);
    }

    [Fact]
    public void With_no_volume_the_contrast_is_drawn_against_V0()
    {
        var result = Shown.Value with { Panels = [Shown.Value.Panels[0] with { Control = null }] };

        Assert.EndsWith("against the volume step", Assert.Single(ContrastFigure.Of(Shown.Value)).Title);
        Assert.EndsWith("against V0", Assert.Single(ContrastFigure.Of(result)).Title);
    }

    [Theory]
    [InlineData(12, 3)]
    [InlineData(60, 17)]
    [InlineData(640, 240)]
    [InlineData(1600, 2)]
    public void A_panel_of_any_size_is_drawn_whole(int columns, int rows)
    {
        var circuit = new Circuit(new RunOptions(), "");
        var main = Shown.Value.Panels[0].Picture.Glass;
        var commons = new LineCommons(_ => "", rows, [default, default, default, default, default, default], 0);
        var segments = new LineSegments(_ => "", columns, commons.Rails, 0);
        var map = new PixelMap(new Glass("", circuit.Analog, commons, [segments], main.Properties).TakePicture(), Mirror.None);
        var image = Pictures.Random(columns, rows, seed: 3);
        using var sheet = new Sheet("", map.SheetWidth(room: 20));

        map.Draw(sheet, (row, column) => image[row][column] == '#' ? PanelFigures.Lit : PanelFigures.Unlit);

        Assert.Equal(image, ReadPicture(sheet.ToFigure("", ""), columns, rows));
    }

    [Fact]
    public void Names_stay_text_and_suffixes_stay_distinct_file_names()
    {
        var panel = Simulate(Bench("{command: 0x81}").Replace("u1:", "\"a<b>{0}Ω\":")).Panels[0];
        var result = Shown.Value with { Rails = [], Panels = [Shown.Value.Panels[0], panel, panel] };

        var pictures = Figures.Of(result).Where(figure => figure.Suffix.StartsWith("picture-", StringComparison.Ordinal)).Take(2).ToList();

        Assert.Equal(["picture-a-b--0", "picture-a-b--0-2"], pictures.Select(figure => figure.Suffix));
        Assert.Contains("a<b>{0}Ω", pictures[0].Title);
    }

    [Fact]
    public void Figures_are_the_same_every_time() =>
        Assert.Equal(Figures.Of(Shown.Value).Select(figure => figure.Png), Figures.Of(Shown.Value).Select(figure => figure.Png));

    private static string Bench(string steps, string host = "") => $$"""
        format: 1
        parts:
          supply: {type: supply, volts: 3V, pins: {OUT: VDD} }
          mpu:
            type: host-80
            {{host}}
            pins: {CS: cs_n, A0: a0, WR: wr_n, RD: rd_n, D: d, RES: res_n}
            program: [{reset: 20us}, {command: [0xB2, 0xA3, 0x00, 0x20, 0x30]}, {{steps}}]
          u1:
            type: LH155BA
            circuit: recommended
            pins: {VDD: VDD, CSB: cs_n, RS: a0, WRB: wr_n, RDB: rd_n, D: d, RESB: res_n}
        """;

    private static RunResult Simulate(string yaml)
    {
        using var scratch = new Scratch();
        scratch.Write("image.pbm", Pictures.ToPbm(Image));
        var bench = BenchFile.Open(scratch.Write("bench.yaml", yaml)).With(new FieldMap(Place.Nowhere, []));
        return new Runner(new Rig(bench, new RunOptions { KeepsViolationTraces = true })).Run();
    }

    private static string[] Split(string words) => words.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private static IEnumerable<string> Written(Scratch scratch) =>
        Directory.Exists(scratch["plots"]) ? Directory.GetFiles(scratch["plots"]).Select(Path.GetFileNameWithoutExtension) : [];

    private static string[] ReadPicture(Figure figure, int columns, int rows)
    {
        var png = new Png(figure.Png);
        var map = png.Find(PictureColours);
        var scale = map.Width / columns;
        Assert.Equal((columns * scale, rows * scale), (map.Width, map.Height));
        char At(int x, int y) => "#.?"[Array.IndexOf(PictureColours, png[map.Left + (x * scale), map.Top + (y * scale)])];
        return [.. Enumerable.Range(0, rows).Select(y => string.Concat(Enumerable.Range(0, columns).Select(x => At(x, y))))];
    }

    /// <summary>The longest unbroken horizontal stroke that is near a colour.</summary>
    private static double LongestLine(Png png, Color colour)
    {
        var (longest, run) = (0, 0);
        for (var index = 0; index < png.Width * png.Height; index++)
        {
            var pixel = png[index % png.Width, index / png.Width];
            var isNear = Math.Max(Math.Abs(pixel.R - colour.R), Math.Max(Math.Abs(pixel.G - colour.G), Math.Abs(pixel.B - colour.B))) < 80;
            run = isNear && Math.Abs(pixel.R - pixel.G) > 60 ? run + 1 : 0;
            longest = Math.Max(longest, run);
        }

        return longest;
    }
}
