using LcdCosim.Kernel;

namespace LcdCosim.Buses.I2c;

/// <summary>An I2C target whose bytes have no framing of their own, as an I/O expander's have not.</summary>
/// <param name="context">What the port works with.</param>
/// <param name="pins">The bus.</param>
/// <param name="address">The 7-bit address, or null to answer to all.</param>
/// <param name="registerSelect">The level of register select that the device is given with each byte.</param>
internal sealed class PlainI2cPort(PortContext context, I2cPins pins, int? address, bool registerSelect = true) : I2cPort(context, pins)
{
    public override int? Address => address;

    protected override bool AnswersTo(int sent) => address is null || sent == address;

    protected override void Take(Logic value) => Device.Write(registerSelect, value);

    protected override Logic Peek() => Device.Peek(registerSelect);

    protected override void Give(Logic value) => Device.Read(registerSelect, value);
}
