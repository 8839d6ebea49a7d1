using LcdCosim.Board.Power;
using LcdCosim.Input;
using LcdCosim.Kernel;

namespace LcdCosim.Board.Glue;

/// <summary>The parts that pass each bit of a bus on by itself.</summary>
internal static class Buffers
{
    private static readonly PinSpec[] OneWay = [Package.Bus(PinSpec.Input("A")), Package.Bus(PinSpec.Output("Y"))];
    private static readonly PinSpec Enable = PinSpec.Input(Package.EnablePin);
    private static readonly Key[] Keys = [.. Package.Keys, PartType.WidthKey];

    public static IReadOnlyList<PartType> All { get; } =
    [
        Package.Define("buffer", OneWay, Keys, package => package.DriveEach("Y", Gates.Buffer, package.Bits("A"))),
        Package.Define("inverter", OneWay, Keys, package => package.DriveEach("Y", Gates.Not, package.Bits("A"))),
        Package.Define("tristate", [.. OneWay, Enable], Package.ThreeStateKeys, BuildThreeState),
        Package.Define(
            "transceiver",
            [Package.Bus(PinSpec.InOut("A")), Package.Bus(PinSpec.InOut("B")), PinSpec.Input("DIR"), Enable],
            Package.ThreeStateKeys,
            BuildTransceiver),
        DefineLevelShifter(),
    ];

    private static void BuildThreeState(Package package) =>
        package.DriveEach("Y", Gates.Buffer, package.Bits("A"), package.Enabler(Gates.Not, package.Socket.Wire(Package.EnablePin)));

    /// <summary>Its outputs run from a pin of their own. Its inputs take any level.</summary>
    private static PartType DefineLevelShifter()
    {
        const string OutputSupply = "VCCY";
        static void Build(Package package) => package.DriveEach("Y", Gates.Buffer, package.Bits("A"), package.Enabler());

        PinSpec[] pins = [.. OneWay, Enable, PinSpec.Analog(OutputSupply)];
        Key[] keys = [.. Package.ThreeStateKeys.Except(PowerKeys.All)];
        return Package.Define("level-shifter", pins, keys, Build) with { SupplyPin = OutputSupply };
    }

    /// <summary>As on a 74x245, DIR high sends A to B.</summary>
    private static void BuildTransceiver(Package package)
    {
        const int Direction = 0;
        const int EnableB = 1;
        static Logic SendsAToB(ReadOnlySpan<Logic> pins) => Gates.Nor([pins[Direction].Inverted(1), pins[EnableB]]);
        static Logic SendsBToA(ReadOnlySpan<Logic> pins) => Gates.Nor([pins[Direction], pins[EnableB]]);

        Wire[] controls = [package.Socket.Wire("DIR"), package.Control(Package.EnablePin, Logic.Low)];
        package.DriveEach("B", Gates.Buffer, package.Bits("A"), package.Enabler(SendsAToB, controls));
        package.DriveEach("A", Gates.Buffer, package.Bits("B"), package.Enabler(SendsBToA, controls));
    }
}
