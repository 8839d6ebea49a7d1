namespace LcdCosim.Chips;

/// <summary>Why a glass shows nothing.</summary>
/// <param name="Cause">A clause that can follow "shows nothing:", with no full stop.</param>
/// <param name="Remedy">What to change, as a sentence.</param>
internal sealed record BlankCause(string Cause, string Remedy)
{
    /// <summary>Whether it is unlikely to be meant even after a picture was shown, as a stray reset is.</summary>
    public bool IsAccident { get; init; }
}
