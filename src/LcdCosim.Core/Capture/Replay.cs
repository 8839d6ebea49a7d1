using LcdCosim.Board;
using LcdCosim.Chips;
using LcdCosim.Findings;
using LcdCosim.Input;
using LcdCosim.Kernel;
using LcdCosim.Panels;
using LcdCosim.Running;
using LcdCosim.Waveforms;

namespace LcdCosim.Capture;

/// <summary>
/// Plays a recording onto nets. Whatever came before the window is its starting state. While any pin is in a gap, all are X: the chips
/// are told, and start afresh when the gap ends. Only the reset pin may have a gap by itself, in which it is taken to be idle.
/// </summary>
internal sealed class Replay : Part, IRecordedStimulus, IDisposable
{
    /// <summary>Start-up may move a pin to its idle level by way of the other one, which is two edges.</summary>
    private const int EdgesThatProveTraffic = 3;

    private readonly Socket socket;
    private readonly Waveform waveform;
    private readonly ReplayWindow window;
    private readonly Duration skipped;
    private readonly Route[] routes;
    private readonly List<Output> outputs = [];
    private readonly ReplayGaps gaps = new();
    private readonly ReadAhead reader;
    private readonly Alarm next;
    private int position;
    private bool isInGap;
    private bool isResetInGap;
    private bool hasSkippedStartUp;

    public Replay(Socket socket, Waveform waveform, PinMap map, CaptureLevels? levels, ReplayWindow window)
        : base(socket.Simulation, socket.Name)
    {
        this.socket = socket;
        this.waveform = waveform;
        this.window = window;
        skipped = window.Skipped;
        Info = new CaptureInfo(
            [.. map.Mappings.Select(mapping => new MappedPin(mapping.Pin, mapping.Binding.Text, mapping.By))],
            waveform.Sampling,
            levels is null ? null : new AnalogLevels(levels.LowVolts, levels.HighVolts));

        // A pass with the waveform's own thresholds also judges the levels.
        var thresholds = levels?.Thresholds == waveform.Thresholds ? null : levels?.Thresholds;
        var channels = new List<Channel>();
        var allRoutes = new List<Route>();
        foreach (var mapping in map.Mappings.Where(mapping => !mapping.Binding.IsConstant))
        {
            var isStrap = map.Straps.TryGetValue(mapping.Pin, out var strapLevel);
            var output = isStrap ? null : Connect(mapping, isReset: mapping.Pin == map.ResetPin);
            foreach (var (channel, pinOffset, isInverted) in mapping.Binding.Runs())
            {
                channels.Add(channel with { Thresholds = thresholds });
                allRoutes.Add(new Route(mapping, output, pinOffset, channel.Width, isInverted, strapLevel));
            }
        }

        routes = [.. allRoutes];
        reader = new ReadAhead(waveform.Read(channels));
        next = new Alarm(Simulation, Play);
    }

    public CaptureInfo Info { get; }

    public bool IsDone { get; private set; }

    public double? Progress => IsDone ? 1 : reader.Current.Progress;

    /// <summary>The present, in the waveform's times.</summary>
    private Instant Position => Now + skipped;

    private IEnumerable<Chip> Chips => socket.Circuit.Parts.OfType<Chip>();

    public override void Start()
    {
        next.RingAfter(Duration.Max(Duration.Zero, window.From - Position));
        if (skipped > Duration.Zero)
        {
            var start = window.FirstSample - waveform.Shift;
            socket.Findings.Note(Codes.TimesShifted, $"The recording starts at {start}. All times are given from there.");
        }
    }

    public void Dispose() => reader.Dispose();

    private Output Connect(Mapping mapping, bool isReset)
    {
        var bits = mapping.Binding.Bits;
        var output = new Output(socket.Output(mapping.Pin, Strength.Recorded), isReset) { Recorded = Logic.AllX(bits.Count) };
        foreach (var (place, bit) in bits.Index().Where(each => each.Item.Signal is null))
        {
            output.Recorded = output.Recorded.With(place, 1, Logic.Of(bit.IsInverted));
        }

        output.Driver.Set(output.Recorded);
        outputs.Add(output);
        return output;
    }

    private void Play()
    {
        var now = Position;
        while (position < reader.Current.Count || Refill())
        {
            ref readonly var change = ref reader.Current.Changes[position];
            if (change.At > now)
            {
                EndInstant(change.At);
                return;
            }

            Apply(change, change.At == now ? change.Slope : Duration.Zero);
            position++;
        }

        EndInstant(reader.Current.End);
    }

    private bool Refill()
    {
        position = 0;
        var hasMore = reader.Advance();

        // A wrong timescale shows here, without an hour of simulation.
        RunLimits.CheckTime(
            Instant.Zero + (Instant.Min(reader.Current.End, window.To) - window.FirstSample),
            socket.Place,
            "Check the file's unit of time: Verilog without a `timescale counts in seconds. Or cut a window with --from and --to.");
        return hasMore;
    }

    private void Apply(in Change change, Duration slope)
    {
        ref readonly var route = ref routes[change.Channel];
        var value = change.Value;
        if (route.IsInverted)
        {
            // The inversion is the user's way of naming a signal, not a gate, so Z stays Z.
            value = value.Inverted(route.Width).Merged(value, value.Floating);
        }
        if (route.Output is not { } output)
        {
            CheckStrap(route, value);
            return;
        }

        if (output.IsReset)
        {
            FollowGapOfReset(change.StartsGap);
            value = change.StartsGap ? Logic.High : value;
        }
        else
        {
            gaps.Follow(change, route.Mapping.Pin, isIgnored: isInGap);
        }

        if (change.At < window.From && !hasSkippedStartUp && !output.IsReset)
        {
            NoteEarlierTraffic(route, output, value);
        }

        output.Recorded = route.Width == output.Driver.Width ? value : output.Recorded.With(route.PinOffset, route.Width, value);
        if (!isInGap)
        {
            output.Driver.Set(output.Recorded, slope);
        }
    }

    private void FollowGapOfReset(bool startsGap)
    {
        if (startsGap == isResetInGap)
        {
            return;
        }

        isResetInGap = startsGap;
        foreach (var chip in Chips)
        {
            chip.LoseTrackOfReset();
        }
    }

    /// <summary>After traffic that the window leaves out, its first edges are not those of start-up.</summary>
    private void NoteEarlierTraffic(in Route route, Output output, Logic value)
    {
        var before = output.Recorded.Slice(route.PinOffset, route.Width);
        if (before.IsKnown && value.IsKnown && before != value)
        {
            output.EdgesBeforeWindow++;
        }

        if (output.EdgesBeforeWindow < EdgesThatProveTraffic)
        {
            return;
        }

        hasSkippedStartUp = true;
        foreach (var chip in Chips)
        {
            chip.SkipStartUp();
        }
    }

    private void CheckStrap(in Route route, Logic value)
    {
        if (value.IsKnown && value.IsHigh != route.StrapLevel)
        {
            var mapping = route.Mapping;
            var level = route.StrapLevel ? 1 : 0;
            socket.Findings.Warning(
                Codes.ModeChange,
                $"{mapping.Pin} sets a mode and must be fixed, but {mapping.Binding.Text} changes. The run keeps it at {level}.",
                $"If the other level is meant, give --map {mapping.Pin}={1 - level}.");
        }
    }

    private void EndInstant(Instant nextChange)
    {
        if (isInGap != gaps.IsAnyOpen)
        {
            FollowGap();
        }

        var until = Instant.Min(nextChange, window.To);
        if (until > Position)
        {
            next.RingAfter(until - Position);
            return;
        }

        End(nextChange);
    }

    private void End(Instant nextChange)
    {
        Dispose();
        if (nextChange < window.From)
        {
            var remedy = $"Give a time before the file's end, at {nextChange - waveform.Shift}.";
            throw new Place("--from").Error("The window is empty.", remedy);
        }

        socket.Findings.Doubts.IsCutByWindow = nextChange > window.To;
        gaps.Report(socket.Findings);
        foreach (var remark in waveform.Remarks)
        {
            if (remark.IsUncertain)
            {
                socket.Findings.Uncertain(remark.Code, remark.Message, remark.Remedy, Instant.Zero);
            }
            else
            {
                socket.Findings.Add(remark.Severity, remark.Code, remark.Message, remark.Remedy, Instant.Zero);
            }
        }

        IsDone = true;
        Simulation.Pause();
    }

    private void FollowGap()
    {
        isInGap = !isInGap;
        socket.Circuit.AnnounceGap(isInGap);
        foreach (var output in outputs)
        {
            output.Driver.Set(isInGap ? Logic.AllX(output.Driver.Width) : output.Recorded);
        }

        foreach (var glass in socket.Circuit.Parts.OfType<Glass>())
        {
            glass.Stress.FollowGap(isInGap);
        }

        if (!isInGap)
        {
            return;
        }

        foreach (var chip in Chips)
        {
            chip.LoseTrack();
        }
    }

    /// <summary>Where a channel goes: onto bits of a pin, or for a mode pin only into a check that it stays put.</summary>
    private readonly record struct Route(Mapping Mapping, Output? Output, int PinOffset, int Width, bool IsInverted, bool StrapLevel);

    private sealed class Output(Driver driver, bool isReset)
    {
        public Driver Driver => driver;

        public bool IsReset => isReset;

        public int EdgesBeforeWindow { get; set; }

        /// <summary>What the file has for the pin, which during a gap is not what is driven.</summary>
        public Logic Recorded { get; set; }
    }
}
