using System.Numerics;
using System.Runtime.InteropServices;
using LcdCosim.Analog;
using LcdCosim.Analog.Live;
using LcdCosim.Input;

namespace LcdCosim.Panels;

/// <summary>Makes a glass a <see cref="CapacitorGrid"/> of the supply's network, and samples its groups as the solver goes.</summary>
internal sealed class SolvedLoad : GlassLoad, IProbe
{
    /// <summary>An edge that is faster than this counts for nothing in any line.</summary>
    private const long ShortestPiecePicoseconds = 1 << 12;

    private const int PiecesToPeak = 16;

    private readonly GlassLayout glass;
    private readonly CapacitorGrid network;
    private readonly Grid grid;
    private readonly Duration firstPiece;
    private readonly double[] voltSecondsBefore;
    private readonly (Rail Rail, OpenCircuit Unloaded)[] softRails;
    private ElectrodeGroups groups;
    private Instant switchedAt;
    private Instant startedAt;
    private Instant sampledAt;

    // Those of the interval under way, and those of the last one, which its listeners may still be reading.
    private List<double> samples = [];
    private List<double> lastSamples = [];

    public SolvedLoad(LiveNetwork analog, GlassLayout glass, Node[] rails)
    {
        this.glass = glass;
        // A side display's rails are reported only if they are already, since most boards leave them open.
        var soft = rails.Where(rail => !IsStiff(analog, glass, rail));
        var reported = glass.IsSide ? soft.Select(analog.FindRail).OfType<Rail>() : soft.Select(analog.RailOf);
        softRails = [.. reported.Select(rail => (rail, analog.Resistors.OpenCircuitOf(rail.Node)))];
        groups = new ElectrodeGroups(glass, glass.Rows.Pins.Count);
        ElectrodeGroup[] all =
        [
            .. glass.RowGroupRails.Select(rail => GroupOn(rail, "rows", glass.RowOhms)),
            .. glass.ColumnGroupRails.Select(rail => GroupOn(rail, "columns", glass.ColumnOhms)),
        ];
        network = new CapacitorGrid(new Label(glass.Name, Place.Nowhere), all, glass.RowGroupRails.Count, glass.Properties.PixelFarads);
        grid = analog.Network.AddGrid(network);
        analog.AddProbe(this);
        voltSecondsBefore = new double[all.Length];

        // The solver has its steps of a power of two ready.
        var times = glass.TimesWith(groups.Rows);
        var halfTau = Duration.FromSeconds(Math.Min(Math.Min(times.Row, times.Column) / 2, 1));
        firstPiece = new Duration(1L << BitOperations.Log2((ulong)Math.Max(halfTau.Picoseconds, ShortestPiecePicoseconds)));

        ElectrodeGroup GroupOn(int rail, string side, double ohms) =>
            new(analog.Network.AddNode($"{glass.Name}.{side}.{glass.RailNames[rail]}", optional: true), rails[rail], ohms);
    }

    public Instant NextSampleAt { get; private set; } = Instant.Never;

    /// <summary>A rail's capacitor has taken most of an edge's charge after a few time constants, and has yet to recover.</summary>
    public bool IsAtPeak => startedAt == switchedAt && NextSampleAt - startedAt == firstPiece * PiecesToPeak && !glass.IsSide;

    private int GroupCount => voltSecondsBefore.Length;

    public override void Switch(Solver solver, ReadOnlySpan<byte> rows, ReadOnlySpan<byte> columns, byte restRail)
    {
        if (rows.Length != groups.Rows)
        {
            groups = new ElectrodeGroups(glass, rows.Length);
        }

        Span<double> endVolts = stackalloc double[GroupCount];
        for (var group = 0; group < GroupCount; group++)
        {
            endVolts[group] = solver.Volts(network.Groups[group].Node);
        }

        groups.Regroup((solver.Now - switchedAt).Seconds, endVolts, rows, columns, restRail);
        solver.Set(grid, groups.Sizes, groups.MeanVolts);
        switchedAt = solver.Now;
        StartSamples(solver);
    }

    public override ReadOnlySpan<double> EndInterval(Solver solver)
    {
        if (solver.Now > sampledAt)
        {
            Sample(solver);
        }

        if (solver.History is { } history)
        {
            RecordCharges(history, new GroupSamples(CollectionsMarshal.AsSpan(samples), GroupCount));
        }

        foreach (var (rail, unloaded) in softRails)
        {
            rail.UnloadedVolts = unloaded.Volts(solver);
        }

        (samples, lastSamples) = (lastSamples, samples);
        StartSamples(solver);
        return CollectionsMarshal.AsSpan(lastSamples);
    }

    public void Sample(Solver solver)
    {
        var seconds = (solver.Now - sampledAt).Seconds;
        samples.Add((solver.Now - startedAt).Seconds);
        for (var group = 0; group < GroupCount; group++)
        {
            var voltSeconds = solver.VoltSeconds(network.Groups[group].Node);
            samples.Add((voltSeconds - voltSecondsBefore[group]) / seconds);
            voltSecondsBefore[group] = voltSeconds;
        }

        AddVolts(solver);
        NextSampleAt = sampledAt + (sampledAt - startedAt);
    }

    private void StartSamples(Solver solver)
    {
        samples.Clear();
        for (var group = 0; group < GroupCount; group++)
        {
            voltSecondsBefore[group] = solver.VoltSeconds(network.Groups[group].Node);
        }

        AddVolts(solver);
        startedAt = sampledAt;
        NextSampleAt = startedAt + firstPiece;
    }

    private void AddVolts(Solver solver)
    {
        sampledAt = solver.Now;
        for (var group = 0; group < GroupCount; group++)
        {
            samples.Add(solver.Volts(network.Groups[group].Node));
        }
    }

    /// <summary>A SPICE deck has a large glass as the charge that it took from each rail, which is what the pixels gained.</summary>
    private void RecordCharges(ControlHistory history, GroupSamples interval)
    {
        for (var row = 0; row < network.RowGroups; row++)
        {
            for (var column = network.RowGroups; column < GroupCount; column++)
            {
                var before = interval.FirstVolts[row] - interval.FirstVolts[column];
                var after = interval.LastVolts[row] - interval.LastVolts[column];
                var coulombs = network.Farads * groups.Sizes[row] * groups.Sizes[column] * (after - before);
                Record(network.Groups[row].Rail, -coulombs);
                Record(network.Groups[column].Rail, coulombs);
            }
        }

        void Record(Node rail, double coulombs)
        {
            if (coulombs != 0 && rail != Node.Ground)
            {
                history.Record(startedAt, rail, coulombs);
            }
        }
    }
}
