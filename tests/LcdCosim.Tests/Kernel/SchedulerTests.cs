using CsCheck;
using LcdCosim.Kernel;
using static LcdCosim.Tests.Kernel.Rack;

namespace LcdCosim.Tests.Kernel;

public class SchedulerTests
{
    [Fact]
    public void Events_come_out_by_time_and_then_in_the_order_of_scheduling() => Gen.Int[0, 30].Array[0, 200].Holds(times =>
    {
        var queue = new EventQueue();
        var events = times.Select((time, index) => new Event(new Instant(time), index, 0, 0, default)).ToList();
        events.ForEach(added => queue.Add(added));

        Assert.Equal(events.OrderBy(added => added.At), events.Select(_ => queue.RemoveNext()).ToList());
        Assert.Equal(Instant.Never, queue.NextAt);
    });

    [Fact]
    public void Marked_members_come_out_once_each_in_the_order_of_building() => Gen.Int[0, 199].Array[0, 300].Holds(marks =>
    {
        var (list, taken) = (new WorkList<string>(), new List<string>());
        Enumerable.Range(0, 200).ToList().ForEach(member => list.Register($"{member}"));
        Array.ForEach(marks, list.Mark);

        while (!list.IsEmpty)
        {
            taken.Add(list.Take());
        }

        Assert.Equal(marks.Distinct().Order().Select(member => $"{member}"), taken);
    });

    [Fact]
    public void An_alarm_rings_once_at_its_latest_setting()
    {
        var (rack, rang) = (new Rack(), new List<double>());
        var (moved, cancelled) = (new Alarm(rack.Simulation, Note), new Alarm(rack.Simulation, Note));
        moved.RingAfter(Ns(5));
        moved.RingAfter(Ns(7));
        cancelled.RingAfter(Ns(6));
        cancelled.Cancel();

        rack.Simulation.RunUntil(Instant.Zero + Ns(7));

        Assert.Equal([7], rang);

        void Note() => rang.Add(rack.Simulation.Now.Nanoseconds);
    }

    [Fact]
    public void Only_a_planned_value_is_a_change_in_flight()
    {
        var rack = new Rack();
        var alarm = new Alarm(rack.Simulation, () => { });
        alarm.RingAfter(Ns(20));
        rack.Drive(rack.Net(), "5:0 10:1");
        (bool, bool, long) StateAt(double time)
        {
            rack.RunTo(time);
            return (rack.Simulation.HasChangesInFlight(), alarm.IsSet, rack.Simulation.EventsFired);
        }

        Assert.Equal([(true, true, 1), (false, true, 2), (false, false, 3)], [StateAt(9), StateAt(10), StateAt(20)]);
    }

    [Fact]
    public void A_run_can_be_paused_and_resumed_but_never_goes_back()
    {
        var (rack, calls) = (new Rack(), new List<string>());
        var (gate, clocked) = (new StubPart(rack.Simulation, Evaluation.EveryDelta), new StubPart(rack.Simulation));
        gate.Started += () => calls.Add("start");
        clocked.Finished += () => calls.Add("finish");
        new Alarm(rack.Simulation, rack.Simulation.Pause).RingAfter(Ns(7));
        double Reach(double time)
        {
            rack.RunTo(time);
            return rack.Simulation.Now.Nanoseconds;
        }

        Assert.Equal([7, 50, 50], [Reach(50), Reach(50), Reach(20)]);
        rack.Simulation.Finish();
        Assert.Equal(["start", "finish"], calls);
    }

    [Fact]
    public void Any_number_of_alarms_can_wait_at_once()
    {
        var (rack, rang) = (new Rack(), new List<int>());
        foreach (var index in Enumerable.Range(0, 100))
        {
            new Alarm(rack.Simulation, () => rang.Add(index)).RingAfter(Ns(100 - index));
        }

        rack.RunToEnd();

        Assert.Equal(Enumerable.Range(0, 100).Reverse(), rang);
    }

    [Fact]
    public void An_alarm_set_for_now_rings_before_the_run_pauses()
    {
        var (rack, rings) = (new Rack(), 0);
        var (net, alarm) = (rack.Net(), new Alarm(rack.Simulation, () => rings++));
        var stub = new StubPart(rack.Simulation);
        _ = new Pin(stub, "in", new Wire(net));
        stub.Evaluated += () => alarm.RingAfter(Duration.Zero);
        stub.Evaluated += rack.Simulation.Pause;

        rack.RunTo(10);

        Assert.Equal(1, rings);
    }

    [Theory]
    [InlineData(true, "0:0 5:1 5:0")]
    [InlineData(false, "0:0")]
    public void Only_a_gate_sees_a_glitch_of_no_width(bool isGate, string seen)
    {
        var rack = new Rack();
        var net = rack.Net();
        var driver = rack.Drive(net, "0:0 5:1");
        var clearer = new StubPart(rack.Simulation, Evaluation.EveryDelta);
        _ = new Pin(clearer, "in", new Wire(net));
        clearer.Evaluated += () => driver.Set(Logic.Low);

        Assert.Equal(seen, rack.Observe(new Wire(net), evaluation: isGate ? Evaluation.EveryDelta : Evaluation.WhenSettled));
    }

    [Fact]
    public void A_loop_with_no_delay_is_an_error_that_names_its_nets()
    {
        var rack = new Rack();
        rack.Drive(rack.Net(), "0:1");
        Net[] ring = [rack.Net(), rack.Net()];
        var inverter = new StubPart(rack.Simulation, Evaluation.EveryDelta);
        var input = new Pin(inverter, "A", new Wire(ring[0]));
        var output = new Driver(rack.Simulation, "Y", new Wire([.. ring.Select(net => new Slice(net, 0, 1))]));
        inverter.Evaluated += () => output.Set(Bits(input.IsHigh ? "00" : "11"));

        Assert.EndsWith("these nets: n1, n2.", Assert.Throws<ZeroDelayLoopException>(() => rack.RunToEnd()).Message);
    }

    [Fact]
    public void A_sample_draws_each_figure_uniformly_with_SplitMix64()
    {
        // The generator's first three numbers from a seed of 0.
        double[] draws =
            [.. new[] { 0xE220A8397B1DCDAF, 0x6E789E6AA1B965F4UL, 0x06C45D188009454FUL }.Select(draw => draw / Math.Pow(2, 64))];
        var simulation = new Simulation(sampleSeed: 0);

        Assert.Equal(10 + (20 * draws[0]), simulation.Pick(new Spread<double>(10, 11, 30)), 1e-12);
        Assert.Equal(Ns(10 + (20 * draws[1])), simulation.PickDelay(Between(10, 30)).Value);
        Assert.Equal(10 + (20 * draws[2]), simulation.PickSlowing(new(10, 11, 30)).Typ, 1e-12);
    }

    [Fact]
    public void A_worst_case_run_takes_the_most_of_what_slows_an_edge_and_the_typical_figure_of_the_rest()
    {
        var simulation = new Simulation(boundsWorstCase: true);

        Assert.Equal(Ns(30), simulation.PickDelay(Between(10, 30)).Value);
        Assert.Equal(new Spread<double>(10, 30, 30), simulation.PickSlowing(new(10, 11, 30)));
        Assert.Equal(11, simulation.Pick(new Spread<double>(10, 11, 30)));
    }
}
