using static System.FormattableString;

namespace LcdCosim.Tests.Panels.Ladders;

/// <summary>An LH1542 and the common driver, line by line, with 80x32 pixels and 14 V at 1/9 bias. FR turns with each frame.</summary>
internal sealed record LineModule(double Ohms, double Farads, double PixelFarads, TestImage Image)
    : LadderModule(Ohms, Farads, PixelFarads, Image, Rows: 32)
{
    private const double FrameHertz = 70;

    public override int Columns => 80;

    public override double FrameSeconds => 1 / FrameHertz;

    public override double DriverOhms => 1500;

    public override (string Rail, double Volts)[] Supplies => [("V0", 14), ("VSS", 0)];

    public override Rung[] Ladder => [new(1, "V1"), new(1, "V2"), new(5, "V3"), new(1, "V4"), new(1, "VSS")];

    public override string OffRail => "VSS";

    protected override string Drive => "line";

    protected override string Scanner => Invariant($$"""
          logic: {type: supply, volts: 3V3, pins: {OUT: VDD} }
          host:
            type: host-stn
            image: image.pbm
            frameRate: {{FrameHertz}}
            frames: {{Frames}}
            start: {{SettlingSeconds}}s
            pins: {XCK: xck, D: d, LP: lp, FLM: flm, FR: fr, DISPOFF: off}
          rows:
            type: common-driver
            rows: {{Rows}}
            assume: {outputResistance: {{DriverOhms}} }
            pins: {VDD: VDD, V0: V0, V1: V1, V4: V4, LP: lp, FLM: flm, FR: fr, DISPOFF: off}
          u1:
            type: LH1542
            assume: {outputResistance: {{DriverOhms}} }
            pins: {VDD: VDD, V0: V0, V2: V2, V3: V3, XCK: xck, DI: d, LP: lp, FR: fr, DISPOFF: off, SHL: 1, EIO1: 0}
        """);

    /// <summary>The columns follow the LH1542's truth table. A selected row is on the far rail from a lit column.</summary>
    public override IEnumerable<Levels> Scan(string[] columns)
    {
        for (var line = 0; line < Frames * Rows; line++)
        {
            var row = line % Rows;
            var isFrHigh = line / Rows % 2 == 1;
            var (selected, resting, lit, unlit) = isFrHigh ? ("VSS", "V1", "V0", "V2") : ("V0", "V4", "VSS", "V3");
            yield return new Levels(
                [.. Enumerable.Range(0, Rows).Select(other => other == row ? selected : resting)],
                [.. columns.Select(pixels => pixels[row] == '#' ? lit : unlit)]);
        }
    }
}
