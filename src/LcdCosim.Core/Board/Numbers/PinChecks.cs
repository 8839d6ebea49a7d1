using LcdCosim.Findings;
using LcdCosim.Kernel;
using LcdCosim.Timing;
using static System.FormattableString;

namespace LcdCosim.Board.Numbers;

/// <summary>The timing rules of a part number. They hold while it has its supply.</summary>
internal sealed class PinChecks : Part, ICheckedPart
{
    private readonly RatedSupply supply;
    private readonly Watch[] watches;

    public PinChecks(Socket socket, PartNumber number, IReadOnlyList<PinLimit> limits, RatedSupply supply)
        : base(socket.Simulation, socket.Name)
    {
        this.supply = supply;
        TypeName = number.Name;
        Checker = new Checker(Name, supply.TableVolts, socket.Circuit.Options.Resolution, new Journal(Simulation, Name));
        var band = number.Family.Bands[Checker.Apply(number.TableOf(limits))];
        var downTo = supply.TableVolts < supply.State.Rail.Volts - RatedSupply.Rounding ? "down to " : "";
        Title = Invariant($"{TypeName}, VCC {downTo}{supply.TableVolts:0.###} V, so the table for {band}");

        var edges = limits.SelectMany(limit => new[] { limit.From, limit.To }).Distinct().ToLookup(edge => edge.Pin);
        Pins = [.. number.Function.TimedPins.Where(edges.Contains).Select(pin => new Pin(this, pin, socket.Wire(pin)))];
        Pin[] ForcingPins(PinEdge edge) => [.. Pins.Where(pin => edge.UnlessLow.Contains(pin.Name))];
        watches =
        [
            .. from pin in Pins
               from edge in edges[pin.Name]
               select new Watch(pin, edge.Kind, ForcingPins(edge), Checker[edge.Moment]),
        ];
        supply.State.Changed += () => Checker.LoseTrack(Now);
    }

    public string TypeName { get; }

    /// <summary>The heading of its rules in a report.</summary>
    public string Title { get; }

    public Checker Checker { get; }

    public IReadOnlyList<Pin> Pins { get; }

    protected override void Evaluate()
    {
        if (!supply.State.IsOn)
        {
            return;
        }

        foreach (var (pin, kind, forcingPins, marker) in watches)
        {
            var hasEdge = kind switch
            {
                EdgeKind.Rise => pin.Rose,
                EdgeKind.Fall => pin.Fell,
                _ => pin.Moved,
            };
            if (hasEdge && !Array.Exists(forcingPins, forcing => forcing.IsLow))
            {
                marker.Mark(pin.Edge);
            }
        }
    }

    private sealed record Watch(Pin Pin, EdgeKind Kind, Pin[] ForcingPins, Marker Marker);
}
