using LcdCosim.Chips;
using LcdCosim.Chips.Blocks;

namespace LcdCosim.Devices.Character;

/// <summary>What tells one character controller from another, beside its pins and its command table.</summary>
/// <param name="Columns">The characters in a line.</param>
/// <param name="ClearClocks">The master clocks for which display clear is busy.</param>
/// <param name="OscillatorHertz">The typical fOSC with <paramref name="FeedbackOhms"/>.</param>
/// <param name="FeedbackOhms">The recommended RF.</param>
/// <param name="Biases">The biases of its ladder: 5 for 1/5.</param>
/// <param name="Commands">Its instructions.</param>
internal sealed record CharacterDesign(
    int Columns, int ClearClocks, double OscillatorHertz, double FeedbackOhms, int[] Biases, CommandTable<CharacterChip> Commands)
{
    public const int Lines = 2;

    /// <summary>The COM outputs of the characters. COMI, for the markers, comes after them.</summary>
    public const int TextRows = Lines * Font.Height;

    public int Annunciators { get; init; }

    /// <summary>Whether SDA, SCL, SA0 and ISEL are the pads D7 to D4.</summary>
    public bool SharesPads { get; init; }

    /// <summary>Pins that the datasheet wants low, though other chips of the family use them.</summary>
    public IReadOnlyList<string> LowPins { get; init; } = [];
}
