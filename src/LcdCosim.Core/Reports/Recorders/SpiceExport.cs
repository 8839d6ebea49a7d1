using LcdCosim.Analog;
using LcdCosim.Panels;
using LcdCosim.Running;
using static LcdCosim.Analog.SpiceDeck;

namespace LcdCosim.Reports.Recorders;

/// <summary>
/// Runs a bench, and writes its analog network as a deck whose switches do what they did in the run. A small glass is written pixel by
/// pixel. A large one, which ngspice could not solve in any useful time, is the mean current that it took from each rail.
/// </summary>
internal sealed class SpiceExport
{
    private const int MaxPixelsWrittenOut = 64;

    /// <summary>A SPICE switch needs some resistance when it is on.</summary>
    private const double MinOhms = 1e-3;

    private readonly Rig rig;
    private readonly ControlHistory history = new();
    private readonly List<SmallGlass> smallGlasses;

    /// <summary>Make it before the run, so that it can listen.</summary>
    public SpiceExport(Rig rig)
    {
        this.rig = rig;
        if (rig.Circuit.Analog.Rails.Count == 0)
        {
            throw rig.Bench.Place.Error("The bench has no analog network to export.", "Add a supply and the parts on it.");
        }

        rig.Circuit.Analog.History = history;
        var small = rig.Glasses.Where(glass => glass.Rows.Count * glass.ColumnCount <= MaxPixelsWrittenOut);
        smallGlasses = [.. small.Select(glass => new SmallGlass(glass))];
    }

    public void Write(RunResult result, TextWriter writer)
    {
        var deck = new SpiceDeck(rig.Circuit.Analog.Network, history, result.End) { Title = $"{rig.Bench.Name}, written by LcdCosim" };

        // The deck measures the rails over the same time as the report.
        if (result.Rails.Count > 0 && result.Rails[0].Tail is [var first, ..] && first.At < result.End)
        {
            deck.Window = result.End - first.At;
        }

        var scanned = smallGlasses.Where(small => small.Glass.Lines > 0).ToList();
        foreach (var (node, amperes) in history.Loads())
        {
            // A glass that is written out draws its own current.
            if (!scanned.Exists(small => small.Glass.Rails.Contains(node)))
            {
                deck.AddLoad(node, amperes);
            }
        }

        scanned.ForEach(small => small.AddTo(deck));
        deck.Write(writer);
    }

    /// <summary>Remembers which rail each electrode was on.</summary>
    private sealed class SmallGlass
    {
        private readonly List<(Instant At, Node[] Rails)> states = [];
        private readonly Electrode[] electrodes;

        public SmallGlass(Glass glass)
        {
            Glass = glass;
            electrodes =
            [
                .. Enumerable.Range(0, glass.Rows.Count).Select(row => new Electrode(glass.Rows, row)),
                .. Enumerable.Range(0, glass.ColumnCount).Select(glass.Column),
            ];
            glass.Switched += Record;
            Record();
        }

        public Glass Glass { get; }

        public void AddTo(SpiceDeck deck)
        {
            var rowCount = Glass.Rows.Count;
            double OhmsOf(int index) => index < rowCount ? Glass.Layout.RowOhms : Glass.Layout.ColumnOhms;
            var measured = Glass.TakePicture().Window;
            var nodes = electrodes.Select((_, index) => AddElectrode(deck, index, OhmsOf(index))).ToList();
            foreach (var (row, rowNode) in nodes[..rowCount].Index())
            {
                foreach (var (column, columnNode) in nodes[rowCount..].Index())
                {
                    AddPixel(deck, deck.NewNode($"{Glass.Name} pixel {row} {column}"), $"{rowNode} {columnNode}", measured);
                }
            }
        }

        private void AddPixel(SpiceDeck deck, string pixel, string ends, IReadOnlyList<Frame> measured)
        {
            deck.Append($"{deck.NewElement('C', pixel)} {ends} {Number(Glass.Properties.PixelFarads)}");
            deck.Append($"{deck.NewElement('E', pixel)} {pixel} 0 {ends} 1");
            if (measured.Count > 0)
            {
                var from = Number(measured[0].Start.Seconds);
                var to = Number(measured[^1].End.Seconds);
                deck.Append($".meas tran rms_{pixel} rms v({pixel}) from={from} to={to}");
            }
        }

        private void Record()
        {
            if (states is [.., var last] && last.At == Glass.Now)
            {
                states.RemoveAt(states.Count - 1);
            }

            states.Add((Glass.Now, [.. electrodes.Select(electrode => electrode.Node)]));
        }

        /// <summary>A switch to each rail that the electrode used, with the driver's and the track's resistance.</summary>
        private string AddElectrode(SpiceDeck deck, int index, double ohms)
        {
            var node = deck.NewNode($"{Glass.Name} {electrodes[index].Pin}");
            deck.Append($".model {node}_driver SW(VT=0.5 RON={Number(Math.Max(ohms, MinOhms))} ROFF=1e12)");
            foreach (var rail in states.Select(state => state.Rails[index]).Distinct())
            {
                var levels = states.ConvertAll(state => new ControlStep(state.At, state.Rails[index] == rail ? 1 : 0));
                var changes = levels.Where((change, at) => at == 0 || change.Value != levels[at - 1].Value).ToList();
                var name = $"{node} on {deck.NameOf(rail)}";
                var control = deck.Control(name, Timeline.Of(changes, atFirst: 0));
                deck.Append($"{deck.NewElement('S', name)} {node} {deck.NameOf(rail)} {control} 0 {node}_driver");
            }

            return node;
        }
    }
}
