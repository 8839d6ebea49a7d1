using LcdCosim.Chips.Blocks;

namespace LcdCosim.Devices.Lh155ba;

/// <summary>The fields that <see cref="Lh155baChip.Commands"/> declares, and what they mean.</summary>
internal sealed class Registers(RegisterFile file)
{
    /// <summary>The value of BS that section 4.14 prohibits.</summary>
    public const int ProhibitedBs = 0b11;

    private readonly Field x = file.Field("AX");
    private readonly Field lowerY = file.Field("AY3-0");
    private readonly Field upperY = file.Field("AY6-4");
    private readonly Field lowerStartLine = file.Field("LA3-0");
    private readonly Field upperStartLine = file.Field("LA5-4");
    private readonly Field lowerN = file.Field("N3-0");
    private readonly Field upperN = file.Field("N5-4");
    private readonly Flag bias = file.Flag("BIAS");
    private readonly Field duty = file.Field("DU");

    public RegisterFile File => file;

    public Flag Shift { get; } = file.Flag("SHIFT");

    public Flag SegmentsOn { get; } = file.Flag("SEGON");

    public Flag AllOn { get; } = file.Flag("ALLON");

    public Flag DisplayOn { get; } = file.Flag("ON");

    public Flag Er { get; } = file.Flag("ER");

    public Flag Ir { get; } = file.Flag("IR");

    public Flag Rev { get; } = file.Flag("REV");

    public Flag Nlin { get; } = file.Flag("NLIN");

    public Flag Swap { get; } = file.Flag("SWAP");

    public Flag Ref { get; } = file.Flag("REF");

    public Flag Aim { get; } = file.Flag("AIM");

    public Flag Ayi { get; } = file.Flag("AYI");

    public Flag Axi { get; } = file.Flag("AXI");

    public Flag Halt { get; } = file.Flag("HALT");

    public Flag Pon { get; } = file.Flag("PON");

    public Flag Acl { get; } = file.Flag("ACL");

    public Field ReadAddress { get; } = file.Field("RA");

    public Field Volume { get; } = file.Field("DVOL");

    public Flag Segpon { get; } = file.Flag("SEGPON");

    public Flag Exa { get; } = file.Flag("EXA");

    public Flag Icon { get; } = file.Flag("ICON");

    public Field Bs { get; } = file.Field("BS");

    public Field Re { get; } = file.Field("RE");

    public int X
    {
        get => x.Value;
        set => x.Value = value;
    }

    public int Y
    {
        get => (upperY.Value << 4) | lowerY.Value;
        set
        {
            lowerY.Value = value & 0xF;
            upperY.Value = value >> 4;
        }
    }

    public int StartLine => (upperStartLine.Value << 4) | lowerStartLine.Value;

    /// <summary>The lines between turns of M, or null if it turns with each frame. The register holds one less.</summary>
    public int? LinesPerTurn => Nlin ? ((upperN.Value << 4) | lowerN.Value) + 1 : null;

    /// <summary>9 for 1/9.</summary>
    public int Bias => bias ? 7 : 9;

    /// <summary>The duty: 64, 48, 32 or 16.</summary>
    public int Lines => 64 - (16 * duty.Value);

    /// <summary>How many times the pump multiplies VEE, or null for the prohibited setting.</summary>
    public int? Boost => Bs.Value == ProhibitedBs ? null : 4 - Bs.Value;
}
