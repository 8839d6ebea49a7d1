using System.Globalization;

namespace LcdCosim.Analog;

/// <summary>
/// Writes a network, and what its switches, sources and followers were told to do, as a deck for <c>ngspice -b</c> (39 or later).
/// The deck measures each node's voltage and each source's current as a mean over a final window.
/// </summary>
internal sealed class SpiceDeck
{
    // SPICE fails to take short steps at a node that only a leak ties to ground, such as a floating capacitor's. This much cures it.
    private const double StrayFarads = 1e-15;
    private const int StepsPerInterval = 8;
    private const int MinSteps = 2000;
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
    private readonly List<ChargeMeter> charges = [];
    private readonly double edgeSeconds;

    public SpiceDeck(Network network, ControlHistory history, Instant end)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(end.Picoseconds);
        network.Complete();
        this.network = network;
        this.history = history;
        this.end = end;
        nodes = ["0", .. network.NodeNames.Skip(1).Select(NewNode)];

        // A measurement's name starts with v_, so it can keep a net's name that is a reserved word for a node.
        var unreserved = new SpiceNames();
        measuredNames = ["0", .. network.NodeNames.Skip(1).Select(name => unreserved.Claim(name))];
        sources = [.. network.Sources.Select(source => NewElement('V', source.Label.Name))];
        Window = (end - Instant.Zero) / 10;

        var timelines = Timelines().ToList();
        var shortestSeconds = ShortestInterval(timelines).Seconds;
        edgeSeconds = Math.Min(LongestEdge.Seconds, shortestSeconds / 4);
        LongestStep = DefaultStep(timelines, shortestSeconds);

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
            node = NewNode(name);
            controls[key] = node;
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
            .. network.Nodes.Skip(1).Where(node => !network.IsInGrid(node))
                .Select(node => $".meas tran {MeasureOf(node)} avg v({NameOf(node)}) {WindowLimits}"),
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

    /// <summary>The least time between two changes of one timeline, or the whole run if none changes twice.</summary>
    private Duration ShortestInterval(List<Timeline> timelines)
    {
        var intervals = timelines.SelectMany(line => line.Changes.Zip(line.Changes.Skip(1), (last, next) => next.At - last.At));
        return intervals.DefaultIfEmpty(end - Instant.Zero).Min();
    }

    /// <summary>A fraction of the shortest interval, but one short pulse in a long run must not make the whole run crawl.</summary>
    private Duration DefaultStep(List<Timeline> timelines, double shortestSeconds)
    {
        var maxChanges = timelines.Select(line => line.Changes.Count).DefaultIfEmpty().Max();
        var maxSteps = Math.Max(MinSteps, maxChanges * (double)MaxStepsPerChange);
        var seconds = Math.Clamp(shortestSeconds / StepsPerInterval, end.Seconds / maxSteps, end.Seconds / MinSteps);
        return Duration.Max(new(1), Duration.FromSeconds(seconds));
    }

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
        AddStrayCapacitors();
        AddSwitches();
    }

    private void AddStrayCapacitors()
    {
        var capacitorEnds = network.Capacitors.SelectMany(part => new[] { part.A, part.B });
        var supplies = network.Followers.Select(part => part.Supply);
        foreach (var node in new Layout(network).Leaking.Intersect(capacitorEnds.Concat(supplies)))
        {
            elements.Add($"{NewElement('C', $"stray {NameOf(node)}")} {NameOf(node)} 0 {Number(StrayFarads)}");
        }
    }

    private void AddSwitches()
    {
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
    /// Copies a source's current into a capacitor of 1 F, whose voltage is then the charge delivered. A mean of SPICE's samples of the
    /// current would miss the spikes that charge a pump.
    /// </summary>
    private void AddChargeMeter(Source source)
    {
        var node = NewNode($"charge {sources[source.Index]}");
        elements.Add($"{NewElement('F', node)} {node} 0 {sources[source.Index]} 1");
        elements.Add($"{NewElement('C', node)} {node} 0 1");
        charges.Add(new ChargeMeter(source, node));
    }

    private string[] MeasureCurrent(Source source, string charge)
    {
        string Find(string name, double at) => $".meas tran {charge}_{name} find v({charge}) at={Number(at)}";
        string Mean(string coulombs, double seconds) => $".meas tran {MeasureOf(source)} param={{({coulombs})/{Number(seconds)}}}";

        // SPICE finds no value at the very end of a run, so the window is moved a little earlier.
        var inset = end.Seconds * 1e-9;
        var to = end.Seconds - inset;

        // Nor does it find one before its first step. A window that starts there is taken from time zero, when the charge is 0.
        var from = end - Window > Instant.Zero + LongestStep ? (end - Window).Seconds - inset : 0;
        return from > 0
            ? [Find("from", from), Find("to", to), Mean($"{charge}_to-{charge}_from", to - from)]
            : [Find("to", to), Mean($"{charge}_to", to - from)];
    }

    private void AddFollower(Follower handle)
    {
        var follower = network.Followers[handle.Index];
        var name = follower.Label.Name;
        var output = NameOf(follower.Output);
        var supply = NameOf(follower.Supply);
        var input = $"v({NameOf(follower.Input)})";
        var otherInput = $"v({NameOf(follower.OtherInput)})";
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
            var element = index == 0 ? name : NewElement('V', plus);
            elements.Add($"{element} {plus} {next} {waveform}");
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
                $"\n+ {Number(change.At.Seconds)} {Number(rest.ValueBefore(index))} "
                + $"{Number(change.At.Seconds + edgeSeconds)} {Number(change.Value)}");
            waveforms.Add($"PWL(0 {Number(rest.Initial)}{string.Concat(steps)})");
        }
        else if (rest.Initial != 0 || trains.Count == 0)
        {
            waveforms.Add($"DC {Number(rest.Initial)}");
        }

        return waveforms;
    }

    /// <summary>A source, and the node whose voltage is the charge that it has delivered.</summary>
    private readonly record struct ChargeMeter(Source Source, string Node);
}
