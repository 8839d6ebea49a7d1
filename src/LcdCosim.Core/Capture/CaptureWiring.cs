using LcdCosim.Board;
using LcdCosim.Chips;
using LcdCosim.Chips.Checking;
using LcdCosim.Findings;
using LcdCosim.Kernel;
using LcdCosim.Running;

namespace LcdCosim.Capture;

/// <summary>Writes a <see cref="PinMap"/> out as a bench would: a net for each recorded pin, and a tie for each of the others.</summary>
internal sealed class CaptureWiring
{
    private readonly PinMap map;
    private readonly List<Mapping> played;
    private readonly List<CapturePin> unprobed;

    public CaptureWiring(ChipModel model, PinMap map)
    {
        this.map = map;
        played = [.. map.Mappings.Where(mapping => !mapping.Binding.IsConstant && !map.Straps.ContainsKey(mapping.Pin))];
        var missing = map.Mappings.Where(mapping => mapping.By == MappedBy.Default).Select(mapping => mapping.Pin).ToHashSet();
        unprobed = [.. map.Bus.CapturePins.Concat(model.CapturePins).Where(pin => missing.Contains(pin.Pin))];
    }

    public IReadOnlySet<string> UnprobedPins => unprobed.Select(pin => pin.Pin).ToHashSet();

    /// <summary>Each mapped pin, with its net or its level.</summary>
    public IReadOnlyList<(string Pin, string Net)> Connections => [.. map.Mappings.Select(mapping => (mapping.Pin, NetOf(mapping)))];

    /// <summary>The part that drives the recorded pins.</summary>
    public PartSpec Player(CheckSetup setup, Func<Socket, Part> build)
    {
        var outputs = played.Select(mapping => PinSpec.Output(mapping.Pin, width: mapping.Binding.Bits.Count));
        var type = new PartType("file", [.. outputs], [], build, Stage.Stimulus);
        return new PartSpec("file", setup.Place, type, setup.Fields(), setup.Fields(played.Select(mapping => (mapping.Pin, mapping.Pin))));
    }

    public void ReportUnprobed(Reporter findings)
    {
        foreach (var pin in unprobed.Where(pin => !pin.IsDispensable))
        {
            var rest = pin.IfMissing.GetValueOrDefault();
            var level = rest.Level ? "high" : "low";
            var message = $"{pin.Pin} is not in the file, so it is taken as {level}. Not checked: {rest.Unchecked}.";
            findings.Note(Codes.NotCaptured, message, $"If it was probed, give --map {pin.Pin}=SIGNAL.");
        }
    }

    private string NetOf(Mapping mapping)
    {
        if (played.Contains(mapping))
        {
            return mapping.Pin;
        }

        if (map.Straps.TryGetValue(mapping.Pin, out var level))
        {
            return level ? "1" : "0";
        }

        var fromTheTop = mapping.Binding.Bits.Reverse().Select(bit => bit.IsInverted ? '1' : '0');
        return $"0b{string.Concat(fromTheTop)}";
    }
}
