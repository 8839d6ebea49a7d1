using LcdCosim.Kernel.Tracing;

namespace LcdCosim.Kernel;

/// <summary>The capacitance on each bit of a net, and what charges it.</summary>
/// <param name="net">The net.</param>
/// <param name="farads">The capacitance, with this run's value in the middle.</param>
/// <param name="ohms">The resistance of the drivers that state none of their own, likewise.</param>
internal sealed class NetLoad(Net net, Spread<double> farads, Spread<double>? ohms)
{
    private readonly Dictionary<Driver, RcDriver> byDriver = [];
    private readonly RcDriver?[] byPulls = new RcDriver?[net.Width];

    public static RcDriver Ideal { get; } = new("", default, default);

    public Spread<double>? OhmsOf(Driver driver) => driver.Ohms ?? (driver.Strength == Strength.Strong ? ohms : null);

    /// <summary>
    /// What moves a bit when a driver changes it to a value: that driver, or if it lets go, whatever else drives the bit.
    /// </summary>
    public RcDriver ChargerFor(Driver driver, Logic value, int bit)
    {
        if (value == Logic.Z && net.HolderOf(bit, driver) is { } holder)
        {
            driver = holder;
        }
        else if (value == Logic.Z || driver.Strength == Strength.Weak)
        {
            return byPulls[bit] ??= PullsOf(bit);
        }

        return byDriver.TryGetValue(driver, out var rcDriver)
            ? rcDriver
            : byDriver[driver] = new RcDriver(net.Name, OhmsOf(driver) ?? default, farads);
    }

    private RcDriver PullsOf(int bit)
    {
        var pulls = net.PullsOn(bit).Select(pull => pull.Ohms).OfType<Spread<double>>().ToList();
        double InParallel(Func<Spread<double>, double> figure) => pulls.Count == 0 ? 0 : 1 / pulls.Sum(pull => 1 / figure(pull));

        return new RcDriver(
            net.Name,
            new(InParallel(pull => pull.Min), InParallel(pull => pull.Typ), InParallel(pull => pull.Max)),
            farads);
    }
}
