using LcdCosim.Chips.Blocks;

namespace LcdCosim.Devices.Character;

/// <summary>The fields that a chip's command table declares, and what they mean. The optional ones are the APU0594's alone.</summary>
internal sealed class Registers(RegisterFile file)
{
    private readonly Flag bias = file.OptionalFlag("BIAS");
    private readonly Field lowAnnunciators = file.OptionalField("I5-0");
    private readonly Field highAnnunciators = file.OptionalField("I9-6");

    public RegisterFile File => file;

    public Flag Increments { get; } = file.Flag("I/D");

    public Flag ShiftsOnWrite { get; } = file.Flag("S");

    public Flag OneLine { get; } = file.OptionalFlag("NL");

    public Flag DisplayOn { get; } = file.Flag("D");

    public Flag CursorOn { get; } = file.Flag("C");

    public Flag BlinkOn { get; } = file.Flag("B");

    public Flag Plus { get; } = file.Flag("PLUS");

    public Flag Rev { get; } = file.Flag("REV");

    public Flag Alon { get; } = file.Flag("ALON");

    public Flag ShiftsDisplay { get; } = file.Flag("S/C");

    public Flag ShiftsRight { get; } = file.Flag("R/L");

    public Flag Halt { get; } = file.Flag("HALT");

    public Flag Pon { get; } = file.Flag("PON");

    public Flag Acl { get; } = file.Flag("ACL");

    public Field Re { get; } = file.Field("RE");

    public Flag MarkersBlink { get; } = file.Flag("BE");

    public Flag Dub { get; } = file.OptionalFlag("DUB");

    public Flag BlinksBlack { get; } = file.OptionalFlag("BT");

    public Field Volume { get; } = file.Field("DVOL");

    public Flag AnnunciatorsOn { get; } = file.OptionalFlag("DA");

    /// <summary>How many places the characters have moved to the left.</summary>
    public int Shift { get; set; }

    /// <summary>The same for the markers, which move only with the shifts that are made while PLUS is on.</summary>
    public int MarkerShift { get; set; }

    /// <summary>What a RAM access adds to the address counter.</summary>
    public int Step => Increments ? 1 : -1;

    /// <summary>5 for 1/5.</summary>
    public int Bias => bias ? 4 : 5;

    /// <summary>I9 to I0.</summary>
    public int Annunciators => (highAnnunciators.Value << 6) | lowAnnunciators.Value;

    public bool IsDoubleHeight => Dub && !OneLine;

    public int TextRows => OneLine ? Font.Height : CharacterDesign.TextRows;

    public int Duty => TextRows + (Plus ? 1 : 0);

    public bool Blinks => DisplayOn && !Alon && (BlinkOn || (Plus && MarkersBlink));

    public void Reset()
    {
        file.Reset();
        CancelShifts();
    }

    public void CancelShifts()
    {
        Shift = 0;
        MarkerShift = 0;
    }
}
