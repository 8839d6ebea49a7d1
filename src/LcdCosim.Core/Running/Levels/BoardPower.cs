using LcdCosim.Analog;
using LcdCosim.Board;
using LcdCosim.Board.Numbers;
using LcdCosim.Board.Power;
using LcdCosim.Chips;
using LcdCosim.Input;
using LcdCosim.Kernel;

namespace LcdCosim.Running.Levels;

/// <summary>A part as it was built. One that only adds to a net or to the analog network has no <paramref name="Part"/>.</summary>
internal sealed record PlacedPart(Socket Socket, Part? Part);

/// <summary>A driver with the rail that sets its high level, if that is known.</summary>
/// <param name="Driver">The driver.</param>
/// <param name="Owner">Its part, or for a tie, the part whose pin is tied.</param>
/// <param name="Rail">Null if the part has no supply.</param>
internal sealed record LevelSource(Driver Driver, Socket Owner, LogicRail? Rail)
{
    public bool IsTie => Owner.RailTies.ContainsKey(Driver);

    public bool IsPull => Pulls.Includes(Owner.Type);

    public bool IsPullDown => Owner.Type.Name == Pulls.Down.Name;
}

/// <summary>A part whose inputs have limits.</summary>
internal sealed record Receiver(Socket Socket, PowerState Power, InputLimits Limits)
{
    public LogicRail Rail => Power.Rail;

    /// <summary>Whether the limits only stand in for those that the bench does not give, so that a breach is only a doubt.</summary>
    public bool HasGuessedLimits => Limits == InputLimits.Lenient;
}

/// <summary>Gives each part of a built board its supply, so that its outputs have a level, and drive nothing while that is off.</summary>
internal sealed class BoardPower
{
    /// <summary>A part other than a chip has no rated range. It is assumed to start at this part of its rail's voltage.</summary>
    private const double StartingFraction = 0.9;

    /// <summary>One time constant. So a filter in the rail of a pull-up delays an RC reset as much as it does on a board.</summary>
    private const double PullFraction = 1 - (1 / Math.E);

    /// <summary>A host whose supply is not on this long after the last planned change runs its program without it.</summary>
    private static readonly Duration LongestWait = Duration.FromSeconds(1);

    private readonly Circuit circuit;
    private readonly IReadOnlyDictionary<string, Node> nodes;
    private readonly List<SuppliedPart> suppliedParts = [];

    public BoardPower(Circuit circuit, IReadOnlyDictionary<string, Node> nodes, IEnumerable<PlacedPart> parts)
    {
        this.circuit = circuit;
        this.nodes = nodes;
        foreach (var (socket, part) in parts)
        {
            ConnectTies(socket);
            if (socket.Type == NetCapacitor.Type)
            {
                ConnectCapacitor(socket);
            }
            else if (part is Chip chip)
            {
                Connect(socket, chip.Power.State, chip.InputLimits);
            }
            else if (part is RatedSupply rated)
            {
                Connect(socket, rated.State, rated.InputLimits);
            }
            else if (part is not SeriesResistor)
            {
                ConnectOther(socket, part);
            }
        }
    }

    public Dictionary<Driver, LevelSource> Sources { get; } = [];

    public List<Receiver> Receivers { get; } = [];

    /// <summary>The parts that have inputs and a supply, but do not say what levels they need.</summary>
    public List<string> UncheckedReceivers { get; } = [];

    /// <summary>Reports each part that could not do its work for want of its supply.</summary>
    public void Finish() => suppliedParts.ForEach(part => part.Finish());

    private static Logic Floating(Driver driver) => Logic.AllZ(driver.Width);

    private static Logic Low(Driver driver) => Logic.Low;

    private static PowerState PowerOf(LogicRail rail, double fraction) =>
        new(rail, Math.Max(fraction * rail.Volts, rail.OffVolts), rail.OffVolts);

    private void ConnectOther(Socket socket, Part? part)
    {
        var limits = socket.Settings[PowerKeys.Inputs] is { } given ? InputLimits.Read(given.Map) : null;
        if (FindRail(socket) is not { } rail)
        {
            if (limits is not null)
            {
                socket.Settings.Need(PowerKeys.Supply, $"{socket.Name}, which has '{PowerKeys.Inputs.Name}',");
            }

            AddSources(socket, rail: null);
            return;
        }

        var isPull = Pulls.Includes(socket.Type);
        var power = PowerOf(rail, isPull ? PullFraction : StartingFraction);
        Connect(socket, power, limits ?? (socket.Type.Stage == Stage.Stimulus ? InputLimits.Lenient : null));
        if (limits is null && socket.Type.Stage == Stage.Board && socket.Type.Keys.Contains(PowerKeys.Inputs))
        {
            UncheckedReceivers.Add(socket.Name);
        }

        if (!isPull)
        {
            suppliedParts.Add(new SuppliedPart(socket, power));
        }

        if (part is not null && socket.Type.StartsWithSupply && !power.IsOn)
        {
            HoldStart(part, power);
        }
    }

    private void Connect(Socket socket, PowerState power, InputLimits? limits)
    {
        // A resistor to a rail that is off pulls down.
        power.Feed(socket.Drivers, Pulls.Includes(socket.Type) ? Low : Floating);
        AddSources(socket, power.Rail);
        if (limits is not null)
        {
            Receivers.Add(new Receiver(socket, power, limits));
        }
    }

    private void AddSources(Socket socket, LogicRail? rail)
    {
        foreach (var driver in socket.Drivers.Where(driver => driver.Strength != Strength.Recorded))
        {
            Sources[driver] = new LevelSource(driver, socket, rail);
        }
    }

    private void ConnectTies(Socket socket)
    {
        foreach (var (tie, node) in socket.RailTies)
        {
            var rail = circuit.Supplies.RailOf(node);
            Sources[tie] = new LevelSource(tie, socket, rail);

            // A pin on its own part's rail is high whenever that part works.
            var isOwnRail = socket.Type.SupplyPin is { } pin && socket.Nodes.GetValueOrDefault(pin) == node;
            if (rail is { IsSteady: false } && !isOwnRail)
            {
                new PowerState(rail, rail.OffVolts, rail.OffVolts).Feed([tie], Low);
            }
        }
    }

    private LogicRail? FindRail(Socket socket)
    {
        if (socket.Type.SupplyPin is { } pin)
        {
            return socket.Rail(pin);
        }

        if (socket.Settings[PowerKeys.Supply] is not { } named)
        {
            return null;
        }

        var name = named.Text.Trim();
        var rail = nodes.TryGetValue(name, out var node) ? circuit.Supplies.RailOf(node) : null;
        if (rail is { Volts: > 0 })
        {
            return rail;
        }

        if (rail is { MainSupply: { } source })
        {
            throw named.Place.Error(
                $"The supply of {socket.Name} is '{name}', which {source.Name} does not give a positive voltage.",
                $"Name another rail, or give {source.Name} its working voltage as 'volts'.");
        }

        var rails = circuit.Analog.Feeds.Select(feed => circuit.Analog.Network.NodeNames[feed.Plus.Index]);
        throw named.Place.Error(
            $"The supply of {socket.Name} is '{name}', which is no rail: no supply feeds a net of that name with a positive voltage.",
            $"Name the net of a part such as {{type: supply, volts: 5V, pins: {{OUT: V5}}}}. {Spelling.Suggest(name, rails)}");
    }

    private void HoldStart(Part part, PowerState power)
    {
        part.IsStartHeld = true;
        void StartOnce()
        {
            if (part.IsStartHeld)
            {
                part.IsStartHeld = false;
                part.Start();
            }
        }

        // The supplies plan their changes as the run starts.
        var giveUp = new Alarm(circuit.Simulation, StartOnce);
        var plan = new Alarm(circuit.Simulation, () => giveUp.RingAfter(circuit.Analog.LastPlannedChange - Instant.Zero + LongestWait));
        plan.RingAfter(Duration.Zero);
        power.Changed += StartOnce;
    }

    private void ConnectCapacitor(Socket capacitor)
    {
        var netBit = capacitor.Wire(NetCapacitor.NetPin).NetBits.Single();
        var (net, bit) = netBit;
        var load = net.LoadOf(bit);
        load.HasOnlyPulls = netBit.Drivers.All(driver => driver.Strength == Strength.Weak);

        // A timing capacitor to a rail would pass each step of that rail on to its net, which only the start of a run allows for.
        if (FindRail(capacitor) is { IsSteady: false } rail && load.EmptyLevel is not null)
        {
            throw capacitor.Place.Error(
                $"The level of '{net.Name}' cannot be worked out: {capacitor.Name} couples it to {rail.Name}, which changes.",
                "Put the capacitor to ground and the resistor to the rail, or keep that rail steady.");
        }
    }
}
