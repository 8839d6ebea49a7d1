using LcdCosim.Board;
using LcdCosim.Chips;
using LcdCosim.Input;
using LcdCosim.Timing;
using static System.FormattableString;

namespace LcdCosim.Reports;

/// <summary>What <c>lcdcosim chips</c> prints: the same tables that the model runs on.</summary>
internal static class ChipSheet
{
    public static void WriteList(Page page, IEnumerable<ChipModel> chips) => page.Table(
        ["chip", "buses", "what it is"],
        chips.Select(model => new Row(Tone.Plain, model.Name, model.BusNames, model.Summary)));

    /// <summary>With a supply, only the band that it picks is shown.</summary>
    public static void Write(Page page, ChipModel model, double? vdd)
    {
        page.Line($"{model.Name}: {model.Summary}", Tone.Heading);
        page.Heading("Pins");
        var pinRows = model.Pins.GroupBy(pin => (pin.Kind, pin.Meaning))
            .Select(pins => new Row(Tone.Plain, string.Join(' ', pins.Select(NameOf)), Words.Lower(pins.Key.Kind), pins.Key.Meaning));
        page.Table(["pin", "kind", "meaning"], pinRows);

        if (model.Contents is { } contents)
        {
            WriteContents(page, model, contents);
            return;
        }

        foreach (var table in model.AllTables)
        {
            WriteTable(page, table, vdd);
        }

        var ratings = model.Ratings.Select(rating =>
            new Row(Tone.Plain, rating.Pin, Volts(rating.Min), Volts(rating.Max), Volts(rating.Absolute)));
        WriteTable(page, "Supply ratings", ["pin", ">least", ">most", ">absolute"], ratings);
        var commands = model.Commands.Select(row => new Row(Tone.Plain, row.Pattern, $"{row.Page}", row.Name, row.Fields));
        var level = model.CommandLevel ? "high" : "low";
        WriteTable(page, $"Commands, with register select {level}", ["D7..D0", "RE", "command", "fields"], commands);
        WriteSettings(page, "Recommended circuit: defaults (change with check --set, or under a bench's 'circuit:')", model.CircuitValues);
        WriteSettings(page, "Assumed values (change with check --set, or under a bench's 'assume:')", model.Assumed);
        page.Section("Assumed behaviour", model.AssumedBehaviour);
        page.Section("Not modelled", model.NotModelled);
    }

    private static void WriteContents(Page page, ChipModel model, ModuleContents contents)
    {
        page.Section("Chips", contents.Chips.Select(chip => $"{chip}: see 'lcdcosim chips {chip}'"));
        var parameters = contents.Parameters.Entries
            .Select(entry => new Row(Tone.Plain, entry.Key, string.Join(", ", entry.Value.Items.Select(item => item.Text))));
        WriteTable(page, "Parameters (change with check --set, or as keys of the part)", ["name", "default"], parameters);
        WriteSettings(page, "Assumed values (change with check --set, or under the part's 'assume:')", model.Assumed);
        if (model.File is null)
        {
            page.Section("Its file", [$"'lcdcosim new {model.Name}' writes it out, with the meaning of each parameter."]);
        }
    }

    private static string Volts(double volts) => double.IsInfinity(volts) ? "-" : Invariant($"{volts:0.0} V");

    private static string NameOf(PinSpec pin) => pin.Width > 1 ? $"{pin.Name}[{pin.HighestBit}:{pin.LowestBit}]" : pin.Name;

    private static void WriteSettings(Page page, string heading, IEnumerable<Setting> settings) =>
        WriteTable(page, heading, ["name", ">default", "meaning"], settings.Select(setting =>
            new Row(Tone.Plain, setting.Name, setting.Default is { } value ? setting.Format(value) : "-", setting.Meaning)));

    public static void WriteTable(Page page, TimingTable table, double? vdd)
    {
        List<int> bands = vdd is { } volts ? [table.BandFor(volts)] : [.. Enumerable.Range(0, table.Bands.Count)];
        var limits = table.Limits.Select(limit => new Row(Tone.Plain,
        [
            limit.Symbol,
            limit.Meaning + Words.IfAssumed(limit),
            $"{limit.From} → {limit.To}",
            .. bands.Select(band => Invariant($"{Words.Sign(limit)} {limit.Ns[band]}")),
        ]));
        var delays = table.Delays.Select(delay => new Row(Tone.Plain,
        [
            delay.Symbol,
            delay.Meaning,
            "the chip's own output",
            .. bands.Select(band => Invariant($"{delay.MinNs?[band]}..{delay.MaxNs?[band]}")),
        ]));
        string[] header = ["rule", "meaning", "from → to", .. bands.Select(band => $">{table.Bands[band]}")];
        WriteTable(page, $"Limits in ns: {table.Title}", header, limits.Concat(delays));
    }

    private static void WriteTable(Page page, string heading, string[] header, IEnumerable<Row> rows)
    {
        var body = rows.ToList();
        if (body.Count > 0)
        {
            page.Heading(heading);
            page.Table(header, body);
        }
    }
}
