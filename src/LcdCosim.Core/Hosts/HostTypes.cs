using LcdCosim.Board;
using LcdCosim.Buses;
using LcdCosim.Buses.Hosting;
using LcdCosim.Buses.I2c;
using LcdCosim.Buses.Parallel;
using LcdCosim.Buses.Serial;
using LcdCosim.Chips;
using LcdCosim.Findings;
using LcdCosim.Input;

namespace LcdCosim.Hosts;

/// <summary>The hosts that a bench can name. Each takes its default timing from the chip that it talks to.</summary>
internal static class HostTypes
{
    private static readonly string[] Keys = ["timing", "program", "chip"];

    private static readonly PinSpec[] CommonPins =
    [
        .. Host.SelectPins.Select(name => PinSpec.Output(name)),
        PinSpec.Output(Host.RegisterPin) with { OtherNames = ["RS"] },
        PinSpec.Output(Host.ResetPin),
        .. Enumerable.Range(0, 8).Select(index => PinSpec.Output($"GPIO{index}")),
    ];

    public static IReadOnlyList<PartType> All { get; } =
    [
        Define(BusKind.Intel80, [PinSpec.Output("WR"), PinSpec.Output("RD"), PinSpec.InOut("D", width: 8)], Parallel),
        Define(BusKind.Motorola68, [PinSpec.Output("RW"), PinSpec.Output("E"), PinSpec.InOut("D", width: 8)], Parallel),
        Define(BusKind.Serial, [PinSpec.Output("SCL"), PinSpec.Output("SDA")], Serial),
        Define(BusKind.NineBit, [PinSpec.Output("SCL"), PinSpec.Output("SDA")], Serial),
        Define(BusKind.I2c, [PinSpec.InOut("SCL"), PinSpec.InOut("SDA")], I2c),
    ];

    private static PartType Define(BusKind kind, PinSpec[] pins, Func<Socket, IBusTarget, Host> build) =>
        new($"host-{kind.Name}", [.. pins, .. CommonPins], Keys, socket => build(socket, FindChip(socket, kind)), Stage.Stimulus);

    private static ParallelHost Parallel(Socket socket, IBusTarget chip)
    {
        var is68 = chip.BusKind == BusKind.Motorola68;
        var given = Timing(socket, ParallelHostTiming.Keys);
        var timing = new ParallelHostTiming(given, chip.BusLimits, chip.Vdd);
        if (timing.IsCycleStretched)
        {
            socket.Findings.Note(
                Codes.HostTiming,
                $"A cycle of {given["cycle"]} cannot hold the other times, so a write takes {timing.WriteLength}.");
        }

        var setup = Setup(socket, chip, canRead: socket.IsWired(is68 ? "RW" : "RD"), is68 ? "E" : "WR", "D", Host.RegisterPin);
        return new ParallelHost(socket.Simulation, setup, chip.BusKind, socket.Wire("D"), timing);
    }

    private static SerialHost Serial(Socket socket, IBusTarget chip)
    {
        var hasNineBits = chip.BusKind == BusKind.NineBit;
        var setup = Setup(socket, chip, canRead: false, hasNineBits ? ["SCL", "SDA"] : ["SCL", "SDA", Host.RegisterPin]);
        var given = Timing(socket, SerialHost.TimingKeys);
        return new SerialHost(socket.Simulation, setup, given, chip.BusLimits, chip.Vdd) { HasNineBits = hasNineBits };
    }

    private static I2cHost I2c(Socket socket, IBusTarget chip)
    {
        var timing = new I2cHostTiming(Timing(socket, I2cHostTiming.Keys), chip.BusLimits, chip.Vdd, socket.Place);
        var setup = Setup(socket, chip, canRead: true, "SCL", "SDA");
        return new I2cHost(socket.Simulation, setup, socket.Wire("SDA"), timing, () => chip.I2cAddress);
    }

    private static HostSetup Setup(Socket socket, IBusTarget chip, bool canRead, params string[] neededPins)
    {
        var outputs = neededPins.Union(socket.Wires.Keys).ToDictionary(pin => pin, socket.NeededOutput);
        var program = new ProgramReader(socket, chip, canRead).Read(socket.Settings["program"] ?? new FieldList(socket.Place, []));
        return new HostSetup(socket.Name, socket.Place, outputs, program, chip.CommandLevel, socket.Findings);
    }

    private static Dictionary<string, Duration> Timing(Socket socket, string[] keys) =>
        socket.Settings.Section("timing").Allow($"time of a {socket.Type.Name}", keys).Entries.ToDictionary(
            entry => keys.First(entry.Is),
            entry => entry.Is("strobe") || entry.Is("readStrobe") ? entry.Value.PositiveTime : entry.Value.Time);

    private static IBusTarget FindChip(Socket socket, BusKind kind)
    {
        var candidates = socket.Circuit.Parts.OfType<IBusTarget>().Where(target => target.BusKind == kind).ToList();
        if (candidates.Count == 0)
        {
            var modes = socket.Circuit.Parts.OfType<Chip>().Select(chip => chip.Model.Buses.FirstOrDefault(bus => bus.Kind == kind) is { } bus
                ? $"For {chip.Name}, tie {string.Join(" and ", bus.Straps.Select(strap => $"{strap.Pin}: {(strap.Level ? 1 : 0)}"))}."
                : $"The {chip.Model.Name} has these buses: {chip.Model.BusNames}.");
            throw socket.Place.Error(
                $"No chip is on the {kind.Title} of {socket.Name}.",
                string.Join(' ', modes.Distinct().DefaultIfEmpty("Add one.")));
        }

        return socket.Settings["chip"]?.OneOf(candidates, chip => chip.Name) ?? candidates[0];
    }
}
