namespace LcdCosim.Tests.Chips.Lh155ba;

/// <summary>What the chip puts on its pins, read from the VCD. The picture cannot tell one polarity from the other.</summary>
public class OutputTests
{
    private const double FirstRise = 2e6;
    private const double LineNs = 200_000;

    /// <summary>A slave whose first two rows start 01h and 02h, as on page 20, with M high for a frame and then low.</summary>
    private static Trace Slave(int linesPerFrame, params int[] commands)
    {
        int[] rows = [0x01, .. new int[15], 0x02, .. new int[(16 * 15) - 1]];
        var trace = BusTraces.Writes80([0x1F1, 0x1EC, 0x1F0, 0x1A3, 0x100, 0x120, 0x130, .. rows, .. commands]).AsSlave();
        for (var line = 0; line <= 2 * linesPerFrame; line++)
        {
            var rise = FirstRise + (line * LineNs);
            trace.Pulse("LP", rise, rise + (LineNs / 2), level: 1).Set(rise, "FLM", line % linesPerFrame == 0 ? 1 : 0);
            trace.Set(rise + (LineNs / 2), "M", line < linesPerFrame ? 1 : 0);
        }

        return trace;
    }

    [Theory]
    [InlineData("COM0", 0x181, new double[] { 0, 8, 9, 1 })]
    [InlineData("COM1", 0x181, new double[] { 8, 0, 1, 9 })]
    [InlineData("SEG0", 0x181, new double[] { 9, 7, 0, 2 })]
    [InlineData("SEG1", 0x181, new double[] { 7, 9, 2, 0 })]
    [InlineData("SEG0", 0x180, new double[] { 7, 7, 2, 2 })]
    [InlineData("COM1", 0x1B4, new double[] { 0, 0, 0, 0 })]
    [InlineData("SEG0", 0x1B4, new double[] { 0, 0, 0, 0 })]
    public void COM_and_SEG_take_the_levels_of_page_20(string output, int command, double[] volts)
    {
        var dump = Dump.OfCheck(Slave(16, 0x181, command), "LH155BA", "--set", "V0=9", "--set", "bias=9", "--watch", output);

        Assert.Equal(volts, dump.Volts(output, ((int[])[0, 1, 16, 17]).Select(line => FirstRise + ((line + 1) * LineNs))));
    }

    [Fact]
    public void Unwritten_RAM_beyond_the_duty_is_not_shown() => Assert.Empty(Tool.Check(Slave(17, 0x181), "LH155BA").Faults);

    [Theory]
    [InlineData("3V", 220)]
    [InlineData("2.5V", 320)]
    [InlineData("2V", 640)]
    public void Read_data_comes_after_tRDD_and_is_held_for_tRDH_on_both_buses(string vdd, double delay)
    {
        var intel = new Module("command: 0xCD", "read: {from: register, expect: 15, mask: 15}", "wait: 1us") { Vdd = vdd }.Yaml;
        var motorola = intel.Replace("host-80", "host-68").Replace("WR: wr, RD: rd", "RW: wr, E: rd").Replace("RESB:", "M86: 1, RESB:");
        foreach (var (yaml, strobe) in new[] { (intel, "RDB"), (motorola, "E") })
        {
            using var scratch = new Scratch();
            var dump = new Dump(scratch, "run", scratch.Write("bench.yaml", $"{yaml}\nuntil: 50us"));

            Assert.Equal((delay, 10), dump.ReadTimes(strobe, "1111"));
        }
    }

    [Theory]
    [InlineData(0x90, 64)]
    [InlineData(0x94, 23)]
    public void A_master_turns_M_each_frame_or_after_one_line_more_than_the_register(int control, int lines)
    {
        using var scratch = new Scratch();
        var module = new Module($"command: [0x66, 0x71, {control}]") { Rest = "until: 50ms" };
        var dump = new Dump(scratch, "run", module.WriteTo(scratch));

        var turns = dump.Changes("M").Select(change => change.Ns).ToList();
        Assert.Equal(lines * 6 / 28e3 * 1e9, turns[^1] - turns[^2], 1.0);
    }
}
