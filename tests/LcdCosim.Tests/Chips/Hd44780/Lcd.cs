namespace LcdCosim.Tests.Chips.Hd44780;

/// <summary>A character module on a host's pins.</summary>
internal sealed record Lcd
{
    public const string PowerOn = "wait: 40ms";

    public string Type { get; init; } = "LCD1602";

    /// <summary>The module's parameters, each with its comma.</summary>
    public string Keys { get; init; } = "";

    public string Vdd { get; init; } = "volts: 5V";

    public string DataPins { get; init; } = "D";

    /// <summary>More keys of the host, each with its comma.</summary>
    public string Host { get; init; } = "";

    public string Rest { get; init; } = "";

    public static Lcd FourBits => new() { DataPins = "\"D[7:4]\"" };

    public static string[] Text(Report report) => [.. Report.Strings(report.Panel["text"]).Select(line => line.TrimEnd())];

    /// <summary>The rows of one character, each as five bits.</summary>
    public static int[] Cell(string[] pixels, int line, int column, int height = 8) =>
    [
        .. pixels.Skip(line * height).Take(height)
            .Select(row => Convert.ToInt32(row.Substring(column * 5, 5).Replace('#', '1').Replace('.', '0'), 2)),
    ];

    public string Yaml(string program) => $$"""
        format: 1
        parts:
          supply: {type: supply, {{Vdd}}, pins: {OUT: VDD} }
          mpu: {type: host-68, supply: VDD, {{Host}} pins: {RS: rs, RW: rw, E: e, {{DataPins}}: d}, program: [{{program}}]}
          lcd: {type: {{Type}}, {{Keys}} pins: {VDD: VDD, RS: rs, RW: rw, E: e, {{DataPins}}: d} }
        {{Rest}}
        """;

    /// <summary>The program follows the wait for the power-on reset.</summary>
    public Report Run(string program, params string[] options) => Tool.RunBench(Yaml($"{PowerOn}, {program}"), options);
}
