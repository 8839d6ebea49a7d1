using LcdCosim.Buses;
using LcdCosim.Buses.Hosting;
using LcdCosim.Chips;
using LcdCosim.Kernel;

namespace LcdCosim.Devices.Pcf8574;

/// <summary>A controller whose four-bit bus is on the expander's port, with the port's bit for each of its pins.</summary>
/// <param name="Controller">The controller.</param>
/// <param name="Register">The bit of RS.</param>
/// <param name="Direction">That of R/W, or -1 if that is tied.</param>
/// <param name="Enable">That of E.</param>
/// <param name="Data">Those of D4 to D7.</param>
internal sealed record Backpack(Controller Controller, int Register, int Direction, int Enable, int[] Data) : IPortCoder
{
    /// <summary>Null unless the wiring shows such a controller.</summary>
    public static Backpack? On(Wire port, IEnumerable<Controller> controllers)
    {
        foreach (var controller in controllers.Where(each => each.Bus.Kind == BusKind.Motorola68))
        {
            int[] BitsOf(PinRole role) =>
                controller.Bus.PinFor(role) is { } pin ? [.. controller.Socket.Wire(pin.Pin).NetBits.Select(port.IndexOf)] : [-1];

            var data = BitsOf(PinRole.DataBus).TakeLast(4).ToArray();
            var backpack =
                new Backpack(controller, BitsOf(PinRole.Register)[0], BitsOf(PinRole.Direction)[0], BitsOf(PinRole.Enable)[0], data);
            if (backpack is { Register: >= 0, Enable: >= 0 } && Array.TrueForAll(data, bit => bit >= 0))
            {
                return backpack;
            }
        }

        return null;
    }

    /// <summary>
    /// RS and the data come a byte before E and stay a byte after, as their setup and hold need. A spare bit stays high.
    /// </summary>
    public IEnumerable<byte> Strobe(bool isCommand, int nibble)
    {
        var port = (int)byte.MaxValue;
        void Put(int bit, bool isHigh)
        {
            if (bit >= 0 && !isHigh)
            {
                port &= ~(1 << bit);
            }
        }

        Put(Register, isCommand == Controller.Model.CommandLevel);
        Put(Direction, isHigh: false);
        for (var index = 0; index < Data.Length; index++)
        {
            Put(Data[index], ((nibble >> index) & 1) == 1);
        }

        var idle = (byte)(port & ~(1 << Enable));
        return [idle, (byte)port, idle];
    }
}
