using LcdCosim.Board;
using LcdCosim.Board.Power;
using LcdCosim.Findings;
using LcdCosim.Kernel;

namespace LcdCosim.Running.Levels;

/// <summary>
/// Works out every voltage that each input of a built board can be at, has those watched, and says what it cannot check.
/// </summary>
internal sealed class LogicLevels
{
    /// <summary>Resistors that take less than this part of a driver's swing are not there to shift its level.</summary>
    private const double DividerLoss = 0.1;

    private readonly Circuit circuit;
    private readonly BoardPower power;
    private readonly List<SeriesResistor> resistors;
    private readonly Dictionary<NetBit, NetGroup> groups = [];
    private readonly List<PinLevel> levels;
    private readonly LevelMonitor monitor;

    public LogicLevels(Circuit circuit, BoardPower power)
    {
        this.circuit = circuit;
        this.power = power;
        resistors = [.. circuit.Parts.OfType<SeriesResistor>()];
        var allLevels = power.Receivers.SelectMany(LevelsAt).ToList();

        // Limits that are only guessed may raise a doubt, but must not shape the edges or refuse a bench.
        levels = allLevels.FindAll(level => !level.Receiver.HasGuessedLimits);

        resistors.ForEach(resistor => GroupOf(resistor.A.Bit));
        levels.ForEach(RefuseUnknownDivider);
        var levelsByGroup = levels.ToLookup(level => level.Group);
        foreach (var group in groups.Values.Distinct())
        {
            GroupEdges.Apply(group, [.. levelsByGroup[group]]);
        }

        monitor = new LevelMonitor(circuit.Simulation, allLevels);
    }

    public void Finish()
    {
        monitor.Finish();
        ReportUnchecked();
        ReportLadders();
        ReportFilters();
    }

    /// <summary>The levels that a driver can hold, with true for high.</summary>
    private static bool[] LevelsOf(Contact holder)
    {
        if (holder.Source.IsTie)
        {
            return [holder.Driver.Value.Ones != 0];
        }

        return holder.Driver.IsOpenDrain ? [false] : [false, true];
    }

    private static void RefuseUnknownDivider(PinLevel level)
    {
        if (level is not { Holder: { Source.Rail: null } holder, IsHigh: true, Group.Resistors: [var resistor, ..] })
        {
            return;
        }

        var pullDowns = level.Contributions.Where(each => each.Contact.Source.IsPullDown).ToList();
        if (pullDowns.Sum(each => each.Weight) > DividerLoss)
        {
            var divider = LevelWords.List(pullDowns.Select(each => each.Contact.Name).Prepend(resistor.Name));
            throw holder.Source.Owner.Place.Error(
                $"The level at {level.Pin} of {level.Receiver.Socket.Name} cannot be worked out: "
                    + $"{divider} divide the output of {holder.Name}, which has no supply.",
                $"Give {holder.Name} '{PowerKeys.Supply.Name}', with the net of its rail, "
                    + $"as in {holder.Name}: {{type: {holder.Source.Owner.Type.Name}, {PowerKeys.Supply.Name}: V5}}.");
        }
    }

    private IEnumerable<PinLevel> LevelsAt(Receiver receiver)
    {
        var socket = receiver.Socket;
        foreach (var pin in socket.Type.Pins.Where(pin => pin.Kind is PinKind.Input or PinKind.InOut))
        {
            foreach (var bit in socket.Wires.GetValueOrDefault(pin.Name)?.NetBits ?? [])
            {
                var name = socket.Type.Stage == Stage.Stimulus ? $"'{bit.Net.Name}'" : pin.Name;
                foreach (var level in LevelsAt(receiver, name, bit))
                {
                    yield return level;
                }
            }
        }
    }

    private IEnumerable<PinLevel> LevelsAt(Receiver receiver, string pin, NetBit bit)
    {
        var group = GroupOf(bit);
        foreach (var holder in group.Drivers.Where(driver => driver.Source.Owner != receiver.Socket || driver.Source.IsTie))
        {
            foreach (var isHigh in LevelsOf(holder))
            {
                yield return new PinLevel(receiver, pin, group, bit, holder, isHigh);
            }
        }

        if (group.Pulls.Count > 0)
        {
            yield return new PinLevel(receiver, pin, group, bit, holder: null, isHigh: false);
        }
    }

    private NetGroup GroupOf(NetBit bit)
    {
        if (!groups.TryGetValue(bit, out var group))
        {
            group = new NetGroup(bit, resistors, power.Sources);
            foreach (var member in group.Bits)
            {
                groups[member] = group;
            }
        }

        return group;
    }

    private void Note(string message, string remedy) => circuit.Findings.For("bench").Note(Codes.NotChecked, message, remedy);

    private void ReportUnchecked()
    {
        var unsupplied = levels.SelectMany(level => level.Unsupplied).Select(contact => contact.Name).Distinct().ToList();
        if (unsupplied.Count > 0)
        {
            Note(
                $"Logic levels from {LevelWords.List(unsupplied)} were not checked against VIH and VIL, for want of a supply.",
                $"Give each '{PowerKeys.Supply.Name}', with the net of its rail.");
        }

        if (power.UncheckedReceivers.Count > 0)
        {
            Note(
                $"Logic levels at the inputs of {LevelWords.List(power.UncheckedReceivers)} were not checked, for want of their limits.",
                $"Give each '{PowerKeys.Inputs.Name}', as in {{low: 30%, high: 70%, max: +0.5V}}.");
        }
    }

    /// <summary>Each capacitance is charged in its turn, which is exact only if there is one.</summary>
    private void ReportLadders()
    {
        foreach (var group in groups.Values.Distinct())
        {
            var loaded = group.Bits.Where(bit => bit.Net.Load?[bit.Bit].Farads.Max > 0).Select(bit => $"'{bit}'").ToList();
            if (loaded.Count > 1)
            {
                circuit.Findings.For(group.Resistors[0].Name).Add(
                    Severity.Warning,
                    Codes.NotModelled,
                    $"{LevelWords.List(loaded)} each have a capacitance, with resistors between them. "
                        + "Their edges are added one after the other, which makes them later than they are.",
                    "Put all the capacitance on the net of the input.",
                    Instant.Zero);
            }
        }
    }

    private void ReportFilters()
    {
        var lagging = levels.Where(level => level.Receiver.Rail.Feeding != Feeding.Direct)
            .Where(level => level.Raising.Any(each => each.Contact.Source.Rail != level.Receiver.Rail))
            .Select(level => level.Receiver.Rail.Name)
            .ToList();
        if (lagging.Count > 0)
        {
            Note(
                $"Inputs were held to the voltage that feeds {LevelWords.List(lagging)}, and not to its lag behind a step of that supply.",
                "Let the real supply rise more slowly than the filter does, or keep those inputs low until the rail is up.");
        }
    }
}
