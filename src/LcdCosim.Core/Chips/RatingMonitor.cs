using LcdCosim.Analog.Live;
using LcdCosim.Board;
using LcdCosim.Findings;
using static LcdCosim.Input.Rounded;

namespace LcdCosim.Chips;

/// <summary>The voltages that a datasheet allows on a power pin.</summary>
/// <param name="Pin">The pin.</param>
/// <param name="Min">The bottom of the recommended range, which applies while the pin is in use.</param>
/// <param name="Max">The top of the recommended range.</param>
/// <param name="Absolute">The absolute maximum.</param>
/// <param name="Remedy">How to bring it down.</param>
internal sealed record Rating(string Pin, double Min, double Max, double Absolute, string Remedy = "")
{
    /// <summary>Whether the pin carries the LCD drive voltage, which must not be there without the logic supply.</summary>
    public bool IsDrive { get; init; }
}

/// <summary>Holds a chip's power pins to their ratings, their order and their sequence.</summary>
internal sealed class RatingMonitor
{
    /// <summary>Above this a rail counts as on.</summary>
    public const double LiveVolts = 1;

    /// <summary>A voltage within this of a limit is on it.</summary>
    public const double Rounding = 1e-6;

    /// <summary>How far below ground the absolute maximum ratings let a pin go.</summary>
    private const double MaxNegative = -0.3;

    /// <summary>A pump that has run for less than this may look settled only because it has hardly begun.</summary>
    private static readonly Duration MinQuiet = Duration.FromMilliseconds(10);

    private readonly Socket socket;
    private readonly HashSet<(string Upper, string Lower)> misordered = [];
    private readonly Watched[] watched;
    private readonly Rail vdd;
    private readonly List<(string[] Pins, Func<bool> Applies, string[] MayEqual)> orders = [];
    private bool sequenceIsReported;

    public RatingMonitor(Socket socket, IEnumerable<Rating> ratings)
    {
        this.socket = socket;
        var analog = socket.Circuit.Analog;
        vdd = analog.RailOf(socket.Node("VDD"));
        var onRails = ratings.Where(rating => IsRail(rating.Pin));
        watched = [.. onRails.Select(rating => new Watched(rating, analog.RailOf(socket.Node(rating.Pin))))];
        analog.Sampled += Sample;
    }

    /// <summary>Whether the logic has been put in a known state, after which drive voltages may be applied.</summary>
    public bool IsReset { get; set; }

    /// <summary>How the user puts the logic in that state.</summary>
    public string ResetWords { get; set; } = "the reset";

    /// <summary>Tells whether a pin's lower limit applies now. VEE's does not while the pump is off, for one.</summary>
    public Func<string, bool> IsInUse { get; set; } = _ => true;

    /// <summary>Tells whether the chip has turned its own supply off, after which VDD need not wait for the capacitors to empty.</summary>
    public Func<bool> IsDischarging { get; set; } = () => false;

    /// <summary>Wants each pin's settled voltage above the next one's. One in <paramref name="mayEqual"/> may equal it.</summary>
    public void RequireOrder(string[] pins, Func<bool> applies, params string[] mayEqual) => orders.Add((pins, applies, mayEqual));

    /// <summary>Judges the pins that are about to go out of use, since their final voltages will say nothing.</summary>
    public void JudgeBeforeOff()
    {
        var analog = socket.Circuit.Analog;
        var quiet = socket.Simulation.Now - analog.DisturbedAt;
        JudgeBeforeOff(areSettled: quiet >= MinQuiet && !analog.MovingRails(analog.DisturbedAt).Any());
    }

    public void JudgeBeforeOff(bool areSettled)
    {
        var analog = socket.Circuit.Analog;
        foreach (var pin in watched.Where(pin => pin.Rail != vdd))
        {
            JudgeRange(pin, areSettled || analog.IsHeld(pin.Rail.Node));
        }

        JudgeOrders(areSettled);
    }

    public void Finish(bool areSettled)
    {
        foreach (var pin in watched)
        {
            JudgePeaks(pin);
            JudgeRange(pin, areSettled);
        }

        JudgeOrders(areSettled);
    }

    private void JudgeOrders(bool areSettled)
    {
        foreach (var (pins, _, mayEqual) in orders.Where(order => areSettled && order.Applies() && VoltsAt(order.Pins[0]) > LiveVolts))
        {
            foreach (var (upper, lower) in pins.Zip(pins.Skip(1)))
            {
                if (VoltsAt(upper) - VoltsAt(lower) < (mayEqual.Contains(upper) ? -1e-3 : 1e-3) && misordered.Add((upper, lower)))
                {
                    Report(
                        upper,
                        Codes.RailOrder,
                        $"{upper} settles at {Volts(VoltsAt(upper))}, which is not above {lower} at {Volts(VoltsAt(lower))}.",
                        $"Keep the order {string.Join(" > ", pins)}: check which net each pin is on, and the divider.");
                }
            }
        }
    }

    private bool IsRail(string pin) => socket.Nodes.TryGetValue(pin, out var node) && node != Analog.Node.Ground;

    private double VoltsAt(string pin) => IsRail(pin) ? socket.Circuit.Analog.Solver.Volts(socket.Node(pin)) : 0;

    private void Sample()
    {
        foreach (var pin in watched)
        {
            var volts = pin.Rail.Volts;
            pin.Lowest = Math.Min(pin.Lowest, volts);
            if (volts > pin.Peak)
            {
                pin.Peak = volts;
                pin.OverAt ??= volts > pin.Rating.Max + Rounding ? socket.Simulation.Now : null;
            }

            if ((!IsReset || vdd.Volts < LiveVolts) && volts > LiveVolts && pin.Rating.IsDrive && !sequenceIsReported)
            {
                ReportSequence(pin);
            }
        }
    }

    private void ReportSequence(Watched pin)
    {
        if (IsDischarging() && !socket.Circuit.Analog.IsHeld(pin.Rail.Node))
        {
            return;
        }

        var live = $"{pin.Rating.Pin} is at {Volts(pin.Rail.Volts)}";
        if (vdd.Volts < LiveVolts)
        {
            sequenceIsReported = true;
            var message = $"{live} while VDD is off, which can destroy the chip.";
            Report(pin.Rating.Pin, Codes.PowerSequence, message, "Turn VDD on first, and off last.");
        }
        else if (!socket.IsCapture)
        {
            // A recording says nothing of when the supplies came on.
            sequenceIsReported = true;
            socket.Findings.Warning(
                Codes.PowerSequence,
                $"{live} before {ResetWords}, while the state of the outputs is undefined.",
                $"Apply the drive voltages after {ResetWords}: wire supplies of your own, with a time such as 'on: 1ms'.");
        }
    }

    private void JudgePeaks(Watched pin)
    {
        var (name, least, most, absolute, remedy) = pin.Rating;
        var range = $"Keep {name} {(least > 0 ? $"from {Volts(least)} to" : "under")} {Volts(most)}. {remedy}".TrimEnd();
        void ReportOver(string how, Instant? at) => Report(name, Codes.OverVoltage, $"{name} {how}.", range, at);
        if (pin.Peak > absolute + Rounding)
        {
            ReportOver($"reaches {Volts(pin.Peak)}, above its absolute maximum of {Volts(absolute)}", pin.OverAt);
        }
        else if (pin.OverAt is not null && pin.Rail != vdd)
        {
            ReportOver($"reaches {Volts(pin.Peak)}, above its recommended maximum of {Volts(most)}", pin.OverAt);
        }

        if (pin.Lowest < MaxNegative)
        {
            ReportOver($"falls to {Volts(pin.Lowest)}, below its absolute minimum of {Volts(MaxNegative)}", at: null);
        }
    }

    private void JudgeRange(Watched pin, bool isSettled)
    {
        var (name, least, most, _, _) = pin.Rating;
        var isVdd = name == "VDD";
        var volts = isVdd ? socket.SupplyVolts(name) : pin.Rail.Volts;
        var isLow = volts < least - Rounding && (isVdd || (isSettled && IsInUse(name)));
        if (!pin.IsOutOfRange && (isLow || (isVdd && volts > most + Rounding)))
        {
            pin.IsOutOfRange = true;
            var table = isVdd ? " The nearest timing table was used." : "";
            var message = $"{name} is {Volts(volts)}, outside its range of {Volts(least)} to {Volts(most)}.{table}";
            Report(name, Codes.SupplyRange, message, $"Bring {name} into that range.", isVdd ? Instant.Zero : null);
        }
    }

    private void Report(string pin, string code, string message, string remedy, Instant? at = null)
    {
        var isAssumed = socket.AssumedPins.Contains(pin);
        var caveat = isAssumed ? " That rests on default values of the recommended circuit." : "";

        // What no supply holds, the chip makes by its settings.
        var basis = IsRail(pin) && !socket.Circuit.Analog.IsHeld(socket.Node(pin)) ? Basis.History : Basis.Levels;
        socket.Findings.Add(isAssumed ? Severity.Warning : Severity.Error, code, message + caveat, remedy, at, basis);
    }

    private sealed class Watched(Rating rating, Rail rail)
    {
        public Rating Rating => rating;

        public Rail Rail => rail;

        public double Peak { get; set; }

        public double Lowest { get; set; }

        public Instant? OverAt { get; set; }

        public bool IsOutOfRange { get; set; }
    }
}
