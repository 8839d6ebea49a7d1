namespace LcdCosim.Waveforms;

/// <summary>Gives every signal a path of its own, so that <c>--map</c> can name it.</summary>
internal static class SameNames
{
    /// <summary>
    /// Puts each of the signals that share a path in a scope that says where in the file it is: <c>column2.Voltage</c>.
    /// They keep their name, so a pin of that name is still found ambiguous, and is not put on the first of them.
    /// </summary>
    public static IReadOnlyList<Signal> TellApart(IReadOnlyList<Signal> signals, Func<Signal, string> positionOf)
    {
        var firstWithPath = new Dictionary<string, int>();
        var shared = new HashSet<string>();
        foreach (var signal in signals)
        {
            var path = signal.Path;
            if (!firstWithPath.TryAdd(path, signal.Id) && firstWithPath[path] != signal.Id)
            {
                shared.Add(path);
            }
        }

        if (shared.Count == 0)
        {
            return signals;
        }

        return [.. signals.Select(signal => shared.Contains(signal.Path) ? Placed(signal) : signal)];

        Signal Placed(Signal signal) =>
            signal with { Scope = signal.Scope.Length == 0 ? positionOf(signal) : $"{positionOf(signal)}.{signal.Scope}" };
    }
}
