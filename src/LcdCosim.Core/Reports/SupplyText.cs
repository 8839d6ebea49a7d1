using LcdCosim.Input;
using LcdCosim.Running;

namespace LcdCosim.Reports;

/// <summary>The rails of a run, and what its supplies gave.</summary>
internal sealed class SupplyText(RunResult result, Page page)
{
    private static readonly Unit Coulombs = new("charge", "20uC", "C");

    /// <summary>What draws current on a real board, and none in the run.</summary>
    public static IEnumerable<string> LeftOut(RunResult result)
    {
        yield return "hosts, gates and any backlight";
        yield return "the resistors and capacitors on logic nets";
        yield return "leakage";
        foreach (var model in result.Assumptions.Models)
        {
            yield return model.CurrentLeftOut is { } what ? $"{what} of the {model.Name}" : $"all that the {model.Name} draws itself";
        }
    }

    public void Write()
    {
        if (result.Rails.Count == 0)
        {
            return;
        }

        page.Heading("Rails");
        page.Table(["rail", ">final", ">ripple", ">settled (1 %)", ">supply gives"], result.Rails.Select(rail => new Row(
            Tone.Plain,
            rail.Name,
            Words.Level(rail.FinalVolts),
            Words.SmallVolts(rail.RippleVolts),
            rail.SettledAt is { } settled ? Words.Roughly(settled) : "not yet",
            result.Supplies.FirstOrDefault(supply => supply.Rail == rail.Name) is { } feed ? Current(feed.Amperes) : "")));
        WriteCharges();
    }

    private static string Current(double amperes) => Quantity.Format(Math.Round(amperes, 9), Unit.Amperes);

    private void WriteCharges()
    {
        var loaded = result.Supplies.Where(supply => Math.Round(supply.MeanAmperes, 9) != 0).ToList();
        if (loaded.Count == 0)
        {
            return;
        }

        page.Heading($"Charge over the whole run of {Words.Roughly(result.End)}");
        page.Table(["supply", "rail", ">charge", ">mean current"], loaded.Select(supply =>
            new Row(Tone.Plain, supply.Name, supply.Rail, Quantity.Format(supply.Coulombs, Coulombs), Current(supply.MeanAmperes))));
        page.Item($"That includes the first charge of each capacitor. It leaves out {string.Join("; ", LeftOut(result))}.", Tone.Faint);
    }
}
