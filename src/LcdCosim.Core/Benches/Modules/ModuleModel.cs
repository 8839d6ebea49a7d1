using LcdCosim.Board;
using LcdCosim.Buses;
using LcdCosim.Chips;
using LcdCosim.Chips.Checking;
using LcdCosim.Findings;
using LcdCosim.Input;
using LcdCosim.Timing;

namespace LcdCosim.Benches.Modules;

/// <summary>Describes a module as a chip, so that <c>check</c> can map a recording onto its ports and play it.</summary>
internal sealed class ModuleModel
{
    private readonly PartCatalog catalog;
    private readonly ModuleFile module;
    private readonly List<PinSpec> pins;
    private readonly List<ChipModel> chips;

    /// <summary>The chip that the recorded signals reach first, or failing that any. Its input levels are those of the module.</summary>
    private readonly ChipModel? front;

    private ModuleModel(PartCatalog catalog, ModuleFile module)
    {
        this.catalog = catalog;
        this.module = module;
        var inside = new PartReader(catalog).Open(module, new FieldMap(module.Place, []), module.Place);
        pins = PartReader.PinsOf(module, inside);
        chips = [.. inside.Parts.Select(part => part.Model).OfType<ChipModel>().Distinct()];
        var signals = pins.Where(pin => pin.Kind != PinKind.Analog).Select(pin => pin.Name).ToHashSet(StringComparer.OrdinalIgnoreCase);
        front = inside.Parts.Find(part => part.Model is not null && part.Nets.Any(signals.Contains))?.Model;
    }

    /// <summary>
    /// If <paramref name="askedFor"/> is given, the user named that chip, and the report says which module stands for it.
    /// </summary>
    public static ChipModel Of(PartCatalog catalog, ModuleFile module, string? askedFor = null)
    {
        var model = new ModuleModel(catalog, module);
        var wide = model.Describe(model.pins, askedFor);
        if (module.Ports.All(port => port.Narrow is null))
        {
            return wide;
        }

        static PinSpec Narrowed(PinSpec pin, ModulePort port) =>
            port.Narrow is { } bits ? pin with { LowestBit = bits.Lowest, Width = bits.Width } : pin;

        return wide with { NarrowForm = model.Describe([.. model.pins.Zip(module.Ports, Narrowed)], askedFor) };
    }

    private ChipModel Describe(List<PinSpec> ports, string? askedFor)
    {
        var signals = ports.Zip(module.Ports).Where(pair => pair.First.Kind != PinKind.Analog);
        var kind = front?.Buses is [var only] ? only.Kind : new BusKind("ports", "ports");
        var table = new TimingTable(kind.Title, [SupplyBand.Any], []);
        return new ChipModel
        {
            Name = module.Name,
            Summary = module.Summary,
            File = module.Path,
            Relatives = [.. ModuleFile.Shipped.Select(other => other.Name).Where(IsRelative)],
            Pins = ports,
            Buses = [new BusOption(kind, table, [.. signals.Select(pair => pair.Second.CapturePin(pair.First.Width))])],
            InputLevels = front?.InputLevels ?? (_ => Kernel.Thresholds.Usual),
            TimingPoints = front?.TimingPoints,
            InputMax = front?.InputMax,
            Assumed = [.. chips.SelectMany(chip => chip.Assumed).DistinctBy(setting => setting.Name)],
            Contents = new ModuleContents([.. chips.Select(chip => chip.Name)], module.Declared),
            PlanCheck = setup => Plan(setup, askedFor),
            Build = (_, _) => throw new InvalidOperationException("A module is written out as its parts."),
        };
    }

    /// <summary>As LCD1602 and LCD1602-I2C are.</summary>
    private bool IsRelative(string name) =>
        name.StartsWith($"{module.Name}-", StringComparison.Ordinal) || module.Name.StartsWith($"{name}-", StringComparison.Ordinal);

    private CheckPlan Plan(CheckSetup setup, string? askedFor)
    {
        setup.RefuseCascade();
        var parameters = module.Declared.Entries.Select(entry => entry.Key);
        setup.Values.Allow($"value for the {module.Name}", parameters.Union(setup.Model.Assumed.Select(setting => setting.Name)));

        var given = setup.Values.Entries.ToLookup(entry => module.Declared[entry.Key] is not null);
        Entry[] keys =
        [
            .. given[true],
            new(ChipModel.AssumeKey, setup.Values.Place, setup.Values with { Entries = [.. given[false]] }),
            new(PartKeys.Pins.Name, setup.Place, setup.Fields(setup.Model.Pins.Select(pin => Connection(pin, setup)))),
        ];
        var reader = new PartReader(catalog);
        var assembly = reader.Use(module, new Entry(CheckSetup.Module, setup.Place, new FieldMap(setup.Place, keys)));
        return new CheckPlan(
            assembly.Parts)
        {
            Nets = assembly.Nets,
            Files = [.. reader.Files],
            Explain = findings => Explain(findings, askedFor)
        };
    }

    /// <summary>Every supply port is on the one supply that a recording has.</summary>
    private static (string Pin, string Net) Connection(PinSpec pin, CheckSetup setup)
    {
        if (pin.Kind == PinKind.Analog)
        {
            return (pin.Name, ChipModel.LogicSupply);
        }

        var net = setup.Connections.First(connection => connection.Pin == pin.Name).Net;
        return (pin.Width > 1 ? $"{pin.Name}[{pin.HighestBit}:{pin.LowestBit}]" : pin.Name, net);
    }

    private void Explain(Reporter findings, string? askedFor)
    {
        if (askedFor is not null)
        {
            findings.Note(
                Codes.StandIn,
                $"The {askedFor} is taken to be on its usual module, the {module.Name}.",
                "For another, give its name with --chip: 'lcdcosim chips' lists them.");
        }
    }
}
