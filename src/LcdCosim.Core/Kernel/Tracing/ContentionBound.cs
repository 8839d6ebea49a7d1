namespace LcdCosim.Kernel.Tracing;

/// <summary>Finds, in a worst-case run, where one driver of a bit may start before another has let go.</summary>
internal sealed class ContentionBound(Simulation simulation, Net net)
{
    private readonly List<(Driver Driver, Logic Held, Arrival Arrival)> changes = [];

    public void Note(Driver driver, Logic held, Arrival arrival)
    {
        if (driver.Strength != Strength.Strong)
        {
            return;
        }

        // A release is kept until its driver changes again, as a chip's answer is known only after its earliest time.
        changes.RemoveAll(old => old.Arrival.Latest < simulation.Now && (old.Driver == driver || old.Arrival.Value != Logic.Z));
        foreach (var other in changes.Where(other => other.Driver != driver))
        {
            Compare(other, (driver, held, arrival));
            Compare((driver, held, arrival), other);
        }

        changes.Add((driver, held, arrival));
    }

    private void Compare((Driver Driver, Logic Held, Arrival Arrival) leaving, (Driver Driver, Logic Held, Arrival Arrival) coming)
    {
        var (release, drive) = (leaving.Arrival, coming.Arrival);
        if (release.Value != Logic.Z
            || leaving.Held == Logic.Z || drive.Value == Logic.Z || (drive.Value.IsKnown && drive.Value == leaving.Held))
        {
            return;
        }

        var overlap = Arrival.Longest(simulation.Paths, drive, release);
        if (overlap > Duration.Zero)
        {
            simulation.Report(new Contention(net, [leaving.Driver.Name, coming.Driver.Name], release.Latest - overlap, release.Latest));
        }
    }
}
