using LcdCosim.Board;
using LcdCosim.Board.Numbers;
using LcdCosim.Timing;
using static System.FormattableString;
using static LcdCosim.Input.Rounded;

namespace LcdCosim.Reports;

/// <summary>What <c>lcdcosim chips</c> prints of the logic parts: the same tables that they run on.</summary>
internal static class NumberSheet
{
    public static void WriteList(Page page)
    {
        page.Heading("Logic parts, for the 'type' of a part in a bench");
        page.Table(
            ["part", "VCC", "what it is"],
            PartNumbers.All.Select(number => new Row(Tone.Plain, number.Name, RangeOf(number.Family), number.Function.Summary)));
    }

    /// <summary>With a supply, only the band that it picks is shown.</summary>
    public static void Write(Page page, PartNumber number, double? vcc)
    {
        var family = number.Family;
        page.Line($"{number.Name}: {number.Function.Summary}", Tone.Heading);
        page.Line($"Datasheet: {number.Source}. Typical figures are for 25 °C.");
        page.Heading("Pins");
        page.Table(["pin", "also", "kind", "meaning"], number.Pins.Select(RowOf));
        WriteDelays(page, number, vcc is { } volts ? [family.BandFor(volts)] : [.. Enumerable.Range(0, family.Bands.Count)]);
        ChipSheet.WriteTable(page, number.TableOf(number.Limits), vcc);
        WriteLevels(page, family, vcc);
        page.Section("Assumed", number.Assumptions.Select(assumed => assumed.Sentence));
        page.Section("Not modelled", PartNumber.NotModelled);
    }

    private static string RangeOf(LogicFamily family) => new SupplyBand(family.MinVolts, family.MaxVolts).ToString();

    private static string IfAssumed(bool isAssumed) => isAssumed ? " (assumed)" : "";

    private static Row RowOf(PinSpec pin)
    {
        var name = pin.Width > 1 ? $"{pin.Name}[{pin.HighestBit}:{pin.LowestBit}]" : pin.Name;
        var others = pin.BitNames is [var first, .., var last] ? $"{last} to {first}" : string.Join(' ', pin.OtherNames);
        return new Row(Tone.Plain, name, others, Words.Lower(pin.Kind), pin.Meaning);
    }

    private static void WriteDelays(Page page, PartNumber number, List<int> bands)
    {
        static string Figures(DelayRow row, int band) =>
            Invariant($"{row.LeastAt(band)}{(row.Min is null ? "*" : "")}:{row.Typ[band]}:{row.Max[band]}");

        page.Heading("Delays in ns, as min:typ:max");
        page.Table(
            ["delay", "from and to", .. bands.Select(band => $">{number.Family.Bands[band]}")],
            number.Delays.Select(row => new Row(Tone.Plain, [row.Symbol, row.Meaning, .. bands.Select(band => Figures(row, band))])));
        if (number.Delays.Any(row => row.Min is null))
        {
            page.Item("* assumed: the datasheet gives no least delay.", Tone.Doubtful);
        }
    }

    private static void WriteLevels(Page page, LogicFamily family, double? vcc)
    {
        static Row RowOf(LevelRow row)
        {
            string Level(double figure) => row.IsRelative ? Invariant($"{figure} × VCC") : Volts(figure);
            return new Row(Tone.Plain, new SupplyBand(row.FromVcc, row.ToVcc).ToString(), Level(row.Low), Level(row.High));
        }

        var rows = family.Levels.Select(RowOf);
        var limits = family.InputLimitsAt(vcc ?? family.MinVolts);
        if (vcc is { } volts && limits is { Low: { } low, High: { } high })
        {
            rows = [new Row(Tone.Plain, Volts(volts), Volts(low.VoltsAt(volts)), Volts(high.VoltsAt(volts)))];
        }

        page.Heading($"Input levels{IfAssumed(limits.High is { IsAssumed: true })}");
        page.Table(["VCC", ">VIL", ">VIH"], rows);
        var inputMax = family.TolerantVolts is { } most ? $"{Volts(most)}, whatever VCC is" : $"VCC + {Volts(LogicFamily.ClampVolts)}";
        page.Section(
            $"Ratings{IfAssumed(family.IsBorrowed)}",
            [
                $"VCC may be {RangeOf(family)}. Its absolute maximum is {Volts(family.AbsoluteVolts)}.",
                $"The absolute maximum of an input is {inputMax}{IfAssumed(family.IsMaxAssumed)}.",
            ]);
    }
}
