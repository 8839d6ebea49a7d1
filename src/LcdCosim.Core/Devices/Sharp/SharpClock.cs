using LcdCosim.Chips;
using LcdCosim.Chips.Blocks;
using LcdCosim.Kernel;

namespace LcdCosim.Devices.Sharp;

/// <summary>The master clock of a Sharp controller.</summary>
internal static class SharpClock
{
    /// <summary>The clock that CKS selects: the pin CK, or the oscillator with its resistor between OSCI and OSCO.</summary>
    /// <param name="chip">The chip.</param>
    /// <param name="typicalHertz">The oscillator's frequency with a given resistor.</param>
    /// <param name="tolerance">Its spread, as a fraction.</param>
    /// <param name="unmeasuredPeriod">Stands in until a period of CK has been measured.</param>
    /// <param name="edge">Called at each edge, with the new level.</param>
    public static Oscillator Of(
        Chip chip, Func<double, double> typicalHertz, double tolerance, Duration unmeasuredPeriod, Action<bool> edge)
    {
        if (chip.Socket.Strap("CKS"))
        {
            return new Oscillator(chip.Simulation, chip.Listen("CK"), unmeasuredPeriod, edge);
        }

        var typical = typicalHertz(Oscillator.FeedbackOhms(chip.Socket, "OSCI", "OSCO"));
        return new Oscillator(chip.Simulation, new Spread<double>(typical * (1 - tolerance), typical, typical * (1 + tolerance)), edge);
    }

    /// <summary>Whether a recording is checked with a clock that comes from the default RF, and not from the user.</summary>
    public static bool IsGuessed(Chip chip) =>
        chip.Findings.IsOfRecording && !chip.Socket.Strap("CKS") && chip.Socket.CircuitValues?.IsGiven(SharpCircuit.Rf) == false;
}
