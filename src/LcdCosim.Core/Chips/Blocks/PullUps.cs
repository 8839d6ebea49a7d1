using LcdCosim.Board;
using LcdCosim.Kernel;

namespace LcdCosim.Chips.Blocks;

/// <summary>The weak pull-ups that a chip has inside some pins.</summary>
internal static class PullUps
{
    /// <summary>A bit that the board pulls down gets none, since any resistor that is meant for that is the stronger.</summary>
    public static void Add(Socket socket, string pin, Spread<double> ohms)
    {
        var wire = socket.WireOrOpen(pin);
        var picked = socket.Simulation.PickSlowing(ohms);
        foreach (var (index, bit) in wire.NetBits.Index())
        {
            if (!bit.Drivers.Any(driver => driver.Strength == Strength.Weak && driver.OutputOn(bit).IsLow))
            {
                var name = $"{socket.Name}.{pin}";
                var pullUp = new Driver(socket.Simulation, name, wire.Bits(index, 1), Strength.Weak) { Ohms = picked };
                pullUp.Set(Logic.High);
            }
        }
    }
}
