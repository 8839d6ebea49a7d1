using System.Text;
using LcdCosim.Tests.Analog;
using static System.FormattableString;

namespace LcdCosim.Tests.Panels.Ladders;

/// <summary>
/// A module as ngspice sees it, with nothing of the product in it. Each electrode is a node with a switch to each of its rails, and each
/// pixel a capacitor. Columns that show the same pixels are of one kind. They are alike by symmetry, so only the first is measured.
/// </summary>
internal sealed class GlassDeck
{
    private const double EdgeSeconds = 1e-9;
    private const double MaxStepSeconds = 8e-6;
    private const double Tolerance = 1e-4;

    private readonly LadderModule module;
    private readonly string[] columns;
    private readonly string[] kinds;

    public GlassDeck(LadderModule module)
    {
        this.module = module;
        var pixels = module.Pixels;
        columns = [.. Enumerable.Range(0, module.Columns).Select(column => string.Concat(pixels.Select(row => row[column])))];
        kinds = [.. columns.Distinct()];
    }

    /// <summary>Where a pixel is among the figures of <see cref="Measure"/>.</summary>
    public int IndexOf(int row, int column) => (Array.IndexOf(kinds, columns[column]) * module.Rows) + row;

    /// <summary>
    /// The RMS of each kind of column against each row, over the last two frames. A <paramref name="fineness"/> of 2 halves every step:
    /// the longest directly, and the others through the tolerance, since the trapezoidal rule's error goes with the cube of the step.
    /// </summary>
    public double[] Measure(int fineness = 1)
    {
        var results = Ngspice.Measure(Text(fineness));
        return [.. Enumerable.Range(0, kinds.Length * module.Rows).Select(index => results[$"pixel{index}"])];
    }

    private string Text(int fineness)
    {
        var deck = new StringBuilder($"* {module.Name}\n");
        var end = LadderModule.Frames * module.FrameSeconds;
        var step = MaxStepSeconds / fineness;
        AddSupply(deck);
        AddGlass(deck);
        deck.AppendLine(Invariant($".options reltol={Tolerance / Math.Pow(fineness, 3)} trtol=1"));
        deck.AppendLine(Invariant($".tran {step} {end} {end - (3 * module.FrameSeconds)} {step}"));
        deck.AppendLine(".control\nrun");
        for (var index = 0; index < kinds.Length * module.Rows; index++)
        {
            var (kind, row) = Math.DivRem(index, module.Rows);
            deck.AppendLine(Invariant($"let across = v(row{row}) - v(column{Array.IndexOf(columns, kinds[kind])})"));
            deck.AppendLine(Invariant($"meas tran pixel{index} rms across from={end - (2 * module.FrameSeconds)} to={end}"));
        }

        return deck.AppendLine("quit\n.endc\n.end").ToString();
    }

    private void AddSupply(StringBuilder deck)
    {
        foreach (var (rail, volts) in module.Supplies)
        {
            deck.AppendLine(Invariant($"V{rail} {rail} 0 {volts}"));
        }

        var above = module.Supplies[0].Rail;
        foreach (var (units, below) in module.Ladder)
        {
            deck.AppendLine(Invariant($"R{below} {module.TapOf(above)} {module.TapOf(below)} {units * module.Ohms}"));
            above = below;
        }

        foreach (var rail in module.Taps)
        {
            if (module.Farads > 0)
            {
                deck.AppendLine(Invariant($"C{rail} {rail} 0 {module.Farads}"));
            }

            if (module.FollowerOhms is { } ohms)
            {
                deck.AppendLine(Invariant($"E{rail} aim{rail} 0 {module.TapOf(rail)} 0 1\nRout{rail} aim{rail} {rail} {ohms}"));
            }
        }
    }

    private void AddGlass(StringBuilder deck)
    {
        var scan = module.Scan(kinds).ToList();
        deck.AppendLine(Invariant($".model driver sw vt=0.5 ron={module.DriverOhms + LadderModule.TrackOhms} roff=1e13"));
        for (var row = 0; row < module.Rows; row++)
        {
            AddDrive(deck, [$"row{row}"], scan.ConvertAll(line => line.Rows[row]));
        }

        foreach (var (index, kind) in kinds.Index())
        {
            var ofKind = Enumerable.Range(0, module.Columns).Where(column => columns[column] == kind);
            AddDrive(deck, [.. ofKind.Select(column => $"column{column}")], scan.ConvertAll(line => line.Columns[index]));
        }

        for (var pixel = 0; pixel < module.Rows * module.Columns; pixel++)
        {
            var (row, column) = Math.DivRem(pixel, module.Columns);
            deck.AppendLine(Invariant($"C{row}_{column} row{row} column{column} {module.PixelFarads}"));
        }
    }

    /// <summary>Gives each electrode its own switch to each rail. Those to one rail move together, so one source works them all.</summary>
    private void AddDrive(StringBuilder deck, string[] electrodes, List<string> railByLine)
    {
        foreach (var rail in railByLine.Append(module.OffRail).Distinct())
        {
            var gate = $"{electrodes[0]}_{rail}";
            AddGate(deck, gate, rail, railByLine);
            foreach (var electrode in electrodes)
            {
                deck.AppendLine($"S{electrode}_{rail} {electrode} {rail} {gate} 0 driver");
            }
        }
    }

    /// <summary>At time zero the display is still off, so the operating point is the settled ladder with an empty glass.</summary>
    private void AddGate(StringBuilder deck, string gate, string rail, List<string> railByLine)
    {
        var lineSeconds = LadderModule.Frames * module.FrameSeconds / railByLine.Count;
        var level = rail == module.OffRail ? 1 : 0;
        deck.AppendLine(Invariant($"V{gate} {gate} 0 pwl(0 {level}"));
        foreach (var (line, wanted) in railByLine.Index())
        {
            var next = wanted == rail ? 1 : 0;
            if (next != level)
            {
                var at = (line * lineSeconds) + EdgeSeconds;
                deck.AppendLine(Invariant($"+ {at} {level} {at + EdgeSeconds} {next}"));
                level = next;
            }
        }

        deck.AppendLine("+ )");
    }
}
