using LcdCosim.Buses;
using LcdCosim.Findings;
using LcdCosim.Input;

namespace LcdCosim.Capture;

/// <summary>One signal on two pins. A board may have chip select on the strobe, but more often it is a slip in a map.</summary>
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
            var roles = map.Bus.CapturePins.Where(input => pins.Contains(input.Pin)).Select(input => input.Role).ToList();
            if (roles.Contains(PinRole.Clock) && roles.Contains(PinRole.DataLine))
            {
                var cause = $"'{signal}' is on {where}, and a clock cannot be its own data.";
                throw new Place("--map").Error(cause, "Map each to its own signal.");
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
