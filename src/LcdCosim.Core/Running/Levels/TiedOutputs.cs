using LcdCosim.Board;
using LcdCosim.Board.Glue;
using LcdCosim.Findings;
using LcdCosim.Kernel;

namespace LcdCosim.Running.Levels;

/// <summary>
/// Finds outputs that are tied together and follow different clocks. Ideal clocks can keep step for ever; real ones drift.
/// </summary>
internal sealed class TiedOutputs(IReadOnlyDictionary<Driver, LevelSource> sources)
{
    private readonly Dictionary<Socket, HashSet<string>> clocksOfGlue = [];

    public void Report(IEnumerable<Net> nets, FindingLog findings)
    {
        var netsByRivals = new OrderedDictionary<string, List<string>>();
        foreach (var net in nets.Where(net => net.Drivers.Count(driver => ClocksOf(driver).Count > 0) > 1))
        {
            if (new Wire(net).NetBits.Select(RivalsOn).OfType<string>().FirstOrDefault() is { } rivals)
            {
                netsByRivals.TryAdd(rivals, []);
                netsByRivals[rivals].Add(net.Name);
            }
        }

        foreach (var (rivals, names) in netsByRivals)
        {
            findings.For(names[0]).Add(
                Severity.Error,
                Codes.Contention,
                $"The outputs of {rivals} are tied together on {LevelWords.List(names.Select(name => $"'{name}'"))}, and each runs by "
                    + "a clock of its own. Real clocks drift apart, so they will drive against each other.",
                "Leave one source on those nets. Of chips that share a panel, make one the master and the others slaves.",
                Instant.Zero);
        }
    }

    private string? RivalsOn(NetBit bit)
    {
        var running = bit.Drivers.Where(driver => ClocksOf(driver).Count > 0).ToList();
        var areAlike = running.TrueForAll(driver => ClocksOf(driver).SetEquals(ClocksOf(running[0])));
        return areAlike ? null : LevelWords.List(running.Select(driver => sources[driver].Owner.Name));
    }

    /// <summary>
    /// The parts whose clocks a driver follows. An output that can float is left to the check for contention as the run goes.
    /// </summary>
    private HashSet<string> ClocksOf(Driver driver)
    {
        if (!sources.TryGetValue(driver, out var source))
        {
            return [];
        }

        var owner = source.Owner;
        if (driver.IsFreeRunning)
        {
            return [owner.Name];
        }

        if (!driver.IsGlue || owner.Type.Pins.Any(pin => pin.Kind == PinKind.InOut) || CanFloat(owner))
        {
            return [];
        }

        // The set is stored before it is filled, so that a loop of gates ends here.
        if (!clocksOfGlue.TryGetValue(owner, out var clocks))
        {
            clocks = [];
            clocksOfGlue[owner] = clocks;
            var inputs = owner.Type.Pins.Where(pin => pin.Kind == PinKind.Input && owner.Wires.ContainsKey(pin.Name));
            var feeding = inputs.SelectMany(pin => owner.Wire(pin.Name).NetBits).SelectMany(bit => bit.Drivers);
            clocks.UnionWith([.. feeding.SelectMany(ClocksOf)]);
        }

        return clocks;
    }

    private static bool CanFloat(Socket glue) =>
        PinKey.Find(glue.Type, Package.EnablePin)?.Name is { } pin && glue.IsWired(pin) && glue.Ties.GetValueOrDefault(pin, true);
}
