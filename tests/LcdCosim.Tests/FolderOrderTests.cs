using System.Text.RegularExpressions;

namespace LcdCosim.Tests;

public class FolderOrderTests
{
    private static readonly string[] Order =
    [
        "Kernel", "Input", "Findings", "Timing", "Analog", "Waveforms", "Buses", "Panels", "Board", "Chips", "Devices", "Hosts", "Benches",
        "Running", "Capture", "Link", "Sweeps", "Reports", "Schemas", "Api",
    ];

    private static readonly string Core = Path.Combine(Outside.Repository, "src", "LcdCosim.Core");

    [Fact]
    public void Every_folder_of_the_library_has_its_place_in_the_order() =>
        Assert.Equal(Order.Order(), Directory.GetDirectories(Core).Select(Path.GetFileName).Except(["bin", "obj"]).Order());

    [Fact]
    public void No_folder_up_to_the_devices_uses_a_later_one() => Assert.Empty(
        from folder in Order.Index().TakeWhile(folder => folder.Item != "Benches")
        from file in Directory.GetFiles(Path.Combine(Core, folder.Item), "*.cs", SearchOption.AllDirectories)
        from later in Order.Skip(folder.Index + 1)
        where Regex.IsMatch(File.ReadAllText(file), $@"\bLcdCosim\.{later}\b")
        select $"{Path.GetRelativePath(Core, file)} uses {later}");
}
