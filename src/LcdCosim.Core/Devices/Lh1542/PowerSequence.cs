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
    /// <summary>A rail that stays within this fraction counts as stable.</summary>
    private const double Stable = 0.1;

    private readonly Socket socket;
    private readonly RatingMonitor ratings;
    private readonly Rail top;
    private double? voltsAtRelease;
    private bool isOn;
    private bool hasBeenOn;

    public PowerSequence(Socket socket, RatingMonitor ratings)
    {
        this.socket = socket;
        this.ratings = ratings;
        top = socket.Circuit.Analog.RailOf(socket.Node("V0"));
        ratings.ResetWords = "DISPOFF has been low";
        ratings.IsInUse = _ => hasBeenOn || top.Volts > RatingMonitor.LiveVolts;
        ratings.RequireOrder(["V0", "V2", "V3", "V5", "VSS"], () => true, "V5");
        socket.KeepUnderV0("V2", "V3", "V5");
        socket.Circuit.Analog.Sampled += Sample;
    }

    /// <summary>Call when DISPOFF changes.</summary>
    public void Follow(Pin displayOff)
    {
        if (isOn != displayOff.IsHigh)
        {
            isOn = displayOff.IsHigh;
            ratings.HoldVoltages(!isOn);
        }

        hasBeenOn |= isOn;
        ratings.IsReset |= displayOff.IsLow;
        voltsAtRelease = isOn && ratings.IsReset ? socket.Circuit.Analog.Solver.Volts(top.Node) : null;
    }

    private void Sample()
    {
        if (voltsAtRelease is { } before && Math.Abs(top.Volts - before) > Stable * Math.Max(before, 1))
        {
            voltsAtRelease = null;
            socket.Findings.Warning(
                Codes.PowerSequence,
                $"V0 moves from {Rounded.Volts(before, decimals: 2)} to {Rounded.Volts(top.Volts, decimals: 2)} while DISPOFF is high.",
                "Raise DISPOFF once the drive voltage is stable, and lower it before that goes off.");
        }
    }
}
