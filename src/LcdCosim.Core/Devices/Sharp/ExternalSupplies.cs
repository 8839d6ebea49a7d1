using LcdCosim.Board;
using LcdCosim.Chips;
using LcdCosim.Findings;
using static LcdCosim.Input.Rounded;

namespace LcdCosim.Devices.Sharp;

/// <summary>Sharp's rules on one power pin against another, for pins that are fed from outside the chip.</summary>
internal static class ExternalSupplies
{
    private const double MaxAboveV0 = 0.3;

    /// <summary>The absolute maximum of the lower rails, V0 + 0.3 V. It also holds while the supplies come and go.</summary>
    public static void KeepUnderV0(this Socket socket, params IEnumerable<string> pins)
    {
        foreach (var pin in pins)
        {
            void Report(double volts, double v0) => socket.Findings.Error(
                Codes.OverVoltage,
                $"{pin} is at {Volts(volts)} while V0 is at {Volts(v0)}, which is beyond its absolute maximum of V0 + 0.3 V.",
                $"Keep {pin} under V0: turn V0 on first, and off last.");

            PinPairMonitor.Start(socket, new PinPairRule(pin, PinPairFault.Above, "V0", Report) { Margin = MaxAboveV0 });
        }
    }

    /// <summary>The recommended circuit's VEE cannot be given a time, so only a supply of the bench's own is judged.</summary>
    public static void KeepVeeAfterVdd(this Socket socket)
    {
        void Report(double vee, double vdd) => socket.Findings.Warning(
            Codes.PowerSequence,
            $"VEE is at {Volts(vee)} while VDD is at {Volts(vdd)}.",
            "Turn VDD on before VEE, and off after it.");

        var isFromRecommendedCircuit = socket.AssumedPins.Contains("VEE") || socket.CircuitValues?.IsGiven(SharpCircuit.Vee) == true;
        if (!isFromRecommendedCircuit)
        {
            PinPairMonitor.Start(socket, new PinPairRule("VEE", PinPairFault.OnWithout, "VDD", Report));
        }
    }
}
