using LcdCosim.Input;

namespace LcdCosim.Waveforms;

/// <summary>A kind of file that is recognised but cannot be read, and how to get one that can.</summary>
internal sealed record ForeignFormat(string Description, string Remedy)
{
    public InputException Refusal(Place file) => file.Error($"This is {Description}, which cannot be read.", Remedy);
}
