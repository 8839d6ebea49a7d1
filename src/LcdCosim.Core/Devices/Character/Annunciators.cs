using LcdCosim.Analog;
using LcdCosim.Chips;
using LcdCosim.Panels;

namespace LcdCosim.Devices.Character;

/// <summary>The static outputs COMS and SEGS, which swing between VDD and VSS (APU0594, sections 15 and 2-14).</summary>
internal sealed class Annunciators
{
    private readonly CharacterChip chip;
    private readonly LineCommons common;
    private readonly LineSegments segments;

    public Annunciators(CharacterChip chip, double ohms)
    {
        this.chip = chip;

        // The six levels of line drive fold onto two rails, so that an unlit segment moves with COMS and a lit one against it.
        var vdd = chip.Socket.Node("VDD");
        var vss = chip.Socket.NodeOrOpen("VSS");
        Node[] rails = [vdd, vss, vss, vdd, vss, vss];
        common = new LineCommons(_ => "COMS", 1, rails, ohms) { PolarityPeriod = 2 };
        segments = new LineSegments(index => $"SEGS{index}", chip.Design.Annunciators, rails, ohms);
        Display = new SideDisplay("annunciators", common, segments);
    }

    public SideDisplay Display { get; }

    public void ApplySettings() => common.Run(chip.Registers.AnnunciatorsOn && !chip.Registers.Halt, segments);

    public void StartFrame(bool polarity)
    {
        if (!common.IsScanning)
        {
            return;
        }

        for (var index = 0; index < segments.Count; index++)
        {
            segments.Line[index] = ((chip.Registers.Annunciators >> index) & 1) != 0 ? Dot.On : Dot.Off;
        }

        common.StartLine(!polarity, startsFrame: true);
        common.Drive(0, polarity);
        segments.Drive(polarity);
    }
}
