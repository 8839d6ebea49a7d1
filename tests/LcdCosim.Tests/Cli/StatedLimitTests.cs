using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;
using System.Text;
using System.Text.RegularExpressions;

namespace LcdCosim.Tests.Cli;

/// <summary>Each input is far past a limit of docs/limits.md. Read whole, it would outgrow the cap on memory or run for hours.</summary>
public class StatedLimitTests
{
    private const string Supply = "format: 1\nparts:\n  supply: {type: supply, volts: 3V, pins: {OUT: VDD}}\n";
    private const string Host = Supply + """
          u1: {type: LH155BA, circuit: recommended, pins: {VDD: VDD, CSB: 0, RS: a0, WRB: wr, RDB: 1, D: d, RESB: 1}}
          mpu: {type: host-80, pins: {A0: a0, WR: wr, D: d}, program: STEPS}

        """;

    private static readonly (string, string) MemoryCap = ("DOTNET_GCHeapHardLimit", $"{512 << 20:X}");

    private static readonly Dictionary<string, (Func<string> Text, string Limit)> Benches = new()
    {
        ["nesting"] = (() => $"format: {Times(100_000, "[")}", "64 levels"),
        ["aliases of lists"] = (() => $"a0: &a0 x\n{Lines(40, n => $"a{n}: &a{n} [*a{n - 1}, *a{n - 1}]")}", "2000000 values"),
        ["aliases of a text"] = (
            () => Program($"{{data: [&t '{Times(90_000, " ")}1', {Times(500_000, "*t, ")}]}}"),
            "32000000 characters"),
        ["parameters of a list"] =
            (() => $"params: {{p: [{Times(100_000, "1,")}]}}\n{Program($"{{data: [{Times(100_000, "$p,")}]}}")}", "2000000 values"),
        ["parameters that double"] = (
            () => $"{Supply}params:\n  p0: x\n{Lines(60, n => $"  p{n}: $p{n - 1}$p{n - 1}")}",
            "100000 characters"),
        ["parameters side by side"] = (
            () => $"{Supply}params: {{a: {Times(90_000, "x")}, b: {Times(45_000, "$a")}}}",
            "100000 characters"),
        ["a value"] = (() => $"{Supply}  r: {{type: {Times(100_001, "x")}}}", "100000 characters"),
        ["the file"] = (() => Supply + Times(17 << 20, "#"), "16 MB"),
        ["parts"] = (() => Supply + Lines(20_000, n => $"  r{n}: {{type: resistor, ohms: 1k, pins: {{A: VDD, B: 0}}}}"), "2000"),
        ["parts of circuits"] = (() => Supply + Lines(1000, n => $"  u{n}: {{type: LH155BA, circuit: recommended}}"), "2000"),
        ["analog nets"] = (() => Supply + Lines(1000, n => $"  r{n}: {{type: resistor, pins: {{A: n{n}, B: n{n}}}}}"), "300 analog nets"),
        ["waits"] = (() => Program("{repeat: {times: 1000000, steps: [wait: 1s]}}"), "3600 s"),
        ["bytes"] = (() => Program("{repeat: {times: 1000000000, steps: [data: {count: 1000000000}]}}"), "3600 s"),
        ["until"] = (() => Supply + "until: 3601s", "3600 s"),
    };

    private static readonly Dictionary<string, (Func<string> Text, string Limit)> Recordings = new()
    {
        ["word.vcd"] = (() => $"$timescale 1ns $end $var wire 1 ! {Times(5 << 20, "x")}", "4 MB"),
        ["name.vcd"] = (() => $"$timescale 1ns $end $var wire 1 ! {Times(5000, "x")} $end", "4096 characters"),
        ["scopes.vcd"] = (() => $"$timescale 1ns $end {Times(100_000, "$scope module a $end ")}", "1000"),
        ["signals.vcd"] = (() => $"$timescale 1ns $end {Lines(1_000_001, n => $"$var wire 1 {n} s{n} $end")}", "1000000"),
        ["line.csv"] = (() => Times(5 << 20, "x"), "4 MB"),
        ["channels.csv"] = (() => $"Time [s]{Times(100_000, ",c")}\n0{Times(100_000, ",0")}\n", "1024 channels"),
    };

    public static TheoryData<string> BenchNames => [.. Benches.Keys];

    public static TheoryData<string> RecordingNames => [.. Recordings.Keys];

    [Theory]
    [MemberData(nameof(BenchNames))]
    public void A_bench(string name) => AssertRefused("bench.yaml", Benches[name].Text(), Benches[name].Limit, "run", "bench.yaml");

    [Theory]
    [MemberData(nameof(RecordingNames))]
    public void A_recording(string name) => AssertRefused(name, Recordings[name].Text(), Recordings[name].Limit, "signals", name);

    [Fact]
    public void A_recording_with_the_wrong_timescale()
    {
        var slow = BusTraces.Writes80(0x181, 0x181, 0x181, 0x181).ToVcd().Replace("1ps", "1ms");

        AssertRefused("slow.vcd", slow, "3600 s", "check", "slow.vcd", "--chip", "LH155BA");
    }

    [Theory]
    [InlineData(60_000, 1, "4096 pixels")]
    [InlineData(8, 100, "576 bytes")]
    public void An_image(int side, int unpackedMegabytes, string limit)
    {
        using var scratch = new Scratch();
        using var pixels = new MemoryStream();
        using (var packer = new ZLibStream(pixels, CompressionLevel.Fastest))
        {
            packer.Write(new byte[unpackedMegabytes << 20]);
        }

        byte[] header = [.. BigEndian((uint)side), .. BigEndian((uint)side), 8, 0, 0, 0, 0];
        scratch.Write(
            "a.png",
            [0x89, .. "PNG\r\n\x1A\n"u8, .. Chunk("IHDR", header), .. Chunk("IDAT", pixels.ToArray()), .. Chunk("IEND", [])]);
        scratch.Write("bench.yaml", Program("image: a.png"));

        AssertRefused(scratch, "a.png", limit, "run", "bench.yaml");
    }

    [Fact]
    public void A_sigrok_session()
    {
        using var scratch = new Scratch();
        using (var zip = ZipFile.Open(scratch["a.sr"], ZipArchiveMode.Create))
        {
            const string Metadata = "[device 1]\ncapturefile=logic-1\ntotal probes=1\nsamplerate=1 MHz\nprobe1=a\nunitsize=1\n";
            foreach (var name in Enumerable.Range(1, 200).Select(n => $"logic-1-{n}").Append("metadata").Append("version"))
            {
                using var entry = new StreamWriter(zip.CreateEntry(name).Open());
                entry.Write(name == "metadata" ? Metadata : "2");
            }
        }

        // The zip's directory now gives each chunk 2 GB. The size lies 22 bytes before the name.
        var bytes = File.ReadAllBytes(scratch["a.sr"]);
        var names = Regex.Matches(Encoding.Latin1.GetString(bytes), "(?<=PK\u0001\u0002.{42})logic", RegexOptions.Singleline);
        foreach (var name in names.ToList())
        {
            BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(name.Index - 22), int.MaxValue);
        }

        AssertRefused(scratch, "a.sr", "256 GB", "signals", scratch.Write("a.sr", bytes));
    }

    [Fact]
    public void A_sweep() => AssertRefused(
        "bench.yaml",
        $"{Supply}params: {{a: 1, b: 1}}",
        "100,000",
        "sweep bench.yaml --vary a=1..90000:1 --vary b=1..90000:1".Split(' '));

    [Fact]
    public void A_program_of_any_length_may_be_ended_by_until() =>
        Assert.Equal(1e6, (double)Tool.RunBench($"{Benches["bytes"].Text()}until: 1ms").Json["endNs"]);

    [Fact]
    public void An_error_does_not_quote_the_whole_of_a_long_value() =>
        Assert.InRange(Tool.Refusal($"{Supply}  r: {{type: {Times(90_000, "x")}}}").Length, 100, 2000);

    private static byte[] BigEndian(uint value) => [.. BitConverter.GetBytes(BinaryPrimitives.ReverseEndianness(value))];

    private static byte[] Chunk(string type, byte[] data)
    {
        byte[] typed = [.. Encoding.ASCII.GetBytes(type), .. data];
        return [.. BigEndian((uint)data.Length), .. typed, .. BigEndian(Crc32.HashToUInt32(typed))];
    }

    private static string Times(int count, string text) => new StringBuilder().Insert(0, text, count).ToString();

    private static string Lines(int count, Func<int, string> line) =>
        string.Concat(Enumerable.Range(1, count).Select(n => $"{line(n)}\n"));

    private static string Program(string step) => Host.Replace("STEPS", $"[{step}]");

    private static void AssertRefused(string file, string text, string limit, params string[] arguments)
    {
        using var scratch = new Scratch();
        scratch.Write(file, text);
        AssertRefused(scratch, arguments[0] == "sweep" ? "" : file, limit, arguments);
    }

    private static void AssertRefused(Scratch scratch, string file, string limit, params string[] arguments)
    {
        var printed = Launch.Run(scratch, arguments, MemoryCap);

        Assert.Equal(2, printed.Exit);
        Assert.Matches($"{file}.*limit.* {limit}", printed.Error);
    }
}
