using System.Globalization;
using System.Text;

namespace LcdCosim.Waveforms.Writing;

/// <summary>
/// Rewrites a VCD's changes from picoseconds into a unit that suits sigrok, which makes a sample of every tick. The unit depends on the
/// whole run, so the changes are read twice: to choose it, and to copy them.
/// </summary>
internal sealed class CoarseVcd
{
    /// <summary>sigrok reads this many samples in some seconds.</summary>
    public const long MaxTicks = 1_000_000_000;

    private const int BufferLength = 1 << 16;

    /// <summary>A finer unit is used only where it is exact or edges crowd.</summary>
    private static readonly Duration UsualUnit = Duration.FromNanoseconds(1);

    private static readonly Duration CoarsestUnit = Duration.FromMicroseconds(1);

    /// <summary>Edges of unrelated clocks now and then meet within a tick. A unit is too coarse if it delays one by more.</summary>
    private static readonly Duration HarmlessDelay = Duration.FromNanoseconds(10);

    private readonly Stream changes;
    private readonly Instant end;

    /// <summary>Chooses the unit for what a <see cref="VcdWriter"/> has written after its header.</summary>
    public CoarseVcd(Stream changes, Instant end)
    {
        this.changes = changes;
        this.end = end;
        var grids = new List<TickGrid>();
        for (var unit = VcdWriter.Picosecond; unit <= CoarsestUnit; unit *= 10)
        {
            grids.Add(new TickGrid(unit));
        }

        foreach (var line in Lines().Where(line => line.StartsWith('#')))
        {
            var time = TimeOf(line);
            foreach (var grid in grids)
            {
                grid.Add(time);
            }

            grids.RemoveAll(grid => grid.MaxDelay > Duration.Max(grid.Unit, HarmlessDelay));
        }

        Grid = Choose(grids);
    }

    public TickGrid Grid { get; }

    public long Ticks => Grid.Covering(end);

    public void CopyTo(Stream stream)
    {
        using var writer = new StreamWriter(stream, Encoding.ASCII, BufferLength, leaveOpen: true) { NewLine = "\n" };
        var grid = new TickGrid(Grid.Unit);
        var tick = -1L;
        foreach (var line in Lines())
        {
            if (line.StartsWith('#'))
            {
                tick = grid.Add(TimeOf(line));
                writer.WriteLine(Stamp(tick));
            }
            else
            {
                writer.WriteLine(line);
            }
        }

        if (Ticks > tick)
        {
            writer.WriteLine(Stamp(Ticks));
        }
    }

    private static Instant TimeOf(string stamp) => new(long.Parse(stamp.AsSpan(1), CultureInfo.InvariantCulture));

    private static string Stamp(long tick) => string.Create(CultureInfo.InvariantCulture, $"#{tick}");

    /// <summary>The grids go from fine to coarse. The first is of picoseconds, and so is exact.</summary>
    private TickGrid Choose(List<TickGrid> grids)
    {
        var quick = grids.FindAll(grid => grid.Covering(end) <= MaxTicks);
        return quick.FindLast(grid => grid.IsExact) ?? quick.Find(grid => grid.Unit >= UsualUnit) ?? grids[^1];
    }

    private IEnumerable<string> Lines()
    {
        changes.Position = 0;
        using var reader = new StreamReader(changes, Encoding.ASCII, bufferSize: BufferLength, leaveOpen: true);
        while (reader.ReadLine() is { } line)
        {
            yield return line;
        }
    }
}
