using LcdCosim.Board.Power;
using LcdCosim.Kernel;

namespace LcdCosim.Board;

/// <summary>
/// A capacitor from a logic net to ground, or with the key <c>supply</c>, to that rail. It adds to the net's capacitance.
/// </summary>
internal static class NetCapacitor
{
    public const string NetPin = "Y";

    public static PartType Type { get; } = AnalogParts.Capacitor with { Pins = [PinSpec.Input(NetPin)], Build = Build };

    private static Part? Build(Socket socket)
    {
        var farads = socket.Settings.Need(AnalogParts.FaradsKey, socket.Name).Spread(Tolerances.Capacitance.Read);
        var (net, bit) = socket.Wire(NetPin).NetBits.Single();
        var load = net.LoadOf(bit);
        load.Add(socket.Simulation.PickSlowing(Tolerances.Widened(farads, socket.Settings)));
        load.IsToSupply |= socket.Settings[PowerKeys.Supply] is not null;
        return null;
    }
}
