namespace LcdCosim.Tests.Chips.Hd44780;

/// <summary>The pins of a four-bit host, strobe by strobe.</summary>
internal sealed class Strobes
{
    private const double BetweenHalvesNs = 5000;
    private const double BetweenBytesNs = 100_000;

    public Trace Trace { get; } = new Trace().Start(("RS", 0), ("E", 0)).Set(0, "D[7:4]", 0, 4);

    public double Now { get; private set; } = 50e6;

    /// <summary>When each strobe began.</summary>
    public List<double> Times { get; } = [];

    public Strobes SetUp() => Nibble(3).Wait(5e6).Nibble(3).Wait(2e5).Nibble(3).Wait(2e5).Nibble(2).Wait(2e5).Commands(0x28, 0x0C);

    public Strobes Commands(params int[] values) => values.Aggregate(this, (_, value) => Byte(value, register: 0));

    public Strobes Text(string text) => text.Aggregate(this, (_, letter) => Byte(letter, register: 1));

    public Strobes Nibble(int value, int register = 0)
    {
        Times.Add(Now);
        Trace.Set(Now, "RS", register).Set(Now, "D[7:4]", value, 4).Pulse("E", Now + 1000, Now + 2000, level: 1);
        return Wait(BetweenHalvesNs);
    }

    public Strobes Wait(double ns)
    {
        Now += ns;
        Trace.End = Now;
        return this;
    }

    public Report Check(params string[] options) => Tool.Check(Trace, "LCD1602", ["--vdd", "5", .. options]);

    private Strobes Byte(int value, int register) => Nibble(value >> 4, register).Nibble(value & 15, register).Wait(BetweenBytesNs);
}
