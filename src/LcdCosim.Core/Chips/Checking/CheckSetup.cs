using System.Globalization;
using LcdCosim.Board;
using LcdCosim.Input;
using LcdCosim.Waveforms;

namespace LcdCosim.Chips.Checking;

/// <summary>What a chip's plan for <c>check</c> is told of the recording and the options, with the means to write parts down.</summary>
internal sealed record CheckSetup
{
    public const string FirstChip = "u1";
    public const string Module = "lcd";

    public required ChipModel Model { get; init; }

    /// <summary>The recording.</summary>
    public required Place Place { get; init; }

    /// <summary>Each pin that was mapped, with its net, or with its level if it is tied.</summary>
    public required IReadOnlyList<(string Pin, string Net)> Connections { get; init; }

    /// <summary>The level of every mode pin.</summary>
    public required IReadOnlyDictionary<string, bool> Straps { get; init; }

    /// <summary>The pins that the recording lacks, and that were tied to a harmless level.</summary>
    public required IReadOnlySet<string> UnprobedPins { get; init; }

    /// <summary>What <c>--set</c> gave: values of the recommended circuit, and assumed values.</summary>
    public required FieldMap Values { get; init; }

    /// <summary>What <c>--cascade</c> gave.</summary>
    public required Field? Cascade { get; init; }

    /// <summary>Makes a pass over the part of the recording that is played. A change's channel is its index among these pins.</summary>
    public required Func<string[], IEnumerable<Change>> ChangesOf { get; init; }

    /// <summary>Refuses a value that is neither the chip's nor that of another chip in the plan. Every plan must call this.</summary>
    public void AllowValues(params IEnumerable<ChipModel> others)
    {
        ChipModel[] models = [Model, .. others];
        var settings = models.SelectMany(model => model.CircuitValues.Concat(model.Assumed)).Select(setting => setting.Name);
        var keys = models.SelectMany(model => model.OwnKeys).Select(key => key.Name);
        Values.Allow($"value for the {Model.Name}", settings.Union(keys));
    }

    /// <summary>For a plan that has no use for <c>--cascade</c>.</summary>
    public void RefuseCascade()
    {
        if (Cascade is { } count && count.Text.Trim() != "1")
        {
            throw count.Place.Error($"The {Model.Name} is checked one chip at a time.", "Leave this out: it counts column drivers.");
        }
    }

    public FieldMap ValuesOf(IEnumerable<Setting> settings) =>
        Values with { Entries = [.. Values.Entries.Where(entry => settings.Any(setting => entry.Is(setting.Name)))] };

    public FieldMap Fields(params IEnumerable<(string Key, string Value)> pairs) =>
        new(Place, [.. pairs.Select(pair => new Entry(pair.Key, pair.Value, Place))]);

    /// <summary>The connections of those mapped pins that a type of part has.</summary>
    public IEnumerable<(string Pin, string Net)> PinsOf(PartType type) =>
        Connections.Where(connection => type.Pins.Any(pin => pin.Name == connection.Pin));

    public PartSpec Supply(string net, double volts) =>
        new(net, Place, AnalogParts.Supply, Fields(("volts", volts.ToString("R", CultureInfo.InvariantCulture))), Fields(("OUT", net)));

    /// <summary>The chip in its recommended circuit, on the recorded pins and on these, which replace any of the same name.</summary>
    public PartSpec Chip(string name, params IEnumerable<(string Pin, string Net)> otherPins)
    {
        var pins = Fields([("VDD", "VDD"), .. PinsOf(Model.Type)]);
        foreach (var entry in Fields(otherPins).Entries)
        {
            pins = pins.With(entry);
        }

        return InRecommendedCircuit(name, Model, pins) with { UnprobedPins = UnprobedPins };
    }

    /// <summary>Another chip in its recommended circuit, such as a controller behind an expander, on these pins alone.</summary>
    public PartSpec Companion(string name, ChipModel model, params IEnumerable<(string Pin, string Net)> pins) =>
        InRecommendedCircuit(name, model, Fields([("VDD", "VDD"), .. pins]));

    private PartSpec InRecommendedCircuit(string name, ChipModel model, FieldMap pins)
    {
        Entry[] sections =
        [
            new(ChipModel.CircuitKey, Values.Place, ValuesOf(model.CircuitValues)),
            new(ChipModel.AssumeKey, Values.Place, ValuesOf(model.Assumed)),
            .. Values.Entries.Where(entry => model.OwnKeys.Any(entry.Is)),
        ];
        return new PartSpec(name, Place, model.Type, new FieldMap(Values.Place, sections), pins) { Model = model };
    }
}
