using LcdCosim.Benches.Modules;
using LcdCosim.Board;
using LcdCosim.Board.Glue;
using LcdCosim.Board.Numbers;
using LcdCosim.Chips;
using LcdCosim.Devices;
using LcdCosim.Hosts;
using LcdCosim.Input;

namespace LcdCosim.Benches;

/// <summary>
/// Every type of part that a bench can name, and every chip that <c>check</c> can. The rest of the code meets devices here.
/// </summary>
internal sealed class PartCatalog
{
    private PartCatalog(IReadOnlyList<ChipModel> chips)
    {
        Chips = chips;
        var companions = chips.SelectMany(model => model.Companions).Distinct().ToList();

        // Messages and the schema list the types in this order.
        Types =
        [
            .. chips.Select(model => model.Type),
            .. HostTypes.All,
            StnHostType.Type,
            .. companions.Where(type => type.Stage == Stage.Chip),
            LinkType.Type,
            Glasses.Type,
            .. companions.Where(type => type.Stage != Stage.Chip),
            AnalogParts.Supply, AnalogParts.Resistor, AnalogParts.Capacitor, AnalogParts.Switch, AnalogParts.Follower,
            Clock.Type, Pulls.Up, Pulls.Down, .. Gates.All, .. Buffers.All, Decoder.Type, .. ClockedParts.All,
            .. PartNumbers.Types,
        ];
    }

    public static PartCatalog Shipped { get; } = new(ChipCatalog.All);

    /// <summary>What a chip file may hold.</summary>
    public static Shape ChipFileShape => ChipCatalog.FileShape;

    /// <summary>A type that is the path of a chip file.</summary>
    public static Shape ChipFilePath => ChipCatalog.PathShape;

    public IReadOnlyList<ChipModel> Chips { get; }

    public IReadOnlyList<PartType> Types { get; }

    /// <summary>The shipped modules, each described as a chip.</summary>
    public IEnumerable<ChipModel> Modules => ModuleFile.Shipped.Select(module => ModuleModel.Of(this, module));

    public IEnumerable<string> TypeNames => [.. Types.Select(type => type.Name), .. ModuleNames];

    private static IEnumerable<string> ModuleNames => ModuleFile.Shipped.Select(module => module.Name);

    public PartCatalog With(params ChipModel[] others) => new([.. Chips, .. others]);

    /// <summary>A chip by its name, or a user's own by its file's path from the folder. Null for any other name.</summary>
    public ChipModel? FindChip(Field name, string folder)
    {
        if (ChipCatalog.IsFile(name.Text))
        {
            return ChipCatalog.ReadFile(PathOf(name, folder), name.Place);
        }

        return Named(name.Text);
    }

    /// <summary>A shipped module by its name, or a user's own by its file's path from the folder. Null for anything else.</summary>
    public ModuleFile? FindModule(Field name, string folder)
    {
        if (ChipCatalog.IsFile(name.Text))
        {
            return ModuleFile.Read(PathOf(name, folder), name.Place);
        }

        // Most parts are no modules, and those need not wait for the shipped ones to be read.
        var isOther = Types.Any(type => IsCalled(type.Name, name.Text));
        return isOther ? null : ModuleFile.Shipped.FirstOrDefault(module => IsCalled(module.Name, name.Text));
    }

    /// <summary>What a recording is played into. The bare name of a chip that has a usual module stands for that module.</summary>
    public ChipModel GetTarget(string name, Place place)
    {
        var model = GetChip(name, place);
        return model.UsualModule is { } usual && FindModule(new Scalar(place, usual), folder: "") is { } module
            ? ModuleModel.Of(this, module, askedFor: model.Name)
            : model;
    }

    /// <summary>The chip or the module that a command line names.</summary>
    public ChipModel GetChip(string name, Place place)
    {
        if (FindModule(new Scalar(place, name), folder: "") is { } module)
        {
            return ModuleModel.Of(this, module);
        }

        if (ChipCatalog.IsFile(name))
        {
            return ChipCatalog.ReadFile(name, place);
        }

        if (PartNumbers.Find(name) is { } number)
        {
            throw place.Error($"A {number.Name} is a logic part, and no display chip.", "Give it as the 'type' of a part in a bench.");
        }

        return Named(name) ?? throw place.Error(
            $"Unknown chip: '{name}'.",
            $"{Spelling.Suggest(name, [.. Chips.Select(model => model.Name), .. ModuleNames])} "
            + "For any other, give a chip file: 'lcdcosim new' lists some.");
    }

    public PartType TypeOf(Field name) =>
        Types.FirstOrDefault(type => IsCalled(type.Name, name.Text))
        ?? throw name.Place.Error($"Unknown type of part: '{name.Text}'.", Spelling.Suggest(name.Text, TypeNames));

    private static string PathOf(Field name, string folder) => Path.Combine(folder, name.Text.Replace('\\', '/'));

    private static bool IsCalled(string known, string typed) => known.Equals(typed.Trim(), StringComparison.OrdinalIgnoreCase);

    private ChipModel? Named(string name) => Chips.FirstOrDefault(model => IsCalled(model.Name, name));
}
