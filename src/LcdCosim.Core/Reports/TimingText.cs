using LcdCosim.Running;
using static System.FormattableString;

namespace LcdCosim.Reports;

/// <summary>The tables of timing rules in a <see cref="TextReport"/>.</summary>
internal sealed class TimingText(RunResult result, Page page)
{
    private static readonly string[] RuleColumns = ["rule", "meaning", ">limit", ">worst", ">margin", ">checked", ""];

    public void Write()
    {
        foreach (var alike in result.Chips.Where(chip => chip.Rules.Count > 0).GroupBy(TableTitle))
        {
            WriteTable([.. alike], alike.Key, $"the figure is not from the {alike.First().TypeName}'s datasheet.");
            foreach (var chip in alike)
            {
                WriteAddresses(chip);
            }
        }

        foreach (var part in result.Glue)
        {
            WriteTable([part], part.Title ?? part.TypeName, "the bench gives no figure. Add setup, hold and pulse to the part.");
        }
    }

    /// <summary>Rising addresses, such as "00h to 08h, 3Ch".</summary>
    private static string Ranges(List<int> addresses)
    {
        var ranges = new List<string>();
        for (var index = 0; index < addresses.Count; index++)
        {
            var first = addresses[index];
            while (index + 1 < addresses.Count && addresses[index + 1] == addresses[index] + 1)
            {
                index++;
            }

            var last = addresses[index];
            ranges.Add(last > first ? $"{first:X2}h to {last:X2}h" : $"{first:X2}h");
        }

        return Words.List(ranges);
    }

    private static string TableTitle(ChipResult chip) =>
        Invariant($"{chip.TypeName}, {chip.BusTitle}, VDD {(chip.TableVolts < chip.Vdd ? "down to " : "")}{chip.TableVolts:0.###} V, ")
        + $"so the table for {chip.Band}";

    private static Row RowOf(RuleResult rule, string owners = "")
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
        var margin = rule.Margin is { } measured ? Words.Margin(measured) : "-";
        var worst = rule.Worst?.Length.ToString() ?? "-";
        var count = Invariant($"{rule.Checked:N0}");
        return new Row(tone, rule.Limit.Symbol + owners, rule.Limit.Meaning, limit, worst, margin, count, outcome);
    }

    /// <summary>Chips that share a bus mostly measure the same, so a row is written once for all the parts that have it.</summary>
    private static IEnumerable<Row> RowsOf(List<PartResult> parts)
    {
        foreach (var ofLimit in parts.SelectMany(part => part.Rules).GroupBy(rule => rule.Limit))
        {
            foreach (var same in ofLimit.GroupBy(rule => string.Join('\n', RowOf(rule).Cells)))
            {
                var owners = same.Count() < parts.Count ? $" ({Words.List(same.Select(rule => rule.Part))})" : "";
                yield return RowOf(same.First(), owners);
            }
        }
    }

    private void WriteTable(List<PartResult> parts, string title, string whyAssumed)
    {
        page.Heading($"Timing of {Words.List(parts.Select(part => part.Name))}: {title}");
        page.Table(RuleColumns, RowsOf(parts));
        if (parts[0].Rules.Any(rule => rule.Limit.IsAssumed))
        {
            page.Item($"* assumed: {whyAssumed}", Tone.Doubtful);
        }
    }

    /// <summary>Addresses that fared alike share a line, since a scan of the bus tries them all.</summary>
    private void WriteAddresses(ChipResult chip)
    {
        if (chip.I2c is not { } i2c)
        {
            return;
        }

        var own = i2c.Address is { } address ? $", whose own is {address:X2}h" : "";
        var alike = i2c.Seen.GroupBy(seen => (seen.Sent, seen.Acknowledged), seen => seen.Address);
        page.Section(
            $"I2C addresses seen by {chip.Name}{own}",
            alike.Select(group => Invariant(
                $"{Ranges([.. group])}: sent {Words.Count(group.Key.Sent, "time")}, {group.Key.Acknowledged:N0} acknowledged")));
    }
}
