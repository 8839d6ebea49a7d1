using LcdCosim.Chips;
using LcdCosim.Running;
using LcdCosim.Timing;
using static System.FormattableString;

namespace LcdCosim.Reports;

/// <summary>The tables of timing rules in a <see cref="TextReport"/>.</summary>
internal sealed class TimingText(RunResult result, Page page)
{
    private static readonly string[] RuleColumns = ["rule", "meaning", ">limit", ">worst", ">margin", ">checked", ""];

    public void Write()
    {
        foreach (var alike in result.Chips.Where(chip => chip.Checker.Rules.Count > 0).GroupBy(TableTitle))
        {
            WriteTiming([.. alike]);
            alike.ToList().ForEach(WriteAddresses);
        }

        WriteGlueTiming();
    }

    /// <summary>Rising addresses, such as "00h to 08h, 3Ch".</summary>
    private static string Ranges(IEnumerable<int> addresses) => string.Join(", ", addresses.Index()
        .GroupBy(entry => entry.Item - entry.Index, entry => entry.Item)
        .Select(run => run.Count() > 1 ? $"{run.First():X2}h to {run.Last():X2}h" : $"{run.First():X2}h"));

    private static string TableTitle(Chip chip)
    {
        var band = chip.Bus.Table.Bands[chip.BusBand];
        return Invariant($"{chip.Model.Name}, {chip.Bus.Kind.Title}, VDD {chip.Vdd:0.###} V, so the table for {band}");
    }

    private static Row RowOf(Rule rule)
    {
        var limit = $"{Words.Sign(rule.Limit)} {rule.Required}{(rule.Limit.IsAssumed ? "*" : "")}";
        var (tone, outcome) = rule switch
        {
            { IsWaived: true } => (Tone.Doubtful, Invariant($"waived {rule.Violations + rule.Uncertain:N0}x")),
            { Violations: > 0 } => (Tone.Bad, Invariant($"FAIL {rule.Violations:N0}x")),
            { Uncertain: > 0 } => (Tone.Doubtful, Invariant($"uncertain {rule.Uncertain:N0}x")),
            { Checked: > 0 } => (Tone.Plain, "ok"),
            _ => (Tone.Faint, Words.NotChecked(rule.Limit)),
        };
        var margin = rule.Margin is { } least ? Words.Margin(least) : "-";
        var worst = rule.Worst?.Length.ToString() ?? "-";
        return new Row(tone, rule.Limit.Symbol, rule.Limit.Meaning, limit, worst, margin, Invariant($"{rule.Checked:N0}"), outcome);
    }

    /// <summary>Chips that share a bus mostly measure the same, so a row is written once for all that have it.</summary>
    private void WriteTiming(List<Chip> chips)
    {
        var chip = chips[0];
        page.Heading($"Timing of {Words.List(chips.Select(each => each.Name))}: {TableTitle(chip)}");
        var rows =
            from rule in chips.SelectMany(each => each.Checker.Rules)
            group rule by rule.Limit into ofLimit
            from same in ofLimit.GroupBy(rule => string.Join('\n', RowOf(rule).Cells))
            let row = RowOf(same.First())
            let owners = same.Count() < chips.Count ? $" ({Words.List(same.Select(rule => rule.Part))})" : ""
            select row with { Cells = [row.Cells[0] + owners, .. row.Cells[1..]] };
        page.Table(RuleColumns, rows);
        if (chip.Checker.Rules.Any(rule => rule.Limit.IsAssumed))
        {
            page.Item($"* assumed: the figure is not from the {chip.Model.Name}'s datasheet.", Tone.Doubtful);
        }
    }

    private void WriteGlueTiming()
    {
        foreach (var part in result.Glue)
        {
            page.Heading($"Timing of {part.Name}: {part.TypeName}");
            page.Table(RuleColumns, part.Checker.Rules.Select(RowOf));
            if (part.Checker.Rules.Any(rule => rule.Limit.IsAssumed))
            {
                page.Item("* assumed: the bench gives no figure. Add setup, hold and pulse to the part.", Tone.Doubtful);
            }
        }
    }

    /// <summary>Addresses that fared alike share a line, since a scan of the bus tries them all.</summary>
    private void WriteAddresses(Chip chip)
    {
        if (chip.I2cPort is not { } port)
        {
            return;
        }

        var alike = port.Addresses.Seen.GroupBy(seen => (seen.Sent, seen.Acknowledged), seen => seen.Address);
        page.Section(
            $"I2C addresses seen by {chip.Name}{(port.Address is { } own ? $", whose own is {own:X2}h" : "")}",
            alike.Select(group => Invariant(
                $"{Ranges(group)}: sent {Words.Count(group.Key.Sent, "time")}, {group.Key.Acknowledged:N0} acknowledged")));
    }
}
