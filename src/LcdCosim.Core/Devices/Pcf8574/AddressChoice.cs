using LcdCosim.Board;
using LcdCosim.Buses.I2c;
using LcdCosim.Chips;
using LcdCosim.Findings;

namespace LcdCosim.Devices.Pcf8574;

/// <summary>The expander's address: from its pins, from the bench's key, or from the traffic of a recording.</summary>
internal sealed class AddressChoice(Chip chip) : Survey
{
    public static readonly string[] Pins = ["A0", "A1", "A2"];

    /// <summary>A scan of the bus tries each address once or twice, and a program that drives a display sends far more.</summary>
    private const int FramesOfAProgram = 8;

    private const int EnoughFrames = 5000;

    private IReadOnlyList<AddressSeen> Seen => chip.I2cPort?.Addresses.Seen ?? [];

    public override bool IsDone => !IsOpen(chip.Socket) || Seen.Any(IsUsualAndInUse) || Seen.Sum(seen => seen.Sent) >= EnoughFrames;

    /// <summary>Whether either part can have it.</summary>
    public static bool IsPossible(int address) => address is (>= 0x20 and <= 0x27) or (>= 0x38 and <= 0x3F);

    public static int Of(Socket socket, int lowest)
    {
        if (socket.Settings[Pcf8574Model.AddressKey] is not { } given)
        {
            return lowest + Pins.Select((pin, bit) => socket.Strap(pin) ? 1 << bit : 0).Sum();
        }

        if (Pins.FirstOrDefault(socket.IsWired) is { } wired)
        {
            throw given.Place.Error($"{socket.Name} has both an address and {wired} wired.", "Remove one of the two.");
        }

        if (IsOpen(socket))
        {
            // A backpack is sold with its three address pins pulled up.
            return (socket.Hindsight as FoundAddress)?.Address ?? lowest + 7;
        }

        var address = (int)given.Integer(0, byte.MaxValue);
        var shifted = IsPossible(address >> 1) ? $" {address:X2}h is the address {address >> 1:X2}h with its write bit." : "";
        return IsPossible(address)
            ? address
            : throw given.Place.Error($"No PCF8574 has the address {address:X2}h.", $"Give 0x20 to 0x27, 0x38 to 0x3F, or auto.{shifted}");
    }

    /// <summary>The two addresses that backpacks are sold with come first, and those that OLED displays have come last.</summary>
    public override Hindsight? Conclude()
    {
        var likeliest = Seen.Where(seen => IsPossible(seen.Address))
            .OrderByDescending(IsInUse)
            .ThenByDescending(IsUsualAndInUse)
            .ThenBy(seen => seen.Address is 0x3C or 0x3D)
            .ThenByDescending(seen => seen.Acknowledged)
            .ThenByDescending(seen => seen.Sent)
            .ToList();
        return likeliest is [var first, ..] ? new FoundAddress(first.Address) : null;
    }

    /// <summary>Call at the end of the run. Names the other addresses that the backpack could have.</summary>
    public static void ReportRivals(Chip chip, I2cPort bus)
    {
        var rivals = bus.Addresses.Seen.Where(seen => seen.Address != bus.Address && IsPossible(seen.Address) && IsInUse(seen)).ToList();
        if (chip.Socket.Hindsight is FoundAddress && IsOpen(chip.Socket) && rivals.Count > 0)
        {
            var others = string.Join(" and ", rivals.Select(seen => $"{seen.Address:X2}h"));
            chip.Findings.Warning(
                Codes.WrongAddress,
                $"The backpack is assumed to be at {bus.Address:X2}h. The recording also has traffic for {others}, which was not checked.",
                $"Say which is meant, as in --set address=0x{rivals[0].Address:X2}.");
        }
    }

    private static bool IsOpen(Socket socket) =>
        socket.Settings[Pcf8574Model.AddressKey]?.Text.Trim().Equals("auto", StringComparison.OrdinalIgnoreCase) == true;

    private static bool IsInUse(AddressSeen seen) => seen.Sent >= FramesOfAProgram;

    private static bool IsUsualAndInUse(AddressSeen seen) => seen.Address is 0x27 or 0x3F && IsInUse(seen);

    private sealed record FoundAddress(int Address) : Hindsight;
}
