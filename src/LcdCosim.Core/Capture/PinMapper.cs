using LcdCosim.Board;
using LcdCosim.Buses;
using LcdCosim.Chips;
using LcdCosim.Input;
using LcdCosim.Running;
using LcdCosim.Waveforms;

namespace LcdCosim.Capture;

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

    /// <summary>Maps all of a model's pins, or failing that, those of its narrow form. Most such recordings are of that form.</summary>
    public static (ChipModel Model, PinMap Map) MapEitherForm(
        Recording recording, ChipModel model, IReadOnlyList<Entry> maps, Field? scope, Field? busName)
    {
        try
        {
            return (model, new PinMapper(recording, model, maps, scope).Map(busName));
        }
        catch (InputException) when (model.NarrowForm is { } narrow)
        {
            return (narrow, new PinMapper(recording, narrow, maps, scope).Map(busName));
        }
    }

    public PinMap Map(Field? busName)
    {
        ReadStraps();
        var bus = busName is null ? InferBus() : NamedBus(busName);
        foreach (var strap in bus.Straps.Where(strap => LevelOf(strap.Pin) != strap.Level))
        {
            SetStrap(strap, busName is null ? MappedBy.Default : MappedBy.User);
        }

        foreach (var input in model.CapturePins.Where(ShowsItsMode))
        {
            SetStrap(input.OnlyIf!, MappedBy.Default);
        }

        foreach (var strap in model.Straps.Where(strap => !straps.ContainsKey(strap.Pin)))
        {
            SetStrap(strap, MappedBy.Default);
        }

        var inputs = bus.CapturePins.Concat(model.CapturePins.Where(IsInput)).ToList();
        RefuseMissing(bus, inputs);
        RefuseUnusedMaps(bus, inputs);

        // An oscillator's pin that the recording lacks is not tied: it is left for the circuit's own parts.
        inputs.RemoveAll(input => Spec(input.Pin).MayBeAnalog && IsMissing(input));
        return new PinMap(bus, straps, [.. inputs.Select(MapPin), .. model.Straps.Select(strap => strapMappings[strap.Pin])])
        {
            ResetPin = inputs.Find(pin => pin.Role == PinRole.Reset)?.Pin,
        };
    }

    private bool? LevelOf(string strap) => straps.TryGetValue(strap, out var level) ? level : null;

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
        if (!scopes.Exists(IsInside))
        {
            throw scope.Place.Error($"{file} has no scope '{scope.Text}'.", Spelling.Suggest(scope.Text, scopes));
        }

        return signals.Where(signal => IsInside(signal.Scope));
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

    private List<Candidate> Best(CapturePin input) =>
        given.TryGetValue(input.Pin, out var binding) ? [new Candidate(binding, Fit.OwnName)] : Best(input.Pin, input.Aliases);

    /// <summary>The one signal that fits, or null if none does. Several with the same waveform count as one.</summary>
    private SignalBinding? Only(string pin, IEnumerable<Candidate> fits)
    {
        var bindings = recording.Distinct([.. fits.OrderByDescending(fit => fit.NamesTheLcd).Select(fit => fit.Binding)]);
        if (bindings.Count > 1)
        {
            throw file.Error(
                $"{pin} could be {string.Join(" or ", bindings.Select(binding => binding.Text))}.",
                $"Choose with --map {MappingHelp.Quoted($"{pin}={bindings[0].Text}")}, or look in one scope with --scope.");
        }

        return bindings.SingleOrDefault();
    }

    private void ReadStraps()
    {
        foreach (var (pin, _) in model.Straps)
        {
            var binding = given.GetValueOrDefault(pin) ?? Only(pin, Best(pin, []).Where(candidate => MayBeStrap(pin, candidate)));
            if (binding is not null && recording.FirstLevel(binding) is { } level)
            {
                straps[pin] = level;
                strapMappings[pin] = new Mapping(pin, binding, given.ContainsKey(pin) ? MappedBy.User : MappedBy.Name);
            }
        }
    }

    /// <summary>A longer name that merely ends like a mode pin's must stay fixed, and be no accident as in tick_ms or self_test.</summary>
    private bool MayBeStrap(string pin, Candidate candidate)
    {
        if (candidate.Fit == Fit.OwnName)
        {
            return true;
        }

        var isCommonWord = Aliases.Plain(pin) is "MS" or "PS" or "TEST";
        return (candidate.NamesTheLcd || !isCommonWord) && !recording.IsActive(candidate.Binding);
    }

    private void SetStrap(Strap strap, MappedBy by)
    {
        straps[strap.Pin] = strap.Level;
        strapMappings[strap.Pin] = new Mapping(strap.Pin, SignalBinding.Constant(strap.Level), by);
    }

    private bool IsInput(CapturePin input) => input.OnlyIf is not { } mode || straps[mode.Pin] == mode.Level;

    /// <summary>Whether the pin, by being mapped or by moving, tells the level of a mode pin that the recording lacks.</summary>
    private bool ShowsItsMode(CapturePin input)
    {
        if (input.OnlyIf is not { } mode || straps.ContainsKey(mode.Pin))
        {
            return false;
        }

        if (given.ContainsKey(input.Pin))
        {
            return true;
        }

        return input.ActivityShowsMode && Best(input).Exists(found => found.Fit == Fit.OwnName && recording.IsActive(found.Binding));
    }

    private BusOption NamedBus(Field name) =>
        model.Buses.FirstOrDefault(bus => bus.Kind.Name.Equals(name.Text, StringComparison.OrdinalIgnoreCase))
        ?? throw name.Place.Error($"The {model.Name} has no bus '{name.Text}'.", $"It has: {model.BusNames}.");

    private BusOption InferBus()
    {
        // Each count is of what speaks against a bus, the weightiest first. The buses with the least go on to the next.
        Func<BusOption, int>[] objections =
        [
            bus => bus.Straps.Count(strap => LevelOf(strap.Pin) == !strap.Level),
            bus => given.Keys.Count(pin => !bus.CapturePins.Any(input => input.Pin == pin)),
            bus => IsToldApart(bus) ? 0 : 1,
            bus => NeededPins(bus).Count(IsMissing),
            bus => NeededPins(bus).Any(HasOnlyAVagueName) ? 1 : 0,
            bus => mappedNames.Overlaps(bus.DistinguishingNames) ? 0 : 1,
            bus => NeededPins(bus).Count(NeverMoves),
        ];
        var left = model.Buses.ToList();
        foreach (var objection in objections)
        {
            if (left.Count > 1)
            {
                var fewest = left.Min(objection);
                left.RemoveAll(bus => objection(bus) > fewest);
            }
        }

        // If pins are missing, the error that names them helps more than this one.
        if (left.Count > 1 && !NeededPins(left[0]).Any(IsMissing))
        {
            throw file.Error(
                "The signals fit more than one bus.",
                $"Choose with --bus {string.Join(" or --bus ", left.Select(bus => bus.Kind.Name))}.");
        }

        return left[0];
    }

    private static IEnumerable<CapturePin> NeededPins(BusOption bus) => bus.CapturePins.Where(input => input.IsNeeded);

    private bool IsMissing(CapturePin input) => Best(input).Count == 0;

    private bool NeverMoves(CapturePin input) => !Best(input).Exists(found => recording.IsActive(found.Binding));

    private bool HasOnlyAVagueName(CapturePin input) =>
        Spec(input.Pin).Width == 1 && Best(input) is [{ Fit: Fit.VagueAlias, NamesTheLcd: false }, ..];

    /// <summary>A bus that shares its pins with another needs a name of its own, or its last mode pin, in the recording.</summary>
    private bool IsToldApart(BusOption bus)
    {
        var ownNames = bus.DistinguishingNames;
        if (ownNames.Count == 0 || names.Find(1, [], ownNames).Any() || mappedNames.Overlaps(ownNames))
        {
            return true;
        }

        return bus.Straps is [.., var deciding] && straps.ContainsKey(deciding.Pin);
    }

    private void RefuseUnusedMaps(BusOption bus, List<CapturePin> inputs)
    {
        var unused = given.Keys.Except(inputs.Select(input => input.Pin)).Except(straps.Keys).FirstOrDefault();
        if (unused is not null)
        {
            var cause = $"{unused} is no input of the {model.Name} in this mode, on the {bus.Kind.Title}.";
            throw new Place("--map").Error(cause, "Check --bus.");
        }
    }

    private void RefuseMissing(BusOption bus, List<CapturePin> inputs)
    {
        var missing = inputs.FindAll(IsMissing);
        var needed = missing.Where(input => input.IsNeeded).Select(input => input.Pin).ToList();
        if (needed.Count == 0)
        {
            return;
        }

        var cause = $"No signal is named like {string.Join(", ", needed)} of the {model.Name}'s {bus.Kind.Title}.";
        foreach (var (pin, binding) in given)
        {
            var name = Aliases.Plain(binding.Text.Split('.')[^1]);
            if (needed.Exists(other => Aliases.Plain(other) == name))
            {
                cause += $" '{binding.Text}' is mapped to {pin} already.";
            }
        }

        throw file.Error(cause, $"The file has:{recording.DescribeActivity()}\n{MappingHelp.Template(model, bus, missing)}");
    }

    private Mapping MapPin(CapturePin input)
    {
        if (Only(input.Pin, Best(input)) is not { } binding)
        {
            return new Mapping(input.Pin, SignalBinding.Constant(input.IfMissing is { Level: true }), MappedBy.Default);
        }

        return new Mapping(input.Pin, binding, given.ContainsKey(input.Pin) ? MappedBy.User : MappedBy.Name);
    }
}
