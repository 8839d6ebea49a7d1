using LcdCosim.Board.Numbers;
using LcdCosim.Input;
using LcdCosim.Running;

namespace LcdCosim.Reports;

/// <summary>Everything that a bench's results rest on and no datasheet gives, with the values in force.</summary>
internal static class AssumptionSheet
{
    public static void Write(Page page, Assumptions assumptions)
    {
        foreach (var part in assumptions.Parts)
        {
            WriteValues(page, $"Assumed values of {part.Name} ({part.Model})", part.Values);
            WriteValues(page, $"Recommended circuit of {part.Name}", part.Circuit);
            page.Section($"Assumed for {part.Name}", part.Given.Select(entry => $"{entry.Key}: {entry.Value.Text}"));
        }

        foreach (var model in assumptions.Models)
        {
            var limits = model.Limits.Select(assumed => $"{assumed.Limit.Symbol} ({assumed.Limit.Meaning}), {assumed.Table}");
            page.Section($"Assumed limits of the {model.Name}", limits);
            page.Section($"Assumed behaviour of the {model.Name}", model.Behaviour);
            page.Section($"Not modelled in the {model.Name}", model.NotModelled);
        }

        foreach (var number in assumptions.Numbers)
        {
            page.Section($"Assumed for the {number.Name}", number.Assumptions.Select(assumed => assumed.Sentence));
            page.Section($"Not modelled in the {number.Name}", PartNumber.NotModelled);
        }
    }

    private static void WriteValues(Page page, string heading, Settings? values)
    {
        if (values is not { Known.Count: > 0 })
        {
            return;
        }

        page.Heading(heading);
        page.Table(["name", ">value", "from", "meaning"], values.Known.Select(setting => RowOf(setting, values)));
    }

    private static Row RowOf(Setting setting, Settings values)
    {
        if (values.Find(setting) is not { } value)
        {
            return new Row(Tone.Faint, setting.Name, "-", "not given", setting.Meaning);
        }

        return new Row(Tone.Plain, setting.Name, setting.Format(value), values.IsGiven(setting) ? "given" : "default", setting.Meaning);
    }
}
