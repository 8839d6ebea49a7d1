using LcdCosim.Benches;
using LcdCosim.Board;
using LcdCosim.Input;
using LcdCosim.Running;
using LcdCosim.Tests.Chips.Lh155ba;

namespace LcdCosim.Tests.Buses;

public class HostTests
{
    [Theory]
    [InlineData("lh155ba-80")]
    [InlineData("lh155ba-68")]
    [InlineData("lh155ba-serial", "--set", "period=2.5us")]
    public void A_hosts_default_timing_has_margin_in_every_band(string example, params string[] options) =>
        Assert.All(["2V", "2.5V", "5V"], vdd =>
    {
        var report = Tool.RunFile(Outside.Example($"{example}.yaml"), ["--set", $"vdd={vdd}", .. options]);
        report.AssertPasses();
        Assert.All(report.Rules.Where(rule => (long)rule["checked"] > 0), rule => Assert.True((double)rule["marginNs"] > 0));
    });

    [Fact]
    public void A_host_keeps_the_times_that_it_is_given()
    {
        var module = new Module(
            "command: [1, 2]")
        { Host = "setup: 41ns, strobe: 102ns, hold: 63ns, cycle: 454ns, dataSetup: 205ns, dataHold: 46ns" };

        var report = module.Run();

        Assert.Equal(
            [41, 102, 63, 454, 205, 46],
            new[] { "tAS8", "tWRW8", "tAH8", "tCYC8", "tDS8", "tDH8" }.Select(rule => report.Worst(rule)));
    }

    [Fact]
    public void Repeats_nest() =>
        Assert.Equal(
            3 * (1 + (4 * 2)),
            new Module("repeat: {times: 3, steps: [command: 0, repeat: {times: 4, steps: [data: [1, 2]]}]}").Run().Transfers);

    [Fact]
    public void Raw_pin_changes_can_make_a_write()
    {
        var report =
            new Module("set: {CS: 0, A0: 1, D: 0x05}", "wait: 45ns", "set: {WR: 0}", "wait: 99ns", "set: {WR: 1}", "wait: 1us").Run();

        Assert.Equal((1, 45, 99), (report.Transfers, report.Worst("tAS8"), report.Worst("tWRW8")));
    }

    [Fact]
    public void A_host_that_drives_the_bus_during_a_read_is_in_contention()
    {
        var report =
            new Module("set: {CS: 0, A0: 1, D: 0x05}", "wait: 1us", "set: {RD: 0}", "wait: 1us", "set: {RD: 1}", "wait: 1us").Run();

        Assert.Contains("for 1010 ns", (string)report.Finding("contention")["message"]);
    }

    [Fact]
    public void A_write_allocates_nothing()
    {
        long Allocated(int writes)
        {
            var overrides = new FieldMap(Place.Nowhere, [new Entry("writes", $"{writes}", Place.Nowhere)]);
            var runner = new Runner(new Rig(BenchFile.Open(Outside.Example("bus-stream.yaml")).With(overrides), new RunOptions()));
            var before = GC.GetAllocatedBytesForCurrentThread();
            Assert.Equal(writes + 4, runner.Run().Transfers);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // The first run also fills static tables. The smallest object is 24 bytes.
        Allocated(1000);
        Assert.InRange((Allocated(1_000_000) - Allocated(200_000)) / 800_000.0, -4, 4);
    }
}
