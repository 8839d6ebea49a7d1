using LcdCosim.Board;
using LcdCosim.Chips;
using LcdCosim.Findings;
using LcdCosim.Input;

namespace LcdCosim.Devices.Sharp;

/// <summary>
/// The rules on one power pin against another. They are applied to pins that a supply holds: a rail with a capacitor lags its source by
/// as much as an ideal step makes it, which says little about a board.
/// </summary>
internal static class ExternalSupplies
{
    private const double MaxAboveV0 = 0.3;

    /// <summary>The absolute maximum of the lower rails, V0 + 0.3 V. It also holds while the supplies come and go.</summary>
    public static void KeepUnderV0(this Socket socket, params IEnumerable<string> pins)
    {
        foreach (var pin in pins)
        {
            MonitorPair(socket, pin, "V0", (volts, v0) => volts > v0 + MaxAboveV0 + RatingMonitor.Rounding, state => socket.Findings.Error(
                Codes.OverVoltage,
                $"{state}, which is beyond its absolute maximum of V0 + 0.3 V.",
                $"Keep {pin} under V0: turn V0 on first, and off last."));
        }
    }

    /// <summary>The recommended circuit's VEE cannot be given a time, so only a supply of the bench's own is judged.</summary>
    public static void KeepVeeAfterVdd(this Socket socket)
    {
        if (!socket.AssumedPins.Contains("VEE") && socket.CircuitValues?.IsGiven(SharpCircuit.Vee) != true)
        {
            MonitorPair(socket, "VEE", "VDD", (vee, vdd) => vee > RatingMonitor.LiveVolts && vdd < RatingMonitor.LiveVolts, state =>
                socket.Findings.Warning(Codes.PowerSequence, $"{state}.", "Turn VDD on before VEE, and off after it."));
        }
    }

    private static void MonitorPair(Socket socket, string pin, string other, Func<double, double, bool> isBroken, Action<string> report)
    {
        var analog = socket.Circuit.Analog;
        if (!socket.Nodes.TryGetValue(pin, out var node) || !analog.IsHeld(node))
        {
            return;
        }

        var (rail, reference) = (analog.RailOf(node), analog.RailOf(socket.NodeOrOpen(other)));
        analog.Sampled += Sample;

        void Sample()
        {
            if (isBroken(rail.Volts, reference.Volts))
            {
                analog.Sampled -= Sample;
                report($"{pin} is at {Rounded.Volts(rail.Volts)} while {other} is at {Rounded.Volts(reference.Volts)}");
            }
        }
    }
}
