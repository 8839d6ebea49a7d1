using LcdCosim.Api;
using LcdCosim.Buses.Hosting;
using LcdCosim.Input;
using LcdCosim.Kernel;
using LcdCosim.Running;

namespace LcdCosim;

/// <summary>What a script can do to a running bench.</summary>
public sealed class Script
{
    private static readonly Duration DefaultTimeout = Duration.FromSeconds(1);

    private readonly Rig rig;
    private readonly Coroutine part;
    private readonly Dictionary<Host, BusHost> hosts = [];
    private readonly Dictionary<Net, InputPin> nets = [];

    internal Script(Rig rig, Coroutine part)
    {
        this.rig = rig;
        this.part = part;
    }

    /// <summary>The simulated time.</summary>
    public Instant Now => part.Now;

    /// <summary>Lets simulated time pass.</summary>
    public Task Wait(Duration length) => part.Sleep(length);

    /// <summary>A host of the bench. What the script asks of it comes after its own program, if it has one.</summary>
    /// <exception cref="InputException">There is no such host.</exception>
    public BusHost Host(string name)
    {
        var host = Find(rig.Stimuli.OfType<Host>(), known => known.Name, name, "host");
        if (!hosts.TryGetValue(host, out var handle))
        {
            handle = new BusHost(part, host);
            hosts.Add(host, handle);
        }

        return handle;
    }

    /// <summary>A logic net of the bench, to read and to wait for. A wait with no timeout of its own gives up after a second.</summary>
    /// <exception cref="InputException">There is no such net.</exception>
    public InputPin Net(string name)
    {
        var net = Find(rig.Netlist.Nets, known => known.Name, name, "logic net");
        if (!nets.TryGetValue(net, out var input))
        {
            input = new InputPin(net.Name, net.Width);
            nets.Add(net, input);
            input.Connect(part, new Wire(net), DefaultTimeout);
        }

        return input;
    }

    /// <summary>The voltage of an analog net now.</summary>
    /// <exception cref="InputException">There is no such net.</exception>
    public double Volts(string net) =>
        rig.Circuit.Analog.Solver.Volts(Find(rig.Netlist.Nodes, known => known.Key, net, "analog net").Value);

    internal static T Find<T>(IEnumerable<T> all, Func<T, string> nameOf, string name, string what)
    {
        foreach (var item in all)
        {
            if (nameOf(item).Equals(name, StringComparison.OrdinalIgnoreCase))
            {
                return item;
            }
        }

        throw Place.Nowhere.Error($"Unknown {what}: '{name}'.", Spelling.Suggest(name, all.Select(nameOf)));
    }
}
