using LcdCosim.Analog;
using LcdCosim.Analog.Live;
using LcdCosim.Kernel;

namespace LcdCosim.Board.Power;

/// <summary>A net that supplies logic: the voltage that it is meant to have, and the one that it has now.</summary>
internal sealed class LogicRail
{
    /// <summary>Below this a rail counts as off (assumed).</summary>
    public const double LiveVolts = 1;

    private readonly LiveNetwork analog;
    private readonly IReadOnlyList<SupplyShare> shares;
    private bool isConnected;

    public LogicRail(LiveNetwork analog, Node node, IReadOnlyList<SupplyShare> shares, Feeding feeding)
    {
        this.analog = analog;
        this.shares = shares;
        Node = node;
        Feeding = feeding;
        isConnected = feeding != Feeding.Switched;
        var working = SharesAtTheirHighest();
        Volts = working.Sum(share => share.Weight * share.Supply.Volts);
        Range = new Spread<double>(
            working.Sum(share => Math.Min(share.Weight * share.Supply.Range.Min, share.Weight * share.Supply.Range.Max)),
            working.Sum(share => share.Weight * share.Supply.Range.Typ),
            working.Sum(share => Math.Max(share.Weight * share.Supply.Range.Min, share.Weight * share.Supply.Range.Max)));
        foreach (var share in shares)
        {
            share.Supply.Stepped += Announce;
        }

        if (feeding != Feeding.Direct)
        {
            analog.RailOf(node);
            analog.Sampled += Announce;
        }
    }

    /// <summary>Raised when it may have another voltage. The solver may be in mid-step, so a listener must only take note.</summary>
    public event Action? Changed;

    public Node Node { get; }

    public string Name => analog.Network.NodeNames[Node.Index];

    public Feeding Feeding { get; }

    /// <summary>What it has in this run while it is on, with no load.</summary>
    public double Volts { get; }

    /// <summary>The same over the supplies' tolerances.</summary>
    public Spread<double> Range { get; }

    /// <summary>Rails with the same main supply are high or low in their ranges together.</summary>
    public Supply? MainSupply => shares.OrderByDescending(share => Math.Abs(share.Weight * share.Supply.Volts)).FirstOrDefault().Supply;

    public bool IsSteady => Feeding == Feeding.Direct && shares.All(share => share.Supply.IsSteady);

    /// <summary>Whether a switch parts it from its supply now.</summary>
    public bool IsSwitchedOff => !isConnected;

    /// <summary>For a rail that has fallen: whether it is still fed, and so is not on its way off.</summary>
    public bool IsDipping => isConnected && FedVolts >= OffVolts;

    /// <summary>Under this it is off. A rail that never has much is off at half of that.</summary>
    public double OffVolts => Volts > 0 ? Math.Min(LiveVolts, Volts / 2) : LiveVolts;

    /// <summary>As it was last solved.</summary>
    public double VoltsNow => Feeding == Feeding.Direct ? FedVolts : analog.LastVolts(Node);

    /// <summary>What it is on its way to. That leaves out the lag of a filter behind an ideal step, which no real supply makes.</summary>
    public double FedVolts => isConnected ? shares.Sum(share => share.Weight * share.Supply.VoltsNow) : VoltsNow;

    public Simulation Simulation => analog.Simulation;

    /// <summary>Says whether the switches now join it to its supply.</summary>
    public void Connect(bool connects)
    {
        if (connects != isConnected)
        {
            isConnected = connects;
            analog.Disturb();
            Announce();
        }
    }

    /// <summary>Has the network solved up to the present.</summary>
    public void CatchUp() => _ = analog.Solver;

    private void Announce() => Changed?.Invoke();

    /// <summary>The supplies that are on while the rail is at its highest. Others, stacked on those, only make dips.</summary>
    private List<SupplyShare> SharesAtTheirHighest()
    {
        var phases = shares.SelectMany(share => share.Supply.SwitchingTimes)
            .Select(time => shares.Where(share => share.Supply.IsOnAt(time)).ToList());
        return phases.MaxBy(phase => Math.Abs(phase.Sum(share => share.Weight * share.Supply.Volts))) ?? [];
    }
}
