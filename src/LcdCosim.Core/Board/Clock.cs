using LcdCosim.Analog.Live;
using LcdCosim.Board.Power;
using LcdCosim.Input;
using LcdCosim.Kernel;

namespace LcdCosim.Board;

/// <summary>A square wave that starts high, or low until its delay has passed.</summary>
internal sealed class Clock : Part
{
    private const double MinHertz = 0.01;
    private const double MaxHertz = 1e9;

    private static readonly Key FrequencyKey = Tolerances.ValueKey("frequency", example: "32kHz");
    private static readonly Setting Duty = new("duty", null, 0.5, "The part of a period that is high.") { Min = 0.001, Max = 0.999 };

    private readonly LiveNetwork analog;
    private readonly Driver output;
    private readonly Alarm next;
    private readonly Duration delay;
    private readonly Duration high;
    private readonly Duration low;

    private Clock(Socket socket)
        : base(socket.Simulation, socket.Name)
    {
        var range = socket.Range(FrequencyKey, Unit.Hertz);
        RefuseOutOfRange(range.Min < MinHertz ? range.Min : range.Max, socket.Place);
        var hertz = Simulation.Pick(range);
        var period = Duration.FromSeconds(1 / hertz);
        high = period.Scaled(Duty.ValueIn(socket.Settings));
        low = period - high;
        output = new Driver(Simulation, $"{Name}.OUT", socket.Wire("OUT"))
        {
            IsFreeRunning = true,
            Ohms = Tolerances.OhmsOf(socket),
            PeriodTolerance = range.Min < range.Max ? new(hertz / range.Max, hertz / range.Min) : null,
        };
        delay = output.PickLag(Delays.ReadSpread(socket.Settings[Delays.DelayKey]));
        next = new Alarm(Simulation, Toggle);
        analog = socket.Circuit.Analog;
        analog.PlanChange(Instant.Zero + delay);
    }

    public static PartType Type { get; } = new(
        "clock",
        [PinSpec.Output("OUT")],
        [FrequencyKey, Tolerances.ToleranceKey, Key.Of(Duty), Delays.DelayKey, Tolerances.OhmsKey, PowerKeys.Supply],
        socket => new Clock(socket));

    public Duration Period => high + low;

    public override void Start()
    {
        output.Set(Logic.Low);
        next.RingAfter(delay);
        new Alarm(Simulation, analog.Disturb).RingAfter(delay);
    }

    private void RefuseOutOfRange(double hertz, Place place)
    {
        if (hertz is < MinHertz or > MaxHertz)
        {
            throw place.Error($"The frequency of {Name} cannot be {Quantity.Format(hertz, Unit.Hertz)}.", "Give 0.01 Hz to 1 GHz.");
        }
    }

    private void Toggle()
    {
        output.Set(Logic.Of(!output.Value.IsHigh));
        next.RingAfter(output.Value.IsHigh ? high : low);
    }
}
