namespace LcdCosim.Buses.I2c;

/// <summary>The part that a target has in the traffic on the bus.</summary>
internal enum TargetState
{
    Idle,
    AwaitingAddress,
    Receiving,
    Sending,

    /// <summary>The bytes are for another chip, or the controller has ended a read.</summary>
    Overhearing,
}
