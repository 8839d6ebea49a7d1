using LcdCosim.Board.Power;
using LcdCosim.Input;
using LcdCosim.Kernel;

namespace LcdCosim.Board;

/// <summary>Weak drivers, which set the level of a net that nothing else drives.</summary>
internal static class Pulls
{
    public static readonly PartType Up = Define("pullup", isUp: true);
    public static readonly PartType Down = Define("pulldown", isUp: false);

    public static bool Includes(PartType type) => type.Name == Up.Name || type.Name == Down.Name;

    private static PartType Define(string name, bool isUp) => new(
        name,
        [PinSpec.Output("Y") with { IsSized = true }],
        [Tolerances.OhmsKey, Tolerances.ToleranceKey, PartType.WidthKey, .. isUp ? [PowerKeys.Supply] : Array.Empty<Key>()],
        socket => Build(socket, isUp));

    private static Part? Build(Socket socket, bool isUp)
    {
        var pull = new Driver(socket.Simulation, socket.Name, socket.Wire("Y"), Strength.Weak) { Ohms = PickOhms(socket) };
        pull.Set(new Logic(isUp ? Logic.Mask(pull.Width) : 0));
        return null;
    }

    private static Spread<double>? PickOhms(Socket socket)
    {
        if (Tolerances.Find(Tolerances.Ohms, socket.Settings) is not { } ohms)
        {
            return null;
        }

        return socket.Simulation.PickSlowing(Tolerances.Widened(ohms, socket.Settings));
    }
}
