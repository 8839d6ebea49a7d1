using LcdCosim.Buses;
using LcdCosim.Findings;
using LcdCosim.Kernel;
using LcdCosim.Tests.Kernel;
using LcdCosim.Timing;

namespace LcdCosim.Tests.Buses.Ports;

/// <summary>A port's surroundings: pins with waveforms on them, and in place of a chip a list of what the port does.</summary>
internal sealed class Socket : IBusDevice
{
    private readonly FindingLog log;
    private readonly List<string> transfers = [];
    private readonly List<(Moment Moment, Edge Edge)> marks = [];
    private readonly Dictionary<string, Pin> pins = [];

    /// <summary>Each line is a pin with its waveform, such as "WR 0:1 10:0". A later line for a pin replaces an earlier one.</summary>
    public Socket(string[] waveforms, bool corrupts = false)
    {
        (log, Part) = (new FindingLog(Rack.Simulation), new StubPart(Rack.Simulation));
        Checker = new Checker("u1", 3, Duration.Zero, new Journal(Rack.Simulation, "u1") { WantsDetail = true });
        Context = new PortContext(this, Checker, log.For("u1"), corrupts);
        Checker.Journal.Recorded += entry => Asides.AddRange(
            entry.Kind == TransferKind.Aside
                ? [$"{entry.Label} {entry.Value?.ToByteText()} {entry.Detail}".Replace("  ", " ").Trim()]
                : []);
        foreach (var line in waveforms.Reverse().Select(line => line.Split(' ', 2)).DistinctBy(line => line[0]))
        {
            var net = Rack.Net(line[1].Split(' ')[0].Split(':')[1].Length);
            Rack.Drive(net, line[1]);
            pins[line[0]] = new Pin(Part, line[0], new Wire(net));
        }
    }

    public Rack Rack { get; } = new();

    public StubPart Part { get; }

    public Checker Checker { get; }

    public PortContext Context { get; }

    /// <summary>What a read gives, with the register-select pin low and high.</summary>
    public string[] Answers { get; set; } = ["10100101", "00111100"];

    /// <summary>Such as "write 1 5Ah, read 0 A5h, spoil", where the digit is the register-select pin.</summary>
    public string Transfers => string.Join(", ", transfers);

    /// <summary>The lines of the log that are no transfers.</summary>
    public List<string> Asides { get; } = [];

    /// <summary>Such as "Error partial-byte: The message."</summary>
    public string[] Findings => [.. log.All.Select(finding => $"{finding.Severity} {finding.Code}: {finding.Message}")];

    public Finding Finding => Assert.Single(log.All);

    public Pin this[string name] => pins[name];

    /// <summary>The marks of some moments in the order of marking, such as "10 WR fall, 20 WR rise".</summary>
    public string Marks(params Moment[] moments) =>
        string.Join(
            ", ",
            marks.Where(mark => moments.Contains(mark.Moment)).Select(mark => $"{mark.Edge.Reached.Nanoseconds} {mark.Edge}"));

    public Rule Minimum(Moment from, Moment to, double ns = 0)
    {
        Checker.Apply(new TimingTable("AC", [SupplyBand.Any], [Limit.Minimum("t", "interval", from, to, [ns])]));
        return Checker.Rules[^1];
    }

    public void Record(params Moment[] moments) =>
        Array.ForEach(moments, moment => Checker[moment].Marking += edge => marks.Add((moment, edge)));

    public Socket Run(Port port, double nanoseconds = 1000)
    {
        Part.Evaluated += port.Evaluate;
        Part.Finished += port.Finish;
        Rack.RunToEnd(nanoseconds);
        Assert.All(log.All, finding => Assert.EndsWith(".", finding.Remedy));
        return this;
    }

    public void Write(bool registerSelect, Logic value) => Note(TransferKind.Data, "write", registerSelect, value);

    public Logic Peek(bool registerSelect) => Rack.Bits(Answers[registerSelect ? 1 : 0]);

    public void Read(bool registerSelect, Logic value) => Note(TransferKind.Read, "read", registerSelect, value);

    public void CorruptLastWrite() => transfers.Add("spoil");

    private void Note(TransferKind kind, string label, bool registerSelect, Logic value)
    {
        transfers.Add($"{label} {(registerSelect ? 1 : 0)} {value.ToByteText()}");
        Checker.Journal.Record(kind, value, label);
    }
}
