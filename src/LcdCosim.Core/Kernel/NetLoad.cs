using LcdCosim.Kernel.Tracing;

namespace LcdCosim.Kernel;

/// <summary>The capacitance on one bit of a net. The typical figure of each spread is the value that this run uses.</summary>
internal sealed class BitLoad
{
    // From these sizes up it is a timing capacitor, and not a filter or the capacitance of a track (assumed).
    private const double TimingFarads = 10e-9;
    private const double TimingFaradsWithOnlyPulls = 1e-9;

    public Spread<double> Farads { get; private set; }

    /// <summary>Where its levels are valid, as fractions of the way from its low voltage to its high one.</summary>
    public Thresholds Thresholds { get; set; } = Thresholds.Usual;

    /// <summary>What charges it while no strong driver does, if that is more than its own pulls in parallel.</summary>
    public Spread<double>? PullOhms { get; set; }

    /// <summary>Whether its capacitor goes to a supply, so that the bit is high while that is empty.</summary>
    public bool IsToSupply { get; set; }

    /// <summary>Whether it has a capacitor that nothing but pulls can charge.</summary>
    public bool HasOnlyPulls { get; set; }

    /// <summary>The level at which a timing capacitor, which starts empty, holds it at time zero. Null if it starts at rest.</summary>
    public Logic? EmptyLevel
    {
        get
        {
            var smallest = HasOnlyPulls ? TimingFaradsWithOnlyPulls : TimingFarads;
            return Farads.Max >= smallest ? Logic.Of(IsToSupply) : null;
        }
    }

    public void Add(Spread<double> farads) => Farads = new(Farads.Min + farads.Min, Farads.Typ + farads.Typ, Farads.Max + farads.Max);
}

/// <summary>The capacitance on the bits of a net, and what charges it.</summary>
internal sealed class NetLoad(Net net)
{
    private readonly BitLoad[] bits = [.. Enumerable.Range(0, net.Width).Select(_ => new BitLoad())];
    private readonly Dictionary<Charging, RcDriver> rcDrivers = [];

    /// <summary>A driver with no resistance, whose edges take no time.</summary>
    public static RcDriver Ideal { get; } = new("", default, default, Thresholds.Usual.Low);

    /// <summary>The resistance of the strong drivers that state none of their own.</summary>
    public Spread<double>? Ohms { get; set; }

    public BitLoad this[int bit] => bits[bit];

    public Spread<double>? OhmsOf(Driver driver) => driver.Ohms ?? (driver.Strength == Strength.Strong ? Ohms : null);

    /// <summary>
    /// What moves a bit when a driver changes it to a value: that driver, or if it lets go, whatever else drives the bit.
    /// </summary>
    public RcDriver RcDriverFor(Driver driver, Logic value, int bit)
    {
        if (value != Logic.Z)
        {
            return RcDriverOf(driver.Strength == Strength.Weak ? null : driver, value, bit);
        }

        if (net.HolderOf(bit, driver) is { } holder)
        {
            return RcDriverOf(holder, holder.OutputOn(new NetBit(net, bit)), bit);
        }

        return RcDriverOf(driver: null, net.RestingLevel(bit), bit);
    }

    /// <summary>With no driver, it is that of the pulls.</summary>
    private RcDriver RcDriverOf(Driver? driver, Logic level, int bit)
    {
        var load = bits[bit];
        var charging = new Charging(driver, driver is null ? bit : 0, load.Farads, load.Thresholds.MarginOf(level));
        if (!rcDrivers.TryGetValue(charging, out var rcDriver))
        {
            var ohms = driver is null ? load.PullOhms ?? OhmsOfPulls(bit) : OhmsOf(driver) ?? default;
            rcDriver = new RcDriver(net.Name, ohms, load.Farads, charging.Margin);
            rcDrivers[charging] = rcDriver;
        }

        return rcDriver;
    }

    private Spread<double> OhmsOfPulls(int bit)
    {
        var pulls = net.PullsOn(bit).Select(pull => pull.Ohms).OfType<Spread<double>>().ToList();
        double InParallel(Corner corner) => pulls.Count == 0 ? 0 : 1 / pulls.Sum(pull => 1 / pull.At(corner));
        return new(InParallel(Corner.Min), InParallel(Corner.Typ), InParallel(Corner.Max));
    }

    /// <summary>Edges that agree in all of these share one figure, which a worst-case run then counts once.</summary>
    private readonly record struct Charging(Driver? Driver, int PulledBit, Spread<double> Farads, double Margin);
}
