using LcdCosim.Panels;
using static System.FormattableString;

namespace LcdCosim.Tests.Panels.Ladders;

internal enum TestImage
{
    Checkerboard,
    Stripes,
    Noise,
}

/// <summary>The rail of each row and of each column, for one line or selection.</summary>
internal sealed record Levels(string[] Rows, string[] Columns);

/// <summary>A resistor of the ladder, in multiples of its unit, and the rail below it.</summary>
internal sealed record Rung(double Units, string Below);

/// <summary>
/// A panel on a resistor ladder, told once for both a bench and a SPICE deck. The ladder settles with the display off, then the panel is
/// scanned for some frames, of which the last two are measured.
/// </summary>
internal abstract record LadderModule(double Ohms, double Farads, double PixelFarads, TestImage Image, int Rows)
{
    public const double TrackOhms = 1000;
    public const int Frames = 4;

    private const int RandomColumns = 12;

    /// <summary>The output resistance of a follower on each tap. With none, the taps are the rails.</summary>
    public double? FollowerOhms { get; init; }

    public string Name => Invariant($"{Drive} {Columns}x{Rows} {Ohms / 1e3}k {Farads * 1e9:0.#}nF {PixelFarads * 1e12:0.#}pF {Image}")
        + (FollowerOhms is null ? "" : " followers");

    public abstract int Columns { get; }

    public abstract double FrameSeconds { get; }

    public abstract double DriverOhms { get; }

    /// <summary>The rails at the ends of the ladder, the upper first.</summary>
    public abstract (string Rail, double Volts)[] Supplies { get; }

    /// <summary>From the top down.</summary>
    public abstract Rung[] Ladder { get; }

    /// <summary>The rail of every electrode while the display is off.</summary>
    public abstract string OffRail { get; }

    /// <summary>Over ten time constants of the slowest mode of either ladder, which is under 7 R C.</summary>
    public double SettlingSeconds => Math.Round(1e-3 + (FollowerOhms is null ? 80 * Ohms * Farads : 0.01), 6);

    public IEnumerable<string> Taps => Ladder[..^1].Select(rung => rung.Below);

    /// <summary>A string of # and . for each row. The stripes leave one column lit and one unlit, to feel what the others do.</summary>
    public string[] Pixels
    {
        get
        {
            var random = Pictures.Random(RandomColumns, Rows, seed: 1);
            return Pictures.Draw(Columns, Rows, (x, y) => Image switch
            {
                TestImage.Checkerboard => (x + y) % 2 == 0,
                TestImage.Stripes when x < 2 => x == 0,
                TestImage.Stripes => y % 2 == 0,
                _ => random[y][x % RandomColumns] == '#',
            });
        }
    }

    protected abstract string Drive { get; }

    /// <summary>The parts that scan the glass, which are the drivers <c>rows</c> and <c>u1</c>, and the rest of the bench.</summary>
    protected abstract string Scanner { get; }

    /// <summary>Each line of the run, for columns that show these pixels from top to bottom.</summary>
    public abstract IEnumerable<Levels> Scan(string[] columns);

    /// <summary>The ladder's node for a rail.</summary>
    public string TapOf(string rail) => FollowerOhms is not null && Taps.Contains(rail) ? $"tap{rail}" : rail;

    public Picture Simulate()
    {
        using var scratch = new Scratch();
        return Rigs.FromFile(WriteTo(scratch)).Run().Panels[0].Picture;
    }

    /// <summary>The largest size of a difference, over all pixels.</summary>
    public double WorstOf(Func<int, int, double> difference) =>
        Enumerable.Range(0, Rows * Columns).Max(pixel => Math.Abs(difference(pixel / Columns, pixel % Columns)));

    /// <summary>Whether the product would solve this glass in full. It is known without a run.</summary>
    public bool IsSolved()
    {
        using var scratch = new Scratch();
        return Rigs.FromFile(WriteTo(scratch)).Glasses[0].Layout.IsSolved;
    }

    private string WriteTo(Scratch scratch)
    {
        scratch.Write("image.pbm", Pictures.ToPbm(Pixels));
        var assumed = Invariant($"pixelCapacitance: {PixelFarads}, trackResistance: {TrackOhms}");
        var glass = $"panel: {{type: glass, rows: rows, columns: [u1], assume: {{{assumed}}}}}";
        var parts = string.Concat(SupplyParts().Append(glass).Select(part => $"  {part}\n"));
        return scratch.Write("bench.yaml", $"format: 1\nparts:\n{parts}{Scanner}\n");
    }

    private IEnumerable<string> SupplyParts()
    {
        foreach (var (rail, volts) in Supplies.Where(supply => supply.Volts != 0))
        {
            yield return Invariant($"s{rail}: {{type: supply, volts: {volts}, on: 10us, pins: {{OUT: {rail}}}}}");
        }

        var top = Supplies[0].Rail;
        var above = top;
        foreach (var (units, below) in Ladder)
        {
            yield return Invariant($"r{below}: {{type: resistor, ohms: {units * Ohms}, pins: {{A: {TapOf(above)}, B: {TapOf(below)}}}}}");
            above = below;
        }

        foreach (var rail in Taps)
        {
            if (Farads > 0)
            {
                yield return Invariant($"c{rail}: {{type: capacitor, farads: {Farads}, pins: {{A: {rail}, B: VSS}}}}");
            }

            if (FollowerOhms is { } ohms)
            {
                yield return Invariant($"a{rail}: {{type: follower, ohms: {ohms}, pins: {{IN: tap{rail}, OUT: {rail}, SUPPLY: {top}}}}}");
            }
        }
    }
}
