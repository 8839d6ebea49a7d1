using System.Globalization;
using LcdCosim.Benches;
using LcdCosim.Board;
using LcdCosim.Chips;
using LcdCosim.Findings;
using LcdCosim.Input;
using LcdCosim.Kernel;

namespace LcdCosim.Capture;

/// <summary>Writes a <see cref="PinMap"/> out as a bench would: a net for each recorded pin, and a tie for each of the others.</summary>
internal sealed class CaptureWiring
{
    private readonly List<Mapping> played;
    private readonly List<CapturePin> unprobed;

    public CaptureWiring(Place place, ChipModel model, PinMap map)
    {
        Place = place;
        Map = map;
        played = [.. map.Mappings.Where(mapping => !mapping.Binding.IsConstant && !map.Straps.ContainsKey(mapping.Pin))];
        unprobed =
        [
            .. map.Bus.CapturePins.Concat(model.CapturePins)
                .Where(probe => map.Mappings.Any(mapping => mapping.Pin == probe.Pin && mapping.By == MappedBy.Default)),
        ];
        UnprobedPins = unprobed.Select(probe => probe.Pin).ToHashSet();
    }

    public Place Place { get; }

    public PinMap Map { get; }

    public IReadOnlySet<string> UnprobedPins { get; }

    public SignalBinding BindingOf(string pin) => Map.Mappings.First(mapping => mapping.Pin == pin).Binding;

    public FieldMap Fields(params IEnumerable<(string Key, string Value)> pairs) =>
        new(Place, [.. pairs.Select(pair => new Entry(pair.Key, pair.Value, Place))]);

    /// <summary>The mapped pins that a type of part has, each with its net.</summary>
    public IEnumerable<(string Pin, string Net)> PinsOf(PartType type) =>
        Map.Mappings.Where(mapping => type.Pins.Any(pin => pin.Name == mapping.Pin)).Select(mapping => (mapping.Pin, NetOf(mapping)));

    public PartSpec Supply(string net, double volts) =>
        new(net, Place, AnalogParts.Supply, Fields(("volts", volts.ToString("R", CultureInfo.InvariantCulture))), Fields(("OUT", net)));

    /// <summary>The part that drives the recorded pins.</summary>
    public PartSpec Player(Func<Socket, Part> build)
    {
        var outputs = played.Select(mapping => PinSpec.Output(mapping.Pin, width: mapping.Binding.Bits.Count));
        var type = new PartType("file", [.. outputs], [], build, Stage.Stimulus);
        return new PartSpec("file", Place, type, Fields(), Fields(played.Select(mapping => (mapping.Pin, mapping.Pin))));
    }

    public void ReportUnprobed(Reporter findings)
    {
        foreach (var probe in unprobed.Where(probe => !probe.IsDispensable))
        {
            var (level, missed) = probe.IfMissing.GetValueOrDefault();
            var message = $"{probe.Pin} is not in the file, so it is taken as {(level ? "high" : "low")}. Not checked: {missed}.";
            findings.Note(Codes.NotCaptured, message, $"If it was probed, give --map {probe.Pin}=SIGNAL.");
        }
    }

    private string NetOf(Mapping mapping) =>
        played.Contains(mapping) ? mapping.Pin
        : Map.Straps.TryGetValue(mapping.Pin, out var level) ? (level ? "1" : "0")
        : $"0b{string.Concat(mapping.Binding.Bits.Reverse().Select(bit => bit.IsInverted ? '1' : '0'))}";
}
