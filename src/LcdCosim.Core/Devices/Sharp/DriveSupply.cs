using LcdCosim.Analog;
using LcdCosim.Analog.Live;
using LcdCosim.Board;
using LcdCosim.Board.Power;
using LcdCosim.Chips;
using LcdCosim.Chips.Blocks;
using LcdCosim.Input;

namespace LcdCosim.Devices.Sharp;

/// <summary>What the commands and PMODE ask of a <see cref="DriveSupply"/>.</summary>
/// <param name="IsClocked">Whether the logic is running, and drawing its current.</param>
/// <param name="IsOn">Whether the voltage converter is on.</param>
/// <param name="Multiple">The pump's multiple, or null if it is off.</param>
/// <param name="Bias">9 for a bias of 1/9.</param>
/// <param name="Volume">The step of the electronic volume.</param>
internal readonly record struct SupplyState(bool IsClocked, bool IsOn, int? Multiple, int Bias, int Volume);

/// <summary>
/// The supply inside a Sharp controller: a pump from VEE to VOUT, a volume that picks V0 from between VR2 and VR1, and a ladder that
/// divides V0. V0 and each tap reach their pins through a follower that runs from VOUT.
/// </summary>
internal sealed class DriveSupply
{
    public const int TopVolume = 15;
    public const string CurrentLeftOut = "the standby current and the followers' own current";

    public static readonly Setting SwitchResistance = new("switchResistance", Unit.Ohms, 50, "on-resistance of each pump switch");
    public static readonly Setting LadderResistance = new("ladderResistance", Unit.Ohms, 400e3, "one step of the bias ladder");
    public static readonly Setting FollowerResistance = new("followerResistance", Unit.Ohms, 1000, "output resistance at V0 to V4");
    public static readonly Setting DischargeResistance =
        new("dischargeResistance", Unit.Ohms, 20e3, "what empties VOUT and V0 to V4 once the supply is turned off");

    public static readonly Setting LogicResistance = new("logicResistance", Unit.Ohms, 200e3, "the load of the running logic on VDD");
    public static readonly Setting AccessCapacitance =
        new("accessCapacitance", Unit.Farads, 500e-12, "charged from VDD by each transfer") { Min = 0, Max = 1e-6 };

    public static readonly Setting[] Settings =
        [SwitchResistance, LadderResistance, FollowerResistance, DischargeResistance, LogicResistance, AccessCapacitance];

    public static readonly string[] RailPins = ["V0", "V1", "V2", "V3", "V4", "VSS"];

    private static readonly LadderPins LadderPins = new(RailPins, Supply: "VOUT", VolumeLow: "VR2", VolumeHigh: "VR1");

    private readonly Chip chip;
    private readonly Socket socket;
    private readonly LiveNetwork analog;
    private readonly ChargePump pump;
    private readonly BiasLadder ladder;
    private readonly Switch[] dischargers;
    private readonly Switch logicLoad;
    private SupplyState? state;
    private bool hasBeenOn;
    private bool hasPumped;
    private long transfersCharged;

    public DriveSupply(Chip chip, IReadOnlyDictionary<int, PumpPhase[]> pumpPlans, int[] biases)
    {
        this.chip = chip;
        socket = chip.Socket;
        analog = socket.Circuit.Analog;
        var assumed = chip.Assumed;
        pump = new ChargePump(socket, pumpPlans, assumed[SwitchResistance]);
        ladder = new BiasLadder(socket, LadderPins, biases, assumed[LadderResistance], assumed[FollowerResistance]);
        string[] discharged = [.. RailPins[..^1], "VOUT"];
        dischargers = [.. discharged.Select(pin => AddSwitch($"{pin}.discharge", pin, "VSS", assumed[DischargeResistance]))];
        logicLoad = AddSwitch("logic", "VDD", "VSS", assumed[LogicResistance]);
        foreach (var rail in Rails.Where(rail => rail != Analog.Node.Ground))
        {
            analog.RailOf(rail);
        }

        socket.KeepUnderV0(RailPins[1..^1]);

        // A filter would make a dip of a whole line's charge taken at once.
        if (chip.Power.Rail.Feeding != Feeding.Direct)
        {
            chip.Journal.Recorded += _ => ChargeForTransfers();
        }
    }

    /// <summary>Raised just before the display, the converter or the clock goes off.</summary>
    public event Action? GoingOff;

    /// <summary>V0 to V4 and VSS.</summary>
    public IReadOnlyList<Node> Rails => ladder.Rails;

    public bool IsOn => state is { IsOn: true };

    public bool IsClocked => state is { IsClocked: true };

    /// <summary>Whether it is off, and what is left on the rails came from its own pump.</summary>
    public bool IsDischarging => hasPumped && !IsOn;

    public bool IsDisplayOn { get; private set; }

    /// <summary>Whether V0 is live, from this supply or from outside.</summary>
    public bool HasDriveVoltage => analog.Solver.Volts(Rails[0]) > RatingMonitor.LiveVolts;

    public bool HasExternalV0 => analog.IsHeld(Rails[0]);

    public bool IsPumping => pump.IsOn;

    /// <summary>Null unless the volume has a voltage to pick from, which it lacks with external rails even after PON.</summary>
    public ContrastControl? Contrast
    {
        get
        {
            var low = analog.LastVolts(Node("VR2"));
            var high = analog.LastVolts(Node("VR1"));
            if (state is not { IsOn: true } now || high <= RatingMonitor.LiveVolts)
            {
                return null;
            }

            var steps = Enumerable.Range(0, TopVolume + 1).Select(volume => low + ((high - low) * volume / TopVolume)).ToList();
            Node[] ends = [Node("VOUT"), Node("VR1")];
            var upper = analog.Network.Resistors.Where(resistor => ends.Contains(resistor.A) && ends.Contains(resistor.B)).ToList();
            return new ContrastControl(steps[now.Volume], steps, now.Volume, now.Bias, ladder.Biases)
            {
                RangeRemedy = "change the divider, or raise VEE or the boost",
                Upper = upper is [var only] ? new UpperResistor("R1", only.Value, analog.LastVolts(ends[0]) - high) : null,
            };
        }
    }

    public void ClockEdge() => pump.ClockEdge();

    public void Apply(SupplyState wanted, bool isDisplayOn)
    {
        if ((IsDisplayOn && !isDisplayOn) || (IsOn && !wanted.IsOn) || (IsClocked && !wanted.IsClocked))
        {
            GoingOff?.Invoke();
        }

        IsDisplayOn = isDisplayOn;
        if (wanted == state)
        {
            return;
        }

        if (!IsClocked)
        {
            // No line has charged for what came while the clock stood still.
            ChargeForTransfers();
        }


        state = wanted;
        hasBeenOn |= wanted.IsOn;
        var solver = analog.Solver;
        pump.Select(wanted.IsOn ? wanted.Multiple : null);
        hasPumped |= pump.IsOn;
        solver.Set(logicLoad, wanted.IsClocked);
        ladder.Set(wanted.IsOn, wanted.Bias, (double)wanted.Volume / TopVolume);

        // With external rails the supply is never turned on, so nothing loads them.
        foreach (var discharger in dischargers)
        {
            solver.Set(discharger, hasBeenOn && !wanted.IsOn);
        }

        analog.Disturb();
    }

    /// <summary>Takes from VDD the charge of the transfers since the last call. Once a line is often enough for a mean current.</summary>
    public void ChargeForTransfers()
    {
        if (chip.Journal.Count > transfersCharged)
        {
            var coulombs = (chip.Journal.Count - transfersCharged) * chip.Assumed[AccessCapacitance] * chip.Vdd;
            analog.Solver.Inject(Node("VDD"), -coulombs);
            transfersCharged = chip.Journal.Count;
        }
    }

    private Node Node(string pin) => socket.NodeOrOpen(pin);

    private Switch AddSwitch(string name, string a, string b, double ohms) =>
        analog.Network.AddSwitch(socket.LabelOf(name), Node(a), Node(b), ohms);
}
