using LcdCosim.Board;
using LcdCosim.Findings;
using LcdCosim.Kernel;

namespace LcdCosim.Link;

/// <summary>Where one port meets its net: it drives the peer's level, and keeps apart what the rest of the bench drives.</summary>
internal sealed class Junction
{
    private readonly Socket socket;
    private readonly Driver driver;
    private readonly uint allBits;
    private readonly ReturnDelay? delay;
    private readonly PortPulls pulls;
    private View view;
    private Logic level;

    // What the peer was last told that the bench drives.
    private Logic told;

    // The bits that the peer has read as X, and when it first did. If one of them becomes valid, the read was too early.
    private uint unsettledBits;
    private Instant unsettledSince;

    public Junction(Socket socket, LinkPort port, Net net)
    {
        this.socket = socket;
        Port = port;
        Net = net;
        allBits = Logic.Mask(port.Width);
        driver = new Driver(socket.Simulation, $"{socket.Name}.{port.Name}", new Wire(net));
        level = Logic.AllZ(port.Width);
        told = level;
        pulls = new PortPulls(net, [.. socket.Circuit.Parts.OfType<SeriesResistor>()]);
        if (port.Direction != Direction.In)
        {
            delay = net.Delay is { } by ? new ReturnDelay(socket.Simulation, port.Width, by, Arrive) : null;
            net.Updating += FollowBench;
            foreach (var far in pulls.FarNets)
            {
                far.Updating += Drive;
            }
        }
    }

    public LinkPort Port { get; }

    public Net Net { get; }

    public string DriverName => driver.Name;

    /// <summary>What the rest of the bench drives, after the net's delay.</summary>
    public Logic FromBench => delay?.Output ?? Undelayed;

    /// <summary>What the bench's pulls give the port once their supplies are on.</summary>
    public Logic Pull => pulls.Level;

    /// <summary>What the peer finds on the bits that it does not drive.</summary>
    public Logic Sensed => FromBench.Merged(Net.DrivenBy(Strength.Weak, driver), FromBench.Floating);

    private Logic Undelayed => Net.DrivenBy(Strength.Strong, driver);

    /// <summary>Tells whether the peer's level is a new one.</summary>
    public bool Take(Logic value, View peersView)
    {
        var isNew = value != level;
        level = value;
        view = peersView;
        Drive();
        return isNew;
    }

    /// <summary>Call at the peer's next edge. Data that comes later may answer that edge, as the next bit on a serial bus does.</summary>
    public void ForgetRead() => unsettledBits = 0;

    /// <summary>Gives what the bench drives, which the peer will now put on its own wire.</summary>
    public Logic Tell() => told = FromBench;

    /// <summary>The peer samples these bits. Whether an X was data on its way shows only later.</summary>
    public void NoteRead(uint bits)
    {
        var sensed = Sensed;
        if ((bits & sensed.Floating) != 0)
        {
            var remedy = $"Read {Port.Name} only while the chip drives it, or give its net a pull-up.";
            socket.Findings.Warning(Codes.FloatingRead, $"{Port.Name} is read while nothing drives it.", remedy);
        }

        if (unsettledBits == 0)
        {
            unsettledSince = socket.Simulation.Now;
        }

        var readAsX = bits & sensed.Unknown & sensed.Bits;
        unsettledBits |= readAsX;
    }

    private void FollowBench()
    {
        delay?.Feed(Undelayed);
        Arrive();
    }

    private void Arrive()
    {
        Drive();
        JudgeRead();
    }

    private void Drive() => driver.Set(Port.Direction switch
    {
        Direction.Out => Logic.AllZ(Port.Width),
        Direction.InOut when view == View.Sees => WithoutEcho(),
        _ => level,
    });

    /// <summary>Where the bench drives, the peer's wire only echoes that. Another level means that the design fights it.</summary>
    private Logic WithoutEcho()
    {
        var echoed = allBits & ~(Undelayed.Floating & FromBench.Floating);
        var fought = echoed & ~told.Unknown & level.Differences(told);

        // The module's copy of a pull goes on giving its level when the real one does not. That must not count as the design's drive.
        var onlyPulled = pulls.StaleBitsOf(level);
        return level.Merged(Logic.AllZ(Port.Width), echoed | onlyPulled).Merged(Logic.AllX(Port.Width), fought);
    }

    private void JudgeRead()
    {
        if (unsettledBits == 0)
        {
            return;
        }

        var value = FromBench;
        if ((unsettledBits & ~value.Unknown) != 0)
        {
            var early = socket.Simulation.Now - unsettledSince;
            var message = $"{Port.Name} is read {early} before its data is valid.";
            socket.Findings.Add(Severity.Error, Codes.EarlyRead, message, $"Wait longer before reading {Port.Name}.", unsettledSince);
            ForgetRead();
        }

        unsettledBits &= ~value.Floating;
    }
}
