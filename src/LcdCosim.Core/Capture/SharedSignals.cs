using LcdCosim.Buses;
using LcdCosim.Findings;
using LcdCosim.Input;

namespace LcdCosim.Capture;

/// <summary>One signal on two pins. A board may be wired so, as with chip select on the strobe, but more often it is a slip in a map.</summary>
internal sealed class SharedSignals
{
    private readonly List<string> warnings = [];

    public SharedSignals(PinMap map)
    {
        var bits =
            from mapping in map.Mappings
            where !map.Straps.ContainsKey(mapping.Pin)
            from bit in mapping.Binding.Bits
            where bit.Signal is not null
            group (mapping.Pin, bit.Signal!.Path) by (bit.Signal!.Id, bit.Offset);
        foreach (var users in bits.Where(users => users.Count() > 1))
        {
            var signal = users.First().Path;
            var pins = users.Select(user => user.Pin).Distinct().ToList();
            var where = pins is [var only] ? $"two bits of {only}" : string.Join(" and ", pins);
            if (pins.Contains(map.Bus.PinFor(PinRole.Clock)?.Pin ?? "") && pins.Contains(map.Bus.PinFor(PinRole.DataLine)?.Pin ?? ""))
            {
                throw new Place("--map").Error($"'{signal}' is on {where}, and a clock cannot be its own data.", "Map each to its own signal.");
            }

            warnings.Add($"'{signal}' is on {where}.");
        }
    }

    public void Report(Reporter findings)
    {
        foreach (var message in warnings)
        {
            findings.Warning(Codes.SharedSignal, message, "Unless the board is wired so, correct --map.");
        }
    }
}
