using LcdCosim.Board;
using LcdCosim.Chips;
using LcdCosim.Chips.Blocks;
using LcdCosim.Devices.Sharp;
using LcdCosim.Input;

namespace LcdCosim.Devices.Character;

/// <summary>The pump and its capacitors (LH1590, section 2.14). It triples, unless the board joins CAP1+ to CAP2+.</summary>
internal static class CharacterCircuit
{
    public static readonly Setting Boost = new("boost", null, 3, "the pump's multiple: 2 joins CAP1+ to CAP2+") { Min = 2, Max = 3 };

    /// <summary>A resistor of up to this much counts as a link.</summary>
    private const double MaxLinkOhms = 100;

    private static readonly (string, string) First = ("CAP1+", "CAP1-");
    private static readonly (string, string) Second = ("CAP2+", "CAP2-");
    private static readonly (string, string) Reservoir = ("VOUT", "VSS");

    /// <summary>The first capacitor charges while the second feeds VOUT. Then it stands on VEE, and charges the second.</summary>
    private static readonly PumpPhase[] Tripler =
    [
        new(("VEE", "CAP1+"), ("CAP1-", "VSS"), ("VEE", "CAP2-"), ("CAP2+", "VOUT")),
        new(("VEE", "CAP1-"), ("CAP1+", "CAP2+"), ("CAP2-", "VSS")),
    ];

    private static readonly PumpPhase[] Doubler = [new(("VEE", "CAP1+"), ("CAP1-", "VSS")), new(("VEE", "CAP1-"), ("CAP2+", "VOUT"))];

    public static int Multiple(Socket socket) => socket.OhmsBetween("CAP1+", "CAP2+") <= MaxLinkOhms ? 2 : 3;

    public static Dictionary<int, PumpPhase[]> PumpPlan(int multiple) => new() { [multiple] = multiple == 2 ? Doubler : Tripler };

    public static CircuitPlan Recommend(CircuitRequest request)
    {
        var boost = request.Values[Boost];
        if (!double.IsInteger(boost))
        {
            throw request.Values.Place.Error($"boost cannot be {Boost.Format(boost)}.", "Give 2 or 3.");
        }

        var circuit = boost == 2
            ? new SharpCircuit([First, Reservoir], boost: 2, CharacterDesign.TextRows) { Links = [("CAP1+", "CAP2+")] }
            : new SharpCircuit([First, Second, Reservoir], boost: 3, CharacterDesign.TextRows);
        return circuit.Plan(request, hasOwnSupply: true);
    }
}
