namespace LcdCosim.Tests.Power;

/// <summary>A chip on an 80-family bus, with its supply, its host and whatever a test puts between them.</summary>
internal sealed record TestBoard
{
    /// <summary>Sets an LH155BA up, and fills its RAM with stripes.</summary>
    public const string SetUp = "command: [0xB2, 0xA3, 0x00, 0x20, 0x30], data: {count: 1024, first: 0x0F, increment: 0}";

    public const string Show = $"reset: 20us, {SetUp}, command: 0x81";

    public string Chip { get; init; } = "LH155BA";

    /// <summary>The keys of the chip's supply.</summary>
    public string Vdd { get; init; } = "volts: 3V";

    /// <summary>The net of that supply. The chip is always on VDD.</summary>
    public string SupplyNet { get; init; } = "VDD";

    /// <summary>If given, the host runs from a supply of its own, with these keys.</summary>
    public string HostVdd { get; init; }

    /// <summary>More keys of the host, each with its comma. By default they name its supply.</summary>
    public string Host { get; init; }

    public string HostPins { get; init; } = "CS: cs, A0: a0, WR: wr, RD: rd, D: d, RES: res";

    public string Program { get; init; } = "reset: 20us, command: 0x00";

    /// <summary>The net of the chip's write strobe.</summary>
    public string Write { get; init; } = "wr";

    public string Register { get; init; } = "a0";

    public string Select { get; init; } = "cs";

    /// <summary>More pins of the chip.</summary>
    public string Pins { get; init; } = "";

    public string Circuit { get; init; } = "recommended";

    public string[] Parts { get; init; } = [];

    public string Rest { get; init; } = "";

    public string Yaml => $$"""
        format: 1
        parts:
          supply: {type: supply, {{Vdd}}, pins: {OUT: {{SupplyNet}} } }
          {{(HostVdd is null ? "" : $"io: {{type: supply, {HostVdd}, pins: {{OUT: VIO}} }}")}}
          mpu: {type: host-80, {{Host ?? $"supply: {(HostVdd is null ? "VDD" : "VIO")},"}} pins: { {{HostPins}} }, program: [{{Program}}]}
          u1: {type: {{Chip}}, circuit: {{Circuit}}, pins: {VDD: VDD, D: d, {{BusPins}}, {{Pins}} } }
        {{string.Join('\n', Parts.Select(part => $"  {part}"))}}
        {{Rest}}
        """;

    private string BusPins => Chip == "SED1590"
        ? $"CS: {Select}, A0: {Register}, WR: {Write}, RD: rd, RES: res"
        : $"CSB: {Select}, RS: {Register}, WRB: {Write}, RDB: rd, RESB: res";

    public static string Resistor(string name, string ohms, string a, string b) =>
        $"{name}: {{type: resistor, ohms: {ohms}, pins: {{A: \"{a}\", B: \"{b}\"}}}}";

    public static string Capacitor(string name, string farads, string a, string b = "VSS") =>
        $"{name}: {{type: capacitor, farads: {farads}, pins: {{A: \"{a}\", B: \"{b}\"}}}}";

    public Report Run(params string[] options) => Tool.RunBench(Yaml, options);

    public string Refusal() => Tool.Refusal(Yaml);
}
