namespace LcdCosim.Tests.Captures;

/// <summary>Draws a host's traffic on a bus, in steps of one unit of time. It shares no code with the product's hosts.</summary>
/// <param name="bus">80, 68, four (bits, as the HD44780 has), serial, burst (serial, selected throughout), nine or i2c.</param>
/// <param name="unit">In nanoseconds. Every pulse, setup and hold lasts one or more.</param>
/// <param name="commandLevel">The level of register select for a command.</param>
internal sealed class Talker(string bus, double unit, int commandLevel = 0)
{
    public Trace Trace { get; } = bus switch
    {
        "80" => new Trace().Start(("CS", 1), ("RS", 0), ("WR", 1), ("RD", 1), ("RES", 1)).Set(0, "D", 0, 8),
        "68" => new Trace().Start(("CS", 1), ("RS", 0), ("RW", 0), ("E", 0), ("RES", 1)).Set(0, "D", 0, 8),
        "four" => new Trace().Start(("RS", 0), ("E", 0)).Set(0, "D", 0, 4),
        "i2c" => new Trace().Start(("SCL", 1), ("SDA", 1), ("RES", 1)),
        _ => new Trace().Start(("CS", 1), ("RS", 0), ("SCL", 0), ("SDA", 0), ("RES", 1)),
    };

    public double Now { get; private set; } = 10_000;

    /// <summary>From the data to the edge that takes it, if not the usual.</summary>
    public double? DataSetup { get; set; }

    public Talker Wait(double ns)
    {
        Now += ns;
        Trace.End = Now;
        return this;
    }

    public Talker Reset()
    {
        Trace.Pulse("RES", Now, Now + 100_000);
        return Wait(200_000);
    }

    public Talker Commands(params int[] bytes) => Send(commandLevel, bytes);

    public Talker Data(params int[] bytes) => Send(1 - commandLevel, bytes);

    /// <summary>One strobe of the four-bit bus.</summary>
    public Talker Nibble(int level, int value)
    {
        Trace.Set(Now, "RS", level).Set(Now + (2 * unit) - (DataSetup ?? (2 * unit)), "D", value, 4);
        Trace.Pulse("E", Now + unit, Now + (2 * unit), level: 1);
        return Wait(3 * unit);
    }

    /// <summary>The HD44780's initialisation by instruction, for four bits.</summary>
    public Talker SetUpFourBits() =>
        Nibble(0, 3).Wait(4_500_000).Nibble(0, 3).Wait(150_000).Nibble(0, 3).Wait(60_000).Nibble(0, 2).Wait(60_000).Commands(0x28);

    /// <summary>One selection of a serial bus, with these bits.</summary>
    public Talker Bits(string bits)
    {
        Trace.Set(Now, "CS", 0);
        Wait(unit).Shift(bits).Wait(unit);
        Trace.Set(Now, "CS", 1);
        return Wait(unit);
    }

    private Talker Send(int level, int[] bytes)
    {
        if (bus == "i2c")
        {
            return Frame([0x74, level << 6, .. bytes]);
        }

        foreach (var value in bytes)
        {
            SendByte(level, value);
        }

        return this;
    }

    private void SendByte(int level, int value)
    {
        switch (bus)
        {
            case "four":
                Nibble(level, value >> 4).Nibble(level, value & 15).Wait(60_000);
                break;
            case "nine":
                Bits($"{level}{value:B8}");
                break;
            case "serial":
                Trace.Set(Now, "RS", level);
                Bits($"{value:B8}");
                break;
            case "burst":
                Trace.Set(Now, "CS", 0).Set(Now + unit, "RS", level);
                Wait(unit).Shift($"{value:B8}");
                break;
            default:
                Trace.Pulse("CS", Now, Now + (3 * unit)).Set(Now, "RS", level);
                Trace.Set(Now + (2 * unit) - (DataSetup ?? (2 * unit)), "D", value, 8);
                Trace.Pulse(bus == "68" ? "E" : "WR", Now + unit, Now + (2 * unit), level: bus == "68" ? 1 : 0);
                Wait(4 * unit);
                break;
        }
    }

    private Talker Shift(string bits)
    {
        foreach (var bit in bits)
        {
            Trace.Set(Now + unit - (DataSetup ?? unit), "SDA", $"{bit}").Pulse("SCL", Now + unit, Now + (2 * unit), level: 1);
            Wait(2 * unit);
        }

        return this;
    }

    private Talker Frame(int[] bytes)
    {
        Trace.Set(Now, "SDA", 0).Set(Now + (2 * unit), "SCL", 0);
        Wait(3 * unit);
        foreach (var bit in string.Concat(bytes.Select(value => $"{value:B8}0")))
        {
            Trace.Set(Now + unit - (DataSetup ?? unit), "SDA", $"{bit}").Pulse("SCL", Now + unit, Now + (3 * unit), level: 1);
            Wait(4 * unit);
        }

        Trace.Set(Now, "SDA", 0).Set(Now + unit, "SCL", 1).Set(Now + (3 * unit), "SDA", 1);
        return Wait(6 * unit);
    }
}
