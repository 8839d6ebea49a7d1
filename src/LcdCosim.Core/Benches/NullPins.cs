using LcdCosim.Chips;
using LcdCosim.Findings;
using LcdCosim.Input;

namespace LcdCosim.Benches;

/// <summary>
/// Pins that are given YAML's null. As the name of a net it would join them all, so each is left open. There is a warning too, since a
/// script that writes a bench also gives null for a net that it failed to find.
/// </summary>
internal static class NullPins
{
    /// <summary>The same connections with NC in place of each null.</summary>
    public static FieldMap LeftOpen(FieldMap pins) =>
        pins with { Entries = [.. pins.Entries.Select(entry => entry with { Value = LeftOpen(entry.Value) })] };

    public static void Report(PartSpec part, FindingLog findings)
    {
        var open = part.Pins.Entries.Where(entry => entry.Value.Items.Any(item => item is Scalar { IsNull: true })).ToList();
        if (open.Count > 0)
        {
            findings.For(part.Name).Warning(
                Codes.OpenPin,
                $"{open[0].Place} gives null for a net, so this is left open: {string.Join(", ", open.Select(entry => entry.Key))}.",
                "Write NC for a pin that is meant to be open, or name its net.");
        }
    }

    private static Field LeftOpen(Field connection) => connection switch
    {
        Scalar { IsNull: true } nothing => nothing with { Value = "NC" },
        FieldList list => list with { Values = [.. list.Values.Select(LeftOpen)] },
        _ => connection,
    };
}
