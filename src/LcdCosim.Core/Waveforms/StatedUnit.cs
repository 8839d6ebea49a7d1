namespace LcdCosim.Waveforms;

/// <summary>What becomes of the unit of time, or the sample rate, that a file states when an option gives another.</summary>
internal enum StatedUnit
{
    Believed,

    /// <summary>The file cannot be read with it, as when its times would run to years.</summary>
    Replaced,
}
