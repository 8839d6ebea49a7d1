using LcdCosim.Board;
using LcdCosim.Buses.Stn;
using LcdCosim.Chips;
using LcdCosim.Findings;
using LcdCosim.Input;
using LcdCosim.Input.Images;
using LcdCosim.Kernel;
using LcdCosim.Panels;

namespace LcdCosim.Devices.Lh1542;

/// <summary>
/// A generic row driver: a shift register that takes FLM at the fall of LP. It stands in for the LH1532, whose datasheet is not at hand,
/// so it has no limits, and its outputs switch together with the LH1542's.
/// </summary>
internal sealed class LineCommonDriver : Chip
{
    public const int MaxRows = ImageFile.LongestSide;

    public static readonly ChipModel StandIn = new()
    {
        Name = "common-driver",
        Summary = "A generic row driver, as a stand-in",
        Pins =
        [
            .. ((string[])["LP", "FLM", "FR", "DISPOFF"]).Select(name => PinSpec.Input(name)),
            .. ((string[])["VDD", "V0", "V1", "V4", "V5"]).Select(name => PinSpec.Analog(name)),
        ],
        Buses = [new(StnMoments.Bus, Lh1542Limits.Table with { Limits = [] }, [])],
        ScanPins = ["LP"],
        InputMax = null,
        Assumed = [Lh1542Model.OutputResistance, GlassProperties.LongestLine],
        Build = (model, socket) => new LineCommonDriver(model, socket),
    };

    public static readonly Key RowsKey = new("rows", "The lines in a frame.") { Example = "240" };

    /// <summary>It has no recommended circuit.</summary>
    public static readonly PartType Type =
        StandIn.Type with { Keys = [RowsKey, ChipModel.AssumeSection(StandIn.Assumed)], WiringHint = null };

    private readonly Pin latch;
    private readonly Pin marker;
    private readonly Pin polarity;
    private readonly Pin displayOff;
    private readonly RowScan scan;
    private readonly ExternalRails rails;
    private readonly OutputStage<RowInputs> outputs;
    private bool hasBeenEnabled;

    /// <summary><paramref name="rowConflict"/> is given if <c>check</c> was told of more rows than a recorded frame has.</summary>
    public LineCommonDriver(ChipModel model, Socket socket, SizeConflict? rowConflict = null)
        : base(model, socket)
    {
        var rows = (int)socket.Settings.Need(RowsKey, Name).Integer(2, MaxRows);
        latch = Listen("LP");
        marker = Listen("FLM");
        polarity = Listen("FR");
        displayOff = Listen("DISPOFF");
        outputs = new OutputStage<RowInputs>(Simulation, Follow);
        scan = new RowScan(Simulation, BuildCommons(rows), Findings, rowConflict);
        scan.Commons.Stalled += scan.Pause;
        rails = new ExternalRails(socket, Ratings);
        Ratings.RequireOrder(["V0", "V1", "V4", "V5"], rails.AreInUse);
    }

    public override Commons Commons => scan.Commons;

    /// <summary>It has no limits, so a run says something only if it reached a real chip.</summary>
    public override bool WasExercised =>
        Socket.Circuit.Parts.OfType<Chip>().Any(chip => chip is not LineCommonDriver && chip.WasExercised);

    public override IEnumerable<Chip> ColumnDrivers(IEnumerable<Chip> chips) => chips.OfType<Lh1542Chip>();

    public override void Start() =>
        Findings.Note(Codes.StandIn, "The rows are driven by a generic common driver, and no limits of a real one were checked.");

    public override Instant EndStimulus() => PauseOnceSettled();

    public override void LoseTrack()
    {
        base.LoseTrack();
        PauseOnceSettled(scan.ForgetRows);
    }

    public override BlankCause? FindBlankCause()
    {
        if (base.FindBlankCause() is { } unpowered)
        {
            return unpowered;
        }

        if (!scan.HasBegun)
        {
            return new BlankCause($"LP of {Name} never falls, so no row is selected", "Give the row driver the columns' LP.");
        }

        if (!hasBeenEnabled)
        {
            return new BlankCause($"DISPOFF of {Name} never goes high", "Raise DISPOFF to turn the display on.");
        }

        var isMarkerMissing = !scan.HasBeenMarked && !Socket.UnprobedPins.Contains("FLM");
        return isMarkerMissing
            ? new BlankCause("FLM is never high at a fall of LP, so no row is selected", "Pulse FLM once a frame.")
            : null;
    }

    protected override void PowerDown()
    {
        scan.ForgetRows();
        outputs.Send(default);
    }

    protected override void FollowPins()
    {
        if (latch.Fell && !marker.Before.IsKnown && displayOff.IsHigh && scan.HasBegun)
        {
            Findings.Error(Codes.UnknownInput, "FLM is unknown at a fall of LP.", "Drive FLM to a valid level while the display is on.");
        }

        if (displayOff.Changed)
        {
            hasBeenEnabled |= displayOff.IsHigh;
            rails.Follow(displayOff);
        }

        if (latch.Fell || polarity.Changed || displayOff.Changed)
        {
            outputs.Send(new RowInputs(latch.Fell, marker.Before.IsHigh, polarity.IsHigh, displayOff.IsHigh));
        }
    }

    private void Follow(RowInputs inputs) => scan.Follow(inputs);

    private LineCommons BuildCommons(int rows)
    {
        var v0 = Socket.Node("V0");
        var v1 = Socket.Node("V1");
        var v4 = Socket.Node("V4");
        var v5 = Socket.Nodes.GetValueOrDefault("V5");

        // V2 and V3 are the columns' levels, which a row never takes, so their neighbours fill those places.
        return new LineCommons(index => $"COM{index}", rows, [v0, v1, v1, v4, v4, v5], Assumed[Lh1542Model.OutputResistance])
        {
            IsPolarityKnown = !Socket.UnprobedPins.Contains("FR"),
            IsEnableKnown = !Socket.UnprobedPins.Contains("DISPOFF"),
            MaxLine = Assumed.IsGiven(GlassProperties.LongestLine) ? Duration.FromSeconds(Assumed[GlassProperties.LongestLine]) : null,
            OutputDelay = outputs.Delay,
            StopRemedy = "Pull DISPOFF low before scanning stops, and keep it low until scanning starts.",
        };
    }

    /// <summary>Gives the time at which the outputs have followed the last change of the pins.</summary>
    private Instant PauseOnceSettled(Action? then = null)
    {
        var settled = Instant.Max(Now, outputs.SettlesAt);
        var alarm = new Alarm(Simulation, () =>
        {
            scan.Pause();
            then?.Invoke();
        });
        alarm.RingAfter(settled - Now);
        return settled;
    }
}
