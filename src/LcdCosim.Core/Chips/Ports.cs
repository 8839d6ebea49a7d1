using LcdCosim.Buses;
using LcdCosim.Buses.I2c;
using LcdCosim.Buses.Parallel;
using LcdCosim.Buses.Serial;
using LcdCosim.Kernel;

namespace LcdCosim.Chips;

/// <summary>Builds the port of a chip's bus from the roles of its pins.</summary>
internal static class Ports
{
    public static Port For(Controller chip)
    {
        var kind = chip.Bus.Kind;
        if (kind == BusKind.Intel80)
        {
            return Parallel(chip, PinRole.Write, PinRole.Read);
        }

        if (kind == BusKind.Motorola68)
        {
            return Parallel(chip, PinRole.Direction, PinRole.Enable);
        }

        if (kind == BusKind.Serial || kind == BusKind.NineBit)
        {
            return Serial(chip);
        }

        throw new InvalidOperationException($"The {chip.Model.Name} must say how it takes the bytes of the {kind.Title}.");
    }

    /// <summary>Listens to SCL and SDA, and gives the chip its open-drain output.</summary>
    /// <param name="chip">The chip.</param>
    /// <param name="outputDelay">From a fall of SCL until that output changes.</param>
    public static I2cPins I2cPinsOf(Chip chip, Duration outputDelay = default)
    {
        var clock = Listen(chip, PinRole.Clock);
        var data = Listen(chip, PinRole.DataLine);
        var output = new OpenDrainOutput(chip.Simulation, $"{chip.Name}.{data.Name}", data.Wire);
        return new I2cPins(clock, data, output, outputDelay, chip.Findings.IsOfRecording);
    }

    private static SerialPort Serial(Controller chip)
    {
        var select = Listen(chip, PinRole.Select);
        var register = chip.Bus.Kind == BusKind.NineBit ? null : Listen(chip, PinRole.Register);
        return new SerialPort(chip.PortContext, select, register, Listen(chip, PinRole.Clock), Listen(chip, PinRole.DataLine));
    }

    private static ParallelPort Parallel(Controller chip, PinRole writeRole, PinRole readRole)
    {
        var select = Listen(chip, PinRole.Select);
        var register = Listen(chip, PinRole.Register);
        var write = Listen(chip, writeRole);
        var read = Listen(chip, readRole);
        var data = Listen(chip, PinRole.DataBus);
        var pins = new ParallelPins(chip.Bus.Kind, select, register, write, read, data, chip.Socket.Output(data.Name));

        var band = chip.BusBand;
        var timing = chip.Bus.Table.Delays is [var access, var hold, ..]
            ? new ReadTiming(access.Max(band), hold.Min(band), hold.Max(band))
            : default;
        return new ParallelPort(chip.PortContext, pins, timing, chip.Bus.Pulse);
    }

    /// <summary>A pin that the chip lacks rests at its harmless level. For register select, that is the level of data.</summary>
    private static Pin Listen(Chip chip, PinRole role) => chip.Bus.PinFor(role) is { } pin
        ? chip.Listen(pin.Pin, pin.ShownAs)
        : chip.Resting(role.Name, role.Rest?.Level ?? !chip.Model.CommandLevel);
}
