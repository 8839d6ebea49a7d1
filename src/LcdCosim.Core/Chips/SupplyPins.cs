using LcdCosim.Analog;
using LcdCosim.Board;
using LcdCosim.Findings;

namespace LcdCosim.Chips;

/// <summary>Reads a chip's power pins, and reports a fault on one with the certainty that its voltage has.</summary>
internal sealed class SupplyPins(Socket socket)
{
    /// <summary>Whether the pin is wired, and not to ground.</summary>
    public bool IsOnRail(string pin) => socket.Nodes.TryGetValue(pin, out var node) && node != Node.Ground;

    public double VoltsAt(string pin) => IsOnRail(pin) ? socket.Circuit.Analog.Solver.Volts(socket.Node(pin)) : 0;

    /// <summary>Whether a supply from ground fixes the pin's voltage.</summary>
    public bool IsHeld(string pin) => socket.Circuit.Analog.IsHeld(socket.Node(pin));

    public void Report(string pin, string code, string message, string remedy, Instant? at = null)
    {
        // What no supply holds, the chip makes by its settings, so it rests on every command since the reset.
        var basis = IsOnRail(pin) && !IsHeld(pin) ? Basis.History : Basis.Levels;
        if (socket.AssumedPins.Contains(pin))
        {
            var caveat = "That rests on default values of the recommended circuit.";
            socket.Findings.Add(Severity.Warning, code, $"{message} {caveat}", remedy, at, basis);
        }
        else
        {
            socket.Findings.Add(Severity.Error, code, message, remedy, at, basis);
        }
    }
}
