using LcdCosim.Board;
using LcdCosim.Board.Power;
using LcdCosim.Buses.Hosting;
using LcdCosim.Buses.Stn;
using LcdCosim.Findings;
using LcdCosim.Input;
using LcdCosim.Input.Images;
using LcdCosim.Panels;

namespace LcdCosim.Hosts;

/// <summary>The part <c>host-stn</c>. It takes the size of its scan and its default timing from the panel that it drives.</summary>
internal static class StnHostType
{
    private const long MinFrames = 4;
    private const long MaxFrames = 1_000_000;
    private const string LengthMeaning = "How long it scans. Default: long enough to show DC and greys.";

    private static readonly Key ImageKey =
        new("image", "The image to scan, in which dark is lit. A list is shown in turn, one for each frame.", Shape.Values)
        {
            Example = "screen.png",
        };

    private static readonly Key FramesKey = new("frames", LengthMeaning);
    private static readonly Key TimeKey = new("time", LengthMeaning);
    private static readonly Setting FrameRate = new("frameRate", Unit.Hertz, 70, "Default: 70Hz.") { Min = 0.01, Max = 1e6 };
    private static readonly Key AlternationKey = new("alternation", "frame, none, or the lines after which FR turns.");
    private static readonly Key StartKey = new("start", "When the first line is sent.");
    private static readonly Key RowsKey = new("rows", "The lines in a frame.");
    private static readonly Key ClocksKey = new("clocks", "The clocks in a line.");

    private static readonly Duration DefaultStart = Duration.FromMilliseconds(1);

    public static PartType Type { get; } = new(
        "host-stn",
        [
            PinSpec.Output("XCK"),
            PinSpec.Output("D", width: StnMoments.DataWidth) with { OtherNames = ["DI"] },
            PinSpec.Output("LP"),
            PinSpec.Output("FLM"),
            PinSpec.Output("FR") with { OtherNames = ["M"] },
            PinSpec.Output("DISPOFF"),
        ],
        [
            ImageKey, FramesKey, TimeKey, Key.Of(FrameRate), AlternationKey, StartKey, RowsKey, ClocksKey,
            HostKeys.Timing(StnHostTiming.Keys), HostKeys.Chip, PowerKeys.Supply,
        ],
        Build,
        Stage.Stimulus)
    {
        StartsWithSupply = true,
    };

    private static StnHost Build(Socket socket)
    {
        var chip = FindChip(socket);
        var given = HostKeys.ReadTiming(socket, StnHostTiming.Keys);
        foreach (var time in given.Entries)
        {
            RunLimits.CheckTime(Instant.Zero + time.Value.Time, time.Place, "Give a shorter time.");
        }

        var timing = new StnHostTiming(given, chip.BusLimits, chip.TypicalVdd);
        HostKeys.NoteDefaults(socket, timing.FromLimits);
        var outputs = new StnOutputs(
            socket.NeededOutput("XCK"),
            socket.NeededOutput("D"),
            socket.NeededOutput("LP"),
            socket.Output("FLM"),
            socket.Output("FR"),
            socket.Output("DISPOFF"));
        return new StnHost(socket.Simulation, socket.Name, outputs, ReadScan(socket, chip, timing), timing);
    }

    private static IColumnTarget FindChip(Socket socket)
    {
        var chips = socket.Circuit.Parts.OfType<IColumnTarget>().ToList();
        var name = socket.Settings[HostKeys.Chip]?.Choice(chips.Select(chip => chip.Name));
        return chips.Find(chip => name is null || chip.Name == name)
            ?? throw socket.Place.Error($"No chip is on the {StnMoments.Bus.Title} of {socket.Name}.", "Add a part of type LH1542.");
    }

    private static StnScan ReadScan(Socket socket, IColumnTarget panel, StnHostTiming timing)
    {
        var settings = socket.Settings;
        var images = ReadImages(socket, panel);
        var rows = images[0].Rows;
        var line = LineLength(socket, rows.Length, rows[0].Length, timing);
        var alternation = ReadAlternation(settings[AlternationKey], rows.Length);
        var frameSeconds = line.Seconds * rows.Length;
        var frames = ReadFrames(socket, frameSeconds) ?? DefaultFrames(rows.Length, alternation, images.Count);
        var start = settings[StartKey]?.PositiveTime ?? DefaultStart;
        CheckLength(socket, start.Seconds + (frames * frameSeconds));
        return new StnScan(images, frames, alternation, start, line);
    }

    private static List<StnImage> ReadImages(Socket socket, IColumnTarget panel)
    {
        var list = socket.Settings.Need(ImageKey, socket.Name);
        var files = list.Items;
        if (files.Count is 0 or > ScreenFinder.MaxCycle)
        {
            throw list.Place.Error($"{socket.Name} is given {files.Count} images.", $"Give from 1 to {ScreenFinder.MaxCycle}.");
        }

        var rows = (int?)socket.Settings[RowsKey]?.Integer(2, ImageFile.LongestSide) ?? panel.Rows;
        var clocks = (int?)socket.Settings[ClocksKey]?.Integer(1, panel.MaxClocksPerLine) ?? panel.ClocksPerLine;
        var columns = StnMoments.DataWidth * Math.Max(clocks, panel.ClocksPerLine);
        var images = new List<StnImage>();
        foreach (var file in files)
        {
            var image = ImageFile.Read(socket.Circuit.Locate(file.Text), file.Place);
            rows ??= image.Height;
            if (image.Width > columns || image.Height > Math.Max(rows.Value, panel.Rows ?? 0))
            {
                throw file.Place.Error(
                    $"'{file.Text}' is {image.Width}x{image.Height}, and {socket.Name} scans {columns}x{rows}.",
                    "Scale it, or add column drivers or rows.");
            }

            images.Add(new StnImage([.. Enumerable.Range(0, rows.Value).Select(y => PackRow(image, y, clocks))]));
        }

        return images;
    }

    /// <summary>The data of each clock of a row. The top bit is the leftmost of its four pixels.</summary>
    private static byte[] PackRow(Bitmap image, int y, int clocks)
    {
        var row = new byte[clocks];
        for (var x = 0; x < clocks * StnMoments.DataWidth; x++)
        {
            var clock = x / StnMoments.DataWidth;
            row[clock] = (byte)((row[clock] << 1) | (image[x, y] ? 1 : 0));
        }

        return row;
    }

    private static Duration LineLength(Socket socket, int rows, int clocks, StnHostTiming timing)
    {
        CheckLength(socket, timing.Period.Seconds * clocks);
        var hertz = FrameRate.ValueIn(socket.Settings);
        var wanted = Duration.FromSeconds(1 / (hertz * rows));
        var shortest = timing.ShortestLine(clocks);
        if (shortest > wanted)
        {
            socket.Findings.Note(
                Codes.HostTiming,
                $"A line at {FrameRate.Format(hertz)} cannot hold {clocks} clocks of {timing.Period}, so it takes {shortest}.");
        }

        return Duration.Max(wanted, shortest);
    }

    /// <summary>The lines after which FR turns, or null if it never does.</summary>
    private static long? ReadAlternation(Field? field, int rows)
    {
        if (field is null)
        {
            return rows;
        }

        if (Quantity.TryParseInteger(field.Text, out _))
        {
            return field.Integer(1, MaxFrames);
        }

        return field.Choice("frame", "none") == "frame" ? rows : null;
    }

    /// <summary>Null if the bench leaves the length of the scan to the host.</summary>
    private static long? ReadFrames(Socket socket, double frameSeconds)
    {
        Field? Given(Key key) => socket.Settings[key] is { } field && field.Text != "auto" ? field : null;

        var frames = Given(FramesKey);
        if (Given(TimeKey) is not { } time)
        {
            return frames?.Integer(1, MaxFrames);
        }

        if (frames is not null)
        {
            throw socket.Place.Error($"{socket.Name} is given both frames and a time.", "Give one of the two.");
        }

        return Math.Max(1, (long)Math.Round(time.PositiveTime.Seconds / frameSeconds));
    }

    /// <summary>One frame more than the polarity and the images take to repeat together, which shows that they do.</summary>
    private static long DefaultFrames(int rows, long? alternation, int images)
    {
        var period = alternation is { } lines ? LineDriveFormulas.PolarityPeriod(rows, (int)lines) : 1;
        var forDc = SteadyDcMonitor.CommonPeriod(period, images) + 1;
        var fewest = images == 1 ? MinFrames : ScreenFinder.FramesToKnow(images) + 1;
        return Math.Max(Math.Min(forDc, DcMeter.MaxFrames), fewest);
    }

    private static void CheckLength(Socket socket, double seconds) =>
        RunLimits.CheckSeconds(seconds, socket.Place, "Scan fewer frames, or faster.");
}
