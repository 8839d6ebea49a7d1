namespace LcdCosim.Chips.Blocks;

/// <summary>A byte that follows a command, and belongs to it.</summary>
/// <param name="Meaning">Its name in the log and in messages.</param>
/// <param name="Bits">How many of its low bits count.</param>
/// <param name="Set">What it does, given those bits.</param>
internal sealed record Parameter<TChip>(string Meaning, int Bits, Action<TChip, int> Set)
{
    /// <summary>The largest value, where the bits could hold more. A larger one is ignored.</summary>
    public Func<TChip, int>? Max { get; init; }

    /// <summary>The parameter that follows this one.</summary>
    public Parameter<TChip>? Next { get; init; }

    /// <summary>Whether the datasheet says what happens without it, so that leaving it out is only probably a mistake.</summary>
    public bool IsOptional { get; init; }
}
