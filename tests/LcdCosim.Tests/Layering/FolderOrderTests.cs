using LcdCosim.Cli;
using LcdCosim.Plots;

namespace LcdCosim.Tests.Layering;

/// <summary>
/// Each folder of the library uses only those before it. A folder and its subfolders are one layer: they have one place in the order,
/// and the folder may use its subfolders as they may use it. Among themselves, the subfolders of one folder have no cycle.
/// </summary>
public class FolderOrderTests
{
    private static readonly string[] Order =
    [
        "Kernel", "Input", "Findings", "Timing", "Analog", "Waveforms", "Buses", "Panels", "Board", "Chips", "Devices", "Hosts", "Benches",
        "Running", "Capture", "Link", "Sweeps", "Reports", "Schemas", "Api",
    ];

    private static readonly TypeName PartCatalog = new("LcdCosim.Benches", "PartCatalog");

    private static readonly Layout Core = new("LcdCosim.Core", "LcdCosim");
    private static readonly Layout Plots = new("LcdCosim.Plots", "LcdCosim.Plots");

    private static readonly List<Use> UsesInCore = CompiledCode.UsesIn(typeof(Testbench).Assembly);
    private static readonly List<Use> UsesInPlots = CompiledCode.UsesIn(typeof(ResultPlots).Assembly);
    private static readonly List<Use> UsesInCli = CompiledCode.UsesIn(typeof(CommandLine).Assembly);

    [Fact]
    public void Every_folder_of_the_library_has_its_place_in_the_order() =>
        Assert.Equal(Order.Order(), Core.Files.Select(file => Layout.TopOf(file.Folder)).Distinct().Order());

    /// <summary>The other tests tell a type's folder from its namespace.</summary>
    [Fact]
    public void A_file_has_the_namespace_of_its_folder_or_the_public_one() => AssertNone(
        from file in Core.Files
        where file.Namespace != "LcdCosim" && file.Namespace != $"LcdCosim.{file.Folder.Replace('/', '.')}"
        select file.Path);

    [Fact]
    public void No_folder_uses_a_later_one() => AssertNone(UsesOfLaterFolders(UsesInCore));

    [Fact]
    public void The_subfolders_of_a_folder_have_no_cycle()
    {
        AssertNone(UsesInCycles(Core, UsesInCore));
        AssertNone(UsesInCycles(Plots, UsesInPlots));
    }

    [Fact]
    public void Only_the_catalogues_name_a_device() => AssertNone(UsesOfDevices([.. UsesInCore, .. UsesInPlots, .. UsesInCli]));

    [Theory]
    [InlineData("Kernel.Net", "Input.Place")]
    [InlineData("Kernel.Tracing.Arc", "Buses.I2c.I2cPort")]
    [InlineData("Instant", "Input.Place")]
    [InlineData("Chips.Chip", "Verdict")]
    [InlineData("Reports.TextReport", "Testbench")]
    public void A_use_of_a_later_folder_is_caught_and_the_reverse_is_not(string earlier, string later) =>
        Assert.Equal([Using(earlier, later)], UsesOfLaterFolders([Using(earlier, later), Using(later, earlier)]));

    [Fact]
    public void A_cycle_through_three_subfolders_is_caught_and_a_way_into_it_is_not()
    {
        Use[] cycle = [Using("Buses.A.X", "Buses.B.X"), Using("Buses.B.Deep.X", "Buses.C.X"), Using("Buses.C.X", "Buses.A.X")];
        Use[] harmless = [Using("Buses.D.X", "Buses.A.X"), Using("Buses.X", "Buses.A.X"), Using("Buses.A.X", "Buses.X")];

        Assert.Equal(cycle, UsesInCycles(Core, [.. cycle, .. harmless]));
    }

    [Theory]
    [InlineData("Reports.TextReport", "Devices.Sharp.DriveSupply")]
    [InlineData("Benches.BenchFile", "Devices.ChipCatalog")]
    [InlineData("Plots.Mls.MlsScan", "Devices.Sed1590.Duty")]
    public void A_use_of_a_device_is_caught(string user, string device) => Assert.Single(UsesOfDevices([Using(user, device)]));

    private static IEnumerable<Use> UsesOfLaterFolders(IEnumerable<Use> uses) =>
        from use in uses
        let user = Core.FolderOf(use.User)
        let used = Core.FolderOf(use.Used)
        where user is not null && used is not null
        where Array.IndexOf(Order, Layout.TopOf(used)) > Array.IndexOf(Order, Layout.TopOf(user))
        select use;

    /// <summary>The other catalogue, ChipCatalog, is in Devices itself.</summary>
    private static IEnumerable<Use> UsesOfDevices(IEnumerable<Use> uses) =>
        uses.Where(use => IsDevice(use.Used) && !IsDevice(use.User) && use.User != PartCatalog);

    private static bool IsDevice(TypeName type) => $"{type.Namespace}.".StartsWith("LcdCosim.Devices.", StringComparison.Ordinal);

    private static IEnumerable<Use> UsesInCycles(Layout layout, IEnumerable<Use> uses)
    {
        var crossings = uses.Select(use => CrossingOf(layout, use)).OfType<Crossing>().ToList();
        var next = crossings.ToLookup(crossing => crossing.From, crossing => crossing.To);
        return crossings.Where(crossing => Reachable(next, crossing.To).Contains(crossing.From)).Select(crossing => crossing.Use);
    }

    /// <summary>Null unless the two types are in different subfolders of one folder, at any depth.</summary>
    private static Crossing CrossingOf(Layout layout, Use use)
    {
        if (layout.FolderOf(use.User) is not { } user || layout.FolderOf(use.Used) is not { } used)
        {
            return null;
        }

        var from = user.Split('/', StringSplitOptions.RemoveEmptyEntries);
        var to = used.Split('/', StringSplitOptions.RemoveEmptyEntries);
        var shared = from.AsSpan().CommonPrefixLength(to);
        if (shared == from.Length || shared == to.Length)
        {
            return null;
        }

        return new Crossing(string.Join('/', from[..(shared + 1)]), string.Join('/', to[..(shared + 1)]), use);
    }

    private static HashSet<string> Reachable(ILookup<string, string> next, string start)
    {
        var reached = new HashSet<string>();
        var waiting = new Stack<string>([start]);
        while (waiting.TryPop(out var folder))
        {
            foreach (var other in next[folder].Where(reached.Add))
            {
                waiting.Push(other);
            }
        }

        return reached;
    }

    /// <summary>A made-up use. Both names are given without the "LcdCosim." in front.</summary>
    private static Use Using(string user, string used) => new(Named(user), Named(used));

    private static TypeName Named(string name)
    {
        var words = $"LcdCosim.{name}".Split('.');
        return new TypeName(string.Join('.', words[..^1]), words[^1]);
    }

    /// <summary>Lists every fault, where <see cref="Assert.Empty(System.Collections.IEnumerable)"/> would cut the list short.</summary>
    private static void AssertNone(IEnumerable<object> faults)
    {
        var lines = faults.ToList();
        Assert.True(lines.Count == 0, string.Join('\n', lines));
    }

    private sealed record Crossing(string From, string To, Use Use);
}
