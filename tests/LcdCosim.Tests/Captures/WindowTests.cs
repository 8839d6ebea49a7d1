namespace LcdCosim.Tests.Captures;

/// <summary>What <c>--from</c> and <c>--to</c> leave out of a recording.</summary>
public class WindowTests
{
    private static readonly string Hd44780 = Outside.ChipFile("hd44780");

    [Fact]
    public void A_window_after_the_end_of_the_file_is_refused_with_where_the_file_ends()
    {
        var printed = Tool.PrintCheck(new Talker("four", 1000).Data(0x41).Trace, Hd44780, "--from", "1s");

        Assert.Equal(2, printed.Exit);
        Assert.Contains("--from: The window is empty. Give a time before the file's end, at 76.001 µs.", printed.Error);
    }

    [Fact]
    public void A_byte_that_the_window_cuts_is_blamed_on_the_window()
    {
        var talker = new Talker("four", 1000).SetUpFourBits();
        var middle = talker.Now + 2500;

        var report = Tool.Check(talker.Data(0x41).Trace, Hd44780, "--to", $"{middle}ns");

        Assert.StartsWith("Give a later --to", report.Remedy("partial-byte"));
    }

    /// <summary>Without the traffic before it, RS that falls for the first time in mid-strobe would be taken for start-up.</summary>
    [Fact]
    public void The_first_strobe_of_a_window_is_not_excused_as_start_up()
    {
        var talker = new Talker("four", 1000).SetUpFourBits().Data(0xFF);
        var start = talker.Now;
        talker.Trace.Pulse("E", start + 1000, start + 3000, level: 1).Set(start + 2000, "RS", 0);

        var report = Tool.Check(talker.Wait(60_000).Trace, Hd44780, "--from", $"{start}ns");

        Assert.Equal(1, report.Exit);
        Assert.DoesNotContain("warning start-up", report.Faults);
    }
}
