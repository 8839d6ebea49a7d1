using SkiaSharp;

namespace LcdCosim.Plots.Drawing;

/// <summary>Skia is native code, which is not shipped for every platform and does not load on every system.</summary>
internal static class Skia
{
    public const string Absence = "No figures were drawn, because the graphics library Skia cannot be loaded on this system.";

    /// <summary>Ask before making any of its objects: one that is left half made can end the process from its finalizer.</summary>
    public static bool IsUsable { get; } = TryLoad();

    private static bool TryLoad()
    {
        try
        {
            return SkiaSharpVersion.CheckNativeLibraryCompatible();
        }
        catch (Exception fault) when (fault is TypeLoadException or TypeInitializationException or BadImageFormatException)
        {
            return false;
        }
    }
}
