namespace LcdCosim.Tests.Chips.Lh155ba;

/// <summary>An LH155BA with an 80-family host, as a bench that a test fills in.</summary>
internal sealed record Module(params string[] Program)
{
    /// <summary>Counts X and then Y, from 0.</summary>
    public const string Home = "command: [0xA3, 0x00, 0x20, 0x30]";

    public const string Clear = "data: {count: 1024}";

    /// <summary>A part for EXA, at the rate that the icon wants.</summary>
    public const string IconClock = "exa: {type: clock, frequency: 120Hz, pins: {OUT: exa}}";

    /// <summary>Ideal rails at 1/9 bias, which come on after the reset.</summary>
    public static readonly string IdealRails = Rails(9, 8, 7, 2, 1);

    public string Vdd { get; init; } = "3V";

    public string Circuit { get; init; } = "recommended";

    public string Assume { get; init; } = "";

    public string Pins { get; init; } = "";

    public string Host { get; init; } = "";

    public string[] Parts { get; init; } = [];

    public string Rest { get; init; } = "";

    public string[] Image { get; init; } = Pictures.Random(128, 64, seed: 1);

    public string Yaml => $$"""
        format: 1
        parts:
          vdd: {type: supply, volts: {{Vdd}}, pins: {OUT: VDD} }
          mpu:
            type: host-80
            supply: VDD
            timing: { {{Host}} }
            pins: {CS: cs, A0: a0, WR: wr, RD: rd, D: d, RES: res}
            program:
              - reset: 20us
        {{string.Join('\n', Program.Select(step => $"      - {step}"))}}
          u1:
            type: LH155BA
            {{(Circuit == null ? "" : $"circuit: {Circuit}")}}
            assume: { {{Assume}} }
            pins: {VDD: VDD, CSB: cs, RS: a0, WRB: wr, RDB: rd, D: d, RESB: res, {{Pins}} }
        {{string.Join('\n', Parts.Select(part => $"  {part}"))}}
        {{Rest}}
        """;

    /// <summary>Powers up, sends the image, then these commands and display on.</summary>
    public static Module Showing(params int[] commands) =>
        new("command: 0xB2", Home, "image: image.pbm", $"command: [{string.Join(", ", commands.Prepend(0x81))}]");

    public static string Rails(params double[] volts) => string.Join("\n  ", volts.Select((level, index) =>
        $"v{index}: {{type: supply, volts: {level:R}, on: 100us, pins: {{OUT: V{index}}}}}"));

    /// <summary>With these rails from outside, and no resistance in the glass.</summary>
    public Module OnIdealGlass(string rails) => this with
    {
        Program = [.. Program.Where(step => step != "command: 0xB2")],
        Pins = $"V0: V0, V1: V1, V2: V2, V3: V3, V4: V4, {Pins}",
        Parts = [.. Parts, rails],
        Assume = "outputResistance: 0, trackResistance: 0",
    };

    public string WriteTo(Scratch scratch)
    {
        scratch.Write("image.pbm", Pictures.ToPbm(Image));
        return scratch.Write("module.yaml", Yaml);
    }

    public Report Run(params string[] options)
    {
        using var scratch = new Scratch();
        return Tool.RunFile(WriteTo(scratch), options);
    }
}
