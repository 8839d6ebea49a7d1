using LcdCosim.Analog;
using LcdCosim.Board;

namespace LcdCosim.Chips.Blocks;

/// <summary>The names of the pins, or of the nodes inside the chip, that a <see cref="BiasLadder"/> joins.</summary>
/// <param name="Rails">The six rails of line drive, from the highest to the lowest.</param>
/// <param name="Supply">What the followers run from.</param>
/// <param name="VolumeLow">The highest rail follows this at the least volume.</param>
/// <param name="VolumeHigh">It follows this at full volume.</param>
internal sealed record LadderPins(IReadOnlyList<string> Rails, string Supply, string VolumeLow, string VolumeHigh);

/// <summary>
/// The rails of line drive. One follower gives the highest, a ladder divides that, and four more followers give the rails between:
/// <code>
/// highest --R-- tap1 --R-- tap2 --(b - 4) R-- tap3 --R-- tap4 --R-- lowest      for a bias of 1/b
/// </code>
/// </summary>
internal sealed class BiasLadder
{
    private const int Taps = 4;

    /// <summary>Stands for a ladder with no middle resistor, as at 1/4 bias.</summary>
    private const double ShortOhms = 1;

    private readonly Socket socket;
    private readonly Dictionary<int, Switch> middleByBias = [];
    private readonly Follower volumeFollower;
    private readonly Follower[] tapFollowers = new Follower[Taps];

    public BiasLadder(Socket socket, LadderPins pins, IReadOnlyList<int> biases, double stepOhms, double followerOhms)
    {
        this.socket = socket;
        Biases = biases;
        Rails = [.. pins.Rails.Select(Node)];

        var network = socket.Circuit.Analog.Network;
        AddStep(pins.Rails[0], "tap1");
        AddStep("tap1", "tap2");
        AddStep("tap3", "tap4");
        AddStep("tap4", pins.Rails[^1]);
        foreach (var bias in biases)
        {
            var ohms = Math.Max((bias - Taps) * stepOhms, ShortOhms);
            middleByBias.Add(bias, network.AddSwitch(socket.LabelOf($"bias{bias}"), Node("tap2"), Node("tap3"), ohms));
        }

        volumeFollower = AddFollower(pins.VolumeLow, pins.VolumeHigh, pins.Rails[0]);
        for (var tap = 1; tap <= Taps; tap++)
        {
            tapFollowers[tap - 1] = AddFollower($"tap{tap}", $"tap{tap}", pins.Rails[tap]);
        }

        void AddStep(string upper, string lower) =>
            network.AddResistor(socket.LabelOf($"{upper}/{lower}"), Node(upper), Node(lower), stepOhms);

        Follower AddFollower(string input, string otherInput, string output) => network.AddFollower(
            socket.LabelOf($"{output}.follower"), Node(input), Node(otherInput), Node(output), Node(pins.Supply), followerOhms);
    }

    /// <summary>From the highest to the lowest.</summary>
    public IReadOnlyList<Node> Rails { get; }

    /// <summary>Those that it offers: 9 for 1/9.</summary>
    public IReadOnlyList<int> Biases { get; }

    /// <summary>The volume runs from 0 to 1. While it is off, the ladder is open, so it does not load rails from outside.</summary>
    public void Set(bool isOn, int bias, double volume)
    {
        var solver = socket.Circuit.Analog.Solver;
        solver.Set(volumeFollower, isOn, volume);
        foreach (var follower in tapFollowers)
        {
            solver.Set(follower, isOn, 0);
        }

        foreach (var (offered, middle) in middleByBias)
        {
            solver.Set(middle, isOn && offered == bias);
        }
    }

    private Node Node(string name) => socket.NodeOrOpen(name);
}
