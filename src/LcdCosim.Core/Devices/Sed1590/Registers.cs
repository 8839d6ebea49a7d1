using LcdCosim.Kernel;

namespace LcdCosim.Devices.Sed1590;

/// <summary>What the commands set, with the values that a reset gives.</summary>
internal sealed class Registers
{
    public Registers() => Reset();

    public bool IsAsleep { get; set; }

    public bool DisplayOn { get; set; }

    public bool IsInverse { get; set; }

    /// <summary>The duty, in selections of four lines.</summary>
    public int Groups { get; set; }

    /// <summary>The selections after which FR turns.</summary>
    public int PolarityInterval { get; set; }

    /// <summary>The selections after which the pattern moves on, or null if it does so only with the field.</summary>
    public int? PatternInterval { get; set; }

    public int ClockDivider { get; set; }

    public int Port { get; set; }

    /// <summary>DVDSET: a bit for each place in the panel, which is 0 to blank that chip.</summary>
    public int ShownChips { get; set; }

    public bool PagesInverted { get; set; }

    public bool ColumnsDecrement { get; set; }

    public bool ScansPages { get; set; }

    public void Reset()
    {
        (IsAsleep, DisplayOn, IsInverse) = (true, false, false);
        (Groups, PolarityInterval, PatternInterval, ClockDivider) = (60, 11, 8, 2);
        (Port, ShownChips) = (0, 0x0F);
        (PagesInverted, ColumnsDecrement, ScansPages) = (false, false, false);
    }

    public Logic Status(bool isBusy) => new(
        Bit(7, isBusy) | Bit(6, !PagesInverted) | Bit(5, !ColumnsDecrement) | Bit(4, ScansPages)
        | Bit(3, !DisplayOn) | Bit(2, IsAsleep) | Bit(1, !IsInverse));

    private static uint Bit(int place, bool isSet) => isSet ? 1u << place : 0;
}
