using LcdCosim.Benches;
using LcdCosim.Board;
using LcdCosim.Chips;
using LcdCosim.Input;

namespace LcdCosim.Tests.Power.Campaign;

/// <summary>One mistake in the wiring of a bench, under a name such as "u1.RS tied low".</summary>
internal sealed record WiringFault(string Name, Bench Bench);

/// <summary>Makes every bench that differs from a good one by one wrong control, supply or drive connection.</summary>
internal static class WiringFaults
{
    /// <summary>The seed picks the pin with which each is swapped.</summary>
    public static IEnumerable<WiringFault> Of(Bench bench, int seed)
    {
        var random = new Random(seed);
        foreach (var part in bench.Parts.Where(IsUnderTest))
        {
            var connections = part.Pins.Entries.Where(entry => PinOf(part, entry).Width == 1).ToList();
            foreach (var connection in connections)
            {
                foreach (var (name, entries) in Mistakes(bench, part, connection, connections, random))
                {
                    var faulty = part with { Pins = part.Pins with { Entries = [.. entries] } };
                    var parts = bench.Parts.Select(each => ReferenceEquals(each, part) ? faulty : each);
                    yield return new WiringFault($"{part.Name}.{connection.Key} {name}", bench with { Parts = [.. parts] });
                }
            }
        }
    }

    /// <summary>Every wire has two ends, and the one at a host or a passive part would only repeat the fault at the other.</summary>
    private static bool IsUnderTest(PartSpec part) =>
        part.Type.Stage != Stage.Stimulus && part.Type.Pins.Any(pin => pin.Kind is PinKind.Input or PinKind.InOut);

    private static PinSpec PinOf(PartSpec part, Entry entry) => PinKey.Parse(part.Type, entry).Pin;

    private static IEnumerable<(string Name, IEnumerable<Entry> Entries)> Mistakes(
        Bench bench, PartSpec part, Entry connection, List<Entry> connections, Random random)
    {
        var others = part.Pins.Entries.Where(entry => entry != connection).ToList();
        var net = connection.Value.Text;
        var isAnalog = PinOf(part, connection).Kind == PinKind.Analog;
        var high = isAnalog ? bench.Parts.Select(each => each.Connection("VDD")?.Text).FirstOrDefault(rail => rail is not null) : "1";

        yield return ("open", others);
        if (!NetReference.IsGround(net))
        {
            yield return ("tied low", others.Append(new Entry(connection.Key, "0", connection.Place)));
        }

        if (high is not null && net != high)
        {
            yield return ("tied high", others.Append(new Entry(connection.Key, high, connection.Place)));
        }

        var partners = connections.FindAll(entry => entry.Value.Text != net && (PinOf(part, entry).Kind == PinKind.Analog) == isAnalog);
        if (partners.Count > 0)
        {
            var partner = partners[random.Next(partners.Count)];
            Entry[] swapped = [connection with { Value = partner.Value }, partner with { Value = connection.Value }];
            yield return ($"swapped with {partner.Key}", others.Where(entry => entry != partner).Concat(swapped));
        }
    }
}
