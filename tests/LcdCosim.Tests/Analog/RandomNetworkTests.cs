using CsCheck;
using LcdCosim.Analog;

namespace LcdCosim.Tests.Analog;

[Trait("Length", "Long")]
public class RandomNetworkTests
{
    private const int Nodes = 8;

    private static readonly Gen<Plan> Plans = Gen.Select(
        Parts(-9, -6, 1, 8), Parts(1, 6, 0, 8), Parts(0, 4, 0, 5), Parts(2, 4, 0, 3), Gen.Double[-5, 12].Array[1, 3], Gen.Int[0, 1 << 20],
        (capacitors, resistors, switches, followers, volts, seed) => new Plan(capacitors, resistors, switches, followers, volts, seed));

    [Fact]
    public void Charge_is_conserved_at_every_node() => Plans.Holds(
        plan =>
        {
            var network = (plan with { Followers = [] }).Build();
            var solver = new Solver(network);
            var random = new Random(plan.Seed);
            var arrived = new double[Nodes];
            void Move(Branch branch, double coulombs)
            {
                arrived[branch.A.Index] -= coulombs;
                arrived[branch.B.Index] += coulombs;
            }

            for (var round = 0; round < 12; round++)
            {
                var closed = Disturb(network, solver, random);
                var before = network.Nodes.Select(solver.VoltSeconds).ToArray();
                var (node, coulombs) = (network.Sources[0].A, 1e-7 * random.NextDouble());
                solver.Inject(node, coulombs);
                arrived[node.Index] += coulombs;
                solver.Advance(new Duration((long)Math.Pow(10, 9 * random.NextDouble())));
                double Gained(Node end) => solver.VoltSeconds(end) - before[end.Index];
                network.Resistors.Concat(closed).ToList().ForEach(part => Move(part, (Gained(part.A) - Gained(part.B)) / part.Value));
            }

            network.Capacitors.ToList().ForEach(part => Move(part, part.Value * (solver.Volts(part.A) - solver.Volts(part.B))));
            network.Sources.Index().ToList().ForEach(source => Move(source.Item, -solver.Coulombs(new Source(source.Index))));

            // The leak can take 1e-12 S x 40 V x 12 ms from a node.
            Assert.All(arrived[1..], coulombs => Assert.Equal(0, coulombs, 1e-12));
        },
        cases: 200);

    [Theory]
    [InlineData(false, 1e-7)]
    [InlineData(true, 0.005)]
    public void One_step_equals_many_small_ones(bool withFollowers, double toleranceVolts) => Plans.Holds(
        plan =>
        {
            var network = (withFollowers ? plan : plan with { Followers = [] }).Build();
            var (once, often) = (new Solver(network), new Solver(network));
            var step = new Duration(1000 + (plan.Seed * 10));
            for (var round = 0; round < 3; round++)
            {
                Disturb(network, once, new Random(plan.Seed + round));
                Disturb(network, often, new Random(plan.Seed + round));
                once.Advance(step * 200);
                for (var count = 0; count < 200; count++)
                {
                    often.Advance(step);
                }
            }

            foreach (var node in network.Nodes)
            {
                Assert.Equal(often.Volts(node), once.Volts(node), toleranceVolts);
                Assert.Equal(often.VoltSeconds(node), once.VoltSeconds(node), toleranceVolts * once.Now.Seconds);
            }
        },
        cases: 200);

    private static Gen<Part[]> Parts(double minExponent, double maxExponent, int minCount, int maxCount) => Gen.Select(
        Gen.Int[0, Nodes - 1].Array[3], Gen.Int[0, 1000],
        (ends, size) => new Part(
            new(ends[0]), new(ends[1]), new(ends[2]), Math.Pow(10, minExponent + ((maxExponent - minExponent) * size / 1000))))
        .Array[minCount, maxCount];

    /// <summary>Sets the switches and one source at random, and gives the switches that are closed.</summary>
    private static List<Branch> Disturb(Network network, Solver solver, Random random)
    {
        solver.Set(new Source(random.Next(network.Sources.Count)), 12 * random.NextDouble());
        var closed = network.Switches.Select(_ => random.Next(2) == 1).ToList();
        closed.Index().ToList().ForEach(part => solver.Set(new Switch(part.Index), part.Item));
        return [.. network.Switches.Where((_, index) => closed[index])];
    }

    private sealed record Part(Node A, Node B, Node Third, double Value);

    private sealed record Plan(Part[] Capacitors, Part[] Resistors, Part[] Switches, Part[] Followers, double[] Volts, int Seed)
    {
        public Network Build()
        {
            var network = new Network();
            var label = new Label("part", default);
            for (var node = 1; node < Nodes; node++)
            {
                network.AddNode($"n{node}", optional: true);
            }

            // The first source stands on ground, the second on the first, and the third floats.
            (int Plus, int Minus)[] ends = [(1, 0), (2, 1), (3, 4)];
            foreach (var (volts, (plus, minus)) in Volts.Zip(ends))
            {
                network.AddSource(label, new(plus), new(minus), volts);
            }

            Array.ForEach(Capacitors, part => network.AddCapacitor(label, part.A, part.B, part.Value));
            Array.ForEach(Resistors, part => network.AddResistor(label, part.A, part.B, part.Value));
            Array.ForEach(Switches, part => network.AddSwitch(label, part.A, part.B, part.Value));
            Array.ForEach(Followers, part => network.AddFollower(label, part.A, part.A, part.B, part.Third, part.Value));
            return network;
        }
    }
}
