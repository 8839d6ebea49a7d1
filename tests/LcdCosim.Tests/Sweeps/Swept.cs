using System.Text.Json.Nodes;

namespace LcdCosim.Tests.Sweeps;

/// <summary>Small benches whose margins and rails have closed forms.</summary>
internal static class Swept
{
    /// <summary>
    /// At 3 V the LH155BA needs 100 ns of strobe and of data setup, and 40 ns of address setup. Data that rises 22 ns late makes the
    /// shortest strobe 122 ns, and the buffer takes 4, 9 or 22 ns off the setup.
    /// </summary>
    public const string Bus = """
        format: 1
        params: {vdd: 3V, setup: 70ns, strobe: 150ns, byte: 0x81}
        until: 100us
        parts:
          supply: {type: supply, volts: $vdd, pins: {OUT: VDD}}
          mpu:
            type: host-80
            timing: {setup: $setup, strobe: $strobe, dataSetup: $strobe, hold: 80ns, cycle: 1us}
            pins: {CS: sel_n, A0: a0, WR: wr_n, RD: rd_n, D: d, RES: res_n}
            program:
              - reset: 20us
              - command: [0x00, 0xA3, $byte]
          u2: {type: buffer, delay: "4ns:9ns:22ns", pins: {A: sel_n, Y: cs_n}}
          u1:
            type: LH155BA
            circuit: recommended
            pins: {VDD: VDD, CSB: cs_n, RS: a0, WRB: wr_n, RDB: rd_n, D: d, RESB: res_n}
        nets:
          d: {delay: {rise: 22ns, fall: 5ns}}
        """;

    /// <summary>MID is 10 V × 10k / (R + 10k), and must be 4.5 V to 5.5 V: R from 8181.8 Ω to 12222.2 Ω.</summary>
    public const string Divider = """
        format: 1
        params: {R: 10k, volts: 10}
        until: 1ms
        parts:
          supply: {type: supply, volts: $volts, pins: {OUT: TOP}}
          R1: {type: resistor, ohms: $R, pins: {A: TOP, B: MID}}
          R2: {type: resistor, ohms: 10k, pins: {A: MID, B: VSS}}
          C1: {type: capacitor, farads: 1nF, pins: {A: MID, B: VSS}}
        expect:
          rails: [{rail: MID, volts: 5V, tolerance: 0.5V}]
        """;

    /// <summary>The options are split at spaces.</summary>
    public static Printed Run(string yaml, string options)
    {
        using var scratch = new Scratch();
        var printed = Tool.Run(["sweep", scratch.Write("bench.yaml", yaml), "--no-plots", .. options.Split(' ')]);
        return new Printed(printed.Exit, printed.Output.Replace(scratch.Folder, ""), printed.Error.Replace(scratch.Folder, ""));
    }

    public static Report Report(string yaml, string options)
    {
        var printed = Run(yaml, $"{options} --json -");
        Assert.True(printed.Output.Length > 0, printed.Error);
        return new Report(printed.Exit, JsonNode.Parse(printed.Output));
    }

    /// <summary>A point has the keys of a run's report.</summary>
    public static Report[] Points(this Report sweep) => [.. sweep.Json["points"].AsArray().Select(point => new Report(sweep.Exit, point))];

    public static double Value(this Report point, string name) => (double)point.Json["values"][name];
}
