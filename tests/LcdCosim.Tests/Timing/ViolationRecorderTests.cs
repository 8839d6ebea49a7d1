using LcdCosim.Kernel;
using LcdCosim.Timing;
using static LcdCosim.Tests.Kernel.Rack;

namespace LcdCosim.Tests.Timing;

/// <summary>The recorder keeps 256 edges, of which 32 come after the trigger. Here B has an edge each nanosecond from 1 ns on.</summary>
public class ViolationRecorderTests
{
    private readonly TwoPins part = new();

    [Fact]
    public void The_trace_is_of_the_worst_violation_and_ends_32_edges_after_it()
    {
        var violationTrace = Shoot("100.2:1 100.7:0 500.2:1 500.4:0 700.2:1 700.6:0", edgesOfB: 900);

        // The fall of A that triggers is the first of the 32.
        Assert.Equal((At(531 - 253), At(531)), (violationTrace.From, violationTrace.To));
        Assert.Equal(
            [("A", Logic.Low, 2), ("B", Logic.High, 254)],
            violationTrace.Pins.Select(trace => (trace.Pin, trace.Initial, trace.Edges.Count)));
        Assert.Equal(Enumerable.Range(278, 254).Select(ns => At(ns)), violationTrace.Pins[1].Edges.Select(edge => edge.Reached));
    }

    [Theory]
    [InlineData(10, 10, 0)]
    [InlineData(253, 253, 0)]
    [InlineData(254, 253, 2)]
    public void A_late_violation_is_saved_when_the_run_ends_and_from_time_zero_if_no_edge_is_lost(int edgesOfB, int kept, int from)
    {
        var violationTrace = Shoot("0:x 250.1:0 250.2:1 250.7:0", edgesOfB);

        Assert.Equal((At(from), At(1000)), (violationTrace.From, violationTrace.To));
        Assert.Equal([3, kept], violationTrace.Pins.Select(trace => trace.Edges.Count));
    }

    [Fact]
    public void A_pin_with_no_edge_in_the_trace_is_at_its_level()
    {
        part.Limit(LimitKind.Maximum, 10, TwoPins.A.Rise, TwoPins.A.Fall);

        var trace = Shoot("0.5:1", edgesOfB: 300).Pins[0];

        Assert.Equal((Logic.High, 0), (trace.Initial, trace.Edges.Count));
    }

    private ViolationTrace Shoot(string a, int edgesOfB)
    {
        part.Limit(LimitKind.Minimum, 1, TwoPins.A.Rise, TwoPins.A.Fall);
        var recorder = new ViolationRecorder(part.Rack.Simulation, part.Checker, part.Pins);
        part.Run(a, "0:x" + string.Concat(Enumerable.Range(1, edgesOfB).Select(ns => $" {ns}:{ns % 2}")));
        return Assert.Single(recorder.Traces);
    }
}
