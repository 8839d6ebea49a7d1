using LcdCosim.Board;
using LcdCosim.Buses;
using LcdCosim.Chips;
using LcdCosim.Input;
using LcdCosim.Running;
using LcdCosim.Waveforms;

namespace LcdCosim.Capture;

/// <summary>The mode of a chip in a recording, and what goes on each of its pins.</summary>
/// <param name="Bus">The bus.</param>
/// <param name="Straps">The level of every mode pin.</param>
/// <param name="Mappings">The probed pins, then the mode pins.</param>
internal sealed record PinMap(BusOption Bus, IReadOnlyDictionary<string, bool> Straps, IReadOnlyList<Mapping> Mappings)
{
    /// <summary>The chip's reset, if it has one.</summary>
    public string? ResetPin { get; init; }

    public SignalBinding BindingOf(string pin) => Mappings.First(mapping => mapping.Pin == pin).Binding;
}

/// <summary>Works out a <see cref="PinMap"/> from the signals' names and <c>--map</c>, or says exactly what it cannot tell.</summary>
internal sealed class PinMapper
{
    private readonly Recording recording;
    private readonly ChipModel model;
    private readonly Place file;
    private readonly SignalNames names;
    private readonly Lazy<SignalNames> namesInAnyScope;
    private readonly Dictionary<string, SignalBinding> given;
    private readonly HashSet<string> mappedNames;
    private readonly Dictionary<string, Mapping> strapMappings = [];
    private readonly Dictionary<string, bool> straps = [];

    public PinMapper(Recording recording, ChipModel model, IReadOnlyList<Entry> maps, Field? scope)
    {
        this.recording = recording;
        this.model = model;
        file = new Place(recording.Waveform.Name);
        given = UserMaps.Read(recording, model, maps);
        mappedNames = [.. maps.Select(entry => Aliases.Plain(entry.Key))];
        var claimed = given.Values.SelectMany(binding => binding.Bits).Select(bit => bit.Signal?.Id).ToHashSet();
        names = new SignalNames(InScope(scope).Where(signal => !claimed.Contains(signal.Id)));
        namesInAnyScope = new(() => new SignalNames(recording.Waveform.Signals.Where(signal => !claimed.Contains(signal.Id))));
    }

    public PinMap Map(Field? busName)
    {
        ReadStraps();
        var bus = busName is null ? InferBus() : NamedBus(busName);
        foreach (var strap in bus.Straps.Where(strap => !straps.TryGetValue(strap.Pin, out var level) || level != strap.Level))
        {
            SetStrap(strap, busName is null ? MappedBy.Default : MappedBy.User);
        }

        foreach (var probe in model.CapturePins.Where(ShowsItsMode))
        {
            SetStrap(probe.OnlyIf!, MappedBy.Default);
        }

        foreach (var strap in model.Straps.Where(strap => !straps.ContainsKey(strap.Pin)))
        {
            SetStrap(strap, MappedBy.Default);
        }

        var probes = bus.CapturePins.Concat(model.CapturePins.Where(IsInput)).ToList();
        RefuseMissing(bus, probes);
        if (given.Keys.Except(probes.Select(probe => probe.Pin)).Except(straps.Keys).FirstOrDefault() is { } unused)
        {
            throw new Place("--map").Error(
                $"{unused} is no input of the {model.Name} in this mode, on the {bus.Kind.Title}.",
                "Check --bus.");
        }

        // An oscillator's pin that the recording lacks is not tied: it is left for the circuit's own parts.
        probes.RemoveAll(probe => Spec(probe.Pin).MayBeAnalog && Best(probe).Count == 0);
        return new PinMap(bus, straps, [.. probes.Select(MapPin), .. model.Straps.Select(strap => strapMappings[strap.Pin])])
        {
            ResetPin = probes.Find(pin => pin.Role == PinRole.Reset)?.Pin,
        };
    }

    private PinSpec Spec(string pin) => model.RecordedPins.First(spec => spec.Name == pin);

    /// <summary>The signals under the user's scope, or else under the one scope that is named after the chip, or else all.</summary>
    private IEnumerable<Signal> InScope(Field? scope)
    {
        var signals = recording.Waveform.Signals;
        var scopes = signals.Select(signal => signal.Scope).Distinct().ToList();
        if (scope is null)
        {
            var own = scopes.Where(name => name.EndsWith(model.Name, StringComparison.OrdinalIgnoreCase)).Take(2).ToList();
            return own is [var only] ? signals.Where(signal => signal.Scope == only) : signals;
        }

        bool IsInside(string path) => $".{path}.".Contains($".{scope.Text}.", StringComparison.OrdinalIgnoreCase)
            || $".{path}.".Contains($".{scope.Text}_{model.Name}.", StringComparison.OrdinalIgnoreCase);
        return scopes.Exists(IsInside)
            ? signals.Where(signal => IsInside(signal.Scope))
            : throw scope.Place.Error($"{file} has no scope '{scope.Text}'.", Spelling.Suggest(scope.Text, scopes));
    }

    private List<Candidate> Best(string pin, IReadOnlyList<string> aliases)
    {
        var spec = Spec(pin);
        var own = spec.OtherNames.Where(name => aliases.Contains(Aliases.Plain(name))).Prepend(pin);
        var all = names.Find(spec.Width, own, aliases, spec.LowestBit).ToList();
        if (all.Count == 0 && model.NeighbourPins.Contains(spec))
        {
            all = [.. namesInAnyScope.Value.Find(spec.Width, own, aliases)];
        }

        // The design's rst_n fits better than lcd_rst, yet is less likely to be meant, so the user must choose.
        var best = all.Where(candidate => candidate.Fit == all.Min(other => other.Fit)).ToList();
        var isClear = best.Exists(candidate => candidate.Fit == Fit.OwnName || candidate.NamesTheLcd);
        return isClear ? best : [.. best, .. all.Where(candidate => candidate.NamesTheLcd)];
    }

    private List<Candidate> Best(CapturePin probe) =>
        given.TryGetValue(probe.Pin, out var binding) ? [new Candidate(binding, Fit.OwnName)] : Best(probe.Pin, probe.Aliases);

    private SignalBinding? Only(string pin, IEnumerable<Candidate> fits) =>
        Only(pin, recording.Distinct([.. fits.OrderByDescending(fit => fit.NamesTheLcd).Select(fit => fit.Binding)]));

    private SignalBinding? Only(string pin, IReadOnlyList<SignalBinding> bindings) => bindings switch
    {
        [] => null,
        [var only] => only,
        var several => throw file.Error(
            $"{pin} could be {string.Join(" or ", several.Select(binding => binding.Text))}.",
            $"Choose with --map {MappingHelp.Quoted($"{pin}={several[0].Text}")}, or look in one scope with --scope."),
    };

    private void ReadStraps()
    {
        foreach (var (pin, _) in model.Straps)
        {
            // A longer name that merely ends like a mode pin's must stay fixed, and be no accident as in tick_ms or self_test.
            var isCommonWord = Aliases.Plain(pin) is "MS" or "PS" or "TEST";
            var found = Best(pin, []).Where(candidate =>
                candidate.Fit == Fit.OwnName || ((candidate.NamesTheLcd || !isCommonWord) && !recording.IsActive(candidate.Binding)));
            if ((given.GetValueOrDefault(pin) ?? Only(pin, found)) is { } binding && recording.FirstLevel(binding) is { } level)
            {
                straps[pin] = level;
                strapMappings[pin] = new Mapping(pin, binding, given.ContainsKey(pin) ? MappedBy.User : MappedBy.Name);
            }
        }
    }

    private void SetStrap(Strap strap, MappedBy by)
    {
        straps[strap.Pin] = strap.Level;
        strapMappings[strap.Pin] = new Mapping(strap.Pin, SignalBinding.Constant(strap.Level), by);
    }

    private bool IsInput(CapturePin probe) => probe.OnlyIf is not { } mode || straps[mode.Pin] == mode.Level;

    private bool ShowsItsMode(CapturePin probe)
    {
        var isModeOpen = probe.OnlyIf is { } mode && !straps.ContainsKey(mode.Pin);
        bool IsActive() => Best(probe).Exists(found => found.Fit == Fit.OwnName && recording.IsActive(found.Binding));
        return isModeOpen && (given.ContainsKey(probe.Pin) || (probe.ActivityShowsMode && IsActive()));
    }

    private BusOption NamedBus(Field name) =>
        model.Buses.FirstOrDefault(bus => bus.Kind.Name.Equals(name.Text, StringComparison.OrdinalIgnoreCase))
        ?? throw name.Place.Error($"The {model.Name} has no bus '{name.Text}'.", $"It has: {model.BusNames}.");

    private BusOption InferBus()
    {
        IEnumerable<CapturePin> Needed(BusOption bus) => bus.CapturePins.Where(probe => probe.IsNeeded);
        bool IsVague(CapturePin probe) => Best(probe) is [{ Fit: Fit.VagueAlias, NamesTheLcd: false }, ..] && Spec(probe.Pin).Width == 1;

        // Each test keeps the buses that do best at it, until one is left.
        Func<BusOption, int>[] tests =
        [
            bus => bus.Straps.Count(strap => straps.TryGetValue(strap.Pin, out var level) && level != strap.Level),
            bus => given.Keys.Count(pin => !bus.CapturePins.Any(probe => probe.Pin == pin)),
            bus => HasDistinguishingName(bus) || (bus.Straps is [.., var deciding] && straps.ContainsKey(deciding.Pin)) ? 0 : 1,
            bus => Needed(bus).Count(probe => Best(probe).Count == 0),
            bus => Needed(bus).Any(IsVague) ? 1 : 0,
            bus => mappedNames.Overlaps(bus.DistinguishingNames) ? 0 : 1,
            bus => Needed(bus).Count(probe => !Best(probe).Exists(found => recording.IsActive(found.Binding))),
        ];
        var left = model.Buses.ToList();
        for (var test = 0; test < tests.Length && left.Count > 1; test++)
        {
            left = [.. left.GroupBy(tests[test]).MinBy(tied => tied.Key)!];
        }

        return left.Count == 1 || Needed(left[0]).Any(probe => Best(probe).Count == 0)
            ? left[0]
            : throw file.Error(
                "The signals fit more than one bus.",
                $"Choose with --bus {string.Join(" or --bus ", left.Select(bus => bus.Kind.Name))}.");
    }

    private bool HasDistinguishingName(BusOption bus) =>
        bus.DistinguishingNames.Count == 0 || names.Find(1, [], bus.DistinguishingNames).Any() || mappedNames.Overlaps(bus.DistinguishingNames);

    private void RefuseMissing(BusOption bus, List<CapturePin> probes)
    {
        var missing = probes.Where(probe => Best(probe).Count == 0).ToList();
        var needed = missing.Where(probe => probe.IsNeeded).Select(probe => probe.Pin).ToList();
        if (needed.Count > 0)
        {
            var taken = given.Where(other => needed.Exists(pin => Aliases.Plain(pin) == Aliases.Plain(other.Value.Text.Split('.')[^1])))
                .Select(other => $" '{other.Value.Text}' is mapped to {other.Key} already.");
            throw file.Error(
                $"No signal is named like {string.Join(", ", needed)} of the {model.Name}'s {bus.Kind.Title}.{string.Concat(taken)}",
                $"The file has:{recording.DescribeActivity()}\n{MappingHelp.Template(model, bus, missing)}");
        }
    }

    private Mapping MapPin(CapturePin probe) => Only(probe.Pin, Best(probe)) is { } binding
        ? new Mapping(probe.Pin, binding, given.ContainsKey(probe.Pin) ? MappedBy.User : MappedBy.Name)
        : new Mapping(probe.Pin, SignalBinding.Constant(probe.IfMissing is { Level: true }), MappedBy.Default);
}
