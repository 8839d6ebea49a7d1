using LcdCosim.Board;
using LcdCosim.Board.Power;
using LcdCosim.Buses;
using LcdCosim.Buses.Hosting;
using LcdCosim.Buses.I2c;
using LcdCosim.Buses.Parallel;
using LcdCosim.Buses.Serial;
using LcdCosim.Chips;
using LcdCosim.Findings;
using LcdCosim.Input;
using LcdCosim.Timing;

namespace LcdCosim.Hosts;

/// <summary>The hosts that a bench can name. Each takes its default timing from the chip that it talks to.</summary>
internal static class HostTypes
{
    private static readonly Key ProgramKey = new("program", "", ProgramReader.ProgramShape);

    private static readonly Key BitsKey =
        new("bits", "With 4, each byte goes over D7 to D4 in two halves. Default: 4 if only those are wired.", Shape.Choice("8", "4"));

    private static readonly PinSpec DataBus = PinSpec.InOut("D", width: 8);

    private static readonly PinSpec[] CommonPins =
    [
        .. Host.SelectPins.Select(name => PinSpec.Output(name)),
        PinSpec.Output(Host.RegisterPin) with { OtherNames = ["RS"] },
        PinSpec.Output(Host.ResetPin),
        .. Enumerable.Range(0, 8).Select(index => PinSpec.Output($"GPIO{index}")),
    ];

    public static IReadOnlyList<PartType> All { get; } =
    [
        Define(BusKind.Intel80, [PinSpec.Output("WR"), PinSpec.Output("RD"), DataBus], ParallelHostTiming.Keys, BuildParallel, BitsKey),
        Define(BusKind.Motorola68, [PinSpec.Output("RW"), PinSpec.Output("E"), DataBus], ParallelHostTiming.Keys, BuildParallel, BitsKey),
        Define(BusKind.Serial, [PinSpec.Output("SCL"), PinSpec.Output("SDA")], SerialHostTiming.Keys, BuildSerial),
        Define(BusKind.NineBit, [PinSpec.Output("SCL"), PinSpec.Output("SDA")], SerialHostTiming.Keys, BuildSerial),
        Define(BusKind.I2c, [PinSpec.InOut("SCL"), PinSpec.InOut("SDA")], I2cHostTiming.Keys, BuildI2c),
    ];

    private static PartType Define(
        BusKind kind, PinSpec[] pins, IReadOnlyList<Key> times, Func<Socket, IBusTarget, Host> build, params Key[] ownKeys) => new(
        $"host-{kind.Name}",
        [.. pins, .. CommonPins],
        [HostKeys.Timing(times), ProgramKey, HostKeys.Chip, .. ownKeys, .. PowerKeys.All, PowerKeys.Start],
        socket => build(socket, FindChip(socket, kind)),
        Stage.Stimulus)
        {
            StartsWithSupply = true,
        };

    private static ParallelHost BuildParallel(Socket socket, IBusTarget chip)
    {
        var given = HostKeys.ReadTiming(socket, ParallelHostTiming.Keys);
        var timing = new ParallelHostTiming(given, chip.BusLimits, chip.TypicalVdd, chip.ByteTime);
        HostKeys.NoteDefaults(socket, timing.FromLimits);
        if (timing.TooShortCycle is { } cycle)
        {
            var message = $"A cycle of {cycle} cannot hold the other times, so a write takes {timing.WriteLength}.";
            socket.Findings.Note(Codes.HostTiming, message);
        }

        var is68 = chip.BusKind == BusKind.Motorola68;
        var canRead = socket.IsWired(is68 ? "RW" : "RD");
        var writeStrobe = is68 ? "E" : "WR";

        // A chip that needs no time for a byte has no four-bit mode. Its host may leave pins open for other reasons.
        var hasOnlyTopPins = socket.OpenBits.GetValueOrDefault(DataBus.Name) == 0x0F && chip.ByteTime > Duration.Zero;
        var hasFourBits = socket.Settings.Word(BitsKey) is { } bits ? bits == "4" : hasOnlyTopPins;
        var reader = new ProgramReader(socket, chip, canRead) { HasFourBits = hasFourBits };
        var setup = Setup(socket, chip, reader, writeStrobe, DataBus.Name, Host.RegisterPin);
        return new ParallelHost(socket.Simulation, setup, chip.BusKind, socket.Wire(DataBus.Name), timing) { HasFourBits = hasFourBits };
    }

    private static SerialHost BuildSerial(Socket socket, IBusTarget chip)
    {
        var hasNineBits = chip.BusKind == BusKind.NineBit;
        string[] needed = hasNineBits || chip is ShiftRegisterTarget ? ["SCL", "SDA"] : ["SCL", "SDA", Host.RegisterPin];
        var setup = Setup(socket, chip, new ProgramReader(socket, chip, canRead: false), needed);
        var timing = new SerialHostTiming(HostKeys.ReadTiming(socket, SerialHostTiming.Keys), chip.BusLimits, chip.TypicalVdd, setup);
        HostKeys.NoteDefaults(socket, timing.FromLimits);
        return new SerialHost(socket.Simulation, setup, timing) { HasNineBits = hasNineBits };
    }

    private static I2cHost BuildI2c(Socket socket, IBusTarget chip)
    {
        var timing = new I2cHostTiming(HostKeys.ReadTiming(socket, I2cHostTiming.Keys), chip.BusLimits, chip.TypicalVdd, socket.Place);
        HostKeys.NoteDefaults(socket, timing.FromLimits);
        var reader = new ProgramReader(socket, chip, canRead: true) { HasFourBits = chip.Coder is not null };
        var setup = Setup(socket, chip, reader, "SCL", "SDA");
        return new I2cHost(socket.Simulation, setup, socket.Wire("SDA"), timing, chip)
        {
            Targets = [.. socket.Circuit.Parts.OfType<IBusTarget>().Where(target => target.BusKind == BusKind.I2c)],
        };
    }

    private static HostSetup Setup(Socket socket, IBusTarget chip, ProgramReader reader, params string[] neededPins)
    {
        var outputs = neededPins.Union(socket.Wires.Keys).ToDictionary(pin => pin, socket.NeededOutput);
        var program = reader.Read(socket.Settings[ProgramKey] ?? new FieldList(socket.Place, []));
        return new HostSetup(socket.Name, socket.Place, outputs, program, chip.CommandLevel, socket.Findings)
        {
            FirstLevels = socket.Settings[PowerKeys.Start] is { } start ? reader.ReadLevels(start) : null,
        };
    }

    private static IBusTarget FindChip(Socket socket, BusKind kind)
    {
        var candidates = socket.Circuit.Parts.OfType<IBusTarget>().Where(target => target.BusKind == kind).ToList();
        if (candidates.Count == 0 && kind == BusKind.Serial && HostKeys.GivesClock(socket))
        {
            return new ShiftRegisterTarget();
        }

        if (candidates.Count == 0)
        {
            var remedies = socket.Circuit.Parts.OfType<Chip>().Select(chip => HowToSelect(kind, chip)).Distinct();
            var forGlue = kind == BusKind.Serial ? " To drive a shift register, give the host's 'period' under 'timing'." : "";
            throw socket.Place.Error(
                $"No chip is on the {kind.Title} of {socket.Name}.",
                string.Join(' ', remedies.DefaultIfEmpty("Add one.")) + forGlue);
        }

        return socket.Settings[HostKeys.Chip]?.OneOf(candidates, chip => chip.Name) ?? candidates[0];
    }

    /// <summary>The mode pins that put a chip on a bus, or the buses that it has instead.</summary>
    private static string HowToSelect(BusKind kind, Chip chip)
    {
        if (chip.Model.Buses.FirstOrDefault(bus => bus.Kind == kind) is not { } wanted)
        {
            return $"The {chip.Model.Name} has these buses: {chip.Model.BusNames}.";
        }

        var ties = wanted.Straps.Select(strap => $"{strap.Pin}: {(strap.Level ? 1 : 0)}");
        return $"For {chip.Name}, tie {string.Join(" and ", ties)}.";
    }

    /// <summary>What a serial host talks to if no chip is on its bus: glue, which sets no default times.</summary>
    private sealed class ShiftRegisterTarget : IBusTarget
    {
        public string Name => "glue";

        public string TypeName => "shift register";

        public BusKind BusKind => BusKind.Serial;

        public TimingTable BusLimits { get; } = new("", [SupplyBand.Any], []);

        public double TypicalVdd => 0;
    }
}
