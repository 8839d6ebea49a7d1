namespace LcdCosim.Tests.Chips.Lh1542;

/// <summary>A bench with a host, two LH1542s and a common driver on ideal rails at 1/5 bias. The glass is the default one.</summary>
internal sealed record Module
{
    public string[] Picture { get; init; } = Pictures.Random(160, 16, seed: 1);

    /// <summary>What the host is given in place of <see cref="Picture"/>, as YAML.</summary>
    public string Images { get; init; }

    public string Host { get; init; } = "frameRate: 500Hz";

    /// <summary>The volts of V0 to V4.</summary>
    public decimal[] Taps { get; init; } = [10, 8, 6, 4, 2];

    /// <summary>Added to the supply of every rail.</summary>
    public string Rails { get; init; } = "on: 10us";

    public string Extra { get; init; } = "";

    public (string Old, string New) Edit { get; init; } = ("format", "format");

    public Report Run(params string[] options) => With(yaml => Tool.RunBench(yaml, options));

    public string Refusal() => With(yaml => Tool.Refusal(yaml));

    private T With<T>(Func<string, T> run)
    {
        using var scratch = new Scratch();
        var images = Images ?? $"'{scratch.Write("image.pbm", Pictures.ToPbm(Picture))}'";
        var yaml = $$$"""
            format: 1
            parts:
              logic: {type: supply, volts: 3V3, pins: {OUT: VDD}}
              rail0: {type: supply, volts: {{{Taps[0]}}}V, {{{Rails}}}, pins: {OUT: V0}}
              rail1: {type: supply, volts: {{{Taps[1]}}}V, {{{Rails}}}, pins: {OUT: V1}}
              rail2: {type: supply, volts: {{{Taps[2]}}}V, {{{Rails}}}, pins: {OUT: V2}}
              rail3: {type: supply, volts: {{{Taps[3]}}}V, {{{Rails}}}, pins: {OUT: V3}}
              rail4: {type: supply, volts: {{{Taps[4]}}}V, {{{Rails}}}, pins: {OUT: V4}}
              host:
                {type: host-stn, image: {{{images}}}, {{{Host}}},
                 pins: {XCK: xck, D: d, LP: lp, FLM: flm, FR: fr, DISPOFF: off_n}}
              u1:
                type: LH1542
                pins:
                  {<<: &bus {VDD: VDD, V0: V0, V2: V2, V3: V3, XCK: xck, DI: d, LP: lp, FR: fr, DISPOFF: off_n, SHL: 1},
                   EIO1: 0, EIO2: e}
              u2: {type: LH1542, pins: {<<: *bus, EIO1: e}}
              com: {type: common-driver, rows: 16, pins: {VDD: VDD, V0: V0, V1: V1, V4: V4, LP: lp, FLM: flm, FR: fr, DISPOFF: off_n}}
            {{{Extra}}}
            """;
        Assert.Contains(Edit.Old, yaml);
        return run(yaml.Replace(Edit.Old, Edit.New));
    }
}
