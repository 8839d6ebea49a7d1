using System.Text;

namespace LcdCosim.Tests.Support;

/// <summary>A waveform written edge by edge, in nanoseconds and in any order. It shares no code with the product's hosts.</summary>
internal sealed class Trace
{
    private readonly List<(long Picoseconds, string Signal, string Bits)> changes = [];

    private readonly List<(long From, long To)> gaps = [];

    public double End { get; set; }

    /// <summary>The bits are from the top down, and may hold x and z. A name with dots has scopes.</summary>
    public Trace Set(double ns, string signal, string bits)
    {
        changes.Add(((long)Math.Round(ns * 1000), signal, bits));
        End = Math.Max(End, ns);
        return this;
    }

    public Trace Set(double ns, string signal, int value, int width = 1) => Set(ns, signal, value.ToString($"B{width}"));

    /// <summary>Gives single bits their starting levels.</summary>
    public Trace Start(params (string Signal, int Level)[] levels) =>
        levels.Aggregate(this, (_, start) => Set(0, start.Signal, start.Level));

    public Trace Pulse(string signal, double fromNs, double toNs, int level = 0) =>
        Set(fromNs, signal, level).Set(toNs, signal, 1 - level);

    /// <summary>A copy under other names. A signal whose new name is null is left out.</summary>
    public Trace Renamed(Func<string, string> rename)
    {
        var copy = new Trace { End = End };
        var renamed = changes.Select(change => change with { Signal = rename(change.Signal) });
        copy.changes.AddRange(renamed.Where(change => change.Signal != null));
        return copy;
    }

    /// <summary>What an analyser would have recorded between two times, counted from the first.</summary>
    public Trace Cut(double fromNs, double toNs)
    {
        var copy = Retimed(at => Math.Max(0, at - Picoseconds(fromNs)), until: Picoseconds(toNs));
        copy.End = toNs - fromNs;
        return copy;
    }

    /// <summary>What it would have recorded at this sample period: each change shows at the next sample.</summary>
    public Trace Sampled(double periodNs)
    {
        var period = Picoseconds(periodNs);
        return Retimed(at => (at + period - 1) / period * period, until: long.MaxValue);
    }

    /// <summary>Switches dumping off between two times. Do this last: the copies above have no gaps.</summary>
    public Trace WithGap(double fromNs, double toNs)
    {
        var copy = Retimed(at => at >= Picoseconds(fromNs) && at < Picoseconds(toNs) ? Picoseconds(toNs) : at, until: long.MaxValue);
        var values = copy.changes.Where(change => change.Picoseconds <= Picoseconds(toNs)).GroupBy(change => change.Signal).ToList();
        values.ForEach(signal => copy.Set(toNs, signal.Key, signal.Last().Bits));
        copy.gaps.AddRange([.. gaps, (Picoseconds(fromNs), Picoseconds(toNs))]);
        return copy;
    }

    /// <summary>A copy in which one bit is in volts, and spends these times half way before each of its edges.</summary>
    public Trace WithSlopes(string signal, double riseNs, double fallNs, double vdd, double? halfWay = null)
    {
        var copy = Renamed(name => name == signal ? null : name);
        var levels = changes.Where(change => change.Signal == signal).OrderBy(change => change.Picoseconds).ToList();
        foreach (var (picoseconds, _, bit) in levels.Where((change, index) => index == 0 || change.Bits != levels[index - 1].Bits))
        {
            copy.Set(Math.Max(0, (picoseconds / 1000.0) - (bit == "1" ? riseNs : fallNs)), signal, $"r{halfWay ?? vdd / 2}");
            copy.Set(picoseconds / 1000.0, signal, $"r{(bit == "1" ? vdd : 0)}");
        }

        return copy;
    }

    /// <summary>With a source of chance, the signals are declared in a random order, and so are the changes of each instant.</summary>
    public string ToVcd(Random shuffler = null)
    {
        var signals = changes.DistinctBy(change => change.Signal).OrderBy(_ => shuffler?.Next()).ToList();
        var codes = signals.Index().ToDictionary(signal => signal.Item.Signal, signal => $"s{signal.Index}");
        var vcd = new StringBuilder("$timescale 1ps $end\n");
        foreach (var (_, path, bits) in signals)
        {
            var names = path.Split('.');
            vcd.AppendJoin("", names[..^1].Select(scope => $"$scope module {scope} $end\n"));
            vcd.Append($"$var {(bits is ['r', ..] ? "real 64" : $"wire {bits.Length}")} {codes[path]} {names[^1]} $end\n");
            vcd.AppendJoin("", names[..^1].Select(_ => "$upscope $end\n"));
        }

        vcd.Append("$enddefinitions $end\n");
        foreach (var instant in changes.GroupBy(change => change.Picoseconds).OrderBy(instant => instant.Key))
        {
            foreach (var (from, _) in gaps.Where(gap => gap.To == instant.Key))
            {
                vcd.Append($"#{from}\n$dumpoff\n$end\n#{instant.Key}\n$dumpon\n$end\n");
            }
            var last = instant.GroupBy(change => change.Signal).Select(signal => signal.Last()).OrderBy(_ => shuffler?.Next());
            var lines = last.Select(change => $"{(change.Bits is ['r', ..] ? "" : "b")}{change.Bits} {codes[change.Signal]}\n");
            vcd.Append($"#{instant.Key}\n").AppendJoin("", lines);
        }

        return vcd.Append($"#{(long)Math.Round(End * 1000) + 1000}\n").ToString();
    }

    /// <summary>A row for each instant in which a bit changes. One signal's cells are empty between two times.</summary>
    public string ToCsv(string emptied, double fromNs, double toNs)
    {
        var levels = changes.Select(change => change.Signal).Distinct().ToDictionary(signal => signal, _ => "0");
        var csv = new StringBuilder($"Time [ps],{string.Join(',', levels.Keys)}\n");
        foreach (var instant in changes.GroupBy(change => change.Picoseconds).OrderBy(instant => instant.Key))
        {
            instant.ToList().ForEach(change => levels[change.Signal] = change.Bits);
            var isEmpty = instant.Key >= Picoseconds(fromNs) && instant.Key < Picoseconds(toNs);
            var cells = levels.Select(level => isEmpty && level.Key == emptied ? "" : level.Value);
            csv.Append($"{instant.Key},{string.Join(',', cells)}\n");
        }

        return csv.ToString();
    }

    private static long Picoseconds(double ns) => (long)Math.Round(ns * 1000);

    private Trace Retimed(Func<long, long> retime, long until)
    {
        var copy = new Trace { End = retime(Picoseconds(End)) / 1000.0 };
        var kept = changes.Where(change => change.Picoseconds <= until).OrderBy(change => change.Picoseconds);
        copy.changes.AddRange(kept.Select(change => change with { Picoseconds = retime(change.Picoseconds) }));
        return copy;
    }
}
