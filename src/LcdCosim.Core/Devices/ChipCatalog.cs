using LcdCosim.Chips;
using LcdCosim.Devices.Character;
using LcdCosim.Devices.Files;
using LcdCosim.Devices.Lh1542;
using LcdCosim.Devices.Lh155ba;
using LcdCosim.Devices.Sed1590;
using LcdCosim.Input;

namespace LcdCosim.Devices;

internal static class ChipCatalog
{
    public static IReadOnlyList<ChipModel> All { get; } =
    [
        Lh155baModel.Model, CharacterModels.Lh1590, CharacterModels.Lh1591, CharacterModels.Apu0594, Lh1542Model.Model, Sed1590Model.Model,
    ];

    public static ChipModel? Find(string name) =>
        All.FirstOrDefault(model => model.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase));

    /// <summary>A chip by its name, or a user's own by the path of its file.</summary>
    public static ChipModel Get(string name, Place place) =>
        ChipFile.IsPath(name) ? ChipFile.Read(name, place) : Find(name) ?? throw Unknown(name, place);

    private static InputException Unknown(string name, Place place) => place.Error(
        $"Unknown chip: '{name}'.",
        $"{Spelling.Suggest(name, All.Select(model => model.Name))} For any other, give a chip file: 'lcdcosim new' lists some.");
}
