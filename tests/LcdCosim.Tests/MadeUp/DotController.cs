using LcdCosim.Board;
using LcdCosim.Buses;
using LcdCosim.Chips;
using LcdCosim.Chips.Blocks;
using LcdCosim.Findings;
using LcdCosim.Input;
using LcdCosim.Kernel;
using LcdCosim.Panels;
using LcdCosim.Timing;
using static LcdCosim.Buses.Parallel.ParallelMoments;

namespace LcdCosim.Tests.MadeUp;

/// <summary>
/// The DOT48, a made-up controller for 6 by 8 dots, and the smallest example of a whole chip. It is written to over six data lines. A word
/// of data is one row of dots, with D5 on the left. It has no reset pin, and divides VDD for its rails.
/// </summary>
internal sealed class DotController : Controller
{
    private const int Columns = 6;
    private const int Rows = 8;
    private const int Bias = 4;
    private const double OutputOhms = 2000;

    private static readonly Setting Frequency = new("fOSC", Unit.Hertz, 4000, "frequency of the oscillator");

    private static readonly TimingTable BusLimits = new(
        "Write cycle",
        [SupplyBand.Any],
        [
            Limit.Setup("tAS", "address setup", from: AddressChange, to: StrobeStart, ns: [60]),
            Limit.Minimum("tEW", "enable pulse width", from: StrobeStart, to: StrobeEnd, ns: [450]),
            Limit.Setup("tDS", "data setup", from: DataChange, to: WriteEnd, ns: [200]),
            Limit.Minimum("tDH", "data hold", from: WriteEnd, to: DataChange, ns: [10]),
        ]);

    // A row with a reset value declares a register, which keeps the row's fields.
    private static readonly CommandTable<DotController> Commands = new(
        new("0000 010d", "Display control", "ON", page: null, reset: 0, (chip, _) => chip.ApplySettings()),
        new("0000 1rrr", "Row address set", "ROW", page: null, reset: 0, (_, _) => { }));

    private readonly RegisterFile registers = new(Commands.Registers);
    private readonly Flag isOn;
    private readonly LcdCosim.Chips.Blocks.Field row;
    private readonly Logic[] ram = [.. Enumerable.Repeat(Logic.AllX(Columns), Rows)];
    private readonly LineTimer timer = new() { Timing = new LineTiming(ClocksPerLine: 8, Lines: Rows) };
    private readonly Oscillator clock;
    private readonly BiasLadder ladder;

    private DotController(ChipModel model, Socket socket)
        : base(model, socket, resetPin: null)
    {
        isOn = registers.Flag("ON");
        row = registers.Field("ROW");

        var hertz = Assumed[Frequency];
        clock = new Oscillator(Simulation, new Spread<double>(0.8 * hertz, hertz, 1.2 * hertz), _ => CountEdge());

        var pins = new LadderPins(["V0", "V1", "V2", "V3", "V4", "VSS"], Supply: "VDD", VolumeLow: "VDD", VolumeHigh: "VDD");
        ladder = new BiasLadder(socket, pins, biases: [Bias], stepOhms: 100_000, followerOhms: 100);
        Commons = new LineCommons(index => $"COM{index}", Rows, ladder.Rails, OutputOhms) { PolarityPeriod = 2 };
        Segments = new LineSegments(index => $"SEG{index}", Columns, ladder.Rails, OutputOhms);
    }

    public static ChipModel Dot48 { get; } = new()
    {
        Name = "DOT48",
        Summary = "A made-up controller for 6x8 dots",
        Pins =
        [
            PinSpec.Input("A0", "low for a command, high for data"),
            PinSpec.Input("E", "enable: a word is taken at its fall"),
            PinSpec.Input("D", "data", Columns),
            PinSpec.Analog("VDD", "supply"),
            PinSpec.Analog("VSS", "ground"),
        ],
        Buses = [new(BusKind.Motorola68, BusLimits, [new("A0", PinRole.Register), new("E", PinRole.Enable), new("D", PinRole.DataBus)])],
        Ratings = [new("VDD", 4.5, 5.5, Absolute: 7)],
        Commands = Commands.Rows,
        Assumed = [Frequency, .. GlassProperties.Settings(threshold: 1.6, saturation: 2.0)],
        Build = (model, socket) => new DotController(model, socket),
    };

    public override LineCommons Commons { get; }

    public override LineSegments Segments { get; }

    public override bool IsSelfClocked => true;

    public override void Start() => Reset();

    protected override void Reset()
    {
        registers.Reset();
        ApplySettings();
    }

    protected override void WriteCommand(byte value)
    {
        var command = Commands.Find(page: 0, value);
        Journal.Record(TransferKind.Command, new Logic(value), command?.Name ?? "undefined command", command?.Describe(value));
        if (command is null)
        {
            ReportProhibited(value, "is no command");
            return;
        }

        registers.Write(command.Register, value);
        command.Run(this, value & command.FieldMask);
    }

    protected override void WriteData(Logic value)
    {
        Journal.Record(TransferKind.Data, value, "Row write");
        ram[row.Value] = value;
        row.Value = (row.Value + 1) % Rows;
    }

    private static Dot DotFor(Logic bit)
    {
        if (!bit.IsKnown)
        {
            return Dot.Unknown;
        }

        return bit.IsHigh ? Dot.On : Dot.Off;
    }

    private void ApplySettings()
    {
        clock.Run(isOn);
        ladder.Set(isOn, Bias, volume: 1);
        Commons.Run(isOn, Segments);
    }

    private void CountEdge()
    {
        var lastPolarity = timer.Polarity;
        if (!timer.CountEdge())
        {
            return;
        }

        Commons.StartLine(lastPolarity, startsFrame: timer.Line == 0);
        for (var column = 0; column < Columns; column++)
        {
            Segments.Line[column] = DotFor(ram[timer.Line].Slice(Columns - 1 - column, 1));
        }

        Commons.Drive(timer.Line, timer.Polarity);
        Segments.Drive(timer.Polarity);
    }
}
