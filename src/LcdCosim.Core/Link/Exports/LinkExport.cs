using LcdCosim.Benches;
using LcdCosim.Kernel;
using LcdCosim.Running;

namespace LcdCosim.Link.Exports;

/// <summary>The peer's end of a live link, as source text. All ports lie side by side in one vector, with the first on the left.</summary>
internal abstract class LinkExport
{
    private readonly Bench bench;

    protected LinkExport(Rig rig)
    {
        bench = rig.Bench;
        Link = rig.Stimuli.OfType<LinkPart>().Single();
        Bits = Link.Junctions.Sum(junction => junction.Port.Width);
        var ports = new List<PlacedPort>();
        var offset = Bits;
        foreach (var junction in Link.Junctions)
        {
            var port = junction.Port;
            offset -= port.Width;
            ports.Add(new PlacedPort(port.Name, port.Width, port.Direction, offset, junction.Pull));
        }

        Ports = ports;
    }

    public abstract string Text { get; }

    protected LinkPart Link { get; }

    protected int Bits { get; }

    protected IReadOnlyList<PlacedPort> Ports { get; }

    protected IEnumerable<PlacedPort> PortsFromBench => Ports.Where(port => port.Direction != Direction.In);

    /// <summary>The bench's file name, with nothing left in it that could end a comment or a string.</summary>
    protected string BenchName => string.Concat(
        Path.GetFileName(bench.Place.Source).Select(letter => char.IsAsciiLetterOrDigit(letter) || letter is '.' or '-' ? letter : '_'));

    protected string NotLinked => $"This runs only under: lcdcosim cosim {BenchName} -- COMMAND";

    protected static string Unanswered => "The bench does not answer. See the report of lcdcosim cosim.";

    public static LinkExport In(string language, Rig rig) => language switch
    {
        "verilog" => new VerilogExport(rig),
        "vhdl" => new VhdlExport(rig),
        _ => new CExport(rig),
    };

    protected static string Lines(IEnumerable<string> lines, string separator = "") => string.Join($"{separator}\n", lines);

    /// <summary>A port, with the place of its lowest bit in the vector and the level that the bench's pulls give it.</summary>
    protected sealed record PlacedPort(string Name, int Width, Direction Direction, int Offset, Logic Pull)
    {
        /// <summary>Each bit from the top down, with its place in the vector.</summary>
        public IEnumerable<PlacedBit> Bits => Enumerable.Range(0, Width).Reverse().Select(bit => new PlacedBit(bit, Offset + bit));
    }

    protected readonly record struct PlacedBit(int Bit, int Place);
}
