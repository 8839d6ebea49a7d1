using LcdCosim.Analog.Live;
using LcdCosim.Board;
using LcdCosim.Chips;
using LcdCosim.Devices.Sharp;
using LcdCosim.Findings;
using LcdCosim.Input;
using LcdCosim.Kernel;

namespace LcdCosim.Devices.Lh1542;

/// <summary>The datasheet's precautions: the drive voltage comes and goes only while DISPOFF is low.</summary>
internal sealed class PowerSequence
{
    private readonly Socket socket;
    private readonly RatingMonitor ratings;
    private readonly Rail top;
    private readonly ExternalRails rails;

    // V0 at the rise of DISPOFF. Null while it is low, and until it has been low.
    private double? voltsAtRelease;

    public PowerSequence(Socket socket, RatingMonitor ratings)
    {
        this.socket = socket;
        this.ratings = ratings;
        top = socket.Circuit.Analog.RailOf(socket.Node("V0"));
        rails = new ExternalRails(socket, ratings);
        ratings.Consult(rails);
        ratings.RequireOrder(["V0", "V2", "V3", "V5", "VSS"], rails.AreInUse, "V5");
        socket.KeepUnderV0("V2", "V3", "V5");
        socket.Circuit.Analog.Sampled += Sample;
    }

    /// <summary>Call when DISPOFF changes.</summary>
    public void Follow(Pin displayOff)
    {
        rails.Follow(displayOff);
        ratings.IsReset |= displayOff.IsLow;
        voltsAtRelease = displayOff.IsHigh && ratings.IsReset ? socket.Circuit.Analog.Solver.Volts(top.Node) : null;
    }

    private void Sample()
    {
        if (voltsAtRelease is { } before && !ExternalRails.IsStable(before, top.Volts))
        {
            voltsAtRelease = null;
            socket.Findings.Warning(
                Codes.PowerSequence,
                $"V0 moves from {Rounded.Volts(before, decimals: 2)} to {Rounded.Volts(top.Volts, decimals: 2)} while DISPOFF is high.",
                "Raise DISPOFF once the drive voltage is stable, and lower it before that goes off.");
        }
    }
}
