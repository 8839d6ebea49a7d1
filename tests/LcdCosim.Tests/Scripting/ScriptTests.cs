namespace LcdCosim.Tests.Scripting;

public class ScriptTests
{
    private static Testbench Module() => new Testbench()
        .Add("supply", "supply", new() { ["OUT"] = "VDD" }, new() { ["volts"] = "3V" })
        .Add(
            "mpu",
            "host-80",
            new() { ["CS"] = "cs", ["A0"] = "a0", ["WR"] = "wr", ["RD"] = "rd", ["D"] = "d", ["RES"] = "res", ["GPIO0"] = "led" },
            new() { ["timing.strobe"] = "107ns", ["timing.setup"] = "43ns" })
        .Add(
            "u1",
            "LH155BA",
            new()
            {
                ["VDD"] = "VDD",
                ["CSB"] = "cs",
                ["RS"] = "a0",
                ["WRB"] = "wr",
                ["RDB"] = "rd",
                ["D"] = "d",
                ["RESB"] = "res",
                ["LP"] = "lp",
            },
            new() { ["circuit"] = "recommended" });

    [Fact]
    public void A_script_writes_reads_and_gets_margins_rails_and_pixels()
    {
        var results = Module().Run(async script =>
        {
            var host = script.Host("mpu");
            await host.Reset(Duration.FromMicroseconds(20));
            await host.Command(0xB2, 0xA3, 0x00, 0x20, 0x30);
            await host.Write([0x35, .. new byte[1023]]);
            Assert.Null((await host.Read()).Value);
            Assert.Equal<Bits>(0x35, await host.Read());
            await host.Command(0x81, 0xC8);
            Assert.Equal<Bits>(1, (await host.ReadStatus()).Masked(0x0F));
        });

        Assert.True(results.Verdict == Verdict.Pass, results.ToString());
        Assert.Equal(Duration.FromNanoseconds(7), results.Rule("tWRW8").Margin);
        Assert.Equal(Duration.FromNanoseconds(3), results.Rule("tAS8").Margin);
        Assert.Equal(12, results.Rail("VOUT").FinalVolts, 0.1);
        Assert.StartsWith("#.#.##...", results.Pixels[0]);
        Assert.Equal(1.13389, results.RmsVolts(0, 0) / results.RmsVolts(0, 1), 0.005);
    }

    [Fact]
    public void A_script_waits_for_times_and_edges() => Module().Run(async script =>
    {
        await script.Wait(Duration.FromMilliseconds(1));
        Assert.Equal(1e6, script.Now.Nanoseconds);
        await script.Net("lp").Fall();
        var start = script.Now;
        await script.Net("lp").Fall();
        Assert.Equal(6 / 28e3, (script.Now - start).Seconds, 1e-10);
        await Task.WhenAll(script.Net("led").Rise(), script.Host("mpu").Set("GPIO0", 1));
        Assert.Equal((1u, 3.0), (script.Net("led").Value.Value, script.Volts("VDD")));
    });

    [Fact]
    public void A_loaded_bench_takes_parameters_and_a_corner()
    {
        using var scratch = new Scratch();
        var bench = Testbench.Load(Outside.Example("lh155ba-too-fast.yaml")).Set("setup", "50ns");
        (bench.Corner, bench.VcdPath) = (Corner.Max, scratch["run.vcd"]);

        var results = bench.Run();

        // 50 ns, less the buffer's 22 ns, against 40 ns.
        Assert.Equal((Verdict.Fail, Duration.FromNanoseconds(-12)), (results.Verdict, results.Rule("tAS8").Margin));
        Assert.Equal(-12, (double)Tool.Report("check", scratch["run.vcd"], "--chip", "LH155BA").Rule("tAS8")["marginNs"]);
    }

    [Fact]
    public void A_part_of_the_users_own_drives_nets_and_reports()
    {
        var bench = Module().Add("counter", new Counter(), new() { ["CLK"] = "wr", ["Q"] = "count" });

        var results = bench.Run(async script =>
        {
            await script.Host("mpu").Reset(Duration.FromMicroseconds(20));
            await script.Host("mpu").Command(0, 0, 0);
            Assert.Equal<Bits>(3, script.Net("count").Value);
        });

        Assert.Equal(("counter", "third"), (results.Findings[0].Part, results.Findings[0].Code));
        Assert.Equal(Verdict.Fail, results.Verdict);
    }

    [Fact]
    public void A_scripts_mistakes_come_out_of_the_run()
    {
        Assert.Throws<FormatException>(() => Module().Run(async script =>
        {
            await script.Wait(Duration.FromMicroseconds(5));
            throw new FormatException();
        }));
        Assert.Throws<TimeoutException>(() => Module().Run(script => script.Net("led").Rise()));
        Assert.Throws<InvalidOperationException>(() => Module().Run(_ => new TaskCompletionSource().Task));
        Assert.Throws<InvalidOperationException>(() =>
            Module().Run(script => Task.WhenAll(script.Host("mpu").Write(1), script.Host("mpu").Write(2))));
        Assert.Contains(
            "Did you mean 'mpu'?",
            Assert.Throws<InputException>(() => Module().Run(script => script.Host("cpu").Write(1))).Message);
    }

    private sealed class Counter : CustomPart
    {
        private readonly InputPin clock;
        private readonly OutputPin count;

        public Counter() => (clock, count) = (Input("CLK"), Output("Q", width: 4));

        protected override async Task Run()
        {
            for (var edges = 1u; edges <= 3; edges++)
            {
                await clock.Rise();
                count.Drive(edges, after: Duration.FromNanoseconds(5));
            }

            Report(Severity.Error, "third", "A third strobe came.", "Send two.");
        }
    }
}
