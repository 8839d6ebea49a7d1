using System.Runtime.InteropServices;
using LcdCosim.Link;

namespace LcdCosim.Tests.Link;

public class EndlessProgramTests
{
    private const string Work = "START(); PUT(0xB2);";
    private const string HalfAWrite = "SET(CSB, 0); NS(200); SET(WRB, 0);";

    private static readonly string WithUntil = Firmware.Bench(more: "until: 5ms");

    [SkippableTheory]
    [InlineData("for (;;)", "-O0", false)]
    [InlineData("for (;;)", "-O2", true)]
    [InlineData("for (;;) __asm__ volatile(\"nop\")", "-O2", false)]
    [InlineData("MS(50); for (;;)", "-O0", false)]
    [InlineData("for (;;) MS(1)", "-O0", true)]
    [InlineData("for (;;) { SET(CSB, 1); US(10); }", "-O0", false)]
    [InlineData("for (;;) { PUT(0xB2); MS(2); }", "-O0", false)]
    [InlineData("for (;;) { PUT(0xB2); MS(1000); }", "-O0", false)]
    [InlineData("lcdcosim_access_cost_ns(1000); for (;;) GET(RS)", "-O0", false)]
    [InlineData("for (;;) SET(CSB, 1)", "-O0", false)]
    public void Firmware_that_never_returns_reaches_until_and_leaves_no_process(string loop, string optimisation, bool hasOldHeader)
    {
        using var session = new Session(WithUntil);
        var program = Firmware.Build(session, $"printf(\"%d\\n\", getpid()); {Work} {loop}", hasOldHeader, optimisation);

        // The shell stands for make, or any script that starts the program.
        var (report, printed) = session.Run(["sh", "-c", "\"$0\"; true", program], "--timeout", "300s");

        report.AssertPasses();
        AssertOnlyRailsAreUnsettled(report);
        Assert.Equal(5e6, (double)report.Json["endNs"]);
        Assert.True(SpinWait.SpinUntil(() => Session.HasEnded(printed.Split('\n')[0]), 10_000));
    }

    [SkippableFact]
    public void A_loop_that_reads_with_no_time_passing_is_ended_by_the_time_out_as_a_normal_run() =>
        Firmware.Run(WithUntil, $"{Work} for (;;) GET(RS)", "--timeout", "3s").AssertPasses();

    [SkippableFact]
    public void Its_last_words_are_printed()
    {
        using var session = new Session(WithUntil);

        Assert.Equal("done\n", session.Run([Firmware.Build(session, $"{Work} puts(\"done\"); for (;;)")]).Printed);
    }

    [SkippableTheory]
    [InlineData("for (;;)")]
    [InlineData("for (;;) US(100)")]
    [InlineData("for (;;) GET(RS)")]
    public void Without_until_the_remedy_is_to_give_it_and_that_works(string loop)
    {
        var report = Firmware.Run(Firmware.Bench(), $"{Work} {loop}", "--timeout", "2s");

        Assert.Equal(1, report.Exit);
        Assert.Contains("'until: 1s'", report.Remedy("link-timeout"));
        Firmware.Run(Firmware.Bench(more: "until: 1s"), $"{Work} {loop}", "--timeout", "2s").AssertPasses();
    }

    [SkippableFact]
    public void So_it_is_for_a_loop_that_reaches_the_limit_of_an_hour()
    {
        const string Main = $"{Work} for (;;) {{ MS(4e6); PUT(0xB2); }}";

        var remedy = Firmware.Run(Firmware.Bench(), Main).Remedy("link-protocol");

        Assert.StartsWith("Shorten its delays. If the program never returns", remedy);
        Firmware.Run(WithUntil, Main.Replace("4e6", "1e6")).AssertPasses();
    }

    [SkippableFact]
    public void A_program_that_goes_on_drawing_is_left_to_run_with_a_hint()
    {
        using var session = new Session(Firmware.Bench());
        var program = Firmware.Build(session, "START(); for (int i = 0; i < 25; i++) { PUT(0xB2); usleep(100000); }");

        var (report, printed) = session.Run([program], "--timeout", "2s");

        report.AssertPasses();
        Assert.Contains("still running after 2 s. If the program never returns", printed);
    }

    [SkippableTheory]
    [InlineData("volatile int flag = 0; while (!flag)")]
    [InlineData("for (;;) pause()")]
    public void A_wait_that_never_ends_is_a_hang_until_it_lets_time_pass(string wait)
    {
        var report = Firmware.Run(WithUntil, $"{Work} {wait}", "--timeout", "1s");

        Assert.Equal(1, report.Exit);
        Assert.Contains("put lcdcosim_delay_ms(1) in it", report.Remedy("link-timeout"));
        Firmware.Run(WithUntil, $"{Work} {wait.Replace("pause()", "")} lcdcosim_delay_ms(1)").AssertPasses();
    }

    [SkippableTheory]
    [InlineData("for (long end = time(0) + 2; time(0) < end;); PUT(0xB2); for (;;)")]
    [InlineData("void tick(int n) { PUT(0xB2); signal(n, SIG_DFL); } signal(SIGALRM, tick); alarm(1); for (;;)")]
    public void A_long_computation_or_a_timer_is_waited_for(string rest)
    {
        using var session = new Session(WithUntil);

        var (report, _) = session.Run([Firmware.Build(session, $"{Work} {rest}", hasOldHeader: false, "-include", "time.h")]);

        Assert.Equal((0, 2), (report.Exit, report.Transfers));
    }

    [SkippableFact]
    public void A_program_that_stops_in_the_middle_of_a_transfer_hangs()
    {
        var report = Firmware.Run(WithUntil, $"{Work} {HalfAWrite} for (;;)");

        Assert.Equal(1, report.Exit);
        Assert.Contains("in the middle of a transfer to u1", report.Message("link-timeout"));
    }

    [SkippableFact]
    public void A_poll_in_which_no_time_passes_hangs_until_it_has_an_access_cost()
    {
        var bench = Firmware.Bench(
            "RDB: 1, CSB: cs, RS: rs, WRB: wr, D: d, RESB: res",
            """
              x: {type: clock, frequency: 1kHz, pins: {OUT: tick}}
              mcu: {type: link, pins: {CSB: cs, RS: rs, WRB: wr, D: d, RESB: res, TICK: tick}}
            until: 5ms
            """);
        const string Main = $"{Work} while (GET(TICK)); while (!GET(TICK)); PUT(0xB2)";

        Assert.Contains("lcdcosim_access_cost_ns(125)", Firmware.Run(bench, Main, "--timeout", "2s").Remedy("link-timeout"));
        var mended = Firmware.Run(bench, $"lcdcosim_access_cost_ns(125); {Main}");
        Assert.Equal((0, 2), (mended.Exit, mended.Transfers));
    }

    [SkippableTheory]
    [InlineData($"{HalfAWrite} MS(6); SET(WRB, 1); for (;;) MS(1)", "in the middle of a transfer")]
    [InlineData("MS(6); PUT(0xB2)", "before the program has done its work")]
    [InlineData("MS(6); PUT(0xB2); for (;;)", "before the program has done its work")]
    [InlineData("MS(6); PUT(0xB2); for (;;) MS(1)", "before the program has done its work")]
    public void A_program_that_is_cut_off_is_told_and_a_later_until_mends_it(string rest, string words)
    {
        var report = Firmware.Run(WithUntil, $"{Work} {rest}");

        Assert.Contains(words, report.Message("unfinished"));
        Assert.StartsWith("Raise 'until'", report.Remedy("unfinished"));
        AssertOnlyRailsAreUnsettled(Firmware.Run(Firmware.Bench(more: "until: 10ms"), $"{Work} {rest}"));
    }

    [SkippableFact]
    public void So_is_one_that_is_cut_off_within_a_serial_byte()
    {
        const string Main = "SET(CSB, 1); SET(SCL, 0); SET(SDA, 0); SET(RS, 0); RESET(); SET(CSB, 0); US(1); SET(SCL, 1); for (;;) MS(1)";

        Assert.Contains("warning unfinished", Firmware.Run(Firmware.Bench("P/S: 0", "until: 5ms"), Main).Faults);
    }

    /// <summary>The encodings are those of Intel's and Arm's manuals.</summary>
    [Theory]
    [InlineData(Architecture.X64, "EBFE", true)]
    [InlineData(Architecture.X64, "90EBFD", true)]
    [InlineData(Architecture.X64, "F390EBFC", true)]
    [InlineData(Architecture.X64, "E9FBFFFFFF", true)]
    [InlineData(Architecture.X64, "74FE", false)]
    [InlineData(Architecture.X64, "EB00FFC0EBFA", false)]
    [InlineData(Architecture.Arm64, "00000014", true)]
    [InlineData(Architecture.Arm64, "1F2003D5FFFFFF17", true)]
    [InlineData(Architecture.Arm64, "00000094", false)]
    [InlineData(Architecture.RiscV64, "6F000000", false)]
    public void Only_jumps_and_no_ops_make_an_empty_loop(Architecture processor, string code, bool isEmpty) =>
        Assert.Equal(isEmpty, EmptyLoop.IsAt(0, processor, address => [.. Convert.FromHexString(code).Skip((int)address)]));

    /// <summary>These runs are shorter than the supply takes to rise.</summary>
    private static void AssertOnlyRailsAreUnsettled(Report report) => Assert.Empty(report.Faults.Except(["warning unsettled"]));
}
