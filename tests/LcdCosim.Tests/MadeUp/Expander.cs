using LcdCosim.Board;
using LcdCosim.Buses.I2c;
using LcdCosim.Chips;
using LcdCosim.Chips.Checking;
using LcdCosim.Findings;
using LcdCosim.Kernel;
using LcdCosim.Timing;
using static LcdCosim.Buses.I2c.I2cMoments;

namespace LcdCosim.Tests.MadeUp;

/// <summary>
/// The EXP8, a made-up I2C expander, and the example of a part that stands between a host and a controller. Each byte that is written to
/// it goes to its eight outputs, which start low.
/// </summary>
internal sealed class Expander : Controller
{
    private const int Address = 0x27;

    private static readonly TimingTable BusLimits = new(
        "I2C bus",
        [SupplyBand.Any],
        [
            Limit.Minimum("tLOW", "clock low time", from: ClockFall, to: ClockRise, ns: [4700]),
            Limit.Minimum("tHIGH", "clock high time", from: PulseStart, to: ClockFall, ns: [4000]),
            Limit.Minimum("tHD:STA", "START hold", from: I2cMoments.Start, to: ClockFall, ns: [4000]),
            Limit.Minimum("tSU:STA", "repeated START setup", from: ClockRise, to: RepeatedStart, ns: [4700]),
            Limit.Minimum("tSU:STO", "STOP setup", from: ClockRise, to: Stop, ns: [4000]),
            Limit.Minimum("tBUF", "bus free time", from: Stop, to: I2cMoments.Start, ns: [4700]),
        ]);

    private readonly Driver outputs;

    private Expander(ChipModel model, Socket socket)
        : base(model, socket, resetPin: null) => outputs = socket.Output("P");

    public static ChipModel Exp8 { get; } = new()
    {
        Name = "EXP8",
        Summary = "A made-up I2C expander with eight outputs",
        Pins =
        [
            PinSpec.Input("SCL", "clock"),
            PinSpec.InOut("SDA", "data"),
            PinSpec.Output("P", "the last byte", width: 8),
            PinSpec.Analog("VDD", "supply"),
            PinSpec.Analog("VSS", "ground"),
        ],
        Buses = [BusOption.I2c(BusLimits) with { Connect = chip => new PlainI2cPort(chip.PortContext, Ports.I2cPinsOf(chip), Address) }],
        PlanCheck = PlanModule,
        Build = (model, socket) => new Expander(model, socket),
    };

    /// <summary>It needs no recorded clock, so a check may run on after the recording, until the picture is there.</summary>
    public override bool IsSelfClocked => true;

    public override void Start() => Reset();

    protected override void Reset() => outputs.Set(new Logic(0));

    protected override void WriteData(Logic value)
    {
        Journal.Record(TransferKind.Data, value, "Port write");
        outputs.Set(value);
    }

    protected override void WriteCommand(byte value) => throw new InvalidOperationException("A plain I2C port gives only data.");

    /// <summary>A recording has only SCL and SDA, so the plan says what is behind them: a DOT48, wired as on the module.</summary>
    private static CheckPlan PlanModule(CheckSetup setup)
    {
        setup.AllowValues(DotController.Dot48);
        setup.RefuseCascade();
        return new CheckPlan(
        [
            setup.Chip(CheckSetup.FirstChip, ("P", "port")),
            setup.Companion("u2", DotController.Dot48, ("A0", "port[0]"), ("E", "port[1]"), ("D", "port[7:2]")),
        ]);
    }
}
