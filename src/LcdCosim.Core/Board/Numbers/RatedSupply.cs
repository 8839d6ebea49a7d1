using LcdCosim.Analog;
using LcdCosim.Board.Power;
using LcdCosim.Findings;
using LcdCosim.Kernel;
using static LcdCosim.Input.Rounded;

namespace LcdCosim.Board.Numbers;

/// <summary>The VCC of a part number through a run: which figures it picks, when the part works, and whether it is in range.</summary>
internal sealed class RatedSupply : Part
{
    /// <summary>A voltage within this of a limit is on it.</summary>
    public const double Rounding = 1e-6;

    /// <summary>A part whose supply is set too low still starts, at this part of it, so that one fault does not hide the others.</summary>
    private const double StartingFraction = 0.9;

    private readonly Socket socket;
    private readonly LogicFamily family;
    private readonly LogicRail rail;
    private readonly Pin[] inputs = [];
    private Excursion? worstStep;
    private Excursion? slowUse;

    public RatedSupply(Socket socket, LogicFamily family)
        : base(socket.Simulation, socket.Name)
    {
        this.socket = socket;
        this.family = family;
        if (socket.Nodes.GetValueOrDefault(PartNumber.GroundPin, Node.Ground) != Node.Ground)
        {
            throw socket.Place.Error($"GND of {Name} is not on ground.", "Write GND: GND, or leave the pin out.");
        }

        rail = socket.Rail(PartNumber.SupplyPin);
        var onVolts = Math.Min(family.MinVolts, StartingFraction * rail.Volts);
        State = new PowerState(rail, Math.Max(onVolts, rail.OffVolts), rail.OffVolts);
        InputLimits = family.InputLimitsAt(rail.Volts);

        // Rounded, since 5 V less 10 % must pick the table for 4.5 V.
        TableVolts = Math.Round(Simulation.BoundsWorstCase ? rail.Range.Min : rail.Volts, 6);
        HighestVolts = Math.Round(Simulation.BoundsWorstCase ? rail.Range.Max : rail.Volts, 6);
        if (!rail.IsSteady)
        {
            rail.Changed += FollowRail;
            var wired = socket.Type.Pins.Where(pin => pin.Kind is PinKind.Input or PinKind.InOut && socket.IsWired(pin.Name));
            inputs = [.. wired.Select(pin => new Pin(this, pin.Name, socket.Wire(pin.Name)))];
        }
    }

    public PowerState State { get; }

    public InputLimits InputLimits { get; }

    /// <summary>The VCC that picks the tables. A worst-case run takes the lowest, at which the part is slowest.</summary>
    public double TableVolts { get; }

    /// <summary>The VCC at which the part is fastest in this run.</summary>
    public double HighestVolts { get; }

    public override void Finish()
    {
        const string NearestTable = " The nearest timing table was used.";
        if (DistanceOf(rail.Volts) > 0)
        {
            ReportRange(new Excursion(rail.Volts, Instant.Zero), NearestTable);
        }
        else if (DistanceOf(TableVolts) > 0 || DistanceOf(HighestVolts) > 0)
        {
            var volts = DistanceOf(TableVolts) > 0 ? TableVolts : HighestVolts;
            ReportRange(new Excursion(volts, Instant.Zero), " That is at the end of its supply's tolerance.");
        }
        else if (worstStep is { } step)
        {
            ReportRange(step, " It steps there for a time.");
        }
        else if (slowUse is { } use)
        {
            socket.Findings.Uncertain(
                Codes.SupplyRange,
                $"VCC is {Volts(use.Volts)} while an input moves, where the {socket.Type.Name} is slower. "
                    + $"The whole run was timed with the table for {family.Bands[family.BandFor(TableVolts)]}.",
                $"Send nothing until {rail.Name} is at its level, or run again with the lower voltage as the supply's 'volts'.",
                use.At);
        }
    }

    protected override void Evaluate()
    {
        if (slowUse is not null || !IsFed || !State.IsOn || rail.FedVolts >= TableVolts - Rounding)
        {
            return;
        }

        var isSlower = family.BandFor(rail.FedVolts + Rounding) < family.BandFor(TableVolts);
        if (isSlower && Array.Exists(inputs, pin => pin.Moved))
        {
            slowUse = new Excursion(rail.FedVolts, Now);
        }
    }

    /// <summary>False for a supply that is off, and for a rail that empties behind its switch. Neither is a fault.</summary>
    private bool IsFed => rail.FedVolts >= rail.OffVolts && (rail.Feeding != Feeding.Switched || rail.FedVolts >= rail.Volts - Rounding);

    /// <summary>How far a voltage is outside the range of VCC, or 0.</summary>
    private double DistanceOf(double volts) => Math.Max(0, Math.Max(family.MinVolts - volts, volts - family.MaxVolts) - Rounding);

    private void FollowRail()
    {
        var worst = worstStep is { } step ? DistanceOf(step.Volts) : 0;
        if (IsFed && DistanceOf(rail.FedVolts) > worst)
        {
            worstStep = new Excursion(rail.FedVolts, Now);
        }
    }

    private void ReportRange(Excursion excursion, string addition)
    {
        var range = $"{Volts(family.MinVolts)} to {Volts(family.MaxVolts)}";
        var remedy = $"Bring {rail.Name} into the range of {range}, or give {Name} a family that is made for its supply.";
        var message = $"VCC is {Volts(excursion.Volts)}, outside the {socket.Type.Name}'s range of {range}.{addition}";
        socket.Findings.Add(Severity.Error, Codes.SupplyRange, message, remedy, excursion.At);
        if (excursion.Volts > family.AbsoluteVolts + Rounding)
        {
            var damage = $"VCC reaches {Volts(excursion.Volts)}, above its absolute maximum of {Volts(family.AbsoluteVolts)}.";
            socket.Findings.Add(Severity.Error, Codes.OverVoltage, damage, $"Keep {rail.Name} from {range}.", excursion.At);
        }
    }

    private readonly record struct Excursion(double Volts, Instant At);
}
