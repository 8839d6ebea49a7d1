namespace LcdCosim.Kernel;

internal enum DelayMode
{
    /// <summary>A pulse shorter than the delay is swallowed, as in a gate.</summary>
    Inertial,

    /// <summary>Every pulse arrives, as on a line.</summary>
    Transport,
}

/// <summary>With no <paramref name="Fall"/>, one figure serves both edges, so that they move together.</summary>
internal sealed record Delay(Spread<Duration> Rise, Spread<Duration>? Fall = null, DelayMode Mode = DelayMode.Inertial);
