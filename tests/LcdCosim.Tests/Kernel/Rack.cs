using LcdCosim.Kernel;

namespace LcdCosim.Tests.Kernel;

/// <summary>A bare simulation, with waveforms to drive its nets and stub parts that write down what a pin sees.</summary>
internal sealed class Rack(Corner corner = Corner.Typ, bool isWorstCase = false)
{
    public Simulation Simulation { get; } = new(corner, boundsWorstCase: isWorstCase);

    public static Duration Ns(double nanoseconds) => Duration.FromNanoseconds(nanoseconds);

    public static Instant At(double nanoseconds) => Instant.Zero + Ns(nanoseconds);

    /// <summary>A delay whose typical figure is half way.</summary>
    public static Spread<Duration> Between(double minNs, double maxNs) => new(Ns(minNs), Ns((minNs + maxNs) / 2), Ns(maxNs));

    public static Logic Bits(string digits) => digits.Reverse().Index().Aggregate(Logic.Low, (value, digit) =>
        value.With(digit.Index, 1, digit.Item switch { '0' => Logic.Low, '1' => Logic.High, 'z' => Logic.Z, _ => Logic.X }));

    public Net Net(int width = 1) => new(Simulation, $"n{Simulation.Nets.Count}", width);

    public Driver Drive(Net net, string waveform, Strength strength = Strength.Strong) =>
        Play(new Driver(Simulation, $"driver {net.Drivers.Count()}", new Wire(net), strength), waveform);

    /// <summary>Plays a waveform such as "0:1 10:0", in nanoseconds. The step "6~10:0" leaves the old level at 6.</summary>
    public Driver Play(Driver driver, string waveform)
    {
        foreach (var step in waveform.Split(' ').Select(step => step.Split(':')))
        {
            var (times, value) = (step[0].Split('~').Select(double.Parse).Select(Ns).ToList(), Bits(step[1]));
            if (times is [var left, var reached])
            {
                new Alarm(Simulation, () => driver.Set(value, reached - left)).RingAfter(reached);
            }
            else
            {
                driver.SetAfter(times[0], value);
            }
        }

        return driver;
    }

    public void RunTo(double nanoseconds) => Simulation.RunUntil(At(nanoseconds));

    public void RunToEnd(double nanoseconds = 1000)
    {
        RunTo(nanoseconds);
        Simulation.Finish();
    }

    /// <summary>Runs to the end, and gives what was seen in the form of a waveform.</summary>
    public string Observe(Wire wire, Func<Pin, string> describe = null, Evaluation evaluation = Evaluation.WhenSettled)
    {
        describe ??= pin => pin.Value.ToBinary(pin.Width);
        var seen = Collect(wire, pin => $"{Simulation.Now.Nanoseconds}:{describe(pin)}", evaluation);
        RunToEnd();
        return string.Join(' ', seen);
    }

    public string Observe(Net net) => Observe(new Wire(net));

    /// <summary>A list that takes something from a pin at each of its changes.</summary>
    public List<T> Collect<T>(Wire wire, Func<Pin, T> take, Evaluation evaluation = Evaluation.WhenSettled)
    {
        var (stub, taken) = (new StubPart(Simulation, evaluation), new List<T>());
        var pin = new Pin(stub, "in", wire);
        stub.Evaluated += () => taken.AddRange(pin.Changed ? [take(pin)] : []);
        return taken;
    }

    public Pin Listen(Net net) => new(new StubPart(Simulation), "in", new Wire(net));
}

/// <summary>A part that does whatever a test wants.</summary>
internal sealed class StubPart(Simulation simulation, Evaluation evaluation = Evaluation.WhenSettled)
    : Part(simulation, "stub", evaluation)
{
    public event Action Started;

    public event Action Evaluated;

    public event Action Finished;

    public override void Start() => Started?.Invoke();

    public override void Finish() => Finished?.Invoke();

    protected override void Evaluate() => Evaluated?.Invoke();
}
