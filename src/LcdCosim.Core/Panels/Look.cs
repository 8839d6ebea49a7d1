namespace LcdCosim.Panels;

internal enum Legibility
{
    Legible,
    AllClear,
    AllDark,
}

/// <summary>Whether a driven picture can be seen at all, at the voltage that it has.</summary>
internal static class Look
{
    /// <summary>The crystal's curve is within a tenth of its ends under its threshold and over its saturation.</summary>
    public static Legibility Of(Picture picture)
    {
        var crystal = picture.Glass.Properties.Crystal;
        if (picture.OnRms < crystal.Threshold)
        {
            return Legibility.AllClear;
        }

        return picture.OffRms > crystal.Saturation ? Legibility.AllDark : Legibility.Legible;
    }
}
