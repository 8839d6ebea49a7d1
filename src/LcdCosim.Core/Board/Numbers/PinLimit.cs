using LcdCosim.Timing;

namespace LcdCosim.Board.Numbers;

internal enum EdgeKind
{
    Rise,
    Fall,
    Change,
}

/// <summary>A kind of edge of a pin, between two of which a limit is measured.</summary>
internal sealed class PinEdge(string pin, EdgeKind kind, params string[] unlessLow)
{
    public string Pin => pin;

    public EdgeKind Kind => kind;

    /// <summary>The clears and presets. While one is low the edge takes no data, and so does not count.</summary>
    public IReadOnlyList<string> UnlessLow => unlessLow;

    public Moment Moment { get; } = new($"{pin} {kind.ToString().ToLowerInvariant()}");

    public static PinEdge Rise(string pin, params string[] unlessLow) => new(pin, EdgeKind.Rise, unlessLow);

    public static PinEdge Fall(string pin) => new(pin, EdgeKind.Fall);
}

/// <summary>One timing requirement of a datasheet, with a figure for each supply of its family.</summary>
internal sealed record PinLimit(PinEdge From, PinEdge To, Limit Limit)
{
    public static PinLimit High(string symbol, string pin, double[] ns) =>
        Of(symbol, $"{pin} high width", LimitKind.Minimum, PinEdge.Rise(pin), PinEdge.Fall(pin), ns);

    public static PinLimit Low(string symbol, string pin, double[] ns) =>
        Of(symbol, $"{pin} low width", LimitKind.Minimum, PinEdge.Fall(pin), PinEdge.Rise(pin), ns);

    public static PinLimit[] HighOrLow(string symbol, string pin, double[] ns) => [High(symbol, pin, ns), Low(symbol, pin, ns)];

    public static PinLimit Setup(string symbol, string data, PinEdge clock, double[] ns) =>
        Of(symbol, $"{data} setup", LimitKind.Setup, new PinEdge(data, EdgeKind.Change), clock, ns);

    public static PinLimit Hold(string symbol, string data, PinEdge clock, double[] ns) =>
        Of(symbol, $"{data} hold", LimitKind.Minimum, clock, new PinEdge(data, EdgeKind.Change), ns);

    /// <summary>From the rise of one pin to that of a clock: the end of a clear, or another clock.</summary>
    public static PinLimit Before(string symbol, string pin, PinEdge clock, double[] ns) =>
        Of(symbol, $"{pin} rise to {clock.Pin}", LimitKind.Setup, PinEdge.Rise(pin), clock, ns);

    /// <summary>The highest frequency, as a least period. That is rounded down to 1 ps, so that a clock at the limit passes.</summary>
    public static PinLimit Frequency(string symbol, string pin, double[] megahertz)
    {
        var rise = PinEdge.Rise(pin);
        return Of(symbol, $"{pin} period", LimitKind.Period, rise, rise, [.. megahertz.Select(limit => Math.Floor(1e6 / limit) / 1e3)]);
    }

    private static PinLimit Of(string symbol, string meaning, LimitKind kind, PinEdge from, PinEdge to, double[] ns) =>
        new(from, to, new Limit(symbol, meaning, kind, from.Moment, to.Moment, ns));
}
