namespace LcdCosim.Tests.Chips.Character;

/// <summary>A character controller under test. In a list of writes, bit 8 is RS, and <see cref="Pause"/> is a wait of 2 ms.</summary>
internal static class Module
{
    public const int Data = 0x100;
    public const int Pause = -1;
    public const double PauseNs = 2e6;

    /// <summary>Clear, the wait, and display on.</summary>
    public static readonly int[] Blank = [0x01, Pause, 0x0C];

    public static TheoryData<string, string> EveryBus => new()
    {
        { "LH1590", "80" }, { "LH1590", "68" }, { "LH1590", "i2c" },
        { "LH1591", "80" }, { "LH1591", "68" }, { "LH1591", "serial" },
        { "APU0594", "80" }, { "APU0594", "68" }, { "APU0594", "i2c" },
    };

    public static int Columns(string chip) => chip == "APU0594" ? 16 : 12;

    public static int[] Text(string text) => [.. text.Select(letter => Data | letter)];

    /// <summary>Commands and data with RE = 1, and then RE = 0 again.</summary>
    public static int[] Extended(params int[] writes) => [0x24, .. writes, 0x20];

    public static Trace Writes(params IEnumerable<int> writes)
    {
        var (trace, now) = (BusTraces.Writes80(), 100_000.0);
        foreach (var write in writes)
        {
            if (write != Pause)
            {
                BusTraces.Write80(trace, now, write);
            }

            now += write == Pause ? PauseNs : 4000;
        }

        return trace;
    }

    /// <summary>With external rails, which need no time to settle.</summary>
    public static Report Check(string chip, Trace trace, params string[] options) =>
        Tool.Check(trace, chip, ["--set", "V0=7V", .. options]);

    public static Report Check(string chip, int[] writes, params string[] options) => Check(chip, Writes(writes), options);

    /// <summary>A bench whose host resets the chip, and then does these steps.</summary>
    public static string Bench(string chip, string bus, string steps, string pins = "", string circuit = "recommended", string rest = "")
    {
        var (host, own) = bus switch
        {
            "80" => ("CS: cs, RS: rs, WR: wr, RD: rd, D: d", "CSB: cs, RS: rs, WRB: wr, RDB: rd, D: d"),
            "68" => ("CS: cs, RS: rs, RW: rw, E: e, D: d", "CSB: cs, RS: rs, R/W: rw, E: e, D: d, M86: 1"),
            "serial" => ("CS: cs, RS: rs, SCL: scl, SDA: sda", "CSB: cs, RS: rs, SCL: scl, SDA: sda, P/S: 0"),
            _ => ("SCL: scl, SDA: sda", "SCL: scl, SDA: sda, P/S: 0"),
        };
        var pulls = bus == "i2c" ? "  r1: {type: pullup, pins: {Y: scl}}\n  r2: {type: pullup, pins: {Y: sda}}" : "";
        return $$"""
            format: 1
            parts:
              vdd: {type: supply, volts: 3V, pins: {OUT: VDD} }
            {{pulls}}
              mpu: {type: host-{{bus}}, supply: VDD, pins: { {{host}}, RES: res}, program: [reset: 20us, {{steps}}]}
              u1: {type: {{chip}}, circuit: {{circuit}}, pins: {VDD: VDD, RESB: res, {{own}}, {{pins}} } }
            {{rest}}
            """;
    }

    extension(Report report)
    {
        public string[] Lines => LinesOf(report.Panel);

        /// <summary>The dots of a character, as the bytes of a CGRAM glyph.</summary>
        public int[] Glyph(int line, int column) => [.. Enumerable.Range(8 * line, 8).Select(row => report.Dots(row, column))];

        public int Dots(int row, int column) =>
            Convert.ToInt32(report.Pixels[row].Substring(5 * column, 5).Replace('#', '1').Replace('.', '0'), 2);
    }

    public static string[] LinesOf(System.Text.Json.Nodes.JsonNode panel) =>
        [.. panel["text"].AsArray().Select(line => ((string)line).TrimEnd())];
}
