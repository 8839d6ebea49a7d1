using LcdCosim.Buses.Hosting;
using LcdCosim.Kernel;

namespace LcdCosim.Buses.Serial;

/// <summary>A processor with an SPI-like port in mode 0. It selects the chip afresh for each byte, as the datasheets advise.</summary>
internal sealed class SerialHost : Host
{
    private readonly SerialHostTiming timing;
    private readonly Driver? register;
    private readonly Driver clock;
    private readonly Driver data;

    public SerialHost(Simulation simulation, HostSetup setup, SerialHostTiming timing)
        : base(simulation, setup)
    {
        this.timing = timing;
        register = Outputs.GetValueOrDefault(RegisterPin);
        clock = Outputs["SCL"];
        data = Outputs["SDA"];
    }

    /// <summary>Whether the level of register select goes before each byte, on the data line.</summary>
    public bool HasNineBits { get; init; }

    protected override Duration ShortestByte => (timing.Clock.Period * 8) - timing.Clock.Low;

    public override Duration Write(bool isCommand, byte value, bool isLast)
    {
        var rise = Duration.Max(timing.SelectSetup, timing.DataSetup);
        var selected = rise - timing.SelectSetup;
        SetSelects(selected, Logic.Low);
        register?.SetAfter(selected, RegisterLevel(isCommand));

        var word = new Logic(value).With(8, 1, RegisterLevel(isCommand));
        for (var bit = HasNineBits ? 8 : 7; bit >= 0; bit--)
        {
            data.SetAfter(rise - timing.DataSetup, word.Slice(bit, 1));
            clock.SetAfter(rise, Logic.High);
            clock.SetAfter(rise + timing.Clock.High, Logic.Low);
            rise += timing.Clock.Period;
        }

        var lastFall = rise - timing.Clock.Low;
        var deselected = lastFall + timing.SelectHold;
        SetSelects(deselected, Logic.High);
        return deselected + timing.Gap;
    }

    public override Duration Read(bool isCommand, bool isLast) => throw new InvalidOperationException("The serial bus is write-only.");
}
