using System.Globalization;
using System.IO.Compression;
using System.Text;
using LcdCosim.Waveforms;

namespace LcdCosim.Tests.Waveforms;

/// <summary>One tool's way of writing a capture.</summary>
/// <param name="Write">Gives the file's bytes.</param>
/// <param name="Exact">It is a simulator's dump, with no sample period.</param>
/// <param name="NeedsTimescale">It must be read with a timescale of 1 ns.</param>
/// <param name="NeedsResolution">It must be read with the capture's period as the resolution.</param>
internal sealed record Dialect(
    Func<SampledBus, byte[]> Write, bool Exact = false, bool NeedsTimescale = false, bool NeedsResolution = false)
{
    public ReadOptions Options(SampledBus capture) =>
        new(NeedsResolution ? capture.Period : null, NeedsTimescale ? Duration.FromNanoseconds(1) : null);
}

/// <summary>Writes a capture as each tool that we read would.</summary>
internal static class Dialects
{
    private const string Nanosecond = "$timescale 1ns $end";

    // An oscilloscope's record starts before its trigger.
    private const int Trigger = 7;

    public static IReadOnlyDictionary<string, Dialect> All { get; } = new Dictionary<string, Dialect>
    {
        ["vcd"] = Simulator(c => Vcd(c)),
        ["vcd-femtoseconds"] = Simulator(c => Vcd(c, "$timescale\n  1\n  fs\n$end", ns => $"{ns * 1_000_000}")),
        ["vcd-odd-timescale"] = Simulator(c => Vcd(c, $"$timescale {c.PeriodNs} ns $end", ns => $"{ns / c.PeriodNs}")),
        ["vcd-fractions"] = Simulator(c => Vcd(c, "$timescale 1us $end", ns => $"{ns / 1000m:0.000}")),
        ["vcd-negative"] = Simulator(c => Vcd(c, time: ns => $"{ns - 500}")),
        ["vcd-no-timescale"] = Simulator(c => Vcd(c, "").Replace("$enddefinitions $end", "")) with { NeedsTimescale = true },
        ["vcd-vhdl"] = Simulator(c => Vcd(c, value: (high, code) => $"{(high ? 'H' : 'l')}{code}")),
        ["vcd-vectors"] = Simulator(c => Vcd(c, value: (high, code) => $"b{Bit(high)} {code} $comment #1 0! $end")),
        ["vcd-ports"] = Simulator(c => Vcd(c, value: (high, code) => $"p{(high ? 'U' : 'D')} 6 6 {code}").Replace("wire", "port")),
        ["vcd-reals"] = Simulator(c => Vcd(c, value: (high, code) => $"r{(high ? 3.3 : 0)} {code}").Replace("wire 1", "real 64")),
        ["vcd-long-codes"] = Simulator(c => Vcd(c, code: index => $"$code#{index}")),
        ["vcd-before-time"] = Simulator(c => Vcd(c).Replace("#0\n", "$dumpvars\n").TrimEnd()),
        ["vcd-one-line"] = Simulator(c => Vcd(c).Replace('\n', ' ')),
        ["vcd-sigrok"] = Text(c => Vcd(c, $"$comment\n Acquisition with 3/8 channels at {Rate(c)}\n$end {Nanosecond}", gap: " ")),
        ["vcd-own"] = Text(c => Vcd(c, $"$comment Sample period: {c.Period.Picoseconds} ps $end\n{Nanosecond}")),
        ["vcd-analyser"] = Text(c => Vcd(c, $"$version ChronoVu LA-8 $end\n{Nanosecond}")),
        ["vcd-source-path"] = Simulator(c => Vcd(c, $"$attrbegin misc 03 /saleae/top.vhd 1 $end\n{Nanosecond}")),
        ["sigrok-1"] = new(c => Session(c, version: 1)),
        ["sigrok-2"] = new(c => Session(c, version: 2)),
        ["sigrok-no-rate"] = new(c => Session(c, version: 1, withRate: false), NeedsResolution: true),
        ["sigrok-analog"] = new(AnalogSession),
        ["saleae-1"] = Text(c => Table(c, "Time[s]", c.Events, n => $"{c.Seconds(n):F15}", ", ")),
        ["saleae-1-samples"] = Text(c => Table(c, "Sample", c.Events, n => $"{n}", ", ")) with { NeedsResolution = true },
        ["saleae-2"] = Text(Saleae),
        ["saleae-2-trigger"] = Text(c => Table(c, "Time [s]", c.Events, n => $"{c.Seconds(n - Trigger):F9}")),
        ["saleae-2-dates"] = Text(c => Table(c, "Time [s]", c.Events, n => Date((n * c.PeriodNs) + 999_999_123))),
        ["ikalogic"] = Text(c => Table(c, "Times", c.Events, n => $"{n * c.PeriodNs / 1e6m:0.000000} ms".Insert(5, " "), ";")),
        ["sigrok-csv"] = Text(c => SigrokComments(c) + Rows(c, c.EverySample, null, string.Join(',', c.Names.Select(_ => "logic")))),
        ["sigrok-csv-time"] = Text(c => SigrokComments(c) + Table(c, "nanoseconds", c.Events, n => $"{(n + 1) * c.PeriodNs}")),
        ["sigrok-csv-later"] = Text(
            c => SigrokComments(c).Replace("0.5.2", "0.6.0") + Table(c, "nanoseconds", c.Events, n => $"{n * c.PeriodNs}")),
        ["dsview-scope"] = Text(c => $"; Sample rate: {Rate(c)}\n" + Rows(
            c, c.EverySample, null, string.Join(',', c.Names.Select(name => $" {name} (Unit: mV)")), level: high => high ? "3300" : "40")),
        ["waveforms"] = Text(c => $"#Digilent WaveForms Logic Analyzer Acquisition\n#Sample rate: {c.Hertz:0.#e+00}Hz\n\n"
            + Table(c, "Time (s)", c.EverySample, n => TimeOfRow(c, n))),
        ["dsview"] = Text(c => DSView(c, ".")),
        ["dsview-decimal-comma"] = Text(c => DSView(c, ",")),
        ["spreadsheet-german"] = Text(c => "Messung 1;;;\n;;;\n" + Saleae(c).Replace(',', ';').Replace('.', ',') + ";;;\n"),
        ["spreadsheet-quoted"] = Text(c => Table(c, "Time [s]", c.Events, n => $"\"{c.Seconds(n)}\"".Replace('.', ','))),
        ["spreadsheet-microseconds"] = new(c => Encoding.Latin1.GetBytes(
            Table(c, "Time (µs)", c.Events, n => $"{c.Seconds(n) * 1e6m:0.0000}", "\t").Replace("\n", "\t\r\n\r\n"))),
        ["no-unit"] = Text(c => Table(c, "time", c.Events, n => $"{n * c.PeriodNs}")) with { NeedsTimescale = true },
        ["no-time"] = Text(c => Rows(c, c.EverySample, null, string.Join(',', c.Names))) with { NeedsResolution = true },
        ["keysight"] = Volts(c => $"x-axis,{Names(c)}\nsecond{Each(c, ",Volt")}", TimeOfRow),
        ["tektronix"] = Volts(
            c => $"Model,MDO\n\nHorizontal Units,s,\nSample Interval,{c.Seconds(1):0.####e-00},\n,,\nLabel,,\nTIME,{Names(c)}", TimeOfRow),
        ["siglent"] = Volts(c => $"Sample Rate,{c.Hertz * 50}\nSource,{Names(c)}\nVertical Scale,1\nSecond{Each(c, ",Volt")}", TimeOfRow),
        ["rigol-memory"] = Text(c => Rows(c, c.EverySample, null, $"{Names(c)},{TimeBase(c)},", level: high => high ? "3.3" : "0.1")),
        ["rigol-screen"] = Volts(c => $"Time(s),{Names(c)},{TimeBase(c)},", TimeOfRow),
        ["rigol"] = Volts(
            c => $"X,{Names(c)},Start,Increment,\nSequence{Each(c, ",Volt")},{c.Seconds(-Trigger):e6},{c.Seconds(1):e6}",
            (_, n) => $"{n}"),
    };

    public static TheoryData<string> EveryName => [.. All.Keys];

    public static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    /// <summary>Stored without compression, so that a test can damage a sample.</summary>
    public static byte[] Zip(params IEnumerable<(string Name, byte[] Bytes)> entries)
    {
        using var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach (var (name, bytes) in entries)
            {
                var entry = zip.CreateEntry(name, CompressionLevel.NoCompression);
                entry.LastWriteTime = new DateTime(2020, 1, 1);
                using var stream = entry.Open();
                stream.Write(bytes);
            }
        }

        return packed.ToArray();
    }

    public static (string, byte[]) Metadata(params IEnumerable<string> settings) =>
        ("metadata", Encoding.UTF8.GetBytes($"[global]\nsigrok version=0.5.2\n\n[device 1]\n{string.Join('\n', settings)}\n"));

    private static Dialect Text(Func<SampledBus, string> write) => new(capture => Encoding.UTF8.GetBytes(write(capture)));

    private static Dialect Simulator(Func<SampledBus, string> write) => Text(write) with { Exact = true };

    private static Dialect Volts(Func<SampledBus, string> header, Func<SampledBus, int, string> time) =>
        Text(c =>
            Rows(c, c.EverySample, n => time(c, n), header(c), level: high => high ? "3.30e+00" : "0.00e+00"));

    private static string TimeOfRow(SampledBus capture, int sample) => $"{capture.Seconds(sample - Trigger):e8}";

    private static string TimeBase(SampledBus capture) =>
        $"t0 = {capture.Seconds(-Trigger):0.#e-00}s, tInc = {capture.Seconds(1):0.#e-00}s";

    private static string Bit(bool high) => high ? "1" : "0";

    private static string Rate(SampledBus capture) => $"{capture.Hertz / 1e6m} MHz";

    private static string Names(SampledBus capture) => string.Join(',', capture.Names);

    private static string Each(SampledBus capture, string text) => string.Concat(capture.Names.Select(_ => text));

    /// <summary>Counts from the last second of a year.</summary>
    private static string Date(long ns) =>
        $"{new DateTime(2025, 12, 31, 23, 59, 59).AddSeconds(ns / 1_000_000_000):s}.{ns % 1_000_000_000:D9}+01:00";

    private static string Vcd(
        SampledBus capture,
        string timescale = Nanosecond,
        Func<long, string> time = null,
        Func<bool, string, string> value = null,
        Func<int, string> code = null,
        string gap = "\n")
    {
        time ??= ns => ns.ToString(CultureInfo.InvariantCulture);
        value ??= (high, name) => Bit(high) + name;
        code ??= index => $"{(char)('!' + index)}";
        var declarations = capture.Names.Select((name, index) => $"$var wire 1 {code(index)} {name} $end\n");
        var instants = capture.Events.Select(sample => $"#{time(sample * capture.PeriodNs)}"
            + string.Concat(capture.ChangedAt(sample).Select(index => gap + value(capture.Probes[index].Samples[sample], code(index))))
            + "\n");
        return $"$date today $end\n{timescale}\n$scope module top $end\n{string.Concat(declarations)}$upscope $end\n"
            + $"$enddefinitions $end\n{string.Concat(instants)}";
    }

    private static string Saleae(SampledBus capture) => Table(capture, "Time [s]", capture.Events, n => $"{capture.Seconds(n):F9}");

    private static string SigrokComments(SampledBus capture) =>
        $"; CSV generated by libsigrok 0.5.2\n; Channels (3/8): {string.Join(", ", capture.Names)}\n; Samplerate: {Rate(capture)}\n";

    private static string DSView(SampledBus capture, string point) =>
        $"; CSV, generated by libsigrok4DSL 0.2.0\n; Channels (3/16)\n; Sample rate: {Rate(capture)}\n; Sample count: 1 M Samples\n"
        + Table(capture, "Time(s)", capture.Events, n => $"{(double)capture.Seconds(n):g15}".Replace(".", point));

    private static string Table(
        SampledBus capture, string title, IEnumerable<int> samples, Func<int, string> time, string separator = ",") =>
        Rows(capture, samples, time, string.Join(separator, capture.Names.Prepend(title)), separator);

    private static string Rows(
        SampledBus capture,
        IEnumerable<int> samples,
        Func<int, string> time,
        string header,
        string separator = ",",
        Func<bool, string> level = null)
    {
        level ??= Bit;
        var rows = samples.Select(sample => (time is null ? "" : time(sample) + separator)
            + string.Join(separator, capture.Probes.Select(probe => level(probe.Samples[sample]))));
        return $"{header}\n{string.Join('\n', rows)}\n";
    }

    /// <summary>Uses every third bit, and in version 2 stores over ten chunks out of order, with samples split between them.</summary>
    private static byte[] Session(SampledBus capture, int version, bool withRate = true)
    {
        var unitSize = (capture.Probes.Count * 3 / 8) + 1;
        var samples = new byte[capture.Length * unitSize];
        foreach (var (index, probe) in capture.Probes.Index())
        {
            foreach (var sample in capture.EverySample.Where(sample => probe.Samples[sample]))
            {
                samples[(sample * unitSize) + (index * 3 / 8)] |= (byte)(1 << (index * 3 % 8));
            }
        }

        var sign = version == 1 ? " = " : "=";
        var probes = capture.Names.Select((name, index) => $"probe{(index * 3) + 1}{sign}{name}");
        var rate = withRate ? $"samplerate{sign}{Rate(capture)}" : "";
        IEnumerable<(string, byte[])> chunks = version == 1
            ? [("logic-1", samples)]
            : samples.Chunk((samples.Length / 12) | 1).Select((chunk, index) => ($"logic-1-{index + 1}", chunk)).Reverse();
        var metadata = Metadata([$"capturefile{sign}logic-1", $"unitsize{sign}{unitSize}", rate, .. probes]);
        return Zip([("version", [(byte)('0' + version)]), metadata, .. chunks]);
    }

    private static byte[] AnalogSession(SampledBus capture) => Zip(
    [
        ("version", "2"u8.ToArray()),
        Metadata([$"samplerate={Rate(capture)}", .. capture.Names.Select((name, index) => $"analog{index + 1}={name}")]),
        .. capture.Probes.Select((probe, index) =>
            ($"analog-1-{index + 1}-1", probe.Samples.SelectMany(high => BitConverter.GetBytes(high ? 3.3f : 0)).ToArray())),
    ]);
}
