using LcdCosim.Benches;
using LcdCosim.Buses.Hosting;
using LcdCosim.Findings;
using LcdCosim.Input;
using LcdCosim.Kernel;

namespace LcdCosim.Running;

/// <summary>One thing that a bench expects, and how it came out.</summary>
internal sealed record Outcome(string Name, bool IsMet, string Message);

/// <summary>One thing that a bench expects, with where it is written and how to judge it as the run ends.</summary>
internal sealed record Expectation(Place Place, Func<EndState, Outcome> Judge)
{
    /// <summary>The time that it is about, if that is not the end.</summary>
    public Instant? At { get; init; }
}

/// <summary>The <c>expect</c> section of a bench. It is read before the run, so that a mistake in it is found at once.</summary>
internal sealed class Expectations
{
    private static readonly Setting Fraction = new("tolerance", null, null, "") { Min = 0, Max = 1 };

    private readonly Rig rig;
    private readonly List<Expectation> all = [];

    public Expectations(Rig rig)
    {
        this.rig = rig;
        var expect = rig.Bench.Expect.Allow("expectation", ExpectKeys.All);
        var panels = new PanelExpectations(rig);
        all.AddRange(panels.Read(expect));
        LastTime = panels.LastTime;

        foreach (var rail in expect["rails"]?.Items ?? [])
        {
            ExpectRail(rail.Map.Allow("key of a rail's expectation", RailKeys.All));
        }

        foreach (var supply in expect["supplies"]?.Items ?? [])
        {
            ExpectSupply(supply.Map.Allow("key of a supply's expectation", SupplyKeys.All));
        }
    }

    /// <summary>The latest time at which something is expected. A run lasts at least that long.</summary>
    public Instant LastTime { get; private set; }

    /// <summary>Each that is not met is also an error finding.</summary>
    public IReadOnlyList<Outcome> Judge(EndState end)
    {
        var hosts = rig.Stimuli.OfType<Host>().ToList();
        var outcomes = new List<Outcome>();
        foreach (var expectation in all.Concat(hosts.SelectMany(host => host.UnreachedReads).Select(Unreached)))
        {
            var outcome = expectation.Judge(end);
            outcomes.Add(outcome);
            if (!outcome.IsMet)
            {
                var remedy = $"Correct the circuit, or the expected {outcome.Name} at {expectation.Place}.";
                var at = Instant.Min(expectation.At ?? Instant.Never, rig.Simulation.Now);
                rig.Circuit.Findings.For("bench").Add(Severity.Error, Codes.Expectation, outcome.Message, remedy, at);
            }
        }

        // A host has reported each wrong read itself, as it happened.
        outcomes.AddRange(hosts.Where(host => host.ReadsExpected > 0).Select(JudgeReads));
        return outcomes;
    }

    private static Expectation Unreached(Place read) =>
        new(read, _ => new Outcome($"read at line {read.Line}", false, $"The run ended before the read at {read} was done."));

    private static Outcome JudgeReads(Host host) => new(
        $"reads of {host.Name}",
        host.ReadsAsExpected == host.ReadsExpected,
        $"{host.ReadsAsExpected} of {host.ReadsExpected} reads by {host.Name} gave the expected value.");

    private void ExpectRail(FieldMap expectation)
    {
        var analog = rig.Circuit.Analog;
        var nodes = rig.Netlist.Nodes;
        var node = nodes[expectation.Need("rail", "The expectation", "VOUT").Choice(nodes.Keys)];
        var name = analog.RailOf(node).Name;
        if (expectation["ripple"] is { } ripple)
        {
            ExpectRipple(name, ripple);
            if (expectation["volts"] is null && expectation["at"] is null)
            {
                return;
            }
        }

        var target = Target.Read(expectation, "volts", Unit.Volts);
        if (expectation["at"]?.Time is not { } time)
        {
            Expect(expectation.Place, end => target.Judge(name, end.Rails.First(rail => rail.Name == name).FinalVolts));
            return;
        }

        double? sampled = null;
        new Alarm(rig.Simulation, () => sampled = analog.Solver.Volts(node)).RingAfter(time);
        LastTime = Instant.Max(LastTime, Instant.Zero + time);
        all.Add(new Expectation(expectation.Place, _ => target.Judge($"{name} at {time}", sampled)) { At = Instant.Zero + time });
    }

    private void ExpectRipple(string name, Field field)
    {
        var most = field.Amount(Unit.Volts);
        Expect(field.Place, Judge);

        Outcome Judge(EndState end)
        {
            var found = end.Rails.First(rail => rail.Name == name).RippleVolts;
            var message = $"The ripple on {name} is {Quantity.Format(found, Unit.Volts)}; expected at most {field.Text}.";
            return new Outcome($"ripple on {name}", found <= most, message);
        }
    }

    private void ExpectSupply(FieldMap expectation)
    {
        var name = expectation.Need("supply", "The expectation", "vee").Choice(rig.Circuit.Analog.Feeds.Select(feed => feed.Name));
        var target = Target.Read(expectation, "amperes", Unit.Amperes);
        Expect(expectation.Place, end => target.Judge($"current from {name}", end.Supplies.First(supply => supply.Name == name).Amperes));
    }

    private void Expect(Place place, Func<EndState, Outcome> judge) => all.Add(new Expectation(place, judge));


    /// <summary>A figure that is expected, and how far from it the measured one may be.</summary>
    private sealed record Target(double Wanted, double Allowed, Unit Unit)
    {
        /// <summary>The tolerance is a percentage or an amount, and 1 % if it is not given.</summary>
        public static Target Read(FieldMap expectation, string key, Unit unit)
        {
            var wanted = expectation.Need(key, "The expectation", unit.Example).Amount(unit);
            var tolerance = expectation["tolerance"] ?? new Scalar(expectation.Place, "1%");
            var allowed = tolerance.Text.EndsWith('%') ? Fraction.Read(tolerance) * Math.Abs(wanted) : Math.Abs(tolerance.Amount(unit));
            return new Target(wanted, allowed, unit);
        }

        public Outcome Judge(string name, double? found)
        {
            if (found is not { } value)
            {
                return new Outcome(name, false, $"The run ended before {name} could be measured.");
            }

            var expected = $"{Quantity.Format(Wanted, Unit)} ± {Quantity.Format(Allowed, Unit)}";
            var isMet = Math.Abs(value - Wanted) <= Allowed;
            return new Outcome(name, isMet, $"{name} is {Quantity.Format(value, Unit)}; expected {expected}.");
        }
    }
}
