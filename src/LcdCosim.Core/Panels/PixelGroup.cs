namespace LcdCosim.Panels;

/// <summary>One pixel, in pin order, with its RMS.</summary>
internal readonly record struct PixelRms(int Row, int Column, double Rms);

/// <summary>The pixels that are meant to show the same.</summary>
/// <param name="Count">How many they are.</param>
/// <param name="MeanRms">Their mean.</param>
/// <param name="Weakest">The one with the lowest RMS.</param>
/// <param name="Strongest">The one with the highest.</param>
/// <param name="Typical">The one nearest to the mean.</param>
internal sealed record PixelGroup(int Count, double MeanRms, PixelRms Weakest, PixelRms Strongest, PixelRms Typical);

internal sealed record WorstPair(PixelRms Lit, PixelRms Unlit)
{
    public double Ratio => Lit.Rms / Unlit.Rms;
}

/// <summary>The pixels that are lit in so many frames of every cycle.</summary>
/// <param name="LitFrames">In how many.</param>
/// <param name="Cycle">The frames in a cycle.</param>
/// <param name="Pixels">Their figures.</param>
/// <param name="InStep">From 1 if all are lit in the same frames, to 0 if they take turns so that each frame has as many lit.</param>
internal sealed record GreyLevel(int LitFrames, int Cycle, PixelGroup Pixels, double InStep);
