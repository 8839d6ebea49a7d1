using LcdCosim.Buses;
using LcdCosim.Buses.I2c;
using LcdCosim.Buses.Parallel;
using LcdCosim.Buses.Serial;
using LcdCosim.Chips;
using LcdCosim.Kernel;
using LcdCosim.Timing;

namespace LcdCosim.Devices.Files;

/// <summary>Builds the port that a chip file's bus and pins describe.</summary>
internal static class FilePorts
{
    public static Port Connect(Controller chip, ChipFile file)
    {
        var (kind, context) = (file.Bus.Kind, chip.PortContext);

        // With no register select, every byte is data.
        Pin Of(PinRole role) => file.PinFor(role) is { } pin
            ? chip.Listen(pin.Spec.Name)
            : chip.Resting(role.Name, role.Rest?.Level ?? !chip.Model.CommandLevel);

        if (kind == BusKind.Serial)
        {
            return new SerialPort(context, Of(PinRole.Select), Of(PinRole.Register), Of(PinRole.Clock), Of(PinRole.DataLine));
        }

        if (kind == BusKind.NineBit)
        {
            return new SerialPort(context, Of(PinRole.Select), register: null, Of(PinRole.Clock), Of(PinRole.DataLine));
        }

        if (kind == BusKind.I2c)
        {
            var (clock, line) = (Of(PinRole.Clock), Of(PinRole.DataLine));
            var output = new OpenDrainOutput(chip.Simulation, $"{chip.Name}.{line.Name}", line.Wire);
            var pins = new I2cPins(clock, line, output, Duration.Zero, chip.Socket.IsCapture) { SpikeWidth = file.SpikeWidth };
            return new PlainI2cPort(context, pins, file.Address, dataLevel: !chip.Model.CommandLevel);
        }

        if (kind == BusTemplate.NoBus)
        {
            return new NoPort(context);
        }

        var (write, read) = kind == BusKind.Motorola68 ? (PinRole.Direction, PinRole.Enable) : (PinRole.Write, PinRole.Read);
        var (select, register, writePin, readPin, data) = (Of(PinRole.Select), Of(PinRole.Register), Of(write), Of(read), Of(PinRole.DataBus));
        var parallel = new ParallelPins(kind, select, register, writePin, readPin, data, chip.Socket.Output(data.Name));
        return new ParallelPort(context, parallel, default, AccessPulse.Strobe);
    }

    private sealed class PlainI2cPort(PortContext context, I2cPins pins, int? address, bool dataLevel) : I2cPort(context, pins)
    {
        public override int? Address => address;

        protected override bool AnswersTo(int sent) => sent == (address ?? sent);

        protected override void Begin(bool isRead)
        {
            // The bytes have no framing of their own.
        }

        protected override void Take(Logic value) => Device.Write(dataLevel, value);

        protected override Logic Peek() => Logic.AllZ(8);

        protected override void Give(Logic value) => Device.Read(dataLevel, value);
    }

    private sealed class NoPort(PortContext context) : Port(context)
    {
        public override Pin[] Pins => [];

        public override void Evaluate()
        {
        }

        public override void Finish()
        {
        }

        protected override bool Owns(Moment moment) => false;
    }
}
