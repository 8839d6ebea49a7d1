using LcdCosim.Kernel.Tracing;

namespace LcdCosim.Kernel;

/// <summary>The capacitance on each bit of a net, and what charges it.</summary>
/// <param name="net">The net.</param>
/// <param name="farads">The capacitance, with this run's value as its typical figure.</param>
/// <param name="ohms">The resistance of the drivers that state none of their own, likewise.</param>
internal sealed class NetLoad(Net net, Spread<double> farads, Spread<double>? ohms)
{
    private readonly Dictionary<Driver, RcDriver> byDriver = [];
    private readonly RcDriver?[] byPulls = new RcDriver?[net.Width];

    /// <summary>A driver with no resistance, whose edges take no time.</summary>
    public static RcDriver Ideal { get; } = new("", default, default);

    public Spread<double>? OhmsOf(Driver driver) => driver.Ohms ?? (driver.Strength == Strength.Strong ? ohms : null);

    /// <summary>
    /// What moves a bit when a driver changes it to a value: that driver, or if it lets go, whatever else drives the bit.
    /// </summary>
    public RcDriver RcDriverFor(Driver driver, Logic value, int bit)
    {
        if (value == Logic.Z)
        {
            return net.HolderOf(bit, driver) is { } holder ? RcDriverOf(holder) : RcDriverOfPulls(bit);
        }

        return driver.Strength == Strength.Weak ? RcDriverOfPulls(bit) : RcDriverOf(driver);
    }

    private RcDriver RcDriverOf(Driver driver)
    {
        if (!byDriver.TryGetValue(driver, out var rcDriver))
        {
            rcDriver = new RcDriver(net.Name, OhmsOf(driver) ?? default, farads);
            byDriver[driver] = rcDriver;
        }

        return rcDriver;
    }

    private RcDriver RcDriverOfPulls(int bit) => byPulls[bit] ??= new RcDriver(net.Name, OhmsOfPulls(bit), farads);

    private Spread<double> OhmsOfPulls(int bit)
    {
        var pulls = net.PullsOn(bit).Select(pull => pull.Ohms).OfType<Spread<double>>().ToList();
        double InParallel(Corner corner) => pulls.Count == 0 ? 0 : 1 / pulls.Sum(pull => 1 / pull.At(corner));

        return new(InParallel(Corner.Min), InParallel(Corner.Typ), InParallel(Corner.Max));
    }
}
