using LcdCosim.Findings;
using LcdCosim.Kernel;
using LcdCosim.Kernel.Tracing;
using static System.FormattableString;

namespace LcdCosim.Board.Glue;

/// <summary>The outputs of a level shifter, whose high level is that of the supply at VCCY.</summary>
internal sealed class ShiftedOutputs(Socket socket) : Part(socket.Simulation, socket.Name)
{
    /// <summary>How far an input may be above its chip's supply before a protection diode conducts (assumed).</summary>
    private const double DiodeVolts = 0.3;

    /// <summary>Reports a chip on these outputs whose supply does not suit their high level.</summary>
    public void CheckLevel(string chip, double vdd, IEnumerable<Pin> pins)
    {
        var volts = socket.SupplyVolts("VCCY");
        var isTooLow = volts < vdd * (1 - RcEdge.Margin);
        var isTooHigh = volts > vdd + DiodeVolts;
        if ((isTooLow || isTooHigh) && pins.FirstOrDefault(Drives) is { } pin)
        {
            var fault = isTooLow ? "under 80 % of" : "more than 0.3 V (assumed) above";
            socket.Findings.Error(
                Codes.LogicLevel,
                Invariant($"{Name} drives {pin.Name} of {chip} to {volts:0.###} V, which is {fault} its VDD of {vdd:0.###} V."),
                $"Wire VCCY of {Name} to the supply of {chip}.");
        }
    }

    private static bool Overlap(Slice one, Slice other) =>
        one.Net == other.Net && one.Offset < other.Offset + other.Width && other.Offset < one.Offset + one.Width;

    private bool Drives(Pin pin) =>
        socket.Wire("Y").Layout.Any(output => pin.Wire.Layout.Any(input => Overlap(output.Slice, input.Slice)));
}
