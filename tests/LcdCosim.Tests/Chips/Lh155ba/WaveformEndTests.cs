namespace LcdCosim.Tests.Chips.Lh155ba;

/// <summary>Faults at the start or end of a waveform, where they are easily passed over.</summary>
public class WaveformEndTests
{
    private static Trace SerialBits(Trace trace, double at, string bits)
    {
        foreach (var (index, bit) in bits.Index())
        {
            var start = at + (index * 4000);
            trace.Set(start, "SDA", bit - '0').Pulse("SCL", start + 1000, start + 3000, level: 1);
        }

        return trace;
    }

    private static Trace IdleSerial() => new Trace().Start(("RS", 1), ("SCL", 0), ("SDA", 0), ("RESB", 1));

    [Fact]
    public void A_strobe_that_began_before_the_waveform_is_warned_of() => Assert.Contains(
        "warning partial-byte",
        Tool.Check(BusTraces.Writes80(0x100, 0x100), "LH155BA", "--from", "101us").Faults);

    [Fact]
    public void A_reset_drops_the_bits_before_it()
    {
        var trace = SerialBits(SerialBits(IdleSerial(), 1000, "111").Pulse("RESB", 20_000, 40_000), 100_000, "00000010");
        var report = Tool.Check(trace, "LH155BA");

        Assert.Equal(["warning partial-byte"], report.Faults);
        Assert.Contains(report.Findings, finding => ((string)finding["message"]).StartsWith("A reset comes after 3"));
        Assert.Equal(1, report.Transfers);
    }

    [Fact]
    public void A_clock_that_stays_high_after_the_last_byte_is_warned_of()
    {
        var trace = SerialBits(IdleSerial().Pulse("RESB", 1000, 21_000), 100_000, "0000000").Set(130_000, "SCL", 1).Set(140_000, "SDA", 1);

        Assert.Equal(["warning clock-idles-high"], Tool.Check(trace, "LH155BA").Faults);
    }

    [Theory]
    [InlineData("VEE=2V", 0x1B2, 0x1B4)]
    [InlineData("V0=3V", 0x183, 0x180)]
    public void A_supply_that_was_too_low_is_an_error_even_if_it_ends_unused(string setting, int on, int off)
    {
        var report = Tool.Check(BusTraces.Writes80(on, off), "LH155BA", "--set", setting);

        Assert.Single(report.Faults, "error supply-range");
    }
}
