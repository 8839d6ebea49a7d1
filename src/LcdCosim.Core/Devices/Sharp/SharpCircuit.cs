using LcdCosim.Board;
using LcdCosim.Chips;
using LcdCosim.Input;
using LcdCosim.Panels;

namespace LcdCosim.Devices.Sharp;

/// <summary>The recommended circuit of a Sharp controller, with its internal supply or with external rails.</summary>
/// <param name="pumpCapacitors">The pairs of pins that each get a C1.</param>
/// <param name="boost">The pump's highest multiple.</param>
/// <param name="lines">The chip's full duty, for which external rails are set.</param>
internal sealed class SharpCircuit((string A, string B)[] pumpCapacitors, int boost, int lines)
{
    public static readonly Setting Vee = new("VEE", Unit.Volts, 3, "the pump's supply");
    public static readonly Setting R1 = new("R1", Unit.Ohms, 600e3, "VOUT to VR1");
    public static readonly Setting R2 = new("R2", Unit.Ohms, 400e3, "VR1 to VR2") { Min = 0 };
    public static readonly Setting R3 = new("R3", Unit.Ohms, 2e6, "VR2 to VSS");
    public static readonly Setting C1 = new("C1", Unit.Farads, 1e-6, "each pump capacitor");
    public static readonly Setting C2 = new("C2", Unit.Farads, 1e-6, "on each of V0 to V4");
    public static readonly Setting C3 = new("C3", Unit.Farads, 10e-9, "on VR1 and VR2");
    public static readonly Setting Rf = new("RF", Unit.Ohms, 680e3, "the oscillator's resistor") { Min = 1e4, Max = 1e8 };
    public static readonly Setting V0 = new("V0", Unit.Volts, null, "if given, the rails are external, with this at the top");
    public static readonly Setting Bias =
        new("bias", null, null, "of external rails: 9 for 1/9; the best for the duty if not given") { Min = 4, Max = 64 };

    /// <summary>Stands for a resistor that the user set to zero.</summary>
    private const double LinkOhms = 1;

    private static readonly string[] DrivePins = ["VR1", "VR2", .. DriveSupply.RailPins[..^1]];

    /// <summary>The pairs of the pump's pins that are joined.</summary>
    public (string A, string B)[] Links { get; init; } = [];

    public static CircuitPart Supply(string pin, double volts) => new(pin, AnalogParts.Supply, "volts", volts, ("OUT", pin));

    /// <summary>A chip without a supply of its own, as a slave is, gets external rails unless the bench wires them.</summary>
    public CircuitPlan Plan(CircuitRequest request, bool hasOwnSupply)
    {
        var values = request.Values;
        var parts = new List<CircuitPart>();
        var assumed = new HashSet<string>();
        if (hasOwnSupply && request.TiedTo("CKS") != true)
        {
            parts.Add(Resistor("RF", values[Rf], "OSCI", "OSCO"));
        }

        if (hasOwnSupply && !values.IsGiven(V0))
        {
            parts.AddRange(InternalSupply(request));
            var isVeeGiven = values.IsGiven(Vee) || request.IsWired("VEE");
            var isDividerGiven = values.IsGiven(R1) && values.IsGiven(R2) && values.IsGiven(R3);
            if (!isVeeGiven)
            {
                assumed.UnionWith(["VEE", "VOUT"]);
            }

            if (!isVeeGiven || !isDividerGiven)
            {
                assumed.UnionWith(DrivePins);
            }
        }
        else if (values.IsGiven(V0) || !request.IsWired("V0"))
        {
            var bias = values.Find(Bias) ?? LineDriveFormulas.BestBias(lines);
            var top = values.Find(V0) ?? LineDriveFormulas.BestV0(lines, bias, GlassProperties.From(request.Assumed).Crystal);
            parts.AddRange(DriveSupply.RailPins[..^1].Select((pin, level) => Supply(pin, top * Level.Fraction(level, bias))));
            if (!values.IsGiven(V0))
            {
                assumed.UnionWith(DrivePins);
            }
        }

        assumed.RemoveWhere(pin => request.IsWired(pin));
        return new CircuitPlan(parts, assumed);
    }

    private static CircuitPart Resistor(string name, double ohms, string a, string b) =>
        new(name, AnalogParts.Resistor, "ohms", Math.Max(ohms, LinkOhms), ("A", a), ("B", b));

    private static CircuitPart Capacitor(string name, double farads, string a, string b = "VSS") =>
        new($"{name}_{a}", AnalogParts.Capacitor, "farads", farads, ("A", a), ("B", b));

    private IEnumerable<CircuitPart> InternalSupply(CircuitRequest request)
    {
        var values = request.Values;
        if (request.IsWired("VEE") && values.IsGiven(Vee))
        {
            throw values.Place.Error("VEE is both wired and given as a value of the circuit.", "Remove one of the two.");
        }

        // With PMODE high the pump is off, and VOUT comes from outside: the same voltage as the pump would give, unless it is wired.
        var isPumpOff = request.TiedTo("PMODE") == true;
        var input = isPumpOff ? "VOUT" : "VEE";
        var volts = isPumpOff ? boost * values[Vee] : values[Vee];
        CircuitPart[] source = request.IsWired(input) ? [] : [Supply(input, volts)];
        return
        [
            .. source,
            .. pumpCapacitors.Select(pair => Capacitor("C1", values[C1], pair.A, pair.B)),
            .. Links.Where(pair => !(request.IsWired(pair.A) && request.IsWired(pair.B)))
                .Select(pair => Resistor($"link_{pair.A}", LinkOhms, pair.A, pair.B)),
            Resistor("R1", values[R1], "VOUT", "VR1"),
            Resistor("R2", values[R2], "VR1", "VR2"),
            Resistor("R3", values[R3], "VR2", "VSS"),
            Capacitor("C3", values[C3], "VR1"),
            Capacitor("C3", values[C3], "VR2"),
            .. DriveSupply.RailPins[..^1].Select(pin => Capacitor("C2", values[C2], pin)),
        ];
    }
}
