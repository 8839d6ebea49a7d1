namespace LcdCosim.Tests.Captures;

/// <summary>Recordings that start after the set-up. Bit 8 of each write is the level of register select.</summary>
public class MidStreamTests
{
    [Fact]
    public void An_lh155ba_shows_what_the_bytes_draw_after_the_usual_set_up()
    {
        var report = Tool.Check(Writes(0x100, 0x120, 0x130, 0x0F), "LH155BA", "--vdd", "3");

        report.AssertPasses();
        Assert.StartsWith("####....", report.Pixels[0]);
        Assert.Equal(4, report.Pixels.Sum(row => row.Count(pixel => pixel != '.')));
        Assert.Contains("usual one is assumed", report.Message("assumed-set-up"));
    }

    [Fact]
    public void Init_replaces_the_usual_set_up()
    {
        var report = Tool.Check(Writes(0x0F), "LH155BA", "--vdd", "3", "--init", "B2,A3,00,22,30,81");

        Assert.StartsWith("####....", report.Pixels[2]);
        Assert.Contains("B2,A3,00,22,30,81", report.Message("assumed-set-up"));
    }

    [Theory]
    [InlineData("LH1590")]
    [InlineData("LH1591")]
    [InlineData("APU0594")]
    public void A_character_controller_shows_its_text(string chip)
    {
        var report = Tool.Check(Writes(0x148, 0x169), chip, "--vdd", "3");

        Assert.StartsWith("Hi ", (string)report.Panel["text"][0]);
        Assert.NotNull(report.Finding("assumed-set-up"));
    }

    [Fact]
    public void Init_refuses_a_command_that_lacks_its_parameter() =>
        Assert.Contains("Write d:", Tool.PrintCheck(Writes(0x10F), "SED1590", "--init", "A8,31,94").AsRefusal());

    [Fact]
    public void An_sed1590_shows_its_pixels()
    {
        var report = Tool.Check(Writes(0x10F, 0x10F), "SED1590", "--vdd", "3.3");

        Assert.Equal(8, report.Pixels.Sum(row => row.Count(pixel => pixel != '.')));
        Assert.NotNull(report.Finding("assumed-set-up"));
    }

    [Fact]
    public void Nothing_is_assumed_after_a_reset()
    {
        var report = Tool.Check(BusTraces.Writes80(0x0F), "LH155BA", "--vdd", "3");

        Assert.DoesNotContain(report.Findings, finding => (string)finding["code"] == "assumed-set-up");
    }

    [Theory]
    [InlineData("B2,GG")]
    [InlineData("1B2")]
    public void Init_refuses_what_is_no_byte(string bytes) =>
        Assert.Contains("--init", Tool.PrintCheck(Writes(0x0F), "LH155BA", "--init", bytes).AsRefusal());

    private static Trace Writes(params int[] writes) =>
        writes.Index().Aggregate(BusTraces.Idle80(), (trace, write) => BusTraces.Write80(trace, 1e6 * (write.Index + 1), write.Item));
}
