using LcdCosim.Chips;
using LcdCosim.Findings;

namespace LcdCosim.Devices.Sharp;

/// <summary>The mistakes that can be made with any of Sharp's controllers.</summary>
internal static class SharpChecks
{
    /// <summary>Says when each power pin is in use, and in what order they must be. A rail in mayEqual may equal the next.</summary>
    public static void Follow(this RatingMonitor ratings, DriveSupply supply, params string[] mayEqual)
    {
        supply.GoingOff += ratings.JudgeBeforeOff;
        ratings.Consult(new DriveSupplyUse(supply));
        ratings.RequireOrder(DriveSupply.RailPins, () => supply.IsClocked, mayEqual);
        ratings.RequireOrder(["VOUT", "VR1", "VR2"], () => supply.IsOn, "VOUT", "VR1");
    }

    public static void ReportNoDrive(this Chip chip, string remedy) =>
        chip.Findings.Warning(Codes.NoDrive, "The display is on, but V0 has no voltage, so the glass shows nothing.", remedy);

    public static void ReportTwoSupplies(this Chip chip) => chip.Findings.Warning(
        Codes.TwoSupplies,
        $"The internal supply is turned on while V0 comes from outside, at {chip.Journal.DescribeLast()}.",
        "Leave PON at 0 with external rails, as the datasheet asks.");

    public static void ReportUnwrittenRam(this Chip chip) => chip.Findings.Warning(
        Codes.UnwrittenRam,
        "The display is on while it shows RAM that was never written, so the glass shows noise there.",
        "Fill the RAM before turning the display on.");
}
