using LcdCosim.Analog.Live;
using LcdCosim.Benches;
using LcdCosim.Buses.Hosting;
using LcdCosim.Devices.Character;
using LcdCosim.Findings;
using LcdCosim.Input;
using LcdCosim.Input.Images;
using LcdCosim.Kernel;
using LcdCosim.Panels;

namespace LcdCosim.Running;

/// <summary>One thing that a bench expects, and how it came out.</summary>
internal sealed record Outcome(string Name, bool IsMet, string Message);

/// <summary>The <c>expect</c> section of a bench. It is read before the run, so that a mistake in it is found at once.</summary>
internal sealed class Expectations
{
    private static readonly Setting Fraction = new("tolerance", null, null, "") { Min = 0, Max = 1 };
    private static readonly Setting Contrast = new("contrast", null, null, "") { Min = 1 };

    private readonly Rig rig;
    private readonly List<(Place Place, Func<Evidence, Outcome> Judge)> all = [];

    public Expectations(Rig rig)
    {
        this.rig = rig;
        var expect = rig.Bench.Expect.Allow("expectation", ExpectKeys.All);
        if (expect["picture"] is { } pictures)
        {
            ForEachPanel(pictures, ExpectPicture);
        }

        if (expect["text"] is { } texts)
        {
            ForEachPanel(texts, ExpectText);
        }

        if (expect["contrast"] is { } contrasts)
        {
            ForEachPanel(contrasts, ExpectContrast);
        }

        foreach (var rail in expect["rails"]?.Items ?? [])
        {
            ExpectRail(rail.Map.Allow("key of a rail's expectation", RailKeys.All));
        }

        foreach (var supply in expect["supplies"]?.Items ?? [])
        {
            ExpectSupply(supply.Map.Allow("key of a supply's expectation", SupplyKeys.All));
        }
    }

    /// <summary>The latest time at which something is expected. A run lasts at least that long.</summary>
    public Instant LastTime { get; private set; }

    public IReadOnlyList<Outcome> Judge(
        IReadOnlyList<PanelResult> panels,
        IReadOnlyList<RailResult> rails,
        IReadOnlyList<FeedResult> supplies)
    {
        var outcomes = new List<Outcome>();
        foreach (var (place, judge) in all.Concat(rig.Stimuli.OfType<Host>().SelectMany(host => host.UnreachedReads).Select(Unreached)))
        {
            outcomes.Add(judge(new Evidence(panels, rails, supplies)));
            if (outcomes[^1] is { IsMet: false } unmet)
            {
                var remedy = $"Correct the circuit, or the expected {unmet.Name} at {place}.";
                rig.Circuit.Findings.For("bench").Error(Codes.Expectation, unmet.Message, remedy);
            }
        }

        return [.. outcomes, .. rig.Stimuli.OfType<Host>().Where(host => host.ReadsExpected > 0).Select(JudgeReads)];
    }

    private static (Place, Func<Evidence, Outcome>) Unreached(Place read) =>
        (read, _ => new Outcome($"read at line {read.Line}", false, $"The run ended before the read at {read} was done."));

    private static Outcome JudgeReads(Host host) => new(
        $"reads of {host.Name}",
        host.ReadsAsExpected == host.ReadsExpected,
        $"{host.ReadsAsExpected} of {host.ReadsExpected} reads by {host.Name} gave the expected value.");

    /// <summary>A figure with its tolerance: a percentage or an amount, 1 % if not given.</summary>
    private static Func<string, double?, Outcome> Target(FieldMap expectation, string key, Unit unit)
    {
        var wanted = expectation.Need(key, "The expectation", unit.Example).Amount(unit);
        var field = expectation["tolerance"] ?? new Scalar(expectation.Place, "1%");
        var allowed = field.Text.EndsWith('%') ? Fraction.Read(field) * Math.Abs(wanted) : Math.Abs(field.Amount(unit));
        var expected = $"{Quantity.Format(wanted, unit)} ± {Quantity.Format(allowed, unit)}";
        return (name, found) => found is { } value
            ? new Outcome(name, Math.Abs(value - wanted) <= allowed, $"{name} is {Quantity.Format(value, unit)}; expected {expected}.")
            : new Outcome(name, false, $"The run ended before {name} could be measured.");
    }

    private static Outcome Compare(string name, IReadOnlyList<string> shown, Bitmap expected, string file)
    {
        bool Differs(int x, int y) => (y < shown.Count ? shown[y][x] : Picture.Off) != (expected[x, y] ? Picture.On : Picture.Off);
        List<(int X, int Y)> wrong =
        [
            .. from y in Enumerable.Range(0, Math.Max(shown.Count, expected.Height))
               from x in Enumerable.Range(0, shown[0].Length)
               where Differs(x, y)
               select (x, y),
        ];
        var message = wrong is [var (left, top), ..]
            ? $"The {name} differs from {file} in {wrong.Count} pixels, the first at x = {left}, y = {top}."
            : $"The {name} is {file}.";
        return new Outcome(name, wrong.Count == 0, message);
    }

    /// <summary>A plain value is for the first panel, and a map is by the panels' names.</summary>
    private void ForEachPanel(Field field, Action<Glass, Field> expect)
    {
        if (rig.Glasses.Count == 0)
        {
            throw field.Place.Error("The bench has no glass to show this.", "Add a chip, or remove the expectation.");
        }

        var byName = field.MapOr(rig.Glasses[0].Name);
        foreach (var entry in byName.Allow("panel", rig.Glasses.Select(glass => glass.Name)).Entries)
        {
            expect(rig.Glasses.First(glass => entry.Is(glass.Name)), entry.Value);
        }
    }

    private void ExpectPicture(Glass glass, Field file)
    {
        var image = ImageFile.Read(rig.Circuit.Locate(file.Text), file.Place);
        if (image.Width > glass.ColumnCount || image.Height > glass.Rows.Count)
        {
            var cause = $"'{file.Text}' is {image.Width}x{image.Height}, and {glass.Name} is {glass.ColumnCount}x{glass.Rows.Count}.";
            throw file.Place.Error(cause, "Give an image no larger than the panel.");
        }

        // A side display that is off has no result, and is blank.
        IReadOnlyList<string> blank = [.. Enumerable.Repeat(new string(Picture.Off, glass.ColumnCount), glass.Rows.Count)];
        all.Add((file.Place, evidence => Compare($"picture on {glass.Name}", evidence.On(glass)?.Pixels ?? blank, image, file.Text)));
    }

    /// <summary>Spaces at the end of a line, and blank lines at the end, need not be written.</summary>
    private void ExpectText(Glass glass, Field lines)
    {
        var chip = GlassText.ChipOf(rig.Chips, glass)
            ?? throw lines.Place.Error($"{glass.Name} is no character display.", "Expect a picture instead.");
        static string Plain(IEnumerable<string> text) => string.Join('\n', text.Select(line => line.TrimEnd())).TrimEnd();
        static string Quoted(string text) => $"'{text.Replace("\n", "' over '", StringComparison.Ordinal)}'";

        var expected = Plain(lines.Items.SelectMany(line => line.Text.Split('\n')));
        all.Add((lines.Place, Judge));

        Outcome Judge(Evidence evidence)
        {
            var shown = Plain(GlassText.Of(chip, evidence.Panels.First(panel => panel.Picture.Glass == glass).Picture).Lines);
            var instead = shown == expected ? "" : $"; expected {Quoted(expected)}";
            return new Outcome($"text on {glass.Name}", shown == expected, $"The text on {glass.Name} is {Quoted(shown)}{instead}.");
        }
    }

    private void ExpectContrast(Glass glass, Field field)
    {
        var least = Contrast.Read(field);
        all.Add((field.Place, Judge));

        Outcome Judge(Evidence evidence)
        {
            var found = evidence.On(glass) is { IsBlank: false } shown ? shown.Picture.Contrast : 1;
            var message = $"The contrast on {glass.Name} is {Contrast.Format(found)}; expected at least {Contrast.Format(least)}.";
            return new Outcome($"contrast on {glass.Name}", found >= least, message);
        }
    }

    private void ExpectRail(FieldMap expectation)
    {
        var (analog, nodes) = (rig.Circuit.Analog, rig.Netlist.Nodes);
        var node = nodes[expectation.Need("rail", "The expectation", "VOUT").Choice(nodes.Keys)];
        var name = analog.RailOf(node).Name;
        RailResult Result(Evidence evidence) => evidence.Rails.First(rail => rail.Name == name);

        if (expectation["ripple"] is { } ripple)
        {
            var most = ripple.Amount(Unit.Volts);
            all.Add((ripple.Place, evidence => new Outcome(
                $"ripple on {name}",
                Result(evidence).RippleVolts <= most,
                $"The ripple on {name} is {Quantity.Format(Result(evidence).RippleVolts, Unit.Volts)}; expected at most {ripple.Text}.")));
            if (expectation["volts"] is null && expectation["at"] is null)
            {
                return;
            }
        }

        var target = Target(expectation, "volts", Unit.Volts);
        if (expectation["at"]?.Time is not { } time)
        {
            all.Add((expectation.Place, evidence => target(name, Result(evidence).FinalVolts)));
            return;
        }

        double? sampled = null;
        new Alarm(rig.Simulation, () => sampled = analog.Solver.Volts(node)).RingAfter(time);
        LastTime = Instant.Max(LastTime, Instant.Zero + time);
        all.Add((expectation.Place, _ => target($"{name} at {time}", sampled)));
    }

    private void ExpectSupply(FieldMap expectation)
    {
        var name = expectation.Need("supply", "The expectation", "vee").Choice(rig.Circuit.Analog.Feeds.Select(feed => feed.Name));
        var target = Target(expectation, "amperes", Unit.Amperes);
        all.Add((expectation.Place, evidence =>
            target($"current from {name}", evidence.Supplies.First(supply => supply.Name == name).Amperes)));
    }

    private sealed record Evidence(IReadOnlyList<PanelResult> Panels, IReadOnlyList<RailResult> Rails, IReadOnlyList<FeedResult> Supplies)
    {
        public PanelResult? On(Glass glass) => Panels.FirstOrDefault(panel => panel.Picture.Glass == glass);
    }
}
