using System.Globalization;

namespace LcdCosim.Analog;

/// <summary>
/// Writes a network, and what its switches, sources and followers were told to do, as a deck for <c>ngspice -b</c> (39 or later).
/// The deck measures each node's voltage and each source's current as a mean over a final window.
/// </summary>
internal sealed class SpiceDeck
{
    // At a floating capacitor or a bare supply, a leak alone leaves SPICE unable to take its short steps.
    private const double StrayFarads = 1e-15;
    private const int StepsPerInterval = 8;
    private const int FewestSteps = 2000;
    private const int MaxStepsPerChange = 50;
    private static readonly Duration LongestEdge = Duration.FromNanoseconds(10);

    private readonly Network network;
    private readonly ControlHistory history;
    private readonly Instant end;
    private readonly SpiceNames nodeNames = new(SpiceNames.OwnWords);
    private readonly SpiceNames elementNames = new();
    private readonly string[] nodes;
    private readonly string[] measuredNames;
    private readonly string[] sources;
    private readonly Dictionary<string, string> controls = [];
    private readonly List<string> elements = [];
    private readonly List<string> appended = [];
    private readonly List<(Source Source, string Node)> charges = [];
    private readonly double edgeSeconds;

    public SpiceDeck(Network network, ControlHistory history, Instant end)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(end.Picoseconds);
        network.Complete();
        (this.network, this.history, this.end) = (network, history, end);
        nodes = ["0", .. network.NodeNames.Skip(1).Select(NewNode)];

        // Behind its prefix, a measurement keeps the net's name even where the node cannot.
        var unreserved = new SpiceNames();
        measuredNames = ["0", .. network.NodeNames.Skip(1).Select(name => unreserved.Claim(name))];
        sources = [.. network.Sources.Select(source => NewElement('V', source.Label.Name))];
        Window = (end - Instant.Zero) / 10;

        var timelines = Timelines().ToList();
        var intervals = timelines.SelectMany(line => line.Changes.Zip(line.Changes.Skip(1), (last, next) => next.At - last.At));
        var shortest = intervals.DefaultIfEmpty(end - Instant.Zero).Min().Seconds;
        var busiest = timelines.Select(line => line.Changes.Count).DefaultIfEmpty().Max();
        edgeSeconds = Math.Min(LongestEdge.Seconds, shortest / 4);
        var fine = Math.Max(shortest / StepsPerInterval, end.Seconds / Math.Max(FewestSteps, busiest * (double)MaxStepsPerChange));
        LongestStep = Duration.Max(new(1), Duration.FromSeconds(Math.Min(fine, end.Seconds / FewestSteps)));

        AddBranches();
        for (var index = 0; index < network.Followers.Count; index++)
        {
            AddFollower(new Follower(index));
        }
    }

    public string Title { get; set; } = "Written by LcdCosim";

    /// <summary>The last part of the run, over which means are taken. By default a tenth.</summary>
    public Duration Window { get; set; }

    /// <summary>The longest time step that SPICE may take. By default a fraction of the shortest pulse.</summary>
    public Duration LongestStep { get; set; }

    /// <summary>The <c>from=</c> and <c>to=</c> of the final window, for a <c>.meas</c> line.</summary>
    public string WindowLimits => $"from={Number(Instant.Max(Instant.Zero, end - Window).Seconds)} to={Number(end.Seconds)}";

    /// <summary>A number as SPICE reads it, whatever the locale.</summary>
    public static string Number(double value) => value.ToString("G15", CultureInfo.InvariantCulture).ToLowerInvariant();

    public string NameOf(Node node) => nodes[node.Index];

    /// <summary>The name under which ngspice prints the node's mean voltage.</summary>
    public string MeasureOf(Node node) => $"v_{measuredNames[node.Index]}".ToLowerInvariant();

    /// <summary>The name under which ngspice prints the mean current out of the source's plus end.</summary>
    public string MeasureOf(Source source) => $"i_{sources[source.Index]}".ToLowerInvariant();

    /// <summary>A safe name for a further node, unlike any other.</summary>
    public string NewNode(string wanted) => nodeNames.Claim(wanted);

    /// <summary>A safe name for a further element, unlike any other. SPICE tells its kind by the capital letter.</summary>
    public string NewElement(char kind, string wanted) => elementNames.Claim(wanted, kind);

    /// <summary>Adds an element or a <c>.meas</c> line as it stands: it must hold no user's text but the names given out here.</summary>
    public void Append(string line) => appended.Add(line);

    /// <summary>Adds a current from a node to ground.</summary>
    public void AddLoad(Node node, Timeline amperes) => Append(
        $"{NewElement('G', $"{NameOf(node)} load")} {NameOf(node)} 0 {Control($"{NameOf(node)} amperes", amperes)} 0 1");

    /// <summary>A node whose voltage follows the timeline. Parts that act together share one.</summary>
    public string Control(string name, Timeline timeline)
    {
        var waveforms = Waveforms(timeline);
        var key = string.Concat(waveforms);
        if (!controls.TryGetValue(key, out var node))
        {
            controls[key] = node = NewNode(name);
            AddSource(NewElement('V', node), node, "0", waveforms);
        }

        return node;
    }

    public void Write(TextWriter writer)
    {
        var step = Number(LongestStep.Seconds);
        IEnumerable<string> lines =
        [
            $"* {string.Concat(Title.Select(character => char.IsControl(character) ? ' ' : character))}",
            .. elements,
            .. appended,
            $".options method=gear rshunt={Number(1 / CutsetEquations.LeakSiemens)}",
            $".tran {step} {Number(end.Seconds)} 0 {step} uic",
            .. network.Nodes.Skip(1).Select(node => $".meas tran {MeasureOf(node)} avg v({NameOf(node)}) {WindowLimits}"),
            .. charges.SelectMany(charge => MeasureCurrent(charge.Source, charge.Node)),
            ".end",
        ];
        foreach (var line in lines)
        {
            writer.Write($"{line}\n");
        }
    }

    private IEnumerable<Timeline> Timelines() =>
    [
        .. network.Sources.Select((source, index) => history.Volts(new(index), source.Value)),
        .. network.Switches.Select((_, index) => history.Closed(new(index))),
        .. network.Followers.SelectMany((_, index) => new[] { history.Enabled(new(index)), history.Mix(new(index)) }),
    ];

    private string Ends(Branch branch) => $"{NameOf(branch.A)} {NameOf(branch.B)}";

    private void AddBranches()
    {
        foreach (var (index, source) in network.Sources.Index())
        {
            AddSource(sources[index], NameOf(source.A), NameOf(source.B), Waveforms(history.Volts(new(index), source.Value)));
            AddChargeMeter(new Source(index));
        }

        elements.AddRange(network.Resistors.Select(part => $"{NewElement('R', part.Label.Name)} {Ends(part)} {Number(part.Value)}"));
        elements.AddRange(network.Capacitors.Select(part => $"{NewElement('C', part.Label.Name)} {Ends(part)} {Number(part.Value)}"));
        var delicate =
            network.Capacitors.SelectMany(part => new[] { part.A, part.B }).Concat(network.Followers.Select(part => part.Supply));
        foreach (var node in new Layout(network).Leaking.Intersect(delicate))
        {
            elements.Add($"{NewElement('C', $"stray {NameOf(node)}")} {NameOf(node)} 0 {Number(StrayFarads)}");
        }

        var resistances = network.Switches.Select(part => part.Value).Distinct().ToList();
        var off = Number(1 / CutsetEquations.LeakSiemens);
        elements.AddRange(resistances.Select((ohms, index) => $".model switch{index + 1} SW(VT=0.5 RON={Number(ohms)} ROFF={off})"));
        foreach (var (index, part) in network.Switches.Index())
        {
            var control = Control($"{part.Label.Name} closed", history.Closed(new(index)));
            elements.Add($"{NewElement('S', part.Label.Name)} {Ends(part)} {control} 0 switch{resistances.IndexOf(part.Value) + 1}");
        }
    }

    /// <summary>
    /// A mean of samples would miss the spikes that charge a pump. A capacitor of 1 F that takes the same current does not.
    /// </summary>
    private void AddChargeMeter(Source source)
    {
        var node = NewNode($"charge {sources[source.Index]}");
        elements.Add($"{NewElement('F', node)} {node} 0 {sources[source.Index]} 1");
        elements.Add($"{NewElement('C', node)} {node} 0 1");
        charges.Add((source, node));
    }

    private string[] MeasureCurrent(Source source, string charge)
    {
        // SPICE finds no value at the very end of a run, nor before its first step. At the start the charge is 0.
        var inset = end.Seconds * 1e-9;
        var (from, to) = (end - Window > Instant.Zero + LongestStep ? (end - Window).Seconds - inset : 0, end.Seconds - inset);
        string Charge(string name, double at) => $".meas tran {charge}_{name} find v({charge}) at={Number(at)}";
        var mean = $".meas tran {MeasureOf(source)} param={{({charge}_to{(from > 0 ? $"-{charge}_from" : "")})/{Number(to - from)}}}";
        return from > 0 ? [Charge("from", from), Charge("to", to), mean] : [Charge("to", to), mean];
    }

    private void AddFollower(Follower handle)
    {
        var follower = network.Followers[handle.Index];
        var (name, output, supply) = (follower.Label.Name, NameOf(follower.Output), NameOf(follower.Supply));
        var (input, otherInput) = ($"v({NameOf(follower.Input)})", $"v({NameOf(follower.OtherInput)})");
        var target = input == otherInput ? input : $"{input}+{Factor($"{name} mix", history.Mix(handle))}*({otherInput}-{input})";
        var enabled = Factor($"{name} enabled", history.Enabled(handle));
        var aim = NewNode($"{name} aim");
        var drive = $"v({aim})-v({output})";
        elements.Add($"{NewElement('B', aim)} {aim} 0 V=min(max(0,{target}),max(v({supply}),min(0,v({output}))))");
        elements.Add($"{NewElement('B', $"{name} output")} 0 {output} I={enabled}*({drive})/{Number(follower.Ohms)}");
        elements.Add($"{NewElement('B', $"{name} supply")} {supply} 0 I={enabled}*max(0,{drive})/{Number(follower.Ohms)}");
    }

    private string Factor(string name, Timeline timeline) =>
        timeline.Changes.Count == 0 ? $"({Number(timeline.Initial)})" : $"v({Control(name, timeline)})";

    /// <summary>Puts the waveforms in series.</summary>
    private void AddSource(string name, string plus, string minus, List<string> waveforms)
    {
        foreach (var (index, waveform) in waveforms.Index())
        {
            var next = index == waveforms.Count - 1 ? minus : NewNode($"{name} {index + 1}");
            elements.Add($"{(index == 0 ? name : NewElement('V', plus))} {plus} {next} {waveform}");
            plus = next;
        }
    }

    /// <summary>Waveforms that add up to the timeline. What recurs becomes a PULSE, since a long PWL makes ngspice crawl.</summary>
    private List<string> Waveforms(Timeline timeline)
    {
        var (trains, rest) = PulseTrain.Extract(timeline);
        var edge = Number(edgeSeconds);
        var waveforms = trains.ConvertAll(train =>
            $"PULSE(0 {Number(train.Height)} {Number(train.Start.Seconds)} {edge} {edge} "
            + $"{Number(train.Width.Seconds - edgeSeconds)} {Number(train.PeriodSeconds)} {Number(train.Count)})");
        if (rest.Changes.Count > 0)
        {
            var steps = rest.Changes.Select((change, index) =>
                $"\n+ {Number(change.At.Seconds)} {Number(index == 0 ? rest.Initial : rest.Changes[index - 1].Value)} "
                + $"{Number(change.At.Seconds + edgeSeconds)} {Number(change.Value)}");
            waveforms.Add($"PWL(0 {Number(rest.Initial)}{string.Concat(steps)})");
        }
        else if (rest.Initial != 0 || trains.Count == 0)
        {
            waveforms.Add($"DC {Number(rest.Initial)}");
        }

        return waveforms;
    }
}
