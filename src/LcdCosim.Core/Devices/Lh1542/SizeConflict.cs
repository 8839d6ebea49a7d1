namespace LcdCosim.Devices.Lh1542;

/// <summary>
/// An option of <c>check</c> gives the panel another size than the recording shows. The option is as likely to be wrong as the design, so
/// a remedy names it first.
/// </summary>
/// <param name="Evidence">What the recording shows.</param>
/// <param name="Option">The option that would agree with it.</param>
internal sealed record SizeConflict(string Evidence, string Option)
{
    public static SizeConflict OfChips(long clocks, long chips)
    {
        var about = clocks == chips * Lh1542Model.ClocksPerChip ? "" : "about ";
        var count = chips == 1 ? "1 chip" : $"{chips} chips";
        return new SizeConflict($"Lines have {clocks} clocks, which is {about}{count}", $"--cascade {chips}");
    }

    public static SizeConflict OfRows(long lines) => new($"By FLM, frames have {lines} lines", $"--set rows={lines}");

    /// <summary>Ends with what to do if the option is right.</summary>
    public string Remedy(string otherwise) => $"{Evidence}: give {Option} or leave the option out, or else {otherwise}";
}
