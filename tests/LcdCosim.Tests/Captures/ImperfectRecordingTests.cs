using LcdCosim.Tests.Chips.Lh1542;

namespace LcdCosim.Tests.Captures;

/// <summary>What a recording leaves out is never the design's fault, and never hides one that it shows.</summary>
public class ImperfectRecordingTests
{
    /// <summary>For each board. Set the variable for a longer search.</summary>
    private static readonly int Cases = int.Parse(Environment.GetEnvironmentVariable("LCDCOSIM_CASES") ?? "30");

    /// <summary>Beside the first, those that once failed: strobes that alias, and a gap that hides a change of page.</summary>
    private static readonly int[] Seeds = [.. Enumerable.Range(0, Cases).Union([67, 111])];

    public static TheoryData<string, string> Boards => new()
    {
        { "LH155BA", "80" },
        { "LH155BA", "68" },
        { "LH155BA", "serial" },
        { "LH155BA", "burst" },
        { "LH1590", "i2c" },
        { "LH1591", "80" },
        { "LH1591", "burst" },
        { "APU0594", "68" },
        { "SED1590", "80" },
        { "LH1542", "stn" },
        { "hd44780", "four" },
        { "i2c-fast", "i2c" },
        { "nine-bit", "nine" },
    };

    [Theory]
    [MemberData(nameof(Boards))]
    public void A_good_waveform_that_is_cut_gapped_and_resampled_never_fails(string chip, string bus)
    {
        Check(chip, Draw(chip, bus, new Random(0), hasFault: false).Trace, period: 0).AssertPasses();
        foreach (var seed in Seeds)
        {
            var chance = new Random(seed);
            var drawn = Draw(chip, bus, chance, hasFault: false);
            var times = Enumerable.Range(0, 4).Select(_ => drawn.AnyTime(chance)).Order().ToList();

            var report = Harm(chip, drawn, chance, cut: (times[0], times[3]), gap: (times[1], times[2]));

            Assert.True(report.Verdict != "fail", $"Seed {seed}: {report.Json["advice"]} {report.Json["findings"]}");
        }
    }

    [Theory]
    [MemberData(nameof(Boards))]
    public void A_bad_waveform_that_is_cut_and_gapped_away_from_its_fault_and_resampled_never_passes(string chip, string bus)
    {
        foreach (var seed in Seeds)
        {
            var chance = new Random(seed);
            var drawn = Draw(chip, bus, chance, hasFault: true);
            var early = Enumerable.Range(0, 3).Select(_ => Math.Min(drawn.AnyTime(chance), drawn.Fault.From)).Order().ToList();
            var late = Enumerable.Range(0, 3).Select(_ => Math.Max(drawn.AnyTime(chance), drawn.Fault.To)).Order().ToList();
            var gap = chance.Next(2) == 0 ? (early[1], early[2]) : (late[0], late[1]);

            var whole = Check(chip, drawn.Trace, period: 0);
            var report = Harm(chip, drawn, chance, cut: (early[0], late[2]), gap);

            Assert.True(whole.Verdict == "fail", $"Seed {seed} has no fault.");
            Assert.True(report.Verdict != "pass", $"Seed {seed}: {whole.Json["advice"]} {report.Json["findings"]}");
        }
    }

    /// <summary>Each of the three harms is done in two cases of three.</summary>
    private static Report Harm(string chip, Drawn drawn, Random chance, (double From, double To) cut, (double From, double To) gap)
    {
        var (from, to) = chance.Next(3) > 0 ? cut : (0, drawn.Trace.End);
        var period = chance.Next(3) > 0 ? Math.Round(drawn.Unit * Math.Pow(2, (chance.NextDouble() * 7) - 5)) : 0;
        var trace = drawn.Trace.Cut(from, to);
        trace = period > 0 ? trace.Sampled(period) : trace;
        trace = chance.Next(3) > 0 && gap.To > gap.From ? trace.WithGap(gap.From - from, gap.To - from) : trace;
        return Check(chip, trace, period);
    }

    private static Report Check(string chip, Trace trace, double period)
    {
        using var scratch = new Scratch();
        var vcd = trace.ToVcd();
        var isShipped = char.IsUpper(chip[0]);
        var bus = chip switch
        {
            "LH1542" => "stn",
            "hd44780" => "68",
            "nine-bit" => "serial9",
            _ when vcd.Contains(" WR ") => "80",
            _ when vcd.Contains(" E ") => "68",
            _ => vcd.Contains(" CS ") ? "serial" : "i2c",
        };
        return Tool.Report(
            "check", scratch.Write("trace.vcd", vcd), "--chip", isShipped ? chip : Outside.ChipFile(chip), "--bus", bus,
            "--resolution", $"{period}ns");
    }

    private static Drawn Draw(string chip, string bus, Random chance, bool hasFault)
    {
        if (bus == "stn")
        {
            return DrawScan(chance, hasFault);
        }

        var unit = (bus == "i2c" ? 2600 : 600) + chance.Next(1000);
        var talker = new Talker(bus, unit, commandLevel: chip == "LH155BA" ? 1 : 0);
        List<(double From, double To)> busy = [];
        int[] Bytes() => [.. Enumerable.Range(0, chance.Next(1, 6)).Select(_ => chance.Next(0x20, 0x7F))];

        void Step(Action draw)
        {
            var start = talker.Now;
            draw();
            busy.Add((start, talker.Now));
        }

        Step(() => _ = bus == "four" ? talker.SetUpFourBits() : talker.Reset());
        var fault = (From: 0.0, To: 0.0);
        var faultyRound = hasFault ? chance.Next(1, 4) : -1;
        for (var round = 0; round < 5; round++)
        {
            Step(() => Address(chip, talker, chance));
            if (chip is "LH1590" or "LH1591" or "APU0594" or "hd44780" && chance.Next(3) == 0)
            {
                Step(() => talker.Commands(0x01));
                talker.Wait(2_500_000);
            }

            Step(() => talker.Data(Bytes()));
            if (round == faultyRound)
            {
                Step(() => Break(chip, bus, talker, chance));
                fault = (busy[^1].From - (4 * unit), talker.Now + (4 * unit));
                talker.Wait(2_500_000);
            }
        }

        return new Drawn(talker.Wait(20_000).Trace, unit, busy, fault);
    }

    /// <summary>Commands whose meaning rests on those before them, so that a missed one would mislead.</summary>
    private static void Address(string chip, Talker talker, Random chance) => _ = chip switch
    {
        "LH155BA" => talker.Commands(0xF1, 0xE1, 0xF0, 0xE3, 0xA1, chance.Next(16), 0x20 + chance.Next(16), 0x30 + chance.Next(4)),
        "SED1590" => talker.Commands(0x75).Data(chance.Next(20)).Commands(0x15).Data(chance.Next(32), chance.Next(4)).Commands(0x5C),
        "APU0594" => talker.Commands(0x24, 0xBF, 0x20, 0x11, 0x80 + chance.Next(16)),
        "LH1590" or "LH1591" => talker.Commands(0x24, 0x9F, 0x20, 0x11, 0x80 + chance.Next(16)),
        _ => talker.Commands(0x06, 0x80 + chance.Next(16), 0xC0 + chance.Next(16)),
    };

    private static void Break(string chip, string bus, Talker talker, Random chance)
    {
        var isTiming = chance.Next(2) == 0;
        if (!isTiming && chip is "LH1591" or "LH1590" or "APU0594" or "hd44780" && bus != "burst")
        {
            talker.Commands(0x01).Data(0x41, 0x42);
        }
        else if (!isTiming && bus is "serial" or "nine")
        {
            talker.Bits("0101010");
        }
        else
        {
            talker.DataSetup = 5;
            talker.Data(0x55, 0xAA, 0x55, 0xAA, 0x55);
            talker.DataSetup = null;
        }
    }

    private static Drawn DrawScan(Random chance, bool hasFault)
    {
        var faultyLine = hasFault ? chance.Next(8, 16) : -1;
        var scan = new Scan(Pictures.Random(160, 6, chance.Next())) { Clocks = line => line == faultyLine ? 39 : null };
        var trace = scan.ToTrace();
        return new Drawn(trace, Unit: 200, [(0, trace.End)], (scan.LatchOf(faultyLine - 2), scan.LatchOf(faultyLine + 2)));
    }

    private sealed record Drawn(Trace Trace, double Unit, List<(double From, double To)> Busy, (double From, double To) Fault)
    {
        /// <summary>A time during the traffic, and not in the long waits.</summary>
        public double AnyTime(Random chance)
        {
            var (from, to) = Busy[chance.Next(Busy.Count)];
            return Math.Round(from + ((to - from) * chance.NextDouble()));
        }
    }
}
