using System.Text;
using LcdCosim.Tests.Analog;
using static System.FormattableString;

namespace LcdCosim.Tests.Chips.Hd44780;

/// <summary>The module's glass against a deck that is written from the datasheet's waveforms, and not by the product.</summary>
public class DriveTests
{
    private const int Rows = 16;
    private const int Columns = 80;
    private const double HalfLineSeconds = 100 / 270e3;
    private const double FrameSeconds = 2 * Rows * HalfLineSeconds;
    private const double EdgeSeconds = 1e-9;

    /// <summary>The rows of the glyph that fills the first line. Its columns are of three kinds.</summary>
    private static readonly int[] Glyph = [0x1C, 0x18, 0x18, 0x1C, 0x18, 0x18, 0x1C, 0x18];

    [SkippableTheory]
    [InlineData(2200, 1)]
    [InlineData(22_000, 10)]
    public void Pixel_rms_agrees_with_ngspice_on_the_modules_ladder(double ohms, double picofarads)
    {
        var lcd = new Lcd { Keys = $"ladder: {ohms}, contrast: 10%, assume: {{pixelCapacitance: {picofarads}pF}}," };
        var program = $"command: [0x38, 0x0C, 0x40], data: [{string.Join(',', Glyph)}], command: 0x80, data: {{count: 16, increment: 0}}";

        var spice = Ngspice.Measure(Deck(ohms, picofarads * 1e-12));

        var results = Testbench.Parse(lcd.Yaml($"{Lcd.PowerOn}, {program}")).Run();
        foreach (var (row, column) in Probes())
        {
            Assert.Equal(spice[$"pixel{row}_{column}"], results.RmsVolts(row, column), 0.002);
        }
    }

    /// <summary>The ladder's 11 kΩ and a few nF of glass settle in microseconds, and half a line is 370 µs.</summary>
    [Fact]
    public void The_rails_are_plotted_at_their_levels_between_the_kicks()
    {
        using var scratch = new Scratch();
        var bench = scratch.Write("bench.yaml", new Lcd().Yaml($"{Lcd.PowerOn}, command: [0x38, 0x0C], text: Hello"));

        var rail = Testbench.Load(bench).Run().Run.Rails.First(each => each.Name == "lcd.V2");

        var steps = rail.Tail.Zip(rail.Tail.Skip(1));
        var kicked = steps.Where(step => Math.Abs(step.First.Volts - rail.FinalVolts) > 0.1).ToList();
        Assert.NotEmpty(kicked);
        Assert.All(kicked, step => Assert.InRange((step.Second.At - step.First.At).Seconds, 0, 50e-6));
        Assert.All(rail.Envelope.Skip(1), point => Assert.Equal(rail.FinalVolts, point.High, 0.05));
    }

    private static IEnumerable<(int Row, int Column)> Probes() =>
        Enumerable.Range(0, Rows).SelectMany(row => Enumerable.Range(1, 3).Select(column => (row, column)));

    private static bool IsLit(int row, int column) => row < Glyph.Length && (Glyph[row] & (0x10 >> (column % 5))) != 0;

    /// <summary>The 16 characters are alike, so one stands for all, with 16 times the capacitance and a 16th of the resistance.</summary>
    private static string Deck(double ohms, double farads)
    {
        const int Alike = Columns / 5;
        var deck = new StringBuilder("* LCD1602\nVcc v0 0 5\nRupper v0 v5 9k\nRlower v5 0 1k\n");
        deck.AppendLine(Invariant($".model row sw vt=0.5 ron=3000 roff=1e13\n.model column sw vt=0.5 ron={3000.0 / Alike} roff=1e13"));
        for (var step = 0; step < 5; step++)
        {
            deck.AppendLine(Invariant($"R{step} v{step} v{step + 1} {ohms}"));
        }

        foreach (var row in Enumerable.Range(0, Rows))
        {
            AddDrive(deck, "row", row, line => line == row ? (0, 5) : (4, 1));
        }

        foreach (var column in Enumerable.Range(0, 5))
        {
            AddDrive(deck, "column", column, line => IsLit(line, column) ? (5, 0) : (3, 2));
            foreach (var row in Enumerable.Range(0, Rows))
            {
                deck.AppendLine(Invariant($"C{row}_{column} row{row} column{column} {farads * Alike}"));
            }
        }

        deck.AppendLine(Invariant($".options reltol=1e-4 trtol=1\n.tran 4u {2 * FrameSeconds} 0 4u\n.control\nrun"));
        foreach (var (row, column) in Probes())
        {
            deck.AppendLine($"let across = v(row{row}) - v(column{column})");
            deck.AppendLine(Invariant($"meas tran pixel{row}_{column} rms across from={FrameSeconds} to={2 * FrameSeconds}"));
        }

        return deck.AppendLine("quit\n.endc\n.end").ToString();
    }

    /// <summary>Switches an electrode to one rail for the first half of each line, and to another for the second.</summary>
    private static void AddDrive(StringBuilder deck, string kind, int index, Func<int, (int First, int Second)> railsOf)
    {
        var lines = Enumerable.Range(0, 2 * Rows).Select(line => railsOf(line % Rows));
        var rails = lines.SelectMany(line => new[] { line.First, line.Second }).ToList();
        foreach (var rail in rails.Distinct())
        {
            var gate = $"{kind}{index}_{rail}";
            deck.AppendLine($"S{gate} {kind}{index} v{rail} {gate} 0 {kind}\nV{gate} {gate} 0 pwl(");
            foreach (var (half, wanted) in rails.Index())
            {
                var level = wanted == rail ? 1 : 0;
                deck.AppendLine(Invariant($"+ {(half * HalfLineSeconds) + EdgeSeconds} {level} {(half + 1) * HalfLineSeconds} {level}"));
            }

            deck.AppendLine("+ )");
        }
    }
}
