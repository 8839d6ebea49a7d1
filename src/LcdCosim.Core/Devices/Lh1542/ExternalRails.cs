using LcdCosim.Analog;
using LcdCosim.Board;
using LcdCosim.Chips;
using LcdCosim.Kernel;

namespace LcdCosim.Devices.Lh1542;

/// <summary>
/// Says when a driver uses the rails that the board gives it: while DISPOFF is high. They are judged as it falls, since the board may
/// then turn them off.
/// </summary>
internal sealed class ExternalRails(Socket socket, RatingMonitor ratings) : RailUse
{
    /// <summary>A rail that stays within this fraction counts as stable.</summary>
    private const double StableFraction = 0.1;

    private readonly Node v0 = socket.Node("V0");
    private State state;
    private double v0AtRise;

    private enum State
    {
        /// <summary>DISPOFF has never been high, or V0 moved while it last was. The rails are judged at the end, if they are on.</summary>
        OffUnjudged,

        On,

        /// <summary>The rails were judged as DISPOFF fell, and may do anything now.</summary>
        OffJudged,

        /// <summary>There was no drive voltage as DISPOFF fell. That is a fault, unless there is one at the end.</summary>
        OffWithoutDrive,
    }

    public override string ResetWords => "DISPOFF has been low";

    private double V0 => socket.Circuit.Analog.Solver.Volts(v0);

    public static bool IsStable(double before, double now) => Math.Abs(now - before) <= StableFraction * Math.Max(before, 1);

    public override bool IsInUse(string pin) => AreInUse();

    public bool AreInUse() => state switch
    {
        State.OffJudged => false,
        State.OffUnjudged => V0 > RatingMonitor.LiveVolts,
        _ => true,
    };

    /// <summary>Call when DISPOFF changes.</summary>
    public void Follow(Pin displayOff)
    {
        if (displayOff.IsHigh && state != State.On)
        {
            state = State.On;
            v0AtRise = V0;
        }
        else if (!displayOff.IsHigh && state == State.On)
        {
            TurnOff();
        }
    }

    private void TurnOff()
    {
        if (V0 <= RatingMonitor.LiveVolts)
        {
            state = State.OffWithoutDrive;
        }
        else if (IsStable(v0AtRise, V0))
        {
            ratings.JudgeBeforeOff(areSettled: true);
            state = State.OffJudged;
        }
        else
        {
            state = State.OffUnjudged;
        }
    }
}
