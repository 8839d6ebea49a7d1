namespace LcdCosim.Chips;

/// <summary>What a chip tells its <see cref="RatingMonitor"/> about its rails. As it stands, it suits one that always uses them.</summary>
internal class RailUse
{
    /// <summary>What puts the outputs in a known state, in words that can follow "before" and "after".</summary>
    public virtual string ResetWords => "the reset";

    /// <summary>Whether the chip has turned its own supply off, after which VDD need not wait for the capacitors to empty.</summary>
    public virtual bool IsDischarging => false;

    /// <summary>Whether a pin's lower limit applies now. That of a pump's input does not while the pump is off, for one.</summary>
    public virtual bool IsInUse(string pin) => true;
}
