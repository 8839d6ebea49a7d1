using LcdCosim.Chips.Blocks;

namespace LcdCosim.Devices.Character;

/// <summary>What the instructions set. A new one is in the reset state (LH1590, section 2.19; APU0594, section 22).</summary>
internal sealed class Registers
{
    public int Re { get; set; }

    /// <summary>I/D, as +1 or -1.</summary>
    public int Increment { get; set; } = 1;

    /// <summary>S.</summary>
    public bool ShiftsOnWrite { get; set; }

    public bool DisplayOn { get; set; }

    public bool CursorOn { get; set; }

    public bool BlinkOn { get; set; }

    /// <summary>BE.</summary>
    public bool MarkersBlink { get; set; }

    /// <summary>BT.</summary>
    public bool BlinksBlack { get; set; }

    public bool Plus { get; set; }

    public bool Rev { get; set; }

    public bool Alon { get; set; }

    public bool Halt { get; set; }

    public bool Pon { get; set; }

    public int Bias { get; set; } = 5;

    public int Volume { get; set; } = Sharp.DriveSupply.TopVolume;

    /// <summary>NL.</summary>
    public bool OneLine { get; set; }

    public bool Dub { get; set; }

    /// <summary>DA.</summary>
    public bool AnnunciatorsOn { get; set; }

    /// <summary>I9 to I0.</summary>
    public int Annunciators { get; set; }

    /// <summary>How many places the characters have moved to the left.</summary>
    public int Shift { get; set; }

    /// <summary>The same for the markers, which move only with the shifts that are made while PLUS is on.</summary>
    public int MarkerShift { get; set; }

    public bool IsDoubleHeight => Dub && !OneLine;

    public int TextRows => OneLine ? Font.Height : CharacterDesign.TextRows;

    public int Duty => TextRows + (Plus ? 1 : 0);

    public bool Blinks => DisplayOn && !Alon && (BlinkOn || (Plus && MarkersBlink));
}
