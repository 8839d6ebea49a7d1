namespace LcdCosim.Analog.Live;

internal readonly record struct RailSample(Instant At, double Volts);

/// <summary>The lowest and highest voltage of a rail since the point before.</summary>
internal readonly record struct EnvelopePoint(Instant At, double Low, double High);

/// <summary>What a rail did. The final value and the ripple are taken over a window at the end of the run.</summary>
/// <param name="Name">The net.</param>
/// <param name="FinalVolts">The exact mean over the window.</param>
/// <param name="RippleVolts">Peak to peak over the window.</param>
/// <param name="SettledAt">From when it stays within 1 % of its final value, ripple apart. Null if it is still moving at the end.</param>
/// <param name="Envelope">The whole run, in a bounded number of points.</param>
/// <param name="Tail">Every sample in the window.</param>
internal sealed record RailResult(
    string Name,
    double FinalVolts,
    double RippleVolts,
    Instant? SettledAt,
    IReadOnlyList<EnvelopePoint> Envelope,
    IReadOnlyList<RailSample> Tail);

/// <summary>What a supply gave.</summary>
/// <param name="Name">The supply.</param>
/// <param name="Rail">Its net.</param>
/// <param name="Volts">At the end.</param>
/// <param name="Amperes">The mean current over the same window as the rails.</param>
/// <param name="Coulombs">The charge over the whole run.</param>
/// <param name="MeanAmperes">That charge over the run's length.</param>
internal sealed record FeedResult(string Name, string Rail, double Volts, double Amperes, double Coulombs, double MeanAmperes);
