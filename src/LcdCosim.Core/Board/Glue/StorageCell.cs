using LcdCosim.Board.Power;
using LcdCosim.Kernel;

namespace LcdCosim.Board.Glue;

/// <summary>
/// One stored bit: a latch that is open while its clock is high, or a flip-flop that takes its data at the clock's rise. It starts
/// unknown. Its inputs are the data, the clock, and a clear and a preset that are active low.
/// </summary>
internal sealed class StorageCell(Package package, Wire[] wires, Outlet outlet, bool isLatch)
    : Cell(package, wires, outlet, Evaluation.WhenSettled)
{
    private const int Data = 0;
    private const int Clock = 1;
    private const int Clear = 2;
    private const int Preset = 3;

    /// <summary>How much longer an open latch takes from its enable than from its data.</summary>
    private readonly Duration openingLag = isLatch && outlet.InputDelays is { } delays
        ? delays[Clock].To(Logic.High).Value - delays[Data].To(Logic.High).Value
        : Duration.Zero;

    private Instant openedBy;
    private Logic stored = Logic.X;
    private PowerState? power;

    /// <summary>Whether a clear and a preset that end together leave it unknown.</summary>
    public bool RacesOnRelease { get; init; }

    /// <summary>From now on it is unknown while this supply is off, and as that comes back.</summary>
    public void RunFrom(PowerState supply)
    {
        power = supply;
        supply.Changed += Wake;
    }

    protected override Logic Compute(ReadOnlySpan<Logic> inputs) =>
        Forced(Clocked(inputs[Clock], inputs[Data]), inputs[Clear], inputs[Preset]);

    protected override bool Responds(int input, Logic level) => input switch
    {
        Data => isLatch,
        Clock => !level.IsLow,
        Clear => !level.IsHigh || Inputs[Preset].IsLow,
        _ => !level.IsHigh,
    };

    /// <summary>Data that comes just after the latch opens cannot overtake the enable, so it takes that longer delay.</summary>
    protected override int TimedAs(int input) => input == Data && Now < openedBy ? Clock : input;

    protected override void Evaluate()
    {
        var data = Inputs[Data];
        var clock = Inputs[Clock];
        if (clock.Rose)
        {
            openedBy = Now + openingLag;
        }

        var next = isLatch ? Clocked(clock.Value, data.Value) : Clocked(RiseOf(clock), data.Before);
        if (RacesOnRelease && Inputs[Clear].Rose && Inputs[Preset].Rose)
        {
            next = Logic.X;
        }

        stored = power is { IsOn: false } ? Logic.X : Forced(next, Inputs[Clear].Value, Inputs[Preset].Value);
        Send(stored);
    }

    /// <summary>High for a rise, and X for a change to or from an unknown level that may be one.</summary>
    private static Logic RiseOf(Pin clock) => clock.Moved ? Gates.And([clock.Before.Inverted(1), clock.Value]) : Logic.Low;

    /// <summary>A low clear gives 0. Otherwise a low preset gives 1.</summary>
    private static Logic Forced(Logic value, Logic clear, Logic preset) => Gates.And([clear, Gates.Or([value, preset.Inverted(1)])]);

    /// <summary>The next stored bit. While <paramref name="takes"/> is unknown, only data that equals the bit leaves it known.</summary>
    private Logic Clocked(Logic takes, Logic data)
    {
        if (takes.IsLow || data == stored)
        {
            return stored;
        }

        return takes.IsHigh && data.IsKnown ? data : Logic.X;
    }
}
