using LcdCosim.Analog.Live;
using LcdCosim.Board;
using LcdCosim.Board.Power;
using LcdCosim.Findings;
using LcdCosim.Kernel;
using static LcdCosim.Input.Rounded;

namespace LcdCosim.Chips;

/// <summary>
/// Decides when a chip's power pins are judged. Peaks, and drive voltage at the wrong time, are looked for at every sample. Minimums and
/// order mean something only on settled rails that are in use, so they are judged just before the rails go off, and when the run ends.
/// </summary>
internal sealed class RatingMonitor
{
    /// <summary>Above this a rail counts as on.</summary>
    public const double LiveVolts = LogicRail.LiveVolts;

    /// <summary>A voltage within this of a limit is on it.</summary>
    public const double Rounding = 1e-6;

    private const string LogicPin = ChipModel.LogicSupply;

    /// <summary>A pump that has run for less than this may look settled only because it has hardly begun.</summary>
    private static readonly Duration MinQuiet = Duration.FromMilliseconds(10);

    private readonly Socket socket;
    private readonly LiveNetwork analog;
    private readonly SupplyPins pins;
    private readonly LogicRail vdd;
    private readonly Rail logicRail;
    private readonly RatedPin[] ratedPins;
    private readonly List<RailOrder> orders = [];
    private RailUse use = new();
    private bool hasReportedSequence;

    public RatingMonitor(Socket socket, IEnumerable<Rating> ratings)
    {
        this.socket = socket;
        analog = socket.Circuit.Analog;
        pins = new SupplyPins(socket);
        vdd = socket.Rail(LogicPin);
        logicRail = analog.RailOf(vdd.Node);
        var onRails = ratings.Where(rating => pins.IsOnRail(rating.Pin));
        ratedPins = [.. onRails.Select(rating => new RatedPin(pins, rating, analog.RailOf(socket.Node(rating.Pin))))];
        analog.Sampled += Sample;
    }

    /// <summary>Whether the logic has been put in a known state, after which drive voltages may be applied.</summary>
    public bool IsReset { get; set; }

    /// <summary>Whether VDD is in range. While it is not, the other rails are not in use.</summary>
    public bool IsPowered { get; set; }

    private bool IsLogicOff => !IsPowered && vdd.FedVolts < LiveVolts;

    /// <summary>Call while the chip is built, if it does not always use its rails.</summary>
    public void Consult(RailUse railUse) => use = railUse;

    /// <summary>Wants each pin's settled voltage above the next one's. One in <paramref name="mayEqual"/> may equal it.</summary>
    public void RequireOrder(string[] order, Func<bool> applies, params string[] mayEqual) =>
        orders.Add(new RailOrder(pins, order, applies, mayEqual));

    /// <summary>Judges the pins that are about to go out of use, since their final voltages will say nothing.</summary>
    public void JudgeBeforeOff()
    {
        var quiet = analog.Now - analog.DisturbedAt;
        JudgeBeforeOff(areSettled: quiet >= MinQuiet && !analog.MovingRails(analog.DisturbedAt).Any());
    }

    /// <summary>The same, for a chip that knows whether its rails have settled. One that a supply holds always has.</summary>
    public void JudgeBeforeOff(bool areSettled)
    {
        if (!IsPowered)
        {
            return;
        }

        foreach (var pin in ratedPins)
        {
            if (pin.Rail != logicRail && (areSettled || pins.IsHeld(pin.Name)) && use.IsInUse(pin.Name))
            {
                pin.JudgeMinimum();
            }
        }

        JudgeOrders(areSettled);
    }

    /// <summary>Call when VDD falls out of range, before the chip turns its own supply off.</summary>
    public void LosePower()
    {
        IsPowered = false;
        IsReset = false;
        var live = ratedPins.FirstOrDefault(pin => pin.Rating.IsDrive && pins.VoltsAt(pin.Name) > LiveVolts && !IsLeftoverCharge(pin));
        if (live is not null && !hasReportedSequence)
        {
            hasReportedSequence = true;
            var how = vdd.IsDipping ? "falls out of range" : "goes off";
            var message = $"{live.Name} is at {Volts(pins.VoltsAt(live.Name))} as {LogicPin} {how}, which can destroy the chip.";
            var remedy = vdd.IsDipping
                ? $"Keep {LogicPin} in range for as long as the drive voltage is on."
                : $"Turn the drive voltage off before {LogicPin}: turn {LogicPin} on first, and off last.";
            ReportDriveWithoutLogic(live, message, remedy);
        }
    }

    public void Finish(bool areSettled)
    {
        areSettled &= IsPowered;
        foreach (var pin in ratedPins)
        {
            pin.JudgePeaks(isOnLogicSupply: pin.Rail == logicRail);
            if (pin.Name == LogicPin)
            {
                var range = socket.Simulation.BoundsWorstCase ? vdd.Range : new Spread<double>(vdd.Volts);
                pin.JudgeLogicRange(range, worksUnderRange: socket.Findings.IsOfRecording);
            }
            else if (areSettled && use.IsInUse(pin.Name))
            {
                pin.JudgeMinimum();
            }
        }

        JudgeOrders(areSettled);
    }

    private void JudgeOrders(bool areSettled)
    {
        if (areSettled)
        {
            orders.ForEach(order => order.Judge());
        }
    }

    private void Sample()
    {
        var now = analog.Now;
        var forbidsDrive = !IsReset || IsLogicOff;
        foreach (var pin in ratedPins)
        {
            pin.Sample(now);
            if (forbidsDrive && !hasReportedSequence && pin.Rating.IsDrive && pin.Rail.Volts > LiveVolts)
            {
                ReportSequence(pin);
            }
        }
    }

    /// <summary>That the chip's own supply is on rests on its commands, whatever values its circuit has.</summary>
    private void ReportDriveWithoutLogic(RatedPin pin, string message, string remedy)
    {
        if (pins.IsHeld(pin.Name))
        {
            pins.Report(pin.Name, Codes.PowerSequence, message, remedy);
        }
        else
        {
            socket.Findings.Error(Codes.PowerSequence, message, remedy);
        }
    }

    private bool IsLeftoverCharge(RatedPin pin) => use.IsDischarging && !pins.IsHeld(pin.Name);

    private void ReportSequence(RatedPin pin)
    {
        // A recording does not show when the supplies came on, so it cannot show that they came before the reset.
        var isUnrecorded = !IsLogicOff && socket.Findings.IsOfRecording;
        if (IsLeftoverCharge(pin) || isUnrecorded)
        {
            return;
        }

        hasReportedSequence = true;
        var live = $"{pin.Name} is at {Volts(pin.Rail.Volts)}";
        if (IsLogicOff)
        {
            var message = $"{live} while {LogicPin} is off, which can destroy the chip.";
            ReportDriveWithoutLogic(pin, message, $"Turn {LogicPin} on first, and off last.");
        }
        else
        {
            socket.Findings.Warning(
                Codes.PowerSequence,
                $"{live} before {use.ResetWords}, while the state of the outputs is undefined.",
                $"Apply the drive voltages after {use.ResetWords}: wire supplies of your own, with a time such as 'on: 1ms'.");
        }
    }
}
