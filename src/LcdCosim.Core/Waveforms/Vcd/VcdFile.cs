using LcdCosim.Findings;
using LcdCosim.Input;

namespace LcdCosim.Waveforms.Vcd;

/// <summary>A value change dump, four-state or extended (IEEE 1364, clause 18), as simulators and analysers really write it.</summary>
internal sealed class VcdFile : FileWaveform
{
    // Verilog's unit where the source has no `timescale. No display's bus is timed in it.
    private static readonly Duration DefaultTick = Duration.FromSeconds(1);

    public VcdFile(TextSource source, ReadOptions options, StatedUnit statedUnit)
        : base(source.File, options)
    {
        Source = source;
        Header = VcdHeader.Read(source);
        var counted = Header.CountsSamples ? GivenClock() : null;
        Timescale = counted is null ? ChooseTimescale(statedUnit) : new VcdTimescale(counted.Picoseconds);

        using var preview = new VcdPreview(this);
        preview.RunPastStart();
        Signals = SameNames.TellApart([.. Header.Signals.Select(preview.Corrected)], signal => $"var{signal.Id + 1}");
        Shift = preview.Shift;
        OwnSampling = counted?.AsGiven ?? FindSampling();
        IsOwnSamplingCertain = counted is not null || StatedClock is { IsPlaceholder: false };
    }

    public TextSource Source { get; }

    public VcdHeader Header { get; }

    public VcdTimescale Timescale { get; }

    public override IReadOnlyList<Signal> Signals { get; }

    public override Duration Shift { get; }

    protected override Sampling? OwnSampling { get; }

    protected override bool IsOwnSamplingCertain { get; }

    /// <summary>A rate that goes with a replaced timescale is as wrong as that was.</summary>
    private SampleClock? StatedClock => Header.Timescale is null || Header.Timescale == Timescale ? Header.StatedClock : null;

    public override SignalActivity Survey()
    {
        using var survey = new VcdSurvey(this);
        survey.RunToEnd();
        return new SignalActivity(survey.Now, survey.Changes);
    }

    protected override Pass Start(ChangeQueue queue) => new VcdChanges(this, queue);

    protected override Sampling WithRounding(Sampling known) =>
        Timescale.Tick < known.Period ? TimeRounding.Add(known, Timescale.Tick.Picoseconds) : known;

    private SampleClock GivenClock() => SampleClock.GivenIn(Options) ?? throw Place.Error(
        "This is a capture of Vivado's logic analyser: its times count samples, not picoseconds.",
        "Give the period of its clock, such as --resolution 10ns for 100 MHz.");

    private Sampling? FindSampling()
    {
        if (StatedClock is { } clock)
        {
            return WithRounding(clock.AsStated);
        }

        // The option replaces an inferred period, so the pass that infers one is saved.
        if (Options.Resolution is not null)
        {
            return null;
        }

        if (Header.IsFromSimavr)
        {
            return SimavrTimes.SamplingOf(this);
        }

        return Header.IsFromAnalyser ? VcdGrid.Infer(this) : null;
    }

    private VcdTimescale ChooseTimescale(StatedUnit statedUnit)
    {
        var stated = Header.Timescale;
        if (Options.Timescale is not { Picoseconds: > 0 } given)
        {
            if (stated?.Tick == DefaultTick)
            {
                var message = "The dump counts in seconds, as a simulator does when the source has no `timescale.";
                RemarkList.Add(new(Severity.Warning, Codes.TimescaleDefault, message, "Give the true unit, such as --timescale 1ns."));
            }

            return stated ?? throw NoTimescale();
        }

        if (stated is not null && stated.Is(given))
        {
            return stated;
        }

        if (stated is not null && stated.Tick < DefaultTick && statedUnit == StatedUnit.Believed)
        {
            RemarkList.TimescaleUnused();
            return stated;
        }

        if (Header.TimescaleText.Length > 0)
        {
            RemarkList.UnitReplaced();
        }

        return new VcdTimescale(given.Picoseconds);
    }

    private InputException NoTimescale()
    {
        const string Remedy = "Give one, such as --timescale 1ns.";
        return Header.TimescaleText.Length > 0
            ? Header.TimescalePlace.Error($"{Decoding.Quote(Header.TimescaleText)} is not a timescale.", Remedy)
            : Place.Error("The dump has no timescale, so its times have no unit.", Remedy);
    }
}
