using LcdCosim.Buses.Hosting;
using LcdCosim.Kernel;
using LcdCosim.Timing;
using static LcdCosim.Buses.Serial.SerialMoments;

namespace LcdCosim.Buses.Serial;

/// <summary>A processor with an SPI-like port in mode 0. It selects the chip afresh for each byte, as the datasheets advise.</summary>
internal sealed class SerialHost : Host
{
    public static readonly string[] TimingKeys = ["period", "high", "low", "dataSetup", "setup", "hold", "gap"];

    private readonly Driver? register;
    private readonly Driver clock;
    private readonly Driver data;
    private readonly Duration high;
    private readonly Duration low;
    private readonly Duration dataSetup;
    private readonly Duration selectSetup;
    private readonly Duration selectHold;
    private readonly Duration gap;

    public SerialHost(Simulation simulation, HostSetup setup, IReadOnlyDictionary<string, Duration> given, TimingTable table, double vdd)
        : base(simulation, setup)
    {
        Duration Safe(Moment from, Moment to) => WithMargin(table.LongestMinimum(vdd, from, to));

        register = Outputs.GetValueOrDefault(RegisterPin);
        clock = Outputs["SCL"];
        data = Outputs["SDA"];
        var safeHalf = new[] { Safe(ClockRise, ClockFall), Safe(ClockFall, ClockRise), Safe(ClockFall, ClockFall) / 2 }.Max();
        (high, low) = ClockHalves(given, safeHalf, setup.Place);
        dataSetup = given.GetValueOrDefault("dataSetup", low);
        Duration[] setups = [Safe(Selection, ClockEdge), Safe(Selection, ClockRise), dataSetup];
        Duration[] holds = [Safe(ClockEdge, Deselection), Safe(ClockRise, Deselection) - high, Safe(EighthFall, AddressChange)];
        selectSetup = given.GetValueOrDefault("setup", setups.Max());
        selectHold = given.GetValueOrDefault("hold", holds.Max());
        gap = given.GetValueOrDefault("gap", low);
        if (dataSetup > high + low)
        {
            var cause = $"The clock of {setup.Name} cannot be high for {high} and low for {low}, with data {dataSetup} before each rise.";
            throw setup.Place.Error(cause, "Make dataSetup no longer than the period.");
        }
    }

    /// <summary>Whether the level of register select goes before each byte, on the data line.</summary>
    public bool HasNineBits { get; init; }

    protected override Duration ShortestByte => ((high + low) * 8) - low;

    public override Duration Write(bool isCommand, byte value, bool isLast)
    {
        var rise = Duration.Max(selectSetup, dataSetup);
        SetSelects(rise - selectSetup, Logic.Low);
        register?.SetAfter(rise - selectSetup, RegisterLevel(isCommand));
        var word = new Logic(value).With(8, 1, RegisterLevel(isCommand));
        for (var bit = HasNineBits ? 8 : 7; bit >= 0; bit--, rise += high + low)
        {
            data.SetAfter(rise - dataSetup, word.Slice(bit, 1));
            clock.SetAfter(rise, Logic.High);
            clock.SetAfter(rise + high, Logic.Low);
        }

        var deselected = rise - low + selectHold;
        SetSelects(deselected, Logic.High);
        return deselected + gap;
    }

    public override Duration Read(bool isCommand, bool isLast) => throw new InvalidOperationException("The serial bus is write-only.");
}
