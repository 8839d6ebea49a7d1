using LcdCosim.Analog;
using LcdCosim.Board;
using LcdCosim.Findings;

namespace LcdCosim.Chips;

/// <summary>Reads a chip's power pins, and reports a fault on one with the certainty that its voltage has.</summary>
internal sealed class SupplyPins(Socket socket)
{
    /// <summary>Whether the pin is wired, and not to ground.</summary>
    public bool IsOnRail(string pin) => socket.Nodes.TryGetValue(pin, out var node) && node != Node.Ground;

    /// <summary>The level that the circuit gives the pin, without any kick from the glass's last edge.</summary>
    public double VoltsAt(string pin)
    {
        if (!IsOnRail(pin))
        {
            return 0;
        }

        var analog = socket.Circuit.Analog;
        return analog.FindRail(socket.Node(pin))?.UnloadedVolts ?? analog.Solver.Volts(socket.Node(pin));
    }

    /// <summary>A real chip's protection diodes would conduct, and the model has none.</summary>
    public void ReportKick(string pin, string what) => socket.Findings.Note(
        Codes.NotModelled,
        $"The glass's edges briefly push {pin} {what}. A real chip's protection diodes would clamp that and change the RMS a little; "
        + "the model has none.",
        "Capacitors on the rails would take the kick.");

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
