using LcdCosim.Board;
using LcdCosim.Running;

namespace LcdCosim.Tests.Chips.Sed1590;

/// <summary>One to four SED1590s with an 80-family host, as a bench that a test fills in.</summary>
internal sealed record Module(params string[] Program)
{
    public const string Wake = "command: 0x94";
    public const string Image = "image: image.pbm";
    public const string Wait = "wait: 40ms";
    public const string DisplayOn = "command: 0xAF";
    public const string IdealGlass = "outputResistance: 0, trackResistance: 0";

    public string[] ChipPins { get; init; } = [""];

    public string Supply { get; init; } = "volts: 3V";

    public string Circuit { get; init; } = "recommended";

    public string Assume { get; init; } = "";

    public string[] Parts { get; init; } = [];

    public string Rest { get; init; } = "";

    public string[] Picture { get; init; } = Pictures.Random(160, 200, seed: 1);

    public string Yaml => $$"""
        format: 1
        parts:
          vdd: {type: supply, {{Supply}}, pins: {OUT: VDD} }
          mpu:
            type: host-80
            supply: VDD
            pins: {CS: cs, A0: a0, WR: wr, RD: rd, D: d, RES: res, GPIO0: g0, GPIO1: g1, GPIO2: g2, GPIO3: g3, GPIO4: g4}
            program: [reset: 20us, {{string.Join(", ", Program)}}]
        {{string.Join('\n', ChipPins.Select(Chip).Concat(Parts).Select(part => $"  {part}"))}}
        {{Rest}}
        """;

    /// <summary>A command with its parameters or data.</summary>
    public static string Send(int command, params int[] data) => $"command: {command}, data: [{string.Join(", ", data)}]";

    /// <summary>Sets the duty, sends the picture, takes these steps and turns the display on.</summary>
    public static Module Showing(string[] picture, params string[] steps) =>
        new([Send(0xA8, (picture.Length / 4) - 1), Wake, Image, .. steps, Wait, DisplayOn]) { Picture = picture };

    /// <summary>A master at LR = 0, and slaves at the next places.</summary>
    public Module WithChips(int count) => this with
    {
        ChipPins = [.. Enumerable.Range(0, count).Select(place => OnPanel(place, isMaster: place == 0))],
    };

    public static string OnPanel(int place, bool isMaster) =>
        $"M/S: {(isMaster ? 1 : 0)}, LR1: {place / 2}, LR0: {place % 2}, CL: cl, CA: ca, FR: fr, F1: f1, F2: f2, DOFF: doff, "
        + "V3: V3, V2: V2, VC: VC, -V2: -V2, -V3: -V3, VEE: VEE";

    public string WriteTo(Scratch scratch)
    {
        scratch.Write("image.pbm", Pictures.ToPbm(Picture));
        return scratch.Write("module.yaml", Yaml);
    }

    public Report Run(params string[] options)
    {
        using var scratch = new Scratch();
        return Tool.RunFile(WriteTo(scratch), options);
    }

    /// <summary>For what the report does not show.</summary>
    public Rig Build(Corner corner = Corner.Typ)
    {
        using var scratch = new Scratch();
        return Rigs.FromFile(WriteTo(scratch), new RunOptions { Corner = corner });
    }

    public RunResult Simulate() => Build().Run();

    private string Chip(string pins, int index) =>
        $"u{index + 1}: {{type: SED1590, circuit: {Circuit}, assume: {{{Assume}}}, "
        + $"pins: {{VDD: VDD, CS: cs, A0: a0, WR: wr, RD: rd, D: d, RES: res, {pins}}}}}";
}
