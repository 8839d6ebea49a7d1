using LcdCosim.Findings;
using LcdCosim.Kernel;

namespace LcdCosim.Buses.I2c;

/// <summary>An I2C target whose commands and data are told apart by <see cref="ControlByte"/>s.</summary>
/// <param name="context">What the port works with.</param>
/// <param name="pins">The bus.</param>
/// <param name="evenAddress">The address while <paramref name="addressPin"/> is low.</param>
/// <param name="addressPin">The address's lowest bit.</param>
internal sealed class ControlBytePort(PortContext context, I2cPins pins, int evenAddress, Pin addressPin) : I2cPort(context, pins)
{
    private ControlByte? control = default(ControlByte);
    private bool awaitsControl;

    public override int? Address => addressPin.Value.IsKnown ? evenAddress | (int)addressPin.Value.Bits : null;

    private bool RegisterSelect => control is { RegisterSelect: true };

    public override void Finish()
    {
        base.Finish();
        if (Address is not { } own)
        {
            ReportUnknown(addressPin, addressPin.Value, "so the chip has no address");
        }
        else if (Journal.Count == 0 && Addresses.Seen is [var busiest, ..] && busiest.Address != own)
        {
            var remedy = busiest.Address == (own ^ 1)
                ? $"{addressPin.Name} = {busiest.Address & 1} gives the chip the address {busiest.Address:X2}h: tie or map it so."
                : $"Send to {own:X2}h, which is the byte {own << 1:X2}h with the write bit.";
            Findings.Warning(
                Codes.WrongAddress,
                $"No command or data goes to the chip's 7-bit address, {own:X2}h. The commonest address is {busiest.Address:X2}h.",
                remedy);
        }
    }

    protected override void Begin(bool isRead)
    {
        awaitsControl = true;
        if (isRead && control is not { Reads: true })
        {
            Findings.Warning(
                Codes.ControlByte,
                "A read follows no control byte with R/W = 1. The model answers by the last RS.",
                "Before the read, send the control byte 60h for RAM or 20h for the busy flag.");
        }
    }

    protected override void Take(Logic value)
    {
        if (awaitsControl)
        {
            control = (value.Unknown & ControlByte.Mask) == 0 ? ControlByte.Of(value.Bits) : null;
            awaitsControl = false;
            Journal.Framing("control byte", value, Journal.WantsDetail ? control?.ToString() : null);
            return;
        }

        awaitsControl = control is { Continues: true };
        if (control is { Reads: false })
        {
            Deliver(RegisterSelect, value);
        }
        else
        {
            Drop(value);
        }
    }

    protected override Logic Peek() => Device.Peek(RegisterSelect);

    protected override void Give(Logic value) => Device.Read(RegisterSelect, value);

    private void Drop(Logic value)
    {
        Journal.Framing("dropped byte", value, control is null ? "its control byte is unknown" : "its control byte has R/W = 1");
        if (control is not null)
        {
            Findings.Error(
                Codes.ControlByte,
                $"{value.ToByteText()} is written after a control byte with R/W = 1, and is dropped.",
                "Write with R/W = 0, as the datasheet's example does; its prose has the bit the wrong way round.");
        }
    }
}
