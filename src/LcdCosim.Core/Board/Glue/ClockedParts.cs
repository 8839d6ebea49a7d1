using LcdCosim.Input;
using LcdCosim.Kernel;

namespace LcdCosim.Board.Glue;

/// <summary>The glue that stores bits.</summary>
internal static class ClockedParts
{
    private const int ShiftRegisterWidth = 8;

    private static readonly Key[] Keys = [.. Package.ThreeStateKeys, .. ClockedChecks.Keys];
    private static readonly PinSpec Data = Package.Bus(PinSpec.Input("D"));
    private static readonly PinSpec[] Controls = [PinSpec.Input("CLRB"), PinSpec.Input("PREB"), PinSpec.Input(Package.EnablePin)];

    public static IReadOnlyList<PartType> All { get; } =
    [
        Package.Define("latch", [Data, PinSpec.Input("LE"), .. Controls, .. Outputs(1)], Keys, package => Build(package, "LE")),
        Package.Define("flip-flop", [Data, PinSpec.Input("CLK"), .. Controls, .. Outputs(1)], Keys, package => Build(package, "CLK")),
        Package.Define(
            "shift-register",
            [PinSpec.Input("D"), PinSpec.Input("CLK"), .. Controls, .. Outputs(ShiftRegisterWidth)],
            Keys,
            package => Build(package, "CLK")),
    ];

    private static PinSpec[] Outputs(int width) =>
        [Package.Bus(PinSpec.Output("Q", width: width)), Package.Bus(PinSpec.Output("QB", width: width))];

    private static ClockedChecks Build(Package package, string clockPin)
    {
        var socket = package.Socket;
        var data = package.Bits("D");
        var isLatch = clockPin == "LE";
        Wire[] controls = [socket.Wire(clockPin), package.Control("CLRB", Logic.High), package.Control("PREB", Logic.High)];
        var stored = new List<Wire>();
        for (var bit = 0; bit < socket.WidthOf("Q"); bit++)
        {
            // A bit with no data pin of its own takes the bit below it, which makes a shift register.
            var source = bit < data.Length ? data[bit] : stored[^1];
            var outlet = package.Inner();
            _ = new StorageCell(package, [source, .. controls], outlet, isLatch);
            stored.Add(outlet.Wire);
        }

        // With neither output wired, Q is asked for, so that the error names it.
        var enabler = package.Enabler();
        if (socket.IsWired("Q") || !socket.IsWired("QB"))
        {
            package.DriveEach("Q", Gates.Buffer, stored, enabler);
        }

        if (socket.IsWired("QB"))
        {
            package.DriveEach("QB", Gates.Not, stored, enabler);
        }

        return new ClockedChecks(socket, clockPin, isLatch);
    }
}
