using LcdCosim.Chips;
using LcdCosim.Devices.Character;
using LcdCosim.Devices.Files;
using LcdCosim.Devices.Hd44780;
using LcdCosim.Devices.Lh1542;
using LcdCosim.Devices.Lh155ba;
using LcdCosim.Devices.Pcf8574;
using LcdCosim.Devices.Sed1590;
using LcdCosim.Input;

namespace LcdCosim.Devices;

/// <summary>The chips that are shipped. docs/architecture.md says what a new one needs beside its line here.</summary>
internal static class ChipCatalog
{
    public static IReadOnlyList<ChipModel> All { get; } =
    [
        Lh155baModel.Model, CharacterModels.Lh1590, CharacterModels.Lh1591, CharacterModels.Apu0594, Lh1542Model.Model, Sed1590Model.Model,
        Hd44780Model.Model, Pcf8574Model.Pcf8574, Pcf8574Model.Pcf8574A,
    ];

    public static Shape FileShape => ChipFileKeys.FileShape;

    public static Shape PathShape => ChipFile.PathShape;

    /// <summary>Whether a name is the path of a chip file, and not that of a shipped chip.</summary>
    public static bool IsFile(string name) => ChipFile.IsPath(name);

    public static ChipModel ReadFile(string path, Place namedAt) => ChipFile.Read(path, namedAt);
}
