using static System.FormattableString;

namespace LcdCosim.Tests.Panels.Ladders;

/// <summary>An SED1590 and the four-line common driver, with 160x16 pixels. One ladder from 6 V to -6 V makes the rails of both.</summary>
internal sealed record MlsModule(double Ohms, double Farads, double PixelFarads, TestImage Image)
    : LadderModule(Ohms, Farads, PixelFarads, Image, Rows: 16)
{
    private const double SelectionSeconds = 250e-6;
    private const double OscillatorFarads = 100e-12;

    /// <summary>The host fills the whole RAM, whatever the duty.</summary>
    private const double SendingSeconds = 8e-3;

    // What a reset leaves in PATSET and LINSET.
    private const int PatternInterval = 8;
    private const int FrInterval = 11;

    /// <summary>Table 5 with FR low: the sign of V1 on each of four rows, for (F2, F1) = HH, HL, LH and LL.</summary>
    private static readonly int[][] Table5 = [[1, -1, 1, 1], [1, 1, -1, 1], [-1, 1, 1, 1], [1, 1, 1, -1]];

    /// <summary>
    /// Table 6 with FR low, for the same patterns: the column's steps above VC, for the pixels 0000 to 1111. The cell for 1001 in the
    /// first pattern is misprinted as V2, and is mended here from its opposite under FR high.
    /// </summary>
    private static readonly int[][] Table6 =
    [
        [1, 0, 0, -1, 2, 1, 1, 0, 0, -1, -1, -2, 1, 0, 0, -1],
        [1, 0, 2, 1, 0, -1, 1, 0, 0, -1, 1, 0, -1, -2, 0, -1],
        [1, 0, 0, -1, 0, -1, -1, -2, 2, 1, 1, 0, 1, 0, 0, -1],
        [1, 2, 0, 1, 0, 1, -1, 0, 0, 1, -1, 0, -1, 0, -2, -1],
    ];

    private static readonly string[] ColumnRails = ["N3", "N2", "VC", "P2", "P3"];

    public override int Columns => 160;

    public override double FrameSeconds => Rows * SelectionSeconds;

    public override double DriverOhms => 1000;

    public override (string Rail, double Volts)[] Supplies => [("P1", 6), ("N1", -6)];

    public override Rung[] Ladder => [new(2, "P3"), new(1, "P2"), new(1, "VC"), new(1, "N2"), new(1, "N3"), new(2, "N1")];

    public override string OffRail => "VC";

    protected override string Drive => "mls";

    /// <summary>
    /// The first selection comes three quarters of its length after SLPOFF. DON comes four frames after that, so the glass starts as a
    /// first frame does. The run ends half a frame after the last one that the deck has.
    /// </summary>
    protected override string Scanner => Invariant($$"""
          logic: {type: supply, volts: 3V, pins: {OUT: VDD} }
          vee: {type: supply, volts: -3V, on: 5us, pins: {OUT: VEE} }
          R: {type: resistor, ohms: {{SelectionSeconds / 2 / (2.2 * OscillatorFarads)}}, pins: {A: osc1, B: osc3} }
          C: {type: capacitor, farads: {{OscillatorFarads}}, pins: {A: osc1, B: osc2} }
          host:
            type: host-80
            pins: {CS: cs, A0: a0, WR: wr, RD: rd, D: d, RES: res}
            program:
              - reset: 20us
              - command: 0xA8
              - data: {{(Rows / 4) - 1}}
              - image: image.pbm
              - wait: {{SettlingSeconds}}s
              - command: 0x94
              - wait: {{Math.Round((4 * FrameSeconds) + (0.7 * SelectionSeconds), 7)}}s
              - command: 0xAF
          rows:
            type: mls-commons
            rows: {{Rows}}
            outputResistance: {{DriverOhms}}
            pins: {CL: cl, CA: ca, FR: fr, F1: f1, F2: f2, DOFF: doff, V1: P1, VC: VC, -V1: N1}
          u1:
            type: SED1590
            assume: {outputResistance: {{DriverOhms}} }
            pins: {VDD: VDD, VEE: VEE, V3: P3, V2: P2, VC: VC, -V2: N2, -V3: N3, CS: cs, A0: a0, WR: wr, RD: rd, D: d, RES: res,
              CL: cl, CA: ca, FR: fr, F1: f1, F2: f2, DOFF: doff, C86: 0, M/S: 1, LR1: 0, LR0: 0, OSC1: osc1, OSC2: osc2, OSC3: osc3}
        until: {{Math.Round(SendingSeconds + SettlingSeconds + ((4 + Frames + 0.5) * FrameSeconds), 7)}}s
        """);

    /// <summary>The order of the patterns and of FR is the one that the chip's page lists as assumed.</summary>
    public override IEnumerable<Levels> Scan(string[] columns)
    {
        var groups = Rows / 4;
        for (var selection = 0; selection < Frames * Rows; selection++)
        {
            var (frame, inFrame) = Math.DivRem(selection, Rows);
            var (field, group) = Math.DivRem(inFrame, groups);
            var pattern = (field + (group / PatternInterval)) % 4;
            var sign = (frame + (inFrame / FrInterval)) % 2 == 0 ? 1 : -1;
            string RailOfRow(int row) => sign * Table5[pattern][row % 4] > 0 ? "P1" : "N1";
            int Nibble(string pixels) => Convert.ToInt32(pixels.Substring(4 * group, 4).Replace('#', '1').Replace('.', '0'), 2);

            yield return new Levels(
                [.. Enumerable.Range(0, Rows).Select(row => row / 4 == group ? RailOfRow(row) : "VC")],
                [.. columns.Select(pixels => ColumnRails[2 + (sign * Table6[pattern][Nibble(pixels)])])]);
        }
    }
}
