namespace LcdCosim.Kernel.Tracing;

/// <summary>Finds, in a worst-case run, where one driver of a bit may start before another has let go.</summary>
internal sealed class ContentionBound(Simulation simulation, Net net)
{
    private readonly List<DriverChange> changes = [];

    /// <summary>Takes a change that a driver may make from the level that it holds.</summary>
    public void Note(Driver driver, Logic held, Arrival arrival)
    {
        if (driver.Strength != Strength.Strong)
        {
            return;
        }

        // A release that is over is still kept until its driver changes again. A chip's answer to a read is noted only when the
        // slowest strobe reaches the chip, and by then the release that its fastest answer overlaps may be in the past.
        changes.RemoveAll(old => old.Arrival.Latest < simulation.Now && (old.Driver == driver || old.Arrival.Value != Logic.Z));
        var change = new DriverChange(driver, held, arrival);
        foreach (var other in changes.Where(other => other.Driver != driver))
        {
            Compare(leaving: other, coming: change);
            Compare(leaving: change, coming: other);
        }

        changes.Add(change);
    }

    private void Compare(DriverChange leaving, DriverChange coming)
    {
        var release = leaving.Arrival;
        var drive = coming.Arrival;
        var letsGo = release.Value == Logic.Z && leaving.Held != Logic.Z;
        var drivesSameLevel = drive.Value.IsKnown && drive.Value == leaving.Held;
        if (!letsGo || drive.Value == Logic.Z || drivesSameLevel)
        {
            return;
        }

        var overlap = Arrival.Longest(simulation.Paths, drive, release);
        if (overlap > Duration.Zero)
        {
            simulation.Report(new Contention(net, [leaving.Driver.Name, coming.Driver.Name], release.Latest - overlap, release.Latest));
        }
    }

    private readonly record struct DriverChange(Driver Driver, Logic Held, Arrival Arrival);
}
